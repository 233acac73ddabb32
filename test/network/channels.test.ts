import { expect, test } from "vitest";
import { sampleNetwork, simulateNetlist } from "../../src/index.ts";
import { groupDelays, halfPowerBands, reflectionZeros, spuriousBands } from "../../src/network/channels.ts";
import { peakPointsOf } from "../../src/network/goal.ts";
import { ladder, lineStage } from "../../src/network/ladder.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { prototypeOf } from "../../src/synthesis/prototype.ts";
import { armsOf, bandPass, dualBand, ladderOfArms } from "../../src/synthesis/transforms.ts";

const frequencies = linspace(0.5e9, 3e9, 2501);
const networkOf = (options, transform) => simulateNetlist(ladderOfArms(armsOf(prototypeOf(options), transform)));
const channel = { ports: [2], passBands: [[0.9e9, 1.1e9]] };

test("a line's group delay is its own", () => {
  const response = sampleNetwork(simulateNetlist(ladder([lineStage("line", 50, 3e-9)])), frequencies);
  for (const delay of groupDelays(response, channel)) expect(1e9 * delay).toBeCloseTo(3, 6);
});

test("a Butterworth filter has its 3 dB edges, Cohn's delay, and none where it stops", () => {
  const response = sampleNetwork(networkOf({ response: "butterworth", order: 3 }, bandPass(1e9, 0.2)), frequencies);
  const [{ from, to, level }] = halfPowerBands(response, channel);
  expect([from / 1e9, to / 1e9, level]).toEqual([0.90499, 1.10499, 0].map((value) => expect.closeTo(value, 4)));
  const delays = groupDelays(response, channel);
  // Σg / (FBW ω0).
  expect(1e9 * delays[500]).toBeCloseTo(4 / (0.2 * 2 * Math.PI), 3);
  expect([delays[0], spuriousBands(response, channel)]).toEqual([undefined, []]);
});

test("a Chebyshev filter has its reflection zeros, and a second band is spurious", () => {
  const transform = dualBand([1e9, 2e9], 0.1);
  const response = sampleNetwork(networkOf({ response: "chebyshev", order: 3, ripple: 0.1 }, transform), frequencies);
  const zeros = [-1, 0, 1].map((side) => transform.frequencies((side * Math.sqrt(3)) / 2)[0] / 1e9);
  const found = reflectionZeros(response, halfPowerBands(response, channel)[0]);
  expect(found.map((zero) => zero / 1e9)).toEqual(zeros.map((zero) => expect.closeTo(zero, 2)));
  const [spur, ...others] = spuriousBands(response, channel);
  expect([spur.from < 2e9, spur.to > 2e9, spur.level, others]).toEqual([true, true, expect.closeTo(0, 3), []]);
});

test("a band outside the sweep has no figures", () => {
  const response = sampleNetwork(networkOf({ response: "butterworth", order: 3 }, bandPass(1e9, 0.2)), [2e9, 3e9]);
  expect(halfPowerBands(response, channel)).toEqual([undefined]);
});

test("a narrow resonance under a ceiling gets points of its own", () => {
  const network = networkOf({ response: "butterworth", order: 2 }, bandPass(1.7e9, 0.003));
  const limit = { s: [2, 1], from: 1e9, to: 3e9, bound: { kind: "below", level: -20 } };
  const offsets = peakPointsOf([limit], network).map(({ frequency }) => Math.abs(frequency / 1.7e9 - 1));
  expect(Math.min(...offsets)).toBeLessThan(0.0011);
  expect(Math.max(...offsets)).toBeLessThan(0.02);
  expect(peakPointsOf([{ ...limit, from: 2e9 }], network)).toEqual([]);
});
