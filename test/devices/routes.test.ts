import { expect, test } from "vitest";
import { layoutOf, netlistOf } from "../../src/assembly/assembly.ts";
import { routed, routedAssembly } from "../../src/assembly/routed-board.ts";
import { line, route } from "../../src/assembly/routes.ts";
import { quasiStatic } from "../../src/cells/cell.ts";
import { matchedHost } from "../../src/cells/row.ts";
import { assembleBoard, checkFabRules, simulateNetlist } from "../../src/index.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { RO3010 } from "../cells/technologies.ts";

const FREQUENCY = 1e9;

/** A wide line round a corner, into a tee. */
function bentTee(kind) {
  const feed = matchedHost(kind, RO3010, FREQUENCY);
  const wide = { ...feed, width: 2 * feed.width };
  const bent = route([0, 0], "north", [line("up", wide, 7), "east", line("along", wide, 12)]);
  const exits = [{ at: [0, 0], side: "south" }, ...["north", "south"].map((side) => ({ at: bent.end, side }))];
  return { routing: { routes: [bent], exits }, setting: { ...RO3010, feed, frequency: FREQUENCY }, wide };
}

test.each(["microstrip", "cpw"])("routes in %s give copper that can be made, and that is their circuit", (kind) => {
  const { routing, setting } = bentTee(kind);
  const layout = layoutOf(routedAssembly(routing, setting));
  expect(checkFabRules(assembleBoard(layout, { ...setting, name: "tee" }), setting.fab)).toEqual([]);

  const band = { from: FREQUENCY, to: FREQUENCY };
  const solved = solveLayout(layout, setting.substrate, band, { mesh: "coarse" }).network(FREQUENCY).flat();
  const modelled = simulateNetlist(netlistOf(routedAssembly(routing, setting), quasiStatic))(FREQUENCY).flat();
  const errors = solved.map(({ re, im }, entry) => Math.hypot(re - modelled[entry].re, im - modelled[entry].im));
  expect(Math.max(...errors)).toBeLessThan(0.1);
});

test("the size is that of the routes' copper, without the access lines", () => {
  const { routing, setting, wide } = bentTee("microstrip");
  expect(routed(() => routing, setting).size({})).toEqual([
    expect.closeTo(12 + wide.width / 2),
    expect.closeTo(7 + wide.width / 2),
  ]);
});
