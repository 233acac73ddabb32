// The board of a layout with no plane. All its copper radiates, so nothing is added: the layout has its own lands.
import { InputError } from "../errors/errors.ts";
import { intersect, subtract } from "../geometry/booleans.ts";
import { boxesOf, centerOf, fillBoxes } from "../geometry/boxes.ts";
import type { Port } from "../geometry/layout.ts";
import { area } from "../geometry/shapes.ts";
import type { Box, Region } from "../geometry/shapes.ts";
import type { Board, Lands, Violation } from "./board.ts";
import { cutAcross, HAIR } from "./feeds.ts";
import { GROUND_LAND, SIGNAL_LAND } from "./jack.ts";
import { describePlace, roundedLength } from "./place.ts";
import { centered, sideFrame } from "./side-frame.ts";

/** In mm: the furthest from the edge that a jack's pin still meets a strip's end, and the reach of a chip's terminals. */
const [DEEPEST_PORT, TERMINAL] = [1, 1];

export const isFiniteBoard = ({ planes }: Pick<Board, "planes">): boolean => !planes.top && !planes.bottom;

/** A tag, say. Its bottom layer is empty on purpose. */
export const isSingleSided = (board: Board): boolean => isFiniteBoard(board) && board.copper.bottom.length === 0;

/** Where a port's jack or chip is soldered. */
export function landsOf(port: Port, index: number, top: Region, outline: Box): Lands {
  const frame = sideFrame(outline, port);
  const depth = frame.depthOf(port.at);
  if (port.line === "gap") {
    const [signal, other] = [-1, 1].map((side) => {
      const near = fillBoxes(frame.box([depth, depth + side * TERMINAL], centered(TERMINAL)));
      return (
        boxesOf(intersect(top, near)).at(0) ??
        frame.box([depth + side * HAIR, depth + side * TERMINAL], centered(TERMINAL))
      );
    });
    return { signal, grounds: [other] };
  }
  if (depth > DEEPEST_PORT) {
    const problem = `${describePlace(port.at)} is ${roundedLength(depth)} mm from the ${port.side} edge, out of a connector's reach`;
    throw new InputError(
      ["ports", index, "at"],
      problem,
      `A finite layout gets no launch: end the strip within ${DEEPEST_PORT} mm of the edge.`,
    );
  }
  const { strip = centered(SIGNAL_LAND.narrowest) } = cutAcross(top, frame, depth + HAIR);
  return {
    signal: frame.box([depth, SIGNAL_LAND.shortLength], strip),
    grounds: [-1, 1].map((side) =>
      frame.box([depth, GROUND_LAND.length], [side * GROUND_LAND.inner, side * GROUND_LAND.outer]),
    ),
  };
}

/** A land needs copper: a jack's legs on at least one face, and on the back of a microstrip. */
export function checkLands({ copper, lands, ports }: Board): Violation[] {
  return lands.flatMap(({ signal, grounds }, index) => {
    const ground = ports[index].line === "microstrip" ? "bottom" : "top";
    const wanted = [["top", signal] as const, ...grounds.map((land) => [ground, land] as const)];
    return wanted
      .filter(([face, land]) => area(subtract(fillBoxes(land), copper[face])) > area(fillBoxes(land)) / 2)
      .map(([layer, land]): Violation => {
        const message = `Port ${index + 1}'s land at ${describePlace(centerOf(land))} has no ${layer} copper to solder to.`;
        return { rule: "connectivity", layer, at: centerOf(land), message };
      });
  });
}
