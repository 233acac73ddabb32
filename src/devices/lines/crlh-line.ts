import { z } from "zod";
import { assembled } from "../../assembly/assembly.ts";
import type { Assembly } from "../../assembly/assembly.ts";
import { cellStretch } from "../../assembly/routes.ts";
import { rowAssembly } from "../../assembly/row.ts";
import { quasiStatic } from "../../cells/cell.ts";
import type { Cell, CellModel } from "../../cells/cell.ts";
import { leadSection } from "../../cells/row.ts";
import { chooseForm } from "../../cells/sizing/cell-request.ts";
import type { Candidate, CellRequest } from "../../cells/sizing/cell-request.ts";
import { makeable, REACHED, trespasses } from "../../cells/sizing/inverse.ts";
import { spaced } from "../../cells/spaced.ts";
import { show } from "../../errors/errors.ts";
import type { Bloch } from "../../network/bloch.ts";
import { GUARD } from "../../network/goal.ts";
import { frequencyTolerance } from "../../network/judge.ts";
import { ladder } from "../../network/ladder.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { indices, smallest } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import type { Plan } from "../../tuning/plan.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { KINDS } from "../../units/table.ts";
import type { Device, Specification } from "../device.ts";
import { complain, count, frequency, quantity } from "../fields.ts";
import { checkPins, kindField, requestFor, restoredRequest, SHAPE_KEYS } from "./cell-keys.ts";
import { lineLimits } from "./line-limits.ts";
import { PHASE_SIZES } from "./targets.ts";

const VARIANTS = ["interdigital-stub", "csrr-gap", "srr-strip", "osrr-ocsrr"];
const MOST_CELLS = 12;
/** A phase limit leaves little frequency margin. A board with this share of the ideal circuit's is good enough. */
const MARGIN_SHARE = 0.6;

const schema = z
  .strictObject({
    cell: kindField("The unit cell", VARIANTS),
    cells: count("The number of cells", [1, MOST_CELLS]).default(3),
    impedance: quantity(KINDS.impedance, "The Bloch impedance", [10, 200]).default(REFERENCE_IMPEDANCE),
    transition: frequency("For a balanced line: where the left-handed band meets the right-handed").optional(),
    phase: quantity(KINDS.angle, "For any other: βl of one cell, negative if left-handed", [
      -PHASE_SIZES[1],
      PHASE_SIZES[1],
    ]).optional(),
    frequency: frequency("Where the line has that phase").optional(),
    ...SHAPE_KEYS,
  })
  .check((payload) => {
    const { cell, pin, transition, phase, frequency } = payload.value;
    checkPins(payload, pin, cell);
    const fix = "Give either transition, or phase and frequency.";
    const given = Object.entries({ phase, frequency }).flatMap(([key, value]) => (value === undefined ? [] : [key]));
    if (transition !== undefined) {
      for (const key of given) complain(payload, [key], "this does not go with transition", fix);
    } else if (given.length < 2) {
      const missing = given.length === 0 ? "transition" : phase === undefined ? "phase" : "frequency";
      complain(payload, [missing], "this key is missing", fix);
    } else if (Math.abs(phase ?? 0) < PHASE_SIZES[0]) {
      complain(payload, ["phase"], `${show(phase)}° is at the edge of a pass band`, "For 0°, give transition instead.");
    }
  });

type CrlhLine = z.output<typeof schema>;

const blochOf = ({ impedance, transition, frequency, phase = 0 }: CrlhLine): Bloch => ({
  frequency: transition ?? frequency ?? NaN,
  impedance,
  phase,
});

function requestOf(line: Specification<CrlhLine>): CellRequest {
  const bloch = blochOf(line.parameters);
  const request = requestFor(line.parameters, line, bloch.frequency, { figures: {}, bloch: [bloch] });
  return { ...request, kind: spaced(request.kind, request.pinned) };
}

/** The reference planes are the ends of the row, so that the limits and the dispersion are those of the cells alone. */
function rowOfCells(cell: Cell, cells: number, dimensions: Values): Assembly {
  const { length } = leadSection(cell.host(dimensions), cell.technology);
  const row = indices(cells).map((index) => cellStretch(`cell${index + 1}`, cell, dimensions));
  return rowAssembly(row, Math.max(4, length), length);
}

/** The closed forms' choice stands for as long as what was learnt of it leaves the aim in reach. */
function formOf(request: CellRequest, model: CellModel): Candidate {
  const first = chooseForm(request, quasiStatic);
  if (model === quasiStatic) return first;
  const kept = chooseForm({ ...request, form: first.search.cell.name }, model);
  return kept.miss < REACHED ? kept : chooseForm(request, model);
}

function planOf(line: Specification<CrlhLine>, request: CellRequest, model: CellModel): Plan {
  const { parameters, limits } = line;
  const { search, dimensions } = formOf(request, model);
  const [{ cell, free }, { cells }, bloch] = [search, parameters, blochOf(parameters)];
  const row = (values: Values) => ladder(indices(cells).map((index) => cell.stage(`cell${index + 1}`, values)));
  const [values, ranges] = [model(cell, dimensions), cell.ranges(dimensions)];
  const target = {
    name: "cell",
    cell,
    wiring: mapValues(dimensions, (_, name) => name),
    values,
    tuned: [],
    bloch: [bloch],
    free,
  };
  const confine = (at: Values): Values => (trespasses(cell, at).some(Boolean) ? makeable(cell, at, free) : at);
  const isSample = model === quasiStatic;
  const idealMargin = frequencyTolerance(limits, simulateNetlist(row(values)), GUARD)?.map(Math.abs);
  return {
    description: `${cells} ${cells === 1 ? "cell" : "cells"} of the form "${cell.name}"`,
    dimensions,
    choices: { form: cell.name },
    period: { ...bloch, count: cells },
    variables: Object.fromEntries(free.map((name) => [name, ranges[name]])),
    confine,
    ...(free.length > 0 && { subproblems: [{ kind: "cells", cells: [target], isSample }] }),
    ...(free.length > 0 && isSample && { around: (learnt) => planOf(line, request, learnt.model) }),
    ...assembled((at) => rowOfCells(cell, cells, confine(at))),
    idealCircuit: row(values),
    tuning: { enoughMargin: idealMargin && MARGIN_SHARE * smallest(idealMargin) },
    advice: "Another cell, form or laminate, finer fab rules or fewer pins may help.",
  };
}

/** Equal cells in a row: Martín, Artificial Transmission Lines, §4.2.1. */
export const crlhLine: Device<CrlhLine> = {
  name: "crlh-line",
  summary: "A composite right/left-handed line of equal cells, balanced or with a chosen phase",
  guide: { ports: ["west", "east"] },
  schema,
  portCount: () => 2,
  defaultSweep: (parameters) => {
    const { frequency } = blochOf(parameters);
    return { from: 0.4 * frequency, to: 1.6 * frequency, points: 801 };
  },
  limits: (parameters) => lineLimits(blochOf(parameters), parameters.cells),
  plan: (line) => planOf(line, requestOf(line), quasiStatic),
  restore: (line, dimensions) => ({
    ...planOf(line, restoredRequest(requestOf(line), dimensions), quasiStatic),
    idealCircuit: undefined,
  }),
};
