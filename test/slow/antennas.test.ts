import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { build, readDesign, simulate } from "../../src/index.ts";
import { abs } from "../../src/numeric/complex.ts";

const read = (path, ...overrides) => readDesign(readFileSync(new URL(path, import.meta.url)), { overrides });
const stored = (name, ...overrides) => read(`../devices/fixtures/antennas/${name}-format-1.yaml`, ...overrides);
const column = ({ table: { columns, rows } }, name) =>
  rows.map((row) => row[columns.findIndex(({ key }) => key === name)]);

test("the dipole is tuned to both bands, with a dipole's gain in each", async () => {
  const { status, studies } = await build(read("../../templates/dipole.yaml", "mesh=coarse"));
  expect(status).toBe("met");
  expect(column(studies[0], "directivityDbi")).toEqual([2.15, 2.15].map((gain) => expect.closeTo(gain, 0)));
});

test("the tag is matched to its chip in both bands, and not to another", async () => {
  const { status, studies, resolvedDesign } = await build(read("../../templates/rfid-tag.yaml"));
  expect(status).toBe("met");
  expect(Math.min(...column(studies[0], "readRangeM"))).toBeGreaterThan(8);
  expect((await build(readDesign(resolvedDesign, { overrides: ["chipReactance=-420 Ω"] }))).status).toBe("missed");
});

test("the stored monopole is matched in its three bands", async () => {
  const { response } = await simulate(
    stored("monopole", "mesh=coarse", "sweep={ from: 2.4 GHz, to: 5.8 GHz, points: 69 }"),
  );
  for (const point of [1, 25, 56, 61, 67]) expect(20 * Math.log10(abs(response.s[point][0][0]))).toBeLessThan(-10);
});

test("the stored leaky-wave antenna scans through broadside, and is not called met", async () => {
  const { status, studies } = await build(stored("leaky-wave-antenna"));
  expect(status).toBe("partial");
  expect(Math.abs(studies[0].figures.broadsideHz / 3.9e9 - 1)).toBeLessThan(0.02);
  const angles = column(studies[0], "beamAngleDeg");
  expect([angles[0] < -10, angles.at(-1) > 10]).toEqual([true, true]);
});

test("with a stub too long it has a stop band, and is missed", async () => {
  const { status, studies } = await build(
    stored("leaky-wave-antenna", "dimensions.cell.stubLength=1.4", "mesh=coarse", "cells=60"),
  );
  expect(status).toBe("missed");
  expect(studies[0].checks.filter(({ holds }) => !holds).map(({ text }) => text)).toContainEqual(
    expect.stringMatching(/is a stop band/),
  );
});
