// One section of an elliptic low-pass filter: an OCSRR in a wide CPW's strip, between two patches on the back.
import { mergeDrawings, strips } from "../../geometry/drawing.ts";
import type { Via } from "../../geometry/layout.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Box } from "../../geometry/shapes.ts";
import { coplanarStrips } from "../../lines/coplanar-strips.ts";
import { cpw } from "../../lines/cpw.ts";
import { perLength } from "../../lines/line.ts";
import type { FabRules } from "../../materials/fab-rules.ts";
import type { Technology } from "../../materials/technology.ts";
import { lineStage } from "../../network/ladder.ts";
import type { Stage } from "../../network/ladder.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Values } from "../../numeric/values.ts";
import { viaInductance } from "../../particles/discontinuities.ts";
import { stripPerLength } from "../../particles/grounded-strips.ts";
import { qualityOf } from "../../particles/quality.ts";
import { capacitor, inductor, parallel, resistor, resonance, series } from "../../synthesis/branches.ts";
import type { Cell, Form, Section } from "../cell.ts";
import { fringeOf, groundTie, hostSection, hostStage, joinSections, padSize } from "../row.ts";
import { upTo, wavelength } from "../ranges.ts";
import { lineLoading, lineRanges, hostOf, tieLength } from "./host.ts";

/** The x at which the mouth, the wall behind it and the slots begin, and the section's length. */
function placesOf(at: Values, fab: FabRules) {
  const mouth = at.westPatch + fab.gap + padSize(fab);
  const wall = mouth + at.mouth;
  const slots = wall + at.eastPatch;
  return { mouth, wall, slots, end: slots + at.length + 2 * padSize(fab) };
}

/** From the axis: the wall's end beside the bridge, and the patch under the wall, which keeps clear of the strap. */
function offsetsOf(fab: FabRules) {
  const channel = fab.trace / 2 + 2 * fab.gap;
  return { channel, patch: channel + padSize(fab) + fab.gap };
}

/**
 * The mouth cuts the strip but for a bridge to the island, from which the winding runs once round to the rim. The bridge
 * parts the rim's wall, whose halves would resonate at about twice the zero, so a strap on the back joins them. It
 * carries a plate under the strip, which is most of the tank's capacitance. The second patch lies under the wall, not
 * beyond the ring: the rim's length would otherwise add to the winding's, and bring its overtone into the stop band.
 */
function drawSection(at: Values, fab: FabRules): Section {
  const { lineWidth, lineGap, length, breadth, slotWidth, spacing, island } = at;
  const [{ mouth, wall, slots, end }, pad] = [placesOf(at, fab), padSize(fab)];
  const [edge, bridge, { channel, patch }] = [lineWidth / 2, fab.trace / 2, offsetsOf(fab)];
  const inset = (depth: number): Box => [
    slots + depth,
    depth - breadth / 2,
    slots + length - depth,
    breadth / 2 - depth,
  ];
  const [x0, y0, x1, y1] = inset(slotWidth);
  const shore = x0 + spacing + fab.gap;
  if (!(Math.min(x1 - x0, y1 - y0) > 2 * spacing + island + fab.gap)) {
    throw new RangeError(`Slots ${slotWidth} mm wide and ${spacing} mm apart do not fit ${length} by ${breadth} mm.`);
  }
  const etch: Box[] = [
    [0, edge, end, edge + lineGap],
    [0, -edge - lineGap, end, -edge],
    [mouth, -edge, wall, edge],
    [mouth, -channel, slots, channel],
    inset(0),
  ];
  const copper: Box[] = [
    [mouth, -bridge, shore, bridge],
    [shore, -island / 2, shore + island, island / 2],
    [x0, y0, x0 + spacing, 0],
    [x0, y0, x1, y0 + spacing],
    [x1 - spacing, y0, x1, y1],
    [x0, y1 - spacing, x1, y1],
    [slots, y1 - spacing, x0, y1],
  ];
  const reach = edge + lineGap + pad;
  const back: Box[] = [
    [0, -reach, at.westPatch, reach],
    [mouth - pad, -at.plate / 2, mouth, at.plate / 2],
    [mouth, -bridge, wall + pad / 2, bridge],
    [wall, patch, slots, reach],
    [wall, -reach, slots, -patch],
  ];
  const vias = [at.westPatch / 2, (wall + slots) / 2].flatMap((x) =>
    [-1, 1].map((side): Via => ({ at: [x, side * (reach - pad / 2)], drill: fab.drill })),
  );
  const top = { plane: true, etch: etch.map(rectangle), copper: copper.map(rectangle) };
  const strap = groundTie(wall + pad / 2, 2 * channel, fab);
  return { drawing: mergeDrawings([{ top, bottom: strips(back.map(rectangle)), vias }, strap]), length: end };
}

