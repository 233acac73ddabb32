import { rectangle, sides, translate } from "../../geometry/shapes.ts";
import type { Polygon } from "../../geometry/shapes.ts";
import { between, distance } from "../../geometry/vectors.ts";
import { coupledMicrostrip } from "../../lines/coupled-microstrip.ts";
import { cpwGap } from "../../lines/cpw.ts";
import { perLength } from "../../lines/line.ts";
import type { Substrate } from "../../materials/substrate.ts";
import type { Technology } from "../../materials/technology.ts";
import { lineStage } from "../../network/ladder.ts";
import type { Stage } from "../../network/ladder.ts";
import { indices, sum } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { drawSplitRings, RING_SHAPES, ringSizes } from "../../particles/split-ring.ts";
import { qualityOf } from "../../particles/quality.ts";
import { capacitor, inductor, parallel, pi, resistor, resonance, series } from "../../synthesis/branches.ts";
import type { Branch } from "../../synthesis/branches.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import type { Cell, CellKind } from "../cell.ts";
import { nestedRanges, upTo } from "../ranges.ts";
import { hostSection, WIDEST_STRIP } from "../row.ts";
import { backedBy, bothSides, hostOf, LINE_DIMENSIONS, lineLoading, lineRanges, matchedLine } from "./host.ts";
import { formOf, outlineOf, roomy, SIZE_DIMENSIONS, sizedFor } from "./rings.ts";
import type { RingShape } from "./rings.ts";

export const SRR_CPW_DIMENSIONS = {
  ...LINE_DIMENSIONS,
  ...SIZE_DIMENSIONS,
  traceWidth: "Width of each copper ring",
  spacing: "Gap between the rings",
  split: "Gap across each ring",
  separation: "Gap between the two resonators, under the strip",
};

const PIECES = 24;

/** The middle of a resonator's spacing, in as many pieces at any size. */
function meanLine(shape: RingShape, at: Values): Polygon {
  const across = 2 * at.traceWidth + at.spacing;
  const [x, y] = [(at.length - across) / 2, (outlineOf(shape, at).breadth - across) / 2];
  const steps = indices(PIECES).map((index) => index / PIECES);
  return shape === "round"
    ? steps.map((turn) => [x * Math.cos(2 * Math.PI * turn), x * Math.sin(2 * Math.PI * turn)])
    : sides(rectangle([-x, -y, x, y])).flatMap(([from, to]) => steps.map((step) => between(from, to, step)));
}

/**
 * How the line's potential φ at the back face, 1 on the strip and 0 beyond the middle of the slots, falls on a resonator.
 * ∮ φ dx gives the flux that it takes. It floats at the mean of φ, so ∮ (φ − mean)² dl gives the charge that it draws.
 * Its own common voltage falls evenly with the angle from the strip; φ times that gives the charge on half of the strip.
 */
function overlap(shape: RingShape, at: Values, height: number) {
  const [edge, middle] = [(at.lineWidth + at.lineGap) / 2, (at.separation + outlineOf(shape, at).breadth) / 2];
  const pieces = sides(meanLine(shape, at)).map(([from, to]) => {
    const y = middle + (from[1] + to[1]) / 2;
    const potential = (Math.atan((y + edge) / height) - Math.atan((y - edge) / height)) / Math.PI;
    const angle = Math.atan2(Math.abs(from[0] + to[0]), -from[1] - to[1]);
    return { potential, voltage: 1 - (2 * angle) / Math.PI, dx: to[0] - from[0], dl: distance(from, to) };
  });
  const perimeter = sum(pieces.map(({ dl }) => dl));
  const mean = sum(pieces.map(({ potential, dl }) => potential * dl)) / perimeter;
  return {
    perimeter,
    magnetic: sum(pieces.map(({ potential, dx }) => potential * dx)),
    electric: sum(pieces.map(({ potential, dl }) => (potential - mean) ** 2 * dl)),
    induced: sum(pieces.map(({ potential, voltage, dl }) => potential * voltage * dl)) / 2,
  };
}

/**
 * Over the middle of the rings, a slit in each ground adds the inductance `detour` to the line, and a gap in the strip
 * the capacitance `cut` in series.
 */
