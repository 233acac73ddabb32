import { expect, test } from "vitest";
import { judge } from "../../src/network/judge.ts";
import { holds, isInDoubt } from "../../src/network/limits.ts";
import { abs, complex, div } from "../../src/numeric/complex.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { judgeConverged } from "../../src/pipeline/mesh-check.ts";
import { COMPARED_WITH, convergedRange, meshError } from "../../src/solver/mesh-error.ts";
import { MESH_QUALITIES, REFINEMENTS } from "../../src/solver/mesh/quality.ts";

const BAND = { from: 1.8e9, to: 2.2e9 };

/** A notch 1 % wide that is 0.5 % low on the normal mesh, and truly at 2 GHz. */
const notchOn = (refinement) => (frequency) => {
  const detuning = 200 * (frequency / 2e9 / (1 - 0.005 / refinement ** 2) - 1);
  return [[div(complex(0.02, detuning), complex(1, detuning))]];
};

const pairOn = (mesh) => ({
  mesh,
  network: notchOn(REFINEMENTS[mesh]),
  other: notchOn(REFINEMENTS[COMPARED_WITH[mesh]]),
  band: BAND,
});

test.each(MESH_QUALITIES)("a narrow notch on the %s mesh is extrapolated to where it converges", (mesh) => {
  expect(meshError(pairOn(mesh)).frequency).toBeCloseTo(0.005 / REFINEMENTS[mesh] ** 2, 3);
  const frequencies = linspace(1.97e9, 2.03e9, 601);
  const notchOf = (network) => frequencies.toSorted((a, b) => abs(network(a)[0][0]) - abs(network(b)[0][0]))[0];
  for (const bound of convergedRange(pairOn(mesh), BAND).bounds) {
    expect(notchOf(bound)).toBeGreaterThanOrEqual(2e9);
    expect(notchOf(bound)).toBeLessThan(2.003e9);
  }
});

test("a limit is in doubt on the side that the response converges away from, not on the coarser mesh's", () => {
  const below = (at) => ({ s: [1, 1], from: at, to: at, bound: { kind: "below", level: -3 } });
  const [behind, ahead] = judgeConverged([below(1.984e9), below(1.998e9)], notchOn(1), pairOn("normal"));
  expect([isInDoubt(behind), holds(ahead)]).toEqual([true, true]);
  const onCoarse = judge([behind.limit, ahead.limit], notchOn(REFINEMENTS.coarse));
  expect(onCoarse.map(holds)).toEqual([true, false]);
});
