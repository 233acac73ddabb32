import { expect, it } from "vitest";
import { layoutBetweenPorts } from "../../src/board/assemble.ts";
import { subtract } from "../../src/geometry/booleans.ts";
import { fillBoxes } from "../../src/geometry/boxes.ts";
import { cpwGap } from "../../src/lines/cpw.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { boardOf, coplanar } from "../board/layouts.ts";

/** Where the lands for the jack's lower legs end. They lie clear of the line, and would reach past the port. */
const LANDS_END = 5.1;

it.each([
  [11.2, 1.27, 0.3, 6],
  [11.2, 1.27, 1, 6],
  [11.2, 1.27, 5, 4],
  [10.2, 0.635, 3, 6],
  [3.55, 0.508, 3, 6],
  [3.55, 0.508, 5, 6],
])("on εr %f, %f mm, the launch of a %f mm strip reflects under −20 dB to %i GHz", (er, height, width, highest) => {
  const substrate = { er, height, tanDelta: 0, copper: 0 };
  const board = boardOf(coplanar(width, Number(cpwGap(50, width, substrate).toFixed(2))), { substrate });
  const [port] = board.ports;
  const [x, y] = port.at;
  const launch = layoutBetweenPorts({
    ...board,
    circuit: [2, y - 6, x, y + 6],
    copper: { ...board.copper, bottom: subtract(board.copper.bottom, fillBoxes([0, 0, LANDS_END, 2 * y])) },
    vias: board.vias.filter(({ at }) => at[0] > LANDS_END),
    ports: [
      { ...port, at: [2, y] },
      { ...port, side: "east" },
    ],
  });
  const { network } = solveLayout(launch, substrate, { from: 1e9, to: highest * 1e9 });
  for (const gigahertz of linspace(1, highest, highest)) {
    const [[{ re, im }]] = network(gigahertz * 1e9);
    expect(Math.hypot(re, im)).toBeLessThan(0.1);
  }
});
