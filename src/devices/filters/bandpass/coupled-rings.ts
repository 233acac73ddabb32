// Open-loop resonators side by side, from coupling coefficients and an external Q (Hong and Lancaster, IEEE T-MTT 44(11),
// 1996). Their splits face north and south by turns. A ring's current is largest opposite its split, where each half is
// an open quarter wave, so the filter is cut into cells there: a tapped half at each end, and coupled halves between.
import type { Setting } from "../../../assembly/routed-board.ts";
import { flipped } from "../../../assembly/routes.ts";
import type { Cell, Form } from "../../../cells/cell.ts";
import { microstripHost } from "../../../cells/microstrip/parts.ts";
import { middleOf, upTo, wavelength } from "../../../cells/ranges.ts";
import { fringeOf } from "../../../cells/row.ts";
import { mergeDrawings, planeWith, strips } from "../../../geometry/drawing.ts";
import type { Drawing } from "../../../geometry/drawing.ts";
import type { Point } from "../../../geometry/shapes.ts";
import { coupledMicrostrip } from "../../../lines/coupled-microstrip.ts";
import { perLength } from "../../../lines/line.ts";
import { microstripLoss } from "../../../lines/loss.ts";
import { microstrip } from "../../../lines/microstrip.ts";
import type { Element } from "../../../network/netlist.ts";
import { clamp, indices, lerp } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { mapValues, toMicrometres } from "../../../numeric/values.ts";
import type { Values } from "../../../numeric/values.ts";
import { openEndLength } from "../../../particles/discontinuities.ts";
import { stripPerLength } from "../../../particles/grounded-strips.ts";
import { drawTrace, traceThrough } from "../../../particles/trace.ts";
import { inductor } from "../../../synthesis/branches.ts";
import { invertersOf } from "../../../synthesis/coupled-resonators.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import { degreesOf } from "../../plain-lines.ts";
import { ordersIn } from "../shared/keys.ts";
import { inRow, rowOf, twinsOf } from "../shared/parts.ts";
import type { WantedCell } from "../shared/parts.ts";
import { betweenInverters } from "./inverter-coupled.ts";
import type { PassBand, Topology } from "./topology.ts";

/** For the narrowest band and the widest: the trace in widths of the feed, and half a ring's width in quarter waves. */
const [TRACE, HALF_WIDTH] = [
  [1, 0.5],
  [0.2, 0.15],
] as const;
const BANDWIDTHS: Range = [0.01, 0.15];
/** The share of half a ring's width that the arm beside its split starts at, which leaves room to tune both ways. */
const ARM = 0.6;
/** The factor by which a tap should be free to move outwards, as tuning widens the band. */
const TAP_RESERVE = 1.4;
/** What it costs to move a coupling by a factor of e. Else a fit may trade a resonator for a detuned, tightly coupled ring. */
const HELD = 1.5;
/** In widths of the trace: what the current saves at each corner. */
const CORNER = 0.25;

/** The sizes that all rings share, between the middles of their traces, and their line. */
function ringOf({ center, share }: PassBand, setting: Setting) {
  const { substrate, fab, feed } = setting;
  const wideness = clamp((share - 0.04) / 0.1, 0, 1);
  const widest = wavelength(setting, center) / 36;
  const lineWidth = Math.max(fab.trace, Math.min(widest, lerp(...TRACE, wideness) * feed.width));
  const quarter = 90 / degreesOf(1, microstripHost({ lineWidth }), setting);
  const halfWidth = Math.max(lerp(...HALF_WIDTH, wideness) * quarter, 1.5 * lineWidth + fab.gap);
  const breadth = quarter - (1 + ARM) * halfWidth + 2 * CORNER * lineWidth - openEndLength(lineWidth, substrate);
  return { sizes: toMicrometres({ lineWidth, halfWidth, breadth }), quarter };
}

/** From the middle of a ring to its split, as far as the wave is concerned. */
const pathOf = ({ lineWidth }: Values, length: number, { substrate }: Setting): number =>
  length - 2 * CORNER * lineWidth + openEndLength(lineWidth, substrate);

