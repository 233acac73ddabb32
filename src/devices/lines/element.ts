import { z } from "zod";
import { assembled, netlistOf } from "../../assembly/assembly.ts";
import { cellBench } from "../../assembly/row.ts";
import { quasiStatic } from "../../cells/cell.ts";
import type { CellKind, SizedCell } from "../../cells/cell.ts";
import { chooseForm } from "../../cells/sizing/cell-request.ts";
import type { CellRequest } from "../../cells/sizing/cell-request.ts";
import { unlessAtFault } from "../../errors/errors.ts";
import type { Technology } from "../../materials/technology.ts";
import { ladder } from "../../network/ladder.ts";
import type { Sweep } from "../../network/response.ts";
import { clamp, sum } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import type { Plan } from "../../tuning/plan.ts";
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
const planAround = ({ frequency }: CellRequest, { cell, dimensions }: SizedCell): Plan => ({
  ...assembled((at) => cellBench(cell, at, frequency)),
  description: `the form "${cell.name}"`,
  dimensions,
  choices: { form: cell.name },
});

function planOf(request: CellRequest, isResolved = false): Plan {
  const { search, dimensions } = chooseForm(request, quasiStatic);
  return {
    ...planAround(request, { cell: search.cell, dimensions }),
    idealCircuit: ladder([search.cell.stage(request.kind.name, search.cell.model(dimensions))]),
    subproblems: [{ kind: "element", request, isResolved }],
    around({ chosen: { cell: solved } }) {
      const idealCircuit = netlistOf(cellBench(solved.cell, solved.dimensions, request.frequency), () => solved.values);
      return { ...planAround(request, solved), idealCircuit };
    },
  };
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
  const chosen = technology && unlessAtFault(() => chooseForm(requestOf(parameters, technology), quasiStatic));
  if (!chosen) return usual;
  const [from, to] = chosen.search.cell.band(chosen.search.cell.model(chosen.dimensions));
  return around(Math.min(from, parameters.frequency ?? from), Math.max(to, parameters.frequency ?? to));
}

export const element: Device<Element> = {
  name: "element",
  summary: "One particle or cell on a test board, from its element values or from its dimensions",
  guide: { ports: ["west", "east"] },
  schema,
  portCount: () => 2,
  defaultSweep,
  limits: () => [],
  cellRequest: (design) => requestOf(design.parameters, design),
  plan: (design) => planOf(requestOf(design.parameters, design)),
  restore: (design, dimensions) => planOf(restoredRequest(requestOf(design.parameters, design), dimensions), true),
};
