import { drawLink, placeDrawing } from "../cells/links.ts";
import { fill, intersect } from "../geometry/booleans.ts";
import { area } from "../geometry/shapes.ts";
import { touches } from "./routes.ts";
import type { Leg } from "./routes.ts";

/** In mm²: rounding, where two pieces abut. */
const NO_OVERLAP = 1e-4;

/**
 * Where a cell lies on a part of the routes that it is not joined to, as sentences. The fab can make such a short, and
 * the circuit knows nothing of it.
 */
export function collisionsOf(legs: readonly Leg[]): string[] {
  const drawn = legs.map((leg) => {
    const { top } = placeDrawing(leg.part?.drawing ?? drawLink(leg.host, leg.length), leg.from, leg.heading);
    return { leg, region: fill([...top.copper, ...top.etch]) };
  });
  return drawn.flatMap(({ leg, region }, index) =>
    drawn
      .slice(0, index)
      .filter((other) => (leg.part ?? other.leg.part) && !touches(leg, other.leg.from) && !touches(leg, other.leg.to))
      .filter((other) => area(intersect(region, other.region)) > NO_OVERLAP)
      .map((other) => `The copper of ${other.leg.name} lies on that of ${leg.name}.`),
  );
}