/** Half a ring, `length` long from its middle at (x, y) to its split. `east` and `north` are ±1. */
const halfRing = (
  { halfWidth, breadth }: Values,
  length: number,
  [x, y]: Point,
  east: number,
  north: number,
): Point[] =>
  [
    [0, 0],
    [halfWidth, 0],
    [halfWidth, breadth],
    [2 * halfWidth + breadth - length, breadth],
  ].map(([u, v]) => [x + east * u, y + north * v]);

const drawn = (paths: readonly Point[][], width: number): Drawing => ({
  top: strips(paths.flatMap((points) => drawTrace(traceThrough(points, width)))),
  bottom: planeWith([]),
  vias: [],
});

/** What the two kinds of cell share. Their lines are given by the frequency at which each is a quarter wave. */
function cellBasis(band: PassBand, setting: Setting) {
  const { substrate, fab } = setting;
  const { sizes, quarter } = ringOf(band, setting);
  const [{ lineWidth, halfWidth, breadth }, loss] = [sizes, microstripLoss(sizes.lineWidth, substrate)];
  const fixed = mapValues(sizes, (size): Range => [size, size]);
  return {
    sizes,
    quarter,
    fixed,
    lengths: [halfWidth + breadth + lineWidth / 2 + 0.01, 2 * halfWidth + breadth - fab.gap / 2] as const,
    usualLength: (1 + ARM) * halfWidth + breadth,
    cell: { technology: setting, host: microstripHost, band: (): Range => [0.7 * band.center, 1.3 * band.center] },
    impedance: microstrip(lineWidth, substrate, band.center).impedance,
    quarterWave: (length: number): number => (band.center * quarter) / length,
    lineOf: (name: string, value: number, frequency: number, nodes: readonly [string, string]): Element => ({
      name,
      kind: "line",
      value,
      delay: 0.25 / frequency,
      nodes,

      loss,
    }),
  };
}

/** Halves of two neighbouring rings: from each middle to the two sides that face each other, and on to the splits. */
function coupledHalves(band: PassBand, setting: Setting): Form {
  const { sizes, fixed, lengths, usualLength, cell, impedance, quarterWave, lineOf } = cellBasis(band, setting);
  const { substrate, fab } = setting;
  const modeOf = (L: number, C: number) => [Math.sqrt(L / C), 0.25 / Math.sqrt(L * C)] as const;
  /** By the currents and the voltages that face each other along the two sides, whose couplings add here. */
  function couplingOf({ Le, Ce, Lo, Co, middle }: Values, side: number): number {
    const [magnetic, electric] = [(Le - Lo) / (Le + Lo), (Co - Ce) / (Co + Ce)];
    const [near, span] = [middle, side].map((frequency) => (Math.PI * band.center) / (2 * frequency));
    const [along, across] = [Math.sin(span), span * Math.cos(2 * near + span)];
    return (magnetic * (along + across) + electric * (along - across)) / Math.PI;
  }
  const halves: Cell = {
    ...cell,
    name: "coupled half rings",
    units: {
      Le: "H",
      Ce: "F",
      Lo: "H",
      Co: "F",
      middle: "Hz",
      west: "Hz",
      east: "Hz",
      inverter: "Ω",
      westResonance: "Hz",
      eastResonance: "Hz",
    },
    ranges: () => ({ ...fixed, gap: upTo(fab.gap, 8 * substrate.height), westLength: lengths, eastLength: lengths }),
    draw(at) {
      const [length, shift] = [2 * at.halfWidth + at.lineWidth + at.gap, at.breadth];
      const paths = [halfRing(at, at.westLength, [0, 0], 1, 1), halfRing(at, at.eastLength, [length, shift], -1, -1)];
      return { drawing: drawn(paths, at.lineWidth), length, shift };
    },
    model(at) {
      const { lineWidth, halfWidth, breadth, gap } = at;
      const modes = coupledMicrostrip(lineWidth, gap, substrate);
      const [even, odd, middle] = [perLength(modes.even), perLength(modes.odd), halfWidth - CORNER * lineWidth];
      const [Le, Ce, Lo, Co] = [even, odd].flatMap(({ inductance, capacitance }) => [
        breadth * inductance,
        breadth * capacitance,
      ]);
      const [west, east] = [at.westLength, at.eastLength].map((length) =>
        quarterWave(pathOf(at, length, setting) - breadth - middle),
      );
      return { Le, Ce, Lo, Co, middle: quarterWave(middle), west, east };
    },
    // Each side is a line in the even mode, and lines between the two add what the odd mode's admittance has more.
    stage:
      (name, { Le, Ce, Lo, Co, middle, west, east }) =>
      (from, to) => {
        const [westLow, westHigh, eastLow, eastHigh] = ["westLow", "westHigh", "eastLow", "eastHigh"].map(
          (corner) => `${name}.${corner}`,
        );
        const [[even, evenWave], [odd, oddWave]] = [modeOf(Le, Ce), modeOf(Lo, Co)];
        const between = { returns: [eastLow, eastHigh] } as const;
        return [
          lineOf(`${name}.westMiddle`, impedance, middle, [from, westLow]),
          lineOf(`${name}.westSide`, even, evenWave, [westLow, westHigh]),
          lineOf(`${name}.westArm`, impedance, west, [westHigh, `${name}.westTip`]),
          lineOf(`${name}.eastMiddle`, impedance, middle, [to, eastHigh]),
          lineOf(`${name}.eastSide`, even, evenWave, [eastLow, eastHigh]),
          lineOf(`${name}.eastArm`, impedance, east, [eastLow, `${name}.eastTip`]),
          { ...lineOf(`${name}.odd`, 2 * odd, oddWave, [westLow, westHigh]), ...between },
          { ...lineOf(`${name}.lessEven`, -2 * even, evenWave, [westLow, westHigh]), ...between },
        ];
      },
    figures(values) {
      const [, side] = modeOf((values.Le + values.Lo) / 2, (values.Ce + values.Co) / 2);
      const [westResonance, eastResonance] = [values.west, values.east].map(
        (arm) => 1 / (1 / values.middle + 1 / side + 1 / arm),
      );
      // A whole ring's reactance slope is πZ/2.
      return {
        ...values,
        inverter: (couplingOf(values, side) * Math.PI * impedance) / 2,
        westResonance,
        eastResonance,
      };
    },
  };
  const start = { ...sizes, gap: substrate.height, westLength: usualLength, eastLength: usualLength };
  return { cell: halves, start, adjustable: ["gap", "westLength", "eastLength"] };
}

