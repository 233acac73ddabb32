import { expect, test } from "vitest";
import { build, readDesign } from "../../src/index.ts";
import { judge } from "../../src/network/judge.ts";
import { decibels } from "../../src/network/limits.ts";
import { peakOf } from "../../src/network/peak.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { solveAsGiven } from "../../src/pipeline/simulate.ts";
import { failedChecks, isMet } from "../../src/report/status.ts";
import { block, stored, template, touchstone, withFile } from "../devices/active/parts.ts";

test("the stored amplifier's copper peaks at 440 and 640 MHz, with the gains of its closed-form circuit", () => {
  const overrides = ["mesh=coarse", "sweep={ from: 410 MHz, to: 680 MHz }"];
  const { network, plan } = solveAsGiven(readDesign(stored("distributed-amplifier"), { overrides }), {
    estimate: false,
  });
  const circuit = simulateNetlist(plan.circuit(plan.dimensions));
  [440e6, 640e6].forEach((wanted, band) => {
    const { frequency, level } = peakOf(network, [band + 2, 1], [410e6, 680e6]);
    expect(Math.abs(frequency / wanted - 1)).toBeLessThan(0.01);
    expect(Math.abs(level - decibels(circuit(frequency)[band + 1][0]))).toBeLessThan(1);
  });
});

test("a filter around a part's file ends met, and is not if that part has gain enough to oscillate far above", async () => {
  const cheap = ["mesh=coarse", "sweep={ from: 0.7 GHz, to: 1.8 GHz }"];
  const sound = await build(withFile(template("recursive-filter"), "amplifier", touchstone(block), ...cheap));
  expect(sound.status).toBe("met");

  const humped = (frequency) =>
    block(frequency).with(1, [block(frequency)[1][0] * (frequency > 3e9 ? 4 : 1), block(frequency)[1][1]]);
  const options = { overrides: ["amplifier.touchstone=humped.s2p"], readFile: () => Buffer.from(touchstone(humped)) };
  const design = readDesign(sound.resolvedDesign, options);
  const { plan, ...solution } = solveAsGiven(design, { estimate: false });
  const studies = plan.studies({ ...solution, solution, dimensions: plan.dimensions, progress: () => undefined });
  const found = { verdicts: judge(design.limits, solution.network), violations: [], cells: [] };
  expect(failedChecks(studies).map(({ text }) => text)).toEqual([
    expect.stringMatching(/it oscillates near [3-5].* GHz/),
  ]);
  expect([isMet(found), isMet({ ...found, studies })]).toEqual([true, false]);
});
