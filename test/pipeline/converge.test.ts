import { expect, test } from "vitest";
import { build, readDesign, simulate } from "../../src/index.ts";
import { headline } from "../../src/report/status.ts";
import { template } from "./designs.ts";

/** The open stub, with one limit on the upper skirt of its notch, which a finer mesh moves. */
const stub = (level, ...overrides) =>
  readDesign(template("custom"), {
    overrides: [
      "sweep={ from: 3.3 GHz, to: 3.8 GHz, points: 11 }",
      `require=[{ s: S21, at: 3.65 GHz, below: ${level} dB }]`,
      ...overrides,
    ],
  });

async function valueOn(mesh) {
  return (await build(stub(-1, `mesh=${mesh}`))).verdicts[0];
}

test("the error of a margin on the normal mesh covers what the finest mesh takes from it", async () => {
  const [normal, finest] = [await valueOn("normal"), await valueOn("finest")];
  const lost = finest.value - normal.value;
  expect(lost).toBeGreaterThan(0.05);
  expect(normal.meshError / lost).toBeGreaterThan(1);
  expect(normal.meshError / lost).toBeLessThan(3);
});

test("a limit that only the normal mesh meets is missed: on a finer mesh, or in doubt if the design names its own", async () => {
  const level = (await valueOn("normal")).value + 0.01;
  const refined = await build(stub(level));
  expect([refined.status, refined.solution.mesh]).toEqual(["missed", "fine"]);
  expect(refined.verdicts[0].margin).toBeLessThan(0);

  const pinned = await build(stub(level, "mesh=normal"));
  expect([pinned.status, pinned.solution.mesh]).toEqual(["missed", "normal"]);
  expect(pinned.verdicts[0].margin).toBeGreaterThan(0);
  expect(headline(pinned)).toBe("Not converged: 1 limit of this board holds by less than the mesh's error.");
  expect(pinned.notes[0]).toMatch(/^Not converged: S21 below .* holds by 0.01 dB, which is less than the mesh's error/);
});

test("a limit in doubt that truly holds is met on a finer mesh, which the resolved design keeps", async () => {
  const { value, meshError } = await valueOn("normal");
  const { status, solution, verdicts, resolvedDesign } = await build(stub(value + 0.99 * meshError));
  expect(status).toBe("met");
  expect(verdicts[0].margin).toBeGreaterThan(verdicts[0].meshError);
  expect(["fine", "finest"]).toContain(solution.mesh);
  expect(readDesign(resolvedDesign).mesh).toBe(solution.mesh);
});

test("simulate estimates its error, unless it is told not to", async () => {
  const [coarse, normal] = [await simulate(stub(-1), { mesh: "coarse" }), await simulate(stub(-1))];
  expect(normal.meshError.s).toBeGreaterThan(0);
  expect(normal.meshError.s).toBeLessThan(coarse.meshError.s);
  expect(normal.meshError.frequency).toBeLessThan(0.01);
  expect(await simulate(stub(-1), { estimate: false })).toEqual({ ...normal, meshError: undefined });
});
