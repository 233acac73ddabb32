// Measurements as instruments save them: with columns that were never measured, and as CSV.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readMeasurement } from "../../src/formats/read-s-parameters.ts";
import { judgeMeasured, restsOnUnknownDelay } from "../../src/network/judge-measured.ts";
import { measurementOf, phaselessIn, unmeasuredIn } from "../../src/network/measurement.ts";
import { namesOf } from "../../src/network/unmeasured.ts";
import { abs, arg, complex, polar, ZERO } from "../../src/numeric/complex.ts";
import { indices, linspace } from "../../src/numeric/ranges.ts";
import { extractCell } from "../../src/analysis/extract/extract-cell.ts";
import { withPartFiles } from "../../src/design/part-files.ts";
import { ringsmith } from "../cli/in-process.ts";
import { scratchFolder } from "../cli/scratch.ts";
import { furthestApart, measured, notchAt } from "../measure/bench.ts";

const DATA = fileURLToPath(new URL("data", import.meta.url));
const FREQUENCIES = linspace(1e9, 4e9, 61);
const NOTCH = measured(notchAt(2.4e9), FREQUENCIES, 0.003);

const level = (value) => 20 * Math.log10(abs(value));
const degrees = (value) => (180 * arg(value)) / Math.PI;
const PAIRS = { RI: (v) => [v.re, v.im], MA: (v) => [abs(v), degrees(v)], DB: (v) => [level(v), degrees(v)] };

/** `fillers` has the text that stands for some of S11, S21, S12 and S22, by their place. */
function s2p({ frequencies, s }, format, fillers = {}, resistance = 50) {
  const rows = s.map(([[s11, s12], [s21, s22]], row) => [
    frequencies[row],
    ...[s11, s21, s12, s22].map((value, place) => fillers[place] ?? PAIRS[format](value).join(" ")),
  ]);
  return `# Hz S ${format} R ${resistance}\n${rows.map((row) => `${row.join(" ")}\n`).join("")}`;
}

const changed = ({ frequencies, s }, change) => ({ frequencies, s: s.map(change) });
const unmeasured = (response) => namesOf(unmeasuredIn(measurementOf(response)));

async function json(...words) {
  const { status, stdout } = await ringsmith(DATA, ...words, "--json");
  return { status, ...JSON.parse(stdout) };
}

describe("a column that was never measured", () => {
  test("gives no ok in compare, and the rest is still fitted", async () => {
    const { limits, notMeasured, notes, er } = await json("compare", "stub.yaml", "stub-s21only.s2p", "--etch", "0");
    expect(limits).toMatchObject([{ status: "ok" }, { status: "not measured", asMeasured: null, withoutFeeds: null }]);
    expect(notMeasured).toEqual(["S11", "S12", "S22"]);
    expect(notes.join()).toContain("S11, S12 and S22 were not measured");
    expect(er).toBeCloseTo(3.66, 2);
  });

  test("is left out of extract", async () => {
    const { values, good, notMeasured } = await json("extract", "ring-dbzero.s2p", "--cell", "csrr", "--delay", "50ps");
    expect(values.find(({ name }) => name === "notch").value / 1e9).toBeCloseTo(1.707, 3);
    expect([good, notMeasured]).toEqual([true, ["S12", "S22"]]);
  });

  test.each([
    ["RI", "0 0"],
    ["RI", "1e-6 1e-6"],
    ["MA", "0 0"],
    ["MA", "1 0"],
    ["DB", "0 0"],
    ["DB", "-100 45"],
    ["DB", "-inf 0"],
  ])("is found in any place, in %s as %s", (format, filler) => {
    const found = indices(4).map((place) => readMeasurement(s2p(NOTCH, format, { [place]: filler }), "a.s2p"));
    expect(found.map(({ response }) => unmeasured(response))).toEqual(["S11", "S21", "S12", "S22"]);
  });

  test("is found among three ports", () => {
    const network = (at) => indices(3).map((to) => indices(3).map((from) => polar(0.5, (at * (1 + to + from)) / 1e9)));
    const response = changed(measured(network, FREQUENCIES, 0.003), (s) => s.with(2, s[2].with(1, complex(1))));
    expect(unmeasured(response)).toBe("S32");
  });

  test("is a reflection that copies another's noise, and not one that a symmetric model repeats", () => {
    const mirrored = (response) =>
      changed(response, ([[s11], [s21]]) => [
        [s11, s21],
        [s21, s11],
      ]);
    expect(unmeasured(mirrored(NOTCH))).toBe("S22");
    const model = mirrored(measured(notchAt(2.4e9), linspace(1e9, 4e9, 401), 0));
    const rounded = ({ re, im }) => complex(Number(re.toFixed(4)), Number(im.toFixed(4)));
    expect(unmeasured(changed(model, (s) => s.map((row) => row.map(rounded))))).toBe("");
  });

  test("is not renormalised into data", () => {
    expect(() => readMeasurement(s2p(NOTCH, "RI", { 0: "0 0" }, 75), "a.s2p")).toThrow(/not measured: S11\./);
    expect(unmeasured(readMeasurement(s2p(NOTCH, "RI", {}, 75), "a.s2p").response)).toBe("");
  });

  test("leaves a phase unjudged where it hides a feed's delay", () => {
    const onePath = measurementOf(changed(NOTCH, (s) => s.map((row) => row.with(1, ZERO))));
    const phaseOf = (s) => ({ s, from: 2e9, to: 2e9, bound: { kind: "phase", phase: 0, within: 5 } });
    expect(restsOnUnknownDelay(phaseOf([2, 1]), onePath, [1, 2])).toBe(true);
    expect(restsOnUnknownDelay(phaseOf([1, 1]), onePath, [1, 2])).toBe(false);
    expect(restsOnUnknownDelay(phaseOf([2, 1]), measurementOf(NOTCH), [1, 2])).toBe(false);
  });
});

