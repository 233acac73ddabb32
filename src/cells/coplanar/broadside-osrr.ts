import { strips } from "../../geometry/drawing.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Polygon } from "../../geometry/shapes.ts";
import type { FabRules } from "../../materials/fab-rules.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Values } from "../../numeric/values.ts";
import { discCapacitance } from "../../particles/csrr.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { qualityOf } from "../../particles/quality.ts";
import { ringInductance } from "../../particles/ring-inductance.ts";
import { equivalentRadius, inset, openEdge } from "../../particles/split-ring.ts";
import { resonance } from "../../synthesis/branches.ts";
import { MU_0 } from "../../units/constants.ts";
import type { Cell, Section } from "../cell.ts";
import { padSize } from "../row.ts";
import { nestedRanges } from "../ranges.ts";
import { hostOf, lineLoading, lineRanges, matchedLine } from "./host.ts";
import { clearanceRange, OSRR_UNITS, osrrStage } from "./osrr.ts";
import { AROUND_RESONANCE, outlineOf, roomy, sizedFor } from "./rings.ts";

const least = ({ traceWidth, split }: Values): Values => ({
  length: 2 * traceWidth + 1.5 * split,
  breadth: 2 * traceWidth + split,
});

/** From the ring's east side to the section's end: a gap, the via's pads, and a gap to the next copper on the back. */
const viaRoom = (fab: FabRules): number => padSize(fab) + roomy(fab) + fab.gap;

/** One split ring on each face, with its open side on the line's axis. The top one joins the west, the other the east. */
function drawWindow(at: Values, fab: FabRules): Section {
  const { length, breadth, traceWidth, split, clearance, lineWidth } = at;
  if (!(length > 2 * traceWidth + split && breadth > 2 * traceWidth)) {
    throw new RangeError(
      `A ring ${traceWidth} mm wide and split by ${split} mm does not fit ${length} by ${breadth} mm.`,
    );
  }
  const [outline, pad] = [outlineOf("rectangular", at), padSize(fab)];
  const ring: Polygon = [...openEdge(outline, split), ...openEdge(inset(outline, traceWidth), split).toReversed()].map(
    ([x, y]) => [clearance + length / 2 + x, (breadth - traceWidth) / 2 - y],
  );
  const east = clearance + length;
  const [padStart, end] = [east + roomy(fab), east + Math.max(clearance, viaRoom(fab))];
  const along = (from: number, to: number, width: number) => rectangle([from, -width / 2, to, width / 2]);
  const half = Math.max(lineWidth, traceWidth, pad) / 2;
  const window = rectangle([0, -half - clearance, end, Math.max(half, breadth - traceWidth / 2) + clearance]);
  const [lead, land] = [Math.min(traceWidth, lineWidth), along(padStart, padStart + pad, pad)];
  return {
    drawing: {
      top: {
        plane: true,
        etch: [window],
        copper: [along(0, clearance, lead), ring, land, along(padStart, end, Math.min(pad, lineWidth))],
      },
      bottom: strips([ring, along(east, padStart, Math.min(traceWidth, pad)), land]),
      vias: [{ at: [padStart + pad / 2, 0], drill: fab.drill }],
    },
    length: end,
  };
}

/**
 * An OSRR whose two rings face each other through the laminate. That gives several times the capacitance of rings side
 * by side, and with no narrow gap, so it reaches the low impedances that a 35 Ω inverter asks for.
 */
export function broadsideOsrrCell(technology: Technology): Cell {
  const { substrate, fab } = technology;
  return {
    name: "broadside OSRR",
    technology,
    units: OSRR_UNITS,
    ranges: (at) => ({
      ...lineRanges(fab),
      ...nestedRanges(at, { traceWidth: fab.trace, split: fab.gap }, least),
      clearance: clearanceRange(at),
    }),
    draw: (at) => drawWindow(at, fab),
    host: hostOf,
    model(at) {
      const { length, traceWidth, split, clearance } = at;
      const outline = outlineOf("rectangular", at);
      const [radius, window] = [traceWidth / 2, -clearance].map((depth) => equivalentRadius(outline, depth));
      // The rings are a pair of strips, each a microstrip over the plane halfway between them.
      const half = stripPerLength(traceWidth, { ...substrate, height: substrate.height / 2 });
      const perimeter = 2 * Math.PI * radius;
      const [C, carrying] = [((perimeter - split) * half.capacitance) / 2, perimeter - (length - traceWidth)];
      // As in `osrrModel`, but the current leaves out the open side, and flows half on each face.
      const own = (ringInductance(radius, traceWidth, 0) + ringInductance(radius, traceWidth, substrate.height)) / 2;
      const mutual = ringInductance(Math.sqrt(radius * window), traceWidth, window - radius);
      const loop =
        (carrying / perimeter) * (own - mutual ** 2 / (2 * MU_0 * window)) + (carrying * half.inductance) / 6;
      const facingGround = window / (window + at.lineWidth / Math.PI);
      const disc = facingGround * discCapacitance(equivalentRadius(outline, -clearance / 2), clearance, substrate);
      const lead = (run: number, width: number) =>
        lineLoading({ lineWidth: width, lineGap: clearance }, run, substrate);
      const [west, east] = [lead(clearance, traceWidth), lead(Math.max(clearance, viaRoom(fab)), padSize(fab))];
      const L = (loop + west.inductance) * (1 + disc / 4 / C);
      return {
        L,
        C,
        R: Math.sqrt(L / C) / qualityOf(resonance(L, C), traceWidth, substrate),
        Cwest: disc / 4,
        Cmid: disc / 4,
        Ceast: disc / 2 + east.capacitance / 2,
        Llead: east.inductance + viaInductance(fab.drill, substrate),
      };
    },
    stage: osrrStage,
    ...AROUND_RESONANCE,
  };
}

export function broadsideOsrrStart(technology: Technology, frequency: number): Values {
  const [line, size] = [matchedLine(technology, frequency), roomy(technology.fab)];
  const rest = { ...line, traceWidth: 1.5 * size, split: size, clearance: Math.max(size, line.lineGap) + size };
  return sizedFor(broadsideOsrrCell(technology), "rectangular", rest, "resonance", frequency);
}
