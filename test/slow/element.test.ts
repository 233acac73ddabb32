import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { build } from "../../src/pipeline/build.ts";
import { parseDesign } from "../../src/design/parse-design.ts";
import { reach } from "../../src/analysis/reach/reach.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { buildFolder } from "../../src/report/build-folder.ts";
import { STAMP } from "../report/results.ts";

const read = (text, ...overrides) => readDesign(text, { fileName: "design.yaml", overrides });
const template = (name) => readFileSync(new URL(`../../templates/${name}.yaml`, import.meta.url), "utf8");
const extracted = ({ cells }) => Object.fromEntries(cells[0].values.map((value) => [value.name, value.extracted]));
const reportOf = async (result) => JSON.parse((await buildFolder(result, STAMP)).get("report.json"));
const element = (keys) =>
  parseDesign({ device: "element", substrate: { name: "RO4003C", height: "0.813 mm" }, ...keys });

it("tunes the template, verifies its resolved design again, and reads its values back from its dimensions", async () => {
  const tuned = await build(read(template("element")));
  expect(tuned.status).toBe("met");
  expect(Math.abs(extracted(tuned).Lc / 2e-9 - 1)).toBeLessThan(0.01);
  expect(Math.abs(extracted(tuned).Cc / 3.5e-12 - 1)).toBeLessThan(0.01);
  expect((await reportOf(tuned)).solverRuns).toBeLessThanOrEqual(6);

  // The notch of the solved copper lies where the extracted values put it.
  const { frequencies, s } = tuned.response;
  const sizes = s.map((matrix) => Math.hypot(matrix[1][0].re, matrix[1][0].im));
  expect(frequencies[sizes.indexOf(Math.min(...sizes))] / extracted(tuned).notch).toBeCloseTo(1, 2);

  const again = await build(read(tuned.resolvedDesign));
  expect(again).toMatchObject({ status: "met", solverRuns: 1, board: tuned.board });
  expect(extracted(again)).toEqual(extracted(tuned));

  for (const change of ["target.Lc=2.05 nH", "require.0={ s: S21, at: 1.2 GHz, below: -20 dB }"]) {
    expect(await build(read(tuned.resolvedDesign, change))).toMatchObject({ status: "missed", board: tuned.board });
  }

  const pins = `pin=${JSON.stringify(tuned.dimensions)}`;
  const reversed = await build(read(template("element"), "target=null", `form=${tuned.cells[0].form}`, pins));
  expect(reversed).toMatchObject({ status: "met", solverRuns: 1 });
  expect(extracted(reversed).Lc / extracted(tuned).Lc).toBeCloseTo(1, 2);
});

it("tunes a left-handed cell to a Bloch impedance and phase", async () => {
  const target = { blochImpedance: "50 Ω", phase: "-60 deg" };
  const result = await build(element({ cell: "csrr-gap", frequency: "3 GHz", target }));
  expect(result.status).toBe("met");
  const { frequencies, s } = result.response;
  // A 50 Ω line between 50 Ω leads reflects nothing.
  const [[{ re, im }]] = s[frequencies.findIndex((frequency) => frequency >= 3e9)];
  expect(Math.hypot(re, im)).toBeLessThan(0.1);
});

it("misses a target out of reach, and says so, as reach does", async () => {
  const design = element({ cell: "interdigital", frequency: "3 GHz", form: "2-finger", target: { C: "0.6 pF" } });
  const result = await build(design);
  expect(result.status).toBe("missed");
  expect(result.notes.join("\n")).toMatch(
    /^Out of reach by the corrected closed forms: C = 600 fF.*\n.*corrected by \d solver run.*\n.*leaving the form open/,
  );
  const { inReach, forms } = await reach(design);
  expect(inReach).toBe(false);
  expect(forms[0].ranges.C[1] / extracted(result).C).toBeCloseTo(1, 1);
});

it("builds the CRLH line of the template, with its phase in the solved dispersion", async () => {
  const result = await build(read(template("crlh-line")));
  expect(result.status).toBe("met");
  const { frequenciesHz, phaseDeg, blochImpedanceOhm } = (await reportOf(result)).dispersion;
  const at = frequenciesHz.findIndex((frequency) => frequency >= 2e9 - 1);
  expect(Math.abs(phaseDeg[at] + 30)).toBeLessThan(2);
  expect(Math.abs(blochImpedanceOhm[at] - 50)).toBeLessThan(10);
});