describe("a limit's band", () => {
  const limit = { s: [1, 1], from: 1.2e9, to: 1.8e9, bound: { kind: "below", level: -3 } };
  const keeping = (isKept) => ({
    frequencies: FREQUENCIES.filter(isKept),
    s: NOTCH.s.filter((_, row) => isKept(FREQUENCIES[row])),
  });
  const filled = (below, filler) =>
    changed(NOTCH, (s, row) => (FREQUENCIES[row] < below ? s.with(0, s[0].with(0, filler)) : s));

  test.each([
    ["measured whole", NOTCH, "all"],
    ["beyond the sweep's start", keeping((at) => at > 1.5e9), "part"],
    ["across a gap", keeping((at) => at < 1.3e9 || at > 1.7e9), "part"],
    ["within a gap", keeping((at) => at < 1.15e9 || at > 1.9e9), undefined],
    ["partly zeros", filled(1.5e9, ZERO), "part"],
    ["all placeholders", filled(2e9, complex(1e-5)), undefined],
  ])("that is %s is covered so far", (_, response, covered) => {
    expect(judgeMeasured(limit, measurementOf(response), [1, 2])?.covered).toBe(covered);
  });
});

describe("a part's file", () => {
  const partOf = (text, name = "part.s2p") =>
    withPartFiles({ amplifier: { touchstone: name } }, () => Buffer.from(text));
  const amplifier = (at) => [
    [polar(0.2, -at / 2e9), polar(0.05, -at / 3e9)],
    [polar(5 / Math.hypot(1, at / 3e9), -at / 1e9), polar(0.1, -at / 4e9)],
  ];
  const [ideal, real] = [0, 0.005].map((noise) => measured(amplifier, FREQUENCIES, noise));

  test.each([
    ["a matched attenuator", s2p(ideal, "MA", { 0: "0 0", 1: "0.5 0", 2: "0.5 0", 3: "0 0" })],
    ["a matched, unilateral amplifier", s2p(ideal, "RI", { 0: "0 0", 2: "0 0", 3: "0 0" })],
    ["a measured amplifier with no feedback", s2p(real, "RI", { 2: "0 0" })],
  ])("of %s is taken", (_, text) => {
    expect(partOf(text).amplifier.touchstone.rows).toHaveLength(FREQUENCIES.length);
  });

  test.each([
    [s2p(ideal, "DB", { 2: "-120 0", 3: "-120 0" }), /placeholders for S12 and S22: not measured/],
    [s2p(ideal, "DB", { 0: "0 0", 2: "0 0", 3: "0 0" }), /placeholders for S11, S12 and S22: not measured/],
    [s2p(real, "RI", { 0: "0 0", 2: "0 0", 3: "0 0" }), /zeros for S11, S12 and S22: not measured/],
    [s2p(real, "RI", { 2: "0 0", 3: "0 0" }, 75), /zeros for S12 and S22: not measured/],
  ])("with placeholders is refused (%#)", (text, message) => {
    expect(() => partOf(text)).toThrow(message);
  });

  test("may be a CSV that holds all of the matrix", () => {
    const headings = ["S11", "S21", "S12", "S22"].map((name) => `${name}_re ${name}_im`).join(" ");
    const whole = s2p(real, "RI").replace(/.*/, `Freq ${headings}`);
    expect(partOf(whole, "p.csv").amplifier.touchstone.rows).toEqual(partOf(s2p(real, "RI")).amplifier.touchstone.rows);
    expect(() => partOf("Freq,S21 dB\n1e9,12\n2e9,11\n", "p.csv")).toThrow(/lacks S11, the phase of S21, S12, S22/);
  });
});