/**
 * A π, and then the rim as a short line. The through branch is in Foster's form: the winding's whole inductance L, the
 * series resonator Lh + Ch of its half-wave mode, and the plate's C behind the inductance Lc of its vias.
 */
const sectionStage =
  (name: string, values: Values): Stage =>
  (from, to) => {
    const [west, east] = [`${name}.west`, `${name}.east`];
    const patch = (side: string) =>
      series(inductor(`Lsh${side}`, values.Lsh), capacitor(`C${side}`, values[`C${side}`]));
    const tank = parallel(
      series(inductor("L", values.L), resistor("R", values.R)),
      series(inductor("Lc", values.Lc), capacitor("C", values.C)),
      series(inductor("Lh", values.Lh), capacitor("Ch", values.Ch), resistor("Rh", 2 * values.R)),
    );
    return [
      ...inductor("Larm", values.Larm)(name, from, west),
      ...patch("west")(name, west, GROUND),
      ...tank(name, west, east),
      ...patch("east")(name, east, GROUND),
      ...lineStage(`${name}.rim`, Math.sqrt(values.Lrim / values.Crim), Math.sqrt(values.Lrim * values.Crim))(east, to),
    ];
  };

function sectionModel(at: Values, { substrate, fab }: Technology, frequency: number): Values {
  const { lineWidth, lineGap, length, breadth, slotWidth, spacing, mouth } = at;
  const [places, pad] = [placesOf(at, fab), padSize(fab)];
  const [along, across] = [length, breadth].map((size) => size - 2 * slotWidth - spacing);
  const run = 2 * along + 1.5 * across + 2 * slotWidth;
  // Within the winding, its opposite side is as near as a ground of half that distance.
  const winding = perLength(cpw(spacing, Math.sqrt((slotWidth * along * across) / (along + across)), substrate));
  const [bridge, bridged] = [perLength(cpw(fab.trace, 2 * fab.gap, substrate)), places.slots - places.mouth];
  // The rim's two arms are the line's edges, with the middle of the strip taken out.
  const arms = Math.sqrt((lineWidth - breadth) * lineWidth);
  const rim = lineLoading({ lineWidth: arms, lineGap }, places.end - places.slots + at.eastPatch / 2, substrate);
  const L = run * winding.inductance + bridged * bridge.inductance;
  // The patches take the field that would cross a wide mouth.
  const open = perLength(coplanarStrips(pad, mouth, substrate)).capacitance * Math.exp(-mouth / substrate.height);
  const via = viaInductance(fab.drill, substrate);
  const patch = (span: number, covered: number): number =>
    covered * stripPerLength(span, substrate).capacitance + lineLoading(at, span + pad, substrate).capacitance / 2;
  return {
    L,
    R: (2 * Math.PI * frequency * L) / qualityOf(frequency, spacing, substrate),
    C: (lineWidth * open + bridged * bridge.capacitance) / 2 + at.plate * stripPerLength(pad, substrate).capacitance,
    Lc: via + (mouth + pad) * bridge.inductance,
    Lh: L / 2,
    Ch:
      (2 *
        (run * winding.capacitance +
          bridged * bridge.capacitance +
          at.island * stripPerLength(at.island, substrate).capacitance)) /
      Math.PI ** 2,
    Cwest: patch(at.westPatch, lineWidth),
    Ceast: patch(at.eastPatch, lineWidth - 2 * offsetsOf(fab).patch),
    Lsh: ((stripPerLength((at.westPatch + at.eastPatch) / 2, substrate).inductance * lineWidth) / 6 + via) / 2,
    Larm: lineLoading(at, (at.westPatch + pad) / 2, substrate).inductance,
    Lrim: rim.inductance,
    Crim: rim.capacitance,
  };
}

