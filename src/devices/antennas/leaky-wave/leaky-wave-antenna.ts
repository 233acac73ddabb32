import { z } from "zod";
import { InputError, OutOfReachError } from "../../../errors/errors.ts";
import { extentOf } from "../../../geometry/drawing.ts";
import { ladder } from "../../../network/ladder.ts";
import { clamp, indices } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { mapValues, toMicrometres } from "../../../numeric/values.ts";
import type { Values } from "../../../numeric/values.ts";
import { crlhStage } from "../../../synthesis/composite-circuits.ts";
import type { Plan } from "../../../tuning/plan.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import { formatQuantity } from "../../../units/format.ts";
import { KINDS } from "../../../units/table.ts";
import type { Device, Specification } from "../../device.ts";
import { readSizes } from "../../dimensions.ts";
import { count, frequency, quantity } from "../../fields.ts";
import { matchOver, returnLossField, tidy } from "../bands.ts";
import { CELLS, cellsFor, rowTargets } from "./balance.ts";
import { firstCell, leakageOf, modelOf, periodOf, rowOf } from "./cell.ts";
import { scanStudy } from "./scan-study.ts";
import { rowsFor, wholeRow } from "./sections.ts";

/** The closed forms may miss the balance by this fraction, for the solver to make up. */
const WORST_START = 0.05;

const USUAL_LEAKED = 0.9;

const schema = z.strictObject({
  broadside: frequency("Where the beam is normal to the board"),
  scan: quantity(KINDS.fraction, "How far the band reaches to each side of broadside", [0.01, 0.2]).default(0.08),
  leaked: quantity(
    KINDS.fraction,
    "The share of the power to be spent before the load, which sets the length",
    [0.05, 0.99],
  ).default(USUAL_LEAKED),
  cells: count("The number of cells, in place of what the leakage asks for", CELLS).optional(),
  returnLoss: returnLossField("over the band"),
});

type Keys = z.output<typeof schema>;
type Wanted = Specification<Keys>;

const bandOf = ({ broadside, scan }: Keys): Range => [tidy(broadside * (1 - scan)), tidy(broadside * (1 + scan))];

function planOf(wanted: Wanted, dimensions: Values, cells: number): Plan {
  const { parameters } = wanted;
  const [shorter, longer] = rowsFor(cells);
  const row = (values: Values) => ladder(indices(cells).map((index) => crlhStage(`cell${index + 1}`, values)));
  const [{ LR }, omega] = [modelOf(dimensions, wanted), 2 * Math.PI * parameters.broadside];
  const CR = LR / REFERENCE_IMPEDANCE ** 2;
  return {
    description: `${cells} cells`,
    dimensions,
    choices: { cells },
    layout: (at) => rowOf(at, cells, wanted),
    circuit: (at) => row(modelOf(at, wanted)),
    idealCircuit: row({ LR, CR, CL: 1 / (omega ** 2 * LR), LL: 1 / (omega ** 2 * CR) }),
    size(at) {
      const [, south, , north] = extentOf(rowOf(at, 2, wanted));
      return [cells * periodOf(at), north - south];
    },
    ...(longer < cells && {
      inParts: {
        solved: `Rows of ${shorter} and ${longer} of its ${cells} cells were solved. The response and the pattern of the whole are worked out from those.`,
        layouts: (at) => [shorter, longer].map((count) => rowOf(at, count, wanted)),
        joined: (rows) => wholeRow(rows, cells),
      },
    }),
    studies: (board) => [
      scanStudy({ broadside: parameters.broadside, band: bandOf(parameters), cells }, wanted, board),
    ],
    advice: "A narrower scan or fewer cells may help.",
  };
}

function firstPlanOf(wanted: Wanted): Plan {
  const { broadside, leaked, cells } = wanted.parameters;
  const { dimensions, miss } = firstCell(wanted, broadside);
  if (miss > WORST_START) {
    throw new OutOfReachError(
      `No interdigital cell is balanced at ${formatQuantity(broadside, "Hz")} on this laminate. One of about a fiftieth of a wavelength in height, or finer fab rules, may help.`,
    );
  }
  const start = toMicrometres(dimensions);
  const estimate = clamp(cellsFor(leaked, leakageOf(start, wanted, broadside)), ...CELLS);
  return {
    ...planOf(wanted, start, cells ?? estimate),
    subproblems: rowTargets(wanted.parameters, wanted, start),
    around: ({ dimensions: tuned }) =>
      planOf(
        wanted,
        mapValues(start, (_, name) => tuned[name]),
        tuned.cells,
      ),
  };
}

/** A balanced CRLH line that radiates from its fundamental: Martín, Artificial Transmission Lines, §4.2.4. */
export const leakyWaveAntenna: Device<Keys> = {
  name: "leaky-wave-antenna",
  summary: "A balanced CRLH microstrip whose beam scans from backward through broadside to forward",
  guide: { ports: ["the feed", "a 50 Ω load"] },
  schema,
  portCount: () => 2,
  defaultSweep: ({ broadside, scan }) => ({
    from: tidy(broadside * (0.92 - scan)),
    to: tidy(broadside * (1.08 + scan)),
    points: 801,
  }),
  limits: (parameters) => matchOver([bandOf(parameters)], parameters.returnLoss),
  sizingKeys: () => [{ key: ["leaked"] }],
  unusedKeys: ({ parameters: { leaked, cells } }) => ({
    leaked: cells !== undefined && leaked !== USUAL_LEAKED && "cells gives the length",
  }),
  plan: firstPlanOf,
  restore(wanted, written) {
    const { broadside, cells } = wanted.parameters;
    if (cells === undefined)
      throw new InputError(["cells"], "this key is missing", "A design with dimensions must give it.");
    return planOf(wanted, readSizes(written, Object.keys(firstCell(wanted, broadside).dimensions)), cells);
  },
};