describe("an analyser's CSV", () => {
  const rowsOf = (format, separator, unit = 1) =>
    NOTCH.s
      .map(([[s11], [s21]], row) => [FREQUENCIES[row] / unit, ...[s11, s21].flatMap(PAIRS[format])].join(separator))
      .join("\n");
  const commas = (text) => text.replaceAll(".", ",");

  test.each([
    ["LibreVNA", `Frequency,S11_Magnitude,S11_Phase,S21_Magnitude,S21_Phase\n${rowsOf("DB", ",")}`],
    [
      "a PNA",
      `!CSV A.01.01\n!Source: Standard\n\nBEGIN CH1_DATA\nFreq(Hz),S11(MAG),S11(DEG),S21(MAG),S21(DEG)\n${rowsOf("MA", ",")}\nEND`,
    ],
    [
      "Rohde & Schwarz",
      `# Version 1.00\n#\nfreq[Hz];re:Trc1_S11;im:Trc1_S11;re:Trc2_S21;im:Trc2_S21;\n${commas(rowsOf("RI", ";")).replace(/$/gm, ";")}`,
    ],
    ["a ZVA", `freq;dbTrc1_S11;angTrc1_S11;dbTrc2_S21;angTrc2_S21;\n${rowsOf("DB", ";")}`],
    ["Copper Mountain", `! CMT, S5065, 1\n! Stimulus(Hz), S11(dB), S11(°), S21(dB), S21(°)\n${rowsOf("DB", ", ")}`],
    ["scikit-rf", `,S11 Log Mag(dB),S11 Phase(deg),S21 Log Mag(dB),S21 Phase(deg)\n${rowsOf("DB", ",")}`],
    ["a data frame", `,s_re 11,s_im 11,s_re 21,s_im 21\n${rowsOf("RI", ",")}`],
    ["a simulator", `"Freq [GHz]",dB(S(1,1)),ang_deg(S(1,1)),dB(S(2,1)),ang_deg(S(2,1))\n${rowsOf("DB", ",", 1e9)}`],
    [
      "a spreadsheet",
      `Board 3, S21 against frequency\n\nFrequency\tS11\tS11\tS21\tS21\nMHz\tdB\t°\tdB\t°\n${commas(rowsOf("DB", "\t", 1e6))}\nMeasured at 25 °C`,
    ],
    ["ports 3 and 4", `Freq,S33 re,S33 im,S43 re,S43 im\n${rowsOf("RI", ",")}`],
  ])("from %s is read", (_, text) => {
    const { response } = readMeasurement(Buffer.from(`${text}\n`, "latin1"), "a.csv");
    expect(response.frequencies).toEqual(FREQUENCIES.map((at) => expect.closeTo(at, 3)));
    const expected = NOTCH.s.map((s) => s.map((row) => row.with(1, ZERO)));
    expect(Math.max(...response.s.map((s, row) => furthestApart(s, expected[row])))).toBeLessThan(1e-12);
  });

  test.each([
    ["! DATA Freq,S11\n! FREQ UNIT MHz\n! DATA UNIT dB\nBEGIN\n1000,-20\n2000,-6.0206\nEND\n"],
    ["Freq (GHz),S11 Return Loss (dB)\n1,20\n2,6.0206\n"],
    ["! Stimulus(Hz), S11(SWR)\n1e9, 1.22222, 0\n2e9, 3, 0\n"],
  ])("of magnitudes alone is read as such (%#)", (text) => {
    const { response } = readMeasurement(text, "a.csv");
    expect(response.frequencies).toEqual([1e9, 2e9]);
    expect(response.s.map(([[s11]]) => abs(s11))).toEqual([expect.closeTo(0.1, 5), expect.closeTo(0.5, 5)]);
    expect(phaselessIn(measurementOf(response))).toHaveLength(1);
  });

  test.each([
    ["1e9,0.1,0.2\n", /no line of headings.*Frequency \(Hz\)/],
    ['"# Trace 1"\nFrequency, Formatted Data, Formatted Data\n1e9,-3,0\n', /a\.csv:2: .*"Formatted Data".*Write the/],
    ["Freq,S21 dB\n1.5,-3\n2.5,-4\n", /a\.csv:1: the frequencies end at 2\.5.*Frequency \(GHz\)/],
    ["Freq,S21 Mag\n1e9,3\n2e9,20\n", /"S21 Mag" reaches 20, which may be in dB or linear/],
    ["Freq,S21 dB,S21 Phase\n1e9,-3,3.1\n2e9,-4,-3\n", /degrees or radians/],
    ["Freq,S21 real\n1e9,0.5\n", /"S21 real" alone does not give S21/],
    ["Freq,S21 linear\n1e9,-3\n", /"S21 linear" cannot be -3/],
    ["Freq,S21 dB,S21 dB\n1e9,-3,-4\n", /different values of S21/],
    ["Freq,S21 dB\n1e9,-3,5\n", /a\.csv:2: this row has 3 values under 2 headings/],
    ["Freq,S21 dB,S21 deg\n1e9,-3,50\n2e9,-4\n", /a\.csv:3: "" under "S21 deg" is not a number/],
    ["Freq (MHz);S21 dB\n999;-3,5\n1.000;-3,25\n", /a\.csv:3: "1\.000" .* thousands separator/],
    ["Freq,S21 dB\n1e9,-3\nFreq,S11 dB\n2e9,-9\n", /a\.csv:3: .* breaks the table/],
    ["BEGIN CH1_DATA\nFreq,S21 dB\n1e9,-3\n", /no END/],
  ])("that leaves a guess is refused: %j", (text, message) => {
    expect(() => readMeasurement(text, "a.csv")).toThrow(message);
  });

  test("is compared", async () => {
    const { status, limits, er } = await json("compare", "stub.yaml", "stub-libre.csv", "--etch", "0");
    expect([status, ...limits.map((limit) => limit.status)]).toEqual([0, "ok", "ok"]);
    expect(er).toBeCloseTo(3.66, 2);
  });

  test("of magnitudes alone is held against the limits, and not fitted", async () => {
    const { response } = readMeasurement(readFileSync(join(DATA, "stub-libre.csv")), "a.csv");
    const folder = scratchFolder();
    const compared = (sign) => {
      const rows = response.s.slice(2).map((s, row) => `${response.frequencies[row + 2]},${sign * level(s[0][0])}\n`);
      writeFileSync(join(folder, "a.csv"), `Freq,S11 (dB)\n${rows.join("")}`);
      return json("compare", "stub.yaml", join(folder, "a.csv"), "--ports", "1", "--out", join(folder, "a.svg"));
    };
    expect(await compared(1)).toMatchObject({
      status: 0,
      er: null,
      rms: null,
      limits: [{ status: "not measured" }, { status: "ok where measured", covered: "part" }],
    });
    expect((await compared(-1)).error.message).toMatch(/S11 is mostly above .* write a loss as negative/);
    const levels = changed(response, (s) => s.map((row) => row.map((value) => complex(abs(value)))));
    expect(() => extractCell(levels, "csrr")).toThrow(/only the magnitude of S11 and S21/);
  });
});
