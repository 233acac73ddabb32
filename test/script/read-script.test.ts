import { describe, expect, test } from "vitest";
import * as ringsmith from "../../src/index.ts";

const { assembleBoard, build, chain, checkFabRules, connect, fabFiles, groundTie, line, lumped } = ringsmith;
const { mapDesign, readDesign, readScript, shortedStub, tee } = ringsmith;

const script = {
  substrate: { name: "RO4003C", height: "0.508 mm" },
  require: [{ s: "S21", at: "2.8 GHz", below: "-20 dB" }],
  parameters: { length: { value: 5, range: [2, 9] }, width: 1.1, c: { value: 1.5, unit: "pF" } },
  layout({ length, width, c }) {
    const branch = chain(lumped({ kind: "C", value: c * 1e-12 }), shortedStub({ width, length, drill: 0.3 }));
    const feed = line({ width, length: Math.PI });
    return chain(feed, connect(tee({ width }), "branch", branch), feed);
  },
};

const coplanar = {
  substrate: { name: "RO3010", height: "1.27 mm" },
  layout(_values, technology) {
    const section = { width: 1.5, gap: 0.4 };
    return chain(groundTie(technology, section), line({ ...section, length: 5 }), groundTie(technology, section));
  },
};

const recordsWith = async (...overrides) =>
  (await build(readScript(script, { overrides }), { draft: true })).parameters;

describe("--set", () => {
  test("pins a parameter, in any unit of length", async () => {
    expect((await recordsWith("length=0.4 cm"))[0]).toEqual({ name: "length", unit: "mm", value: 4 });
  });

  test("takes expressions, as the script's own keys do", () => {
    const substrate = { name: "RO4003C", height: "2 * 10 mil" };
    const parameters = { ...script.parameters, width: "2.2 / 2" };
    const { device, ...design } = readScript({ ...script, substrate, parameters }, { overrides: ["c.value=3 / 2"] });
    expect(readScript(script)).toMatchObject({ ...design, device: { name: device.name } });
  });

  test("moves a start, and frees a fixed parameter", async () => {
    const [length, , c] = await recordsWith("parameters.length.value=7", "c.range=[1, 2]");
    expect(length).toMatchObject({ value: 7, range: [2, 9] });
    expect(c).toEqual({ name: "c", unit: "pF", value: 1.5, start: 1.5, range: [1, 2] });
  });

  test("reaches the shared keys", () => {
    expect(readScript(script, { overrides: ["substrate.er=3.4"] }).substrate.er).toBe(3.4);
  });

  test.each([
    ["lenght=3", /^--set: lenght: .*Did you mean length\?/],
    ["length.value=30", /^--set: length\.value: 30 is outside its range/],
    ["length.range=[0, 9]", /cannot be tuned/],
    ["c=2 mm", /not a plain number/],
    ["c.unit=nF", /^--set: c\.unit/],
    ["device=custom", /unknown/],
  ])("refuses %s", (override, message) => {
    expect(() => readScript(script, { overrides: [override] })).toThrow(message);
  });
});

test.each([
  [undefined, /no default export/],
  [() => script, /default export is a function/],
  [line({ width: 1, length: 1 }), /default export is a component/],
  [{ ...script, layout: undefined }, /layout: this key is missing/],
  [{ ...script, paramters: {} }, /Did you mean parameters\?/],
  [{ ...script, parameters: { sweep: 1 } }, /the name sweep is taken/],
  [{ ...script, parameters: { w: 1, W: 2 } }, /the name w is taken/],
  [{ ...script, ports: ["in", "in"] }, /each once/],
])("wrong export %# is refused", (exported, message) => {
  expect(() => readScript(exported)).toThrow(message);
});

test("the default sweep leaves room to find a notch that starts far off", () => {
  const { from, to } = readScript(script).sweep;
  expect([from, to]).toEqual([expect.closeTo(2e9, -3), expect.closeTo(3.92e9, -3)]);
});

test.each([
  ["with a via and a lumped part", script],
  ["in CPW", coplanar],
  ["that is not pure", { ...script, layout: () => line({ width: 1.1, length: 5 + Math.random() }) }],
])("a script %s resolves to a custom design of the same board", async (_kind, written) => {
  const drawn = await build(readScript(written), { draft: true });
  const rebuilt = await build(readDesign(drawn.resolvedDesign), { draft: true });
  expect([rebuilt.device, drawn.violations]).toEqual(["custom", []]);
  expect(rebuilt.board).toEqual(drawn.board);
});

test("the stages, one at a time, give the fab files of a build", async () => {
  const [design, stamp] = [readScript(script), { date: new Date(0), version: "1" }];
  const board = assembleBoard((await mapDesign(design, { draft: true })).layout, design);
  const { files } = await fabFiles({ ...design, board, status: "draft" }, stamp);
  const whole = await ringsmith.buildFolder(await build(design, { draft: true }), stamp);
  expect(checkFabRules(board, design.fab)).toEqual([]);
  expect(files.get("fab/top-copper.gbr")).toEqual(whole.get("fab/top-copper.gbr"));
  expect(Buffer.from(whole.get("report.html")).toString()).toMatch(/>pF<\/td>.*<b>1\.5<\/b>/);
});
