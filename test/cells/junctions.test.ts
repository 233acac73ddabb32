import { expect, test } from "vitest";
import { layoutOf, netlistOf } from "../../src/assembly/assembly.ts";
import { routedAssembly } from "../../src/assembly/routed-board.ts";
import { line, route } from "../../src/assembly/routes.ts";
import { quasiStatic } from "../../src/cells/cell.ts";
import { matchedHost } from "../../src/cells/row.ts";
import { DEFAULT_FAB_RULES as fab } from "../../src/materials/fab-rules.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { arg, div } from "../../src/numeric/complex.ts";
import { solveLayout } from "../../src/solver/solve.ts";

const [frequency, substrate] = [2e9, { er: 10.2, height: 1.27, tanDelta: 0, copper: 0 }];
const setting = { substrate, fab, frequency, feed: matchedHost("microstrip", { substrate, fab }, frequency) };

/** In degrees: the solved phase to the last port, less the circuit's. */
function phaseError(sides) {
  const routes = sides.map((side) => route([0, 0], side, [line(side, setting.feed, 3)]));
  const routing = { routes, exits: routes.map(({ end }, index) => ({ at: end, side: sides[index] })) };
  const solved = solveLayout(layoutOf(routedAssembly(routing, setting)), substrate, { from: 1.9e9, to: 2.1e9 }).network;
  const circuit = simulateNetlist(netlistOf(routedAssembly(routing, setting), quasiStatic));
  const [field, modelled] = [solved, circuit].map((network) => network(frequency)[sides.length - 1][0]);
  return (arg(div(field, modelled)) * 180) / Math.PI;
}

// Lines to the middle of the joint would be 6° too long around the bend, and 8° into the branch.
test.each([
  ["bend", ["west", "north"]],
  ["tee", ["west", "east", "north"]],
])("the circuit of a microstrip %s has the solver's phase", (_name, sides) => {
  expect(Math.abs(phaseError(sides) - phaseError(["west", "east"]))).toBeLessThan(2.5);
});