/** The outer half of an end ring, with the feed `tap` from its middle: on its side, or for a high Q from below. */
function tappedHalf(band: PassBand, setting: Setting, wantedTap: number, isOnSide: boolean): Form {
  const { sizes, fixed, lengths, usualLength, cell, impedance, quarterWave, lineOf } = cellBasis(band, setting);
  const [{ lineWidth, halfWidth, breadth }, clear] = [sizes, fringeOf(setting.substrate)];
  const taps = isOnSide ? upTo(halfWidth, halfWidth + breadth / 2) : upTo(lineWidth / 8, halfWidth);
  // A tap that is wider than its distance from the ring's middle would reach across that.
  const tapWidth = isOnSide
    ? lineWidth
    : Math.round(1000 * clamp(0.6 * wantedTap, setting.fab.trace, lineWidth)) / 1000;
  const runOf = (at: Values): number => (isOnSide ? clear : clear + at.halfWidth - at.tap);
  const shiftOf = (at: Values): number =>
    isOnSide ? at.halfWidth - at.tap : 2 * setting.substrate.height + at.lineWidth;
  const half: Cell = {
    ...cell,
    name: `half ring tapped ${isOnSide ? "on its side" : "from below"}`,
    units: { Z: "Ω", L: "H", feed: "Hz", tip: "Hz", middle: "Hz", load: "Ω", resonance: "Hz" },
    ranges: () => ({ ...fixed, tapWidth: [tapWidth, tapWidth], tap: taps, length: lengths }),
    draw(at) {
      const [length, shift] = [clear + at.halfWidth, shiftOf(at)];
      const end = runOf(at) + at.tapWidth / 2;
      const wide = drawn(
        [
          [
            [0, 0],
            [end, 0],
          ],
          halfRing(at, at.length, [length, shift], -1, 1),
        ],
        at.lineWidth,
      );
      const tap = isOnSide
        ? []
        : [
            drawn(
              [
                [
                  [runOf(at), 0],
                  [runOf(at), shift],
                ],
              ],
              at.tapWidth,
            ),
          ];
      return { drawing: mergeDrawings([wide, ...tap]), length, shift };
    },
    model: (at) => ({
      Z: impedance,
      feed: quarterWave(runOf(at)),
      L:
        stripPerLength(at.tapWidth, setting.substrate).inductance *
        (isOnSide ? at.lineWidth / 10 : shiftOf(at) - at.lineWidth / 2),
      tip: quarterWave(pathOf(at, at.length, setting) - at.tap),
      middle: quarterWave(at.tap),
    }),
    stage:
      (name, { Z, L, feed, tip, middle }) =>
      (from, to) => [
        lineOf(`${name}.feed`, Z, feed, [from, `${name}.tap`]),
        ...inductor("L", L)(name, `${name}.tap`, name),
        lineOf(`${name}.tip`, Z, tip, [name, `${name}.end`]),
        lineOf(`${name}.middle`, Z, middle, [name, to]),
      ],
    figures: (values) => ({
      ...values,
      // What the port puts in series with the ring, by the voltage at the tap (Wong, IEEE T-MTT 27(1), 1979).
      load:
        (values.Z * Math.sin((Math.PI * band.center) / (2 * values.middle))) ** 2 /
        (REFERENCE_IMPEDANCE + (2 * Math.PI * band.center * values.L) ** 2 / REFERENCE_IMPEDANCE),
      resonance: 1 / (1 / values.tip + 1 / values.middle),
    }),
  };
  return {
    cell: half,
    start: { ...sizes, tapWidth, tap: middleOf(taps), length: usualLength },
    adjustable: ["tap", "length"],
  };
}

