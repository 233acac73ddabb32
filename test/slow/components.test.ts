import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { build, readDesign, simulate } from "../../src/index.ts";
import { abs } from "../../src/numeric/complex.ts";

const designOf = (name, ...overrides) =>
  readDesign(readFileSync(new URL(`../../templates/${name}.yaml`, import.meta.url)), { overrides });

test("the CSRR divider meets both bands, and still does on copper of no thickness", async () => {
  const tuned = await build(readDesign(readFileSync(new URL("../../examples/divider-csrr.yaml", import.meta.url))));
  expect([tuned.status, tuned.violations]).toEqual(["met", []]);
  expect(Math.min(...tuned.frequencyTolerance.map(Math.abs))).toBeGreaterThan(0.018);

  const [, zero] = /transmission zero lies at (\d+) MHz/.exec(tuned.notes.join());
  const levels = tuned.response.s.map((s) => abs(s[1][0]));
  expect(tuned.response.frequencies[levels.indexOf(Math.min(...levels))] / 1e6).toBeCloseTo(Number(zero), -1);

  const overrides = ["substrate.copper=0", "sweep={ from: 0.9 GHz, to: 1.8 GHz, points: 2 }"];
  const { response } = await simulate(readDesign(tuned.resolvedDesign, { overrides }));
  for (const s of response.s) expect(20 * Math.log10(abs(s[0][0]))).toBeLessThan(-18);
});

test.each(["inverter", "divider-open-rings", "divider-wilkinson", "branch-line", "phase-shifter", "series-divider"])(
  "the template %s ends met",
  async (name) => {
    const { status, violations } = await build(designOf(name));
    expect([status, violations]).toEqual(["met", []]);
  },
);

test("a divider that loses too much says so", async () => {
  const { status, notes } = await build(designOf("divider", "substrate.tanDelta=0.06", "form=rectangular gap"));
  expect(status).toBe("missed");
  expect(notes.join("\n")).toMatch(/Missed: S21 above -4\.2 dB.* % of the power into port 1 is radiated or turned/);
});

test.each(["divider-quad", "diplexer"])("the draft of %s passes the fab rules", async (name) => {
  expect((await build(designOf(name), { draft: true })).violations).toEqual([]);
});
