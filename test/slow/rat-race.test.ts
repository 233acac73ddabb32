import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { layoutBetweenPorts } from "../../src/board/assemble.ts";
import { build, readDesign } from "../../src/index.ts";
import { judge } from "../../src/network/judge.ts";
import { solveLayout } from "../../src/solver/solve.ts";

const example = readFileSync(new URL("../../examples/rat-race.yaml", import.meta.url));

test("the rat-race of a CSRR ends met in a third of the usual area, and is rebuilt from its resolved design", async () => {
  const design = readDesign(example);
  const tuned = await build(design);
  expect([tuned.status, tuned.violations]).toEqual(["met", []]);

  const resolved = readDesign(tuned.resolvedDesign);
  expect(tuned.resolvedDesign).toContain("cell: csrr-gap");
  expect((await build(resolved, { draft: true })).board).toEqual(tuned.board);
  const [length, breadth] = resolved.device.restore(resolved, tuned.dimensions).size(tuned.dimensions);
  expect(length * breadth).toBeLessThan(370);

  // Copper of no thickness is the furthest that plating and etching can take it.
  const thin = solveLayout(
    layoutBetweenPorts(tuned.board),
    { ...design.substrate, copper: 0 },
    { from: 1.4e9, to: 2.1e9 },
  );
  for (const { margin } of judge(design.limits, thin.network)) expect(margin).toBeGreaterThan(-0.3);
}, 300_000);
