import { describe, expect, test } from "vitest";
import { buildFolder } from "../../src/report/build-folder.ts";
import { DRAFT, FOUR_PORT, MET, MISSED, STAMP } from "./results.ts";

async function written(result) {
  const files = await buildFolder(result, STAMP);
  return { files, json: JSON.parse(files.get("report.json")), page: files.get("report.html") };
}

describe("report.json", () => {
  test("keeps the keys of format 1", async () => {
    const { json } = await written({ ...MISSED, frequencyTolerance: [-0.02, 0.03] });
    const number = expect.any(Number);
    expect(json).toMatchObject({
      formatVersion: 1,
      status: "missed",
      name: "Band-stop 2.4 GHz",
      device: "bandstop",
      ringsmithVersion: "1.2.3",
      date: "2030-01-02T03:04:05.000Z",
      outline: MET.board.outline,
      stackup: { laminate: "RO3010", er: 11.2, tanDelta: 0.0022, heightMm: 1.27, copperMm: 0.035 },
      sweep: { fromHz: 3e8, toHz: 4e9, points: 401 },
      ports: MET.board.ports,
      responseSource: "field-solver",
      solution: { unknowns: 2840, solvedFrequencies: 19 },
      verdicts: [
        { s: "S21", fromHz: 2.2e9, toHz: 2.6e9, kind: "below", levelDb: -20, holds: false, worstHz: number },
        { description: expect.stringContaining("S21 above"), holds: true, worstDb: number, marginDb: number },
      ],
      frequencyTolerance: { downPercent: -2, upPercent: 3 },
      fabRules: { traceMm: 0.15, gapMm: 0.15, drillMm: 0.3, ringMm: 0.15, edgeMm: 0.3 },
      violations: MISSED.violations,
      dimensionsMm: { "ring1.length": 7.1 },
      tuning: [{ marginDbOrDeg: -9, chosen: true }],
      notes: MET.notes,
    });
    expect(json.cells[0]).toMatchObject({
      name: "ring1",
      values: MET.cells[0].values,
      relativeErrors: MET.cells[0].errors,
    });
    expect(Object.keys(json.files).sort().join(" ")).toBe(
      "bottom bottomMask bottomPreview drill dxf job legend notes outline report resolvedDesign responsePlot " +
        "top topMask topPreview touchstone zip",
    );
  });

  test("gives phases in degrees, and names every other file", async () => {
    const { json, files } = await written(FOUR_PORT);
    const phase = json.verdicts[3];
    expect(phase).toMatchObject({ s: "S41/S31", kind: "phase", phaseDeg: 180, withinDeg: 5 });
    expect(phase.marginDeg).toBeCloseTo(5 - Math.abs(phase.worstDeg - 180), 9);
    expect(json.files.touchstone).toBe("response.s4p");
    expect([...Object.values(json.files), "report.json"].sort()).toEqual([...files.keys()].sort());
  });
});

describe("status", () => {
  test("a solved board says so, and where its reference planes are", async () => {
    const { files, page } = await written(MET);
    const [x, y] = MET.board.ports[1].at;
    expect(files.get("response.s2p")).toContain("! Field solution");
    expect(files.get("response.s2p")).toContain(`plane 2: x = ${x.toFixed(4)} mm, y = ${y.toFixed(4)} mm`);
    expect(page).toContain("meets every limit");
  });

  test.each(["draft", "missed"])("a circuit model never reads as verified, with status %s", async (status) => {
    const { files, json, page } = await written({ ...DRAFT, status });
    expect(json.responseSource).toBe("circuit-model");
    for (const path of ["report.html", "response.svg", "response.s2p"]) expect(files.get(path)).toMatch(/not verified/);
    expect(page).not.toMatch(/\bmet\b|meets every|solved response|Field solution/);
  });

  test("a miss names what failed", async () => {
    const { page } = await written(MISSED);
    for (const words of ["misses 1 of 2 limits", "broken in 1 place", "A gap at (12, 9)"])
      expect(page).toContain(words);
  });

  test("a draft with no circuit has no response", async () => {
    const { json, page } = await written({ ...DRAFT, response: undefined, verdicts: [], cells: [], dimensions: {} });
    expect(json).toMatchObject({ responseSource: null, files: { touchstone: null, responsePlot: null } });
    expect(page).not.toMatch(/<h2>(Response|Limits|Convergence)|undefined/);
  });

  test.each(["verdicts", "violations", "solution", "response"])("met is refused against its own %s", async (key) => {
    const change = { verdicts: MISSED.verdicts, violations: MISSED.violations }[key];
    await expect(buildFolder({ ...MET, [key]: change }, STAMP)).rejects.toThrow(/met only if/);
  });
});

test.each([
  { dimensions: { width: NaN } },
  { tuning: [{ margin: Infinity, chosen: true }] },
  { cells: [{ name: "ring", values: [], errors: [NaN] }] },
  { solution: { unknowns: NaN, solvedFrequencies: 1 } },
])("%j is refused", async (change) => {
  await expect(buildFolder({ ...MET, ...change }, STAMP)).rejects.toThrow(/NaN|Infinity/);
});

test("the user's text stays text, and the page needs nothing else", async () => {
  const text = `</title><script>"'*%&\n# GHz Ω`;
  const { files, json, page } = await written({
    ...MISSED,
    name: text,
    device: text,
    notes: [text],
    substrate: { ...MET.substrate, name: text },
    dimensions: { [text]: 1, [`${text}.${text}`]: 2 },
    cells: [{ name: text, values: [{ name: text, unit: "H", target: 0, tuned: true, extracted: 0 }], errors: [0] }],
    violations: [{ ...MISSED.violations[0], message: text }],
  });
  expect(json.name).toBe(text);
  expect(page).not.toMatch(/<script|(src|href)="(?!data:)|url\((?!%23)|@import/);
  expect(files.get("response.s2p").match(/^#.*/gm)).toEqual(["# Hz S RI R 50"]);
});

test("the plot puts a limit's edge and its worst point where the axes say", async () => {
  const plot = (await written(MISSED)).files.get("response.svg");
  const numbers = (pattern) => pattern.exec(plot).slice(1).map(Number);
  const [[at2], [at3]] = [2, 3].map((tick) => numbers(new RegExp(`<text x="([\\d.]+)" y="\\d+">${tick}<`)));
  const [[at20], [at30]] = [20, 30].map((tick) => numbers(new RegExp(`y="([\\d.]+)">−${tick}<`)));
  const x = (frequency) => expect.closeTo(at2 + (at3 - at2) * (frequency / 1e9 - 2), 1);
  const y = (level) => expect.closeTo(at20 - 4 + ((at30 - at20) * (-level - 20)) / 10, 1);

  const [left, edge, width, depth] = numbers(/<path d="M([1-9][\d.]+) ([\d.]+)h([\d.]+)v(-?[\d.]+)/);
  expect([left, left + width, edge, edge + depth]).toEqual([x(2.2e9), x(2.6e9), y(-20), 0]);
  const { frequency, value } = MISSED.verdicts[0];
  expect(numbers(/cx="([\d.]+)" cy="([1-9][\d.]*)" r="4" fill="#c4161c"/)).toEqual([x(frequency), y(value)]);
});