/** A ring's slot, as a share of its size. Wide slots make a short winding, whose half-wave mode lies far up. */
const SLOT = 1 / 4;

/** The side of a square ring whose winding has about this inductance. */
function breadthFor(inductance: number, { substrate, fab }: Technology): number {
  const run = inductance / perLength(cpw(fab.trace, 5 * fab.gap, substrate)).inductance;
  return Math.max(run / (3.5 - 5 * SLOT), (9 * fab.trace) / (1 - 2 * SLOT));
}

/**
 * A strip with room for the rings of windings up to this inductance. A narrower one has longer patches, which lower the
 * overtone. The slots across the ends of a wider one radiate to each other, past the stop band.
 */
export const stripFor = (inductance: number, technology: Technology): number =>
  Math.round(13.5 * breadthFor(inductance, technology) + 35 * padSize(technology.fab)) / 10;

/** For a filter with its cutoff at `frequency`, about a winding of this inductance. */
export function ocsrrSection(technology: Technology, frequency: number, line: Values, inductance: number): Form {
  const { fab } = technology;
  const longest = wavelength(technology, frequency) / 10;
  const cell: Cell = {
    name: "OCSRR between patches",
    technology,
    units: {
      ...{ resonance: "Hz", overtone: "Hz", L: "H", R: "Ω", C: "F", Lc: "H", Lh: "H", Ch: "F" },
      ...{ Cwest: "F", Ceast: "F", Lsh: "H", Larm: "H", Lrim: "H", Crim: "F" },
    },
    ranges(at) {
      // The winding must end on the wall, clear of the bridge's channel.
      const inner = Math.max(at.island + 2 * fab.gap, 2 * offsetsOf(fab).channel);
      const least = 2 * (at.slotWidth + at.spacing) + inner;
      const room = (Math.min(at.length, at.breadth, at.lineWidth - 2 * padSize(fab)) - inner) / 2;
      return {
        ...lineRanges(fab),
        lineWidth: upTo(fab.trace, at.lineWidth),
        westPatch: upTo(tieLength(fab), longest),
        eastPatch: upTo(tieLength(fab), longest),
        mouth: upTo(fab.gap, 6 * fab.gap),
        plate: upTo(fab.trace, at.lineWidth),
        length: upTo(least, longest),
        breadth: [least, Math.max(least, at.lineWidth - 2 * padSize(fab))],
        slotWidth: [fab.gap, Math.max(fab.gap, room - at.spacing)],
        spacing: [fab.trace, Math.max(fab.trace, room - at.slotWidth)],
        island: upTo(fab.trace, at.island),
      };
    },
    draw: (at) => drawSection(at, fab),
    host: hostOf,
    model: (at) => sectionModel(at, technology, frequency),
    stage: sectionStage,
    figures: (values) => ({
      resonance: resonance(values.L, values.C + values.Ch),
      overtone: resonance(values.Lh, values.Ch),
      ...values,
    }),
    band: () => [frequency / 3, 3 * frequency],
    // Its patches tie the grounds. A lead's own tie would resonate under so wide a strip.
    shortened(at) {
      const [host, length] = [hostOf(at), fringeOf(technology.substrate)];
      const end = hostSection(host, length);
      return {
        section: joinSections([end, cell.draw(at), end]),
        lead: (name) => hostStage(name, host, length, technology.substrate, 2 * frequency),
      };
    },
  };
  const [breadth, patch] = [breadthFor(inductance, technology), 1.5 * tieLength(fab)];
  const slots = {
    plate: breadth / 2,
    mouth: 3 * fab.gap,
    island: 2 * fab.trace,
    slotWidth: SLOT * breadth,
    spacing: fab.trace,
  };
  return {
    cell,
    start: { ...line, westPatch: patch, eastPatch: patch, length: breadth, breadth, ...slots },
    adjustable: ["westPatch", "eastPatch", "breadth", "plate", "length", "slotWidth", "mouth"],
  };
}
