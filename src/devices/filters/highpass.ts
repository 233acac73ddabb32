import { z } from "zod";
import { ladder } from "../../network/ladder.ts";
import { geomspace, indices } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import { prototypeOf } from "../../synthesis/prototype.ts";
import { armsOf, highPass, ladderOfArms } from "../../synthesis/transforms.ts";
import type { Mark } from "../../tuning/subproblem.ts";
import { stated } from "../device-limits.ts";
import { choice, complain, count, frequency } from "../fields.ts";
import { HIGH_PASS_KINDS } from "./highpass-cells.ts";
import { filterDevice } from "./shared/filter.ts";
import type { FilterSpec } from "./shared/filter.ts";
import { checkRipple, COPPER_KEYS, hertz, rejectionKey, rippleKey, USUAL_RIPPLE } from "./shared/keys.ts";
import { ceiling, floor, marksOf, stopLimits } from "./shared/masks.ts";
import { twinsOf } from "./shared/parts.ts";

const [USUAL_CELLS, MOST_CELLS] = [3, 5];
/** In multiples of the cutoff: where the stop band is held, and from where the pass band. */
const [STOP_BAND, PASS_FROM]: [Range, number] = [[0.25, 0.7], 1.15];
/** In dB: the pass band's floor, and the deepest that a stop band is held unasked. */
const [LEVEL, DEEPEST] = [-2, 35];

/** In dB: the floor from the cutoff up to there. */
const EDGE_LEVEL = -4;

const keys = z.strictObject({
  cell: choice(
    ["csrr-gap", "srr-strip"],
    "CSRRs and series capacitors in a microstrip, or SRRs and shunt strips in a CPW",
  ).default("csrr-gap"),
  cutoff: frequency("The edge of the pass band: at 3 dB, or for chebyshev of its ripple"),
  cells: count("The number of cells; by default the fewest that give rejection, or else 3", [1, MOST_CELLS]).optional(),
  response: choice(
    ["periodic", "chebyshev", "butterworth"],
    "Equal balanced cells, or the shape of a ladder of twice as many arms and one",
  ).default("periodic"),
  ripple: rippleKey,
  rejection: rejectionKey.describe("The least attenuation up to stopband, from which the number of cells follows"),
  stopband: frequency("Where the stop band ends; by default at 0.7 of the cutoff").optional(),
  ...COPPER_KEYS,
});

type Highpass = z.output<typeof keys>;

function cellsOf({ cell, cells, rejection }: Highpass): number {
  return (
    cells ??
    (rejection === undefined
      ? USUAL_CELLS
      : Math.min(MOST_CELLS, Math.ceil(rejection / HIGH_PASS_KINDS[cell].rejection)))
  );
}

const schema = keys.check((payload) => {
  const { response, ripple, cutoff, stopband } = payload.value;
  checkRipple(payload, response, ripple);
  if (stopband === undefined || (stopband < 0.95 * cutoff && stopband > STOP_BAND[0] * cutoff)) return;
  const fix = `Give between ${hertz(STOP_BAND[0] * cutoff)} and ${hertz(0.95 * cutoff)}.`;
  complain(payload, ["stopband"], `${hertz(stopband)} is not a little below the cutoff`, fix);
});

function specOf(filter: Highpass, cells: number): FilterSpec {
  const { cell, cutoff, response, ripple = USUAL_RIPPLE, rejection, stopband = STOP_BAND[1] * cutoff } = filter;
  const kind = HIGH_PASS_KINDS[cell];
  const [band, top] = [mapValues(kind.shares, (share) => share * cutoff), kind.reach * cutoff];
  const prototype = response === "periodic" ? undefined : prototypeOf({ response, ripple, order: 2 * cells + 1 });
  const mark = (at: number, ratio: number, weight: number): Mark => ({ frequency: at, ports: [2], ratio, weight });
  const marks = prototype
    ? marksOf(prototype, highPass(cutoff)).filter(({ frequency: at }) => at <= top && at >= 0.8 * cutoff)
    : [
        mark(cutoff, 1, 0.7),
        mark(0.92 * cutoff, 8, 0.2),
        ...geomspace(1.12 * cutoff, top, 12).map((at) => mark(at, 0, 0.5)),
      ];
  const stopped: Range = [STOP_BAND[0] * cutoff, stopband];
  const side: Range | undefined = filter.stopband === undefined ? [0, cutoff] : undefined;
  const mayGrow = filter.cells === undefined && rejection !== undefined && cells < MOST_CELLS;
  return {
    description: `${cells} balanced cell${cells > 1 ? "s" : ""}`,
    line: kind.line,
    frequency: cutoff,
    sizedAt: band.transition,
    masks: [
      {
        ports: [2],
        passBands: [[cutoff, Infinity]],
        marks,
        limits: () => [
          ...(rejection === undefined ? [] : [stated(ceiling([2, 1], stopped, -rejection))]),
          { ...floor([2, 1], [cutoff, PASS_FROM * cutoff], EDGE_LEVEL), ideal: -3 },
          floor([2, 1], [PASS_FROM * cutoff, top], LEVEL),
          ...(rejection === undefined ? stopLimits(stopped, -Math.min(DEEPEST, cells * kind.rejection), side) : []),
        ],
      },
    ],
    sweep: [0.2 * cutoff, 1.5 * top],
    choices: { cells },
    ideal() {
      if (prototype) return ladderOfArms(armsOf(prototype, highPass(cutoff), cell === "csrr-gap" ? "series" : "shunt"));
      const values = kind.values(band);
      return {
        ...ladder(indices(cells).map((place) => kind.stage(`cell${place + 1}`, values))),
        cells: { cell: values },
      };
    },
    blueprint: (setting) =>
      kind.blueprint(
        band,
        twinsOf(cells, true).map((twin) => `cell${twin + 1}`),
        setting,
      ),
    stronger: () => (mayGrow ? specOf(filter, cells + 1) : undefined),
  };
}

/** Martín, Artificial Transmission Lines, §4.2.3.5. */
export const highpass = filterDevice<Highpass>({
  name: "highpass",
  summary: "A high-pass filter of balanced left-handed cells, with CSRRs or SRRs",
  guide: { ports: ["in", "out"] },
  schema,
  portCount: () => 2,
  spec: (filter) => specOf(filter, cellsOf(filter)),
});
