import { expect, test } from "vitest";
import { discrepancy, meshError } from "../../src/solver/mesh-error.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { referenceDesign } from "../solver/references.ts";

/** A shift of 1 % weighs as much as 0.02 in S, about their ratio for a plain line. */
const sizeOf = ({ frequency, s }) => 2 * Math.abs(frequency) + s;

test.each(["stub-notch", "csrr-notch", "csrr-round", "interdigital", "meander-via"])(
  "%s converges as the mesh is refined, and the estimate knows how far it has to go",
  (name) => {
    const { layout, substrate, sweep } = referenceDesign(name);
    const on = (mesh) => solveLayout(layout, substrate, sweep, { mesh }).network;
    const [coarse, normal, fine] = ["coarse", "normal", "fine"].map((mesh) =>
      sizeOf(discrepancy(on("finest"), on(mesh), sweep)),
    );
    expect(normal).toBeLessThan(coarse);
    expect(fine).toBeLessThan(normal);
    expect(normal).toBeLessThan(0.02);
    const estimated = sizeOf(meshError(layout, substrate, sweep)) / normal;
    expect(estimated).toBeGreaterThan(1 / 3);
    expect(estimated).toBeLessThan(3);
  },
);