export function srrPairModel(
  shape: RingShape,
  at: Values,
  substrate: Substrate,
  { detour = 0, cut = Infinity } = {},
): Values {
  const { perimeter, magnetic, electric, induced } = overlap(shape, at, substrate.height);
  const modes = coupledMicrostrip(at.traceWidth, at.spacing, substrate);
  const [even, odd] = [perLength(modes.even), perLength(modes.odd)];
  const line = lineLoading(at, at.length, substrate);
  const throughSlot = (line.inductance * magnetic) / at.length;
  const slitShare = (2 / Math.PI) * Math.atan((at.length - 2 * at.traceWidth - at.spacing) / (2 * substrate.height));
  // Under unbroken copper the two rings are coupled microstrips. Their common current is constant and their voltage
  // difference too; the other half of each rises and falls evenly, and so counts a third.
  const shielded = (perimeter * (even.inductance + odd.inductance / 3)) / 2;
  // At the notch the line is open, and its slots let flux through.
  const ring = shielded + (2 * throughSlot ** 2) / line.inductance + 2 * detour * slitShare ** 2;
  const notch = resonance(ring, (perimeter * (odd.capacitance + even.capacitance / 3)) / 8);
  const mutual = throughSlot + slitShare * detour;
  // The charge that the rings draw from one half of the strip to the other must cross the gap.
  const acrossGap = (ring * even.capacitance * induced) / (2 * cut);
  const [Ls, omega] = [(2 * (mutual + acrossGap) ** 2) / ring, 2 * Math.PI * notch];
  return {
    L: line.inductance + detour - (2 * mutual ** 2) / ring,
    C: line.capacitance + 4 * even.capacitance * electric,
    Ls,
    Cs: 1 / (omega ** 2 * Ls),
    Rs: omega * Ls * qualityOf(notch, at.traceWidth, substrate),
  };
}

/**
 * The rings' tank, with `shunt` on each side and more `inSeries`, in the middle of a line whose whole inductance and
 * capacitance are L and C.
 */
export function notchStage(
  name: string,
  { L, C, Ls, Cs, Rs }: Values,
  shunt: Branch = () => [],
  ...inSeries: Branch[]
): Stage {
  const half = (side: string): Stage => lineStage(`${name}.${side}`, Math.sqrt(L / C), Math.sqrt(L * C) / 2);
  const tank = parallel(inductor("Ls", Ls), capacitor("Cs", Cs), resistor("Rs", Rs));
  const middle = pi(name, series(tank, ...inSeries), shunt);
  const [west, east] = [`${name}.west.end`, `${name}.east.end`];
  return (from, to) => [...half("west")(from, west), ...middle(west, east), ...half("east")(east, to)];
}

/** A CPW with an SRR behind each slot: a notch. The cell is as long as its rings. */
export function srrCpwCell(shape: RingShape, technology: Technology): Cell {
  const { substrate, fab } = technology;
  return {
    name: `${shape} SRRs behind a CPW`,
    technology,
    units: { notch: "Hz", L: "H", C: "F", Ls: "H", Cs: "F", Rs: "Ω" },
    ranges(at) {
      const least = ({ traceWidth, spacing, split }: Values): Values =>
        ringSizes(shape, 2 * (2 * traceWidth + spacing) + split + 2 * fab.gap);
      const rings = nestedRanges(at, { traceWidth: fab.trace, spacing: fab.gap, split: fab.gap }, least);
      return { ...lineRanges(fab), ...rings, separation: upTo(fab.gap, at.lineWidth + 2 * at.lineGap) };
    },
    draw(at) {
      const outline = outlineOf(shape, at);
      const north = drawSplitRings(outline, at.traceWidth, at.spacing, at.split).map((ring) =>
        translate(ring, [at.length / 2, (at.separation + outline.breadth) / 2]),
      );
      return backedBy(hostSection(hostOf(at), at.length), bothSides(north));
    },
    host: hostOf,
    model: (at) => srrPairModel(shape, at, substrate),
    stage: notchStage,
    figures: (values) => ({ notch: resonance(values.Ls, values.Cs), ...values }),
    band: ({ Ls, Cs }) => [0.7 * resonance(Ls, Cs), 1.25 * resonance(Ls, Cs)],
  };
}

/** The rings couple best when their near sides lie under the strip, so a narrow strip is widened to half their size. */
export function srrCpwStart(cell: Cell, shape: RingShape, frequency: number, more: Values = {}): Values {
  const { substrate, fab } = cell.technology;
  const [line, size] = [matchedLine(cell.technology, frequency), roomy(fab)];
  const rest = { ...line, traceWidth: size, spacing: size, split: size, separation: size, ...more };
  const start = sizedFor(cell, shape, rest, "notch", frequency);
  const lineWidth = Math.min(WIDEST_STRIP, Math.round(5 * start.length) / 10);
  if (lineWidth <= line.lineWidth) return start;
  const lineGap = Math.ceil(100 * cpwGap(REFERENCE_IMPEDANCE, lineWidth, substrate, frequency)) / 100;
  return { ...start, lineWidth, lineGap };
}

export const srrCpw: CellKind = {
  name: "srr-cpw",
  summary: "A pair of split-ring resonators on the back of a CPW: a notch",
  targets: ["notch", "Ls", "Cs"],
  dimensions: SRR_CPW_DIMENSIONS,
  forms: (technology, frequency) =>
    RING_SHAPES.map((shape) => {
      const cell = srrCpwCell(shape, technology);
      return formOf(cell, srrCpwStart(cell, shape, frequency), [
        "length",
        "breadth",
        "separation",
        "spacing",
        "traceWidth",
      ]);
    }),
};