/** The external Q, and the coupling coefficient of each pair of neighbours. */
function couplingsIn({ prototype, share, order }: PassBand): { externalQ: number; coefficients: number[] } {
  const [first, ...others] = invertersOf(
    prototype,
    share,
    indices(order).map(() => 1),
  );
  return { externalQ: first ** -2, coefficients: others.slice(0, -1) };
}

export const coupledRings: Topology = {
  name: "coupled-rings",
  cells: "open-loop resonators",
  line: "microstrip",
  orders: ordersIn([2, 6]),
  bandwidths: BANDWIDTHS,
  options: [],
  reach: () => 1.5,
  ideal: (band) => betweenInverters(band, true),
  blueprint(band, setting) {
    const [{ center, order }, { externalQ, coefficients }] = [band, couplingsIn(band)];
    const { impedance, quarter, sizes } = cellBasis(band, setting);
    const slope = (Math.PI / 2) * impedance;
    const pairs = twinsOf(order - 1, true).map((twin) => `pair${twin + 1}`);
    const wantedPair = (k: number): WantedCell => ({
      forms: [coupledHalves(band, setting)],
      targets: { inverter: k * slope, westResonance: center, eastResonance: center },
      held: { inverter: HELD, westResonance: 2 * HELD, eastResonance: 2 * HELD },
    });
    const load = slope / externalQ;
    const tap = (quarter * Math.sqrt(load * REFERENCE_IMPEDANCE)) / slope;
    const forms = [false, true].map((isOnSide) => tappedHalf(band, setting, tap, isOnSide));
    const usual = forms[Number(TAP_RESERVE * tap > sizes.halfWidth)].cell.name;
    return {
      parts: {
        end: { forms, usual, targets: { load, resonance: center } },
        ...Object.fromEntries(pairs.map((name, place) => [name, wantedPair(coefficients[place])])),
      },
      routing(cells) {
        // Each pair turns the next ring over, and a mirrored cell begins with the ring that it ended on.
        const row = inRow(["end", ...pairs, "end"], cells);
        const isMirrored = (place: number): boolean =>
          place === order || (place > 0 && pairs.indexOf(pairs[place - 1]) < place - 1);
        const isOver = (place: number): boolean =>
          place > 0 && (place % 2 === 0) !== (isMirrored(place) && place < order);
        return rowOf(row.map((stretch, place) => (isOver(place) ? flipped(stretch) : stretch)));
      },
    };
  },
};
