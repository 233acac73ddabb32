import { z } from "zod";
import type { Cell, CellKind } from "../../cells/cell.ts";
import { InputError, OutOfReachError } from "../../errors/errors.ts";
import { chooseForm } from "../../mapping/cell-request.ts";
import type { CellRequest } from "../../mapping/cell-request.ts";
import { benchCircuit, benchLayout } from "../../mapping/extract.ts";
import { quasiStatic } from "../../mapping/inverse.ts";
import type { Plan } from "../../mapping/plan.ts";
import type { Technology } from "../../materials/technology.ts";
import { ladder } from "../../network/ladder.ts";
import type { Sweep } from "../../network/response.ts";
import { clamp, sum } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import type { Device } from "../device.ts";
import { frequency } from "../fields.ts";
import { checkPins, kindField, requestFor, restoredRequest, SHAPE_KEYS } from "./cell-keys.ts";
import { checkTargets, readTargets, targetField, unitOfTarget } from "./targets.ts";

const schema = z
  .strictObject({
    cell: kindField("The particle or cell"),
    target: targetField.optional(),
    frequency: frequency("Where the cell is to work; by default as its targets suggest").optional(),
    ...SHAPE_KEYS,
  })
  .check((payload) => {
    const { cell, target, frequency, pin } = payload.value;
    checkTargets(payload, cell, target, frequency);
    checkPins(payload, pin, cell);
  });

type Element = z.output<typeof schema>;

const USUAL_FREQUENCY = 2e9;
const USUAL_RANGE: Range = [0.5e9, 6e9];

/** A target in hertz; or else where the targets' reactances, in the geometric mean, are 50 Ω or each other's. */
function suggestedFrequency(kind: CellKind, targets: Values): number {
  const inUnit = (unit: string): number[] =>
    Object.entries(targets).flatMap(([name, value]) => (unitOfTarget(kind, name) === unit ? [value] : []));
  const times = [
    ...inUnit("H").map((inductance) => inductance / REFERENCE_IMPEDANCE),
    ...inUnit("F").map((capacitance) => capacitance * REFERENCE_IMPEDANCE),
  ];
  const matched =
    times.length > 0 ? Math.exp(-sum(times.map(Math.log)) / times.length) / (2 * Math.PI) : USUAL_FREQUENCY;
  return inUnit("Hz").at(0) ?? clamp(matched, ...USUAL_RANGE);
}

function requestOf(parameters: Element, technology: Technology): CellRequest {
  const targets = readTargets(parameters.cell, parameters.target);
  const { blochImpedance: impedance, phase, ...figures } = targets;
  const frequency = parameters.frequency ?? suggestedFrequency(parameters.cell, figures);
  const bloch = "phase" in targets ? [{ frequency, impedance, phase }] : undefined;
  return requestFor(parameters, technology, frequency, { figures, bloch });
}

/** One cell on a test board. */
export const elementPlan = ({ frequency }: CellRequest, cell: Cell, dimensions: Values): Plan => ({
  description: `the form "${cell.name}"`,
  dimensions,
  tunable: {},
  cells: [],
  choices: { form: cell.name },
  layout: (at) => benchLayout(cell, at),
  circuit: (at, model) => benchCircuit(cell, at, model(cell, at), frequency),
});

function firstPlanOf(request: CellRequest): Plan {
  const { search, dimensions } = chooseForm(request, quasiStatic);
  const idealCircuit = ladder([search.cell.stage(request.kind.name, search.cell.model(dimensions))]);
  return { ...elementPlan(request, search.cell, dimensions), idealCircuit };
}

/** The band in which the cell's circuit holds, by the closed forms. A design with none is refused later. */
function defaultSweep(parameters: Element, _limits: unknown, technology?: Technology): Sweep {
  const around = (from: number, to: number): Sweep => {
    const [low, high] = [from / 1.25, to * 1.15].map((edge) => Number(edge.toPrecision(2)));
    return { from: low, to: high, points: 601 };
  };
  const usual = around(
    0.5 * (parameters.frequency ?? USUAL_FREQUENCY),
    1.3 * (parameters.frequency ?? USUAL_FREQUENCY),
  );
  if (!technology) return usual;
  try {
    const { search, dimensions } = chooseForm(requestOf(parameters, technology), quasiStatic);
    const [from, to] = search.cell.band(search.cell.model(dimensions));
    return around(Math.min(from, parameters.frequency ?? from), Math.max(to, parameters.frequency ?? to));
  } catch (error) {
    if (error instanceof InputError || error instanceof OutOfReachError) return usual;
    throw error;
  }
}

export const element: Device<Element> = {
  name: "element",
  summary: "One particle or cell on a test board, from its element values or from its dimensions",
  guide: {
    ports: ["west", "east"],
    usable: ["From 1 to 5 GHz on RO3010 and RO4003C. `ringsmith reach` gives a cell's range on any laminate."],
    manual: "element.md",
  },
  schema,
  portCount: () => 2,
  defaultSweep,
  limits: () => [],
  cellRequest: (design) => requestOf(design.parameters, design),
  plan: (design, _model, attempt) => (attempt === 0 ? firstPlanOf(requestOf(design.parameters, design)) : undefined),
  restore: (design, dimensions) => firstPlanOf(restoredRequest(requestOf(design.parameters, design), dimensions)),
};
