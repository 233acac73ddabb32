import { expect, test } from "vitest";
import {
  deepening,
  follow,
  onFrequency,
  sensitivityOf,
  telling,
  transparency,
} from "../../../src/devices/sensors/calibration.ts";
import { around } from "../../../src/devices/sensors/notches.ts";
import { tanks } from "./support.ts";

const readings = (depths, first = -2) => depths.map((depth, index) => ({ position: (first + index) / 10, depth }));

test("a notch is followed as it moves, and its slope is that of the tank", () => {
  const poses = [0, 0.1, 0.2].map((position) => ({
    position,
    network: tanks(position ? [{ frequency: 2e9 * (1 + position / 10), coupling: position ** 2 }] : []),
  }));
  const found = follow(poses, around(2e9, 0.1));
  expect(found.map(({ frequency }) => frequency && Number((frequency / 1e9).toFixed(2)))).toEqual([
    undefined,
    2.02,
    2.04,
  ]);
  expect(sensitivityOf(found)).toBeCloseTo((20 * Math.log10(9.01 / 1.01)) / 0.2, 0);
  expect([2.03e9, 2e9].map((wanted) => onFrequency("It", found, wanted).holds)).toEqual([true, false]);
});

test("a sensor with a notch when aligned is not transparent", () => {
  const aligned = (coupling) => [{ position: 0, network: tanks([{ frequency: 2e9, coupling }]) }];
  expect([5e-4, 2e-3].map((each) => transparency(aligned(each), around(2e9, 0.1), 2).holds)).toEqual([true, false]);
});

test.each([
  [[9, 4, 0.2, 4, 9], true, /deepens at every step/],
  [[9, 4, 0.2, 9, 8], false, /at 0.2 mm it is 8.0 dB/],
  [[4, 4, 0.2, 4, 9], false, /at -0.2 mm/],
  [[0.9, 0.5, 0.2, 0.5, 0.9], false, /too little to read/],
])("depths of %j deepen steadily: %s", (depths, holds, text) => {
  expect(deepening("It", readings(depths), " mm")).toEqual({ holds, text: expect.stringMatching(text) });
});

test.each([
  [[0.2, 0.3, 0.7, 1.2, 5], true, /from \+0.2 mm on/],
  [[0.2, 0.3, 0.7, 5, 1.2], false, /too little to read/],
  [[5, 0.3, 0.7, 2, 5], false, /at most 5.0 dB/],
])("depths of %j tell the direction: %s", (depths, holds, text) => {
  expect(telling("It", readings(depths), " mm")).toMatchObject({ holds, text: expect.stringMatching(text) });
});
