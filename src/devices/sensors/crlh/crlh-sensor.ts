import { InputError } from "../../../errors/errors.ts";
import type { Part } from "../../../geometry/layout.ts";
import { quasiStatic } from "../../../mapping/inverse.ts";
import type { Plan } from "../../../mapping/plan.ts";
import type { Values } from "../../../numeric/values.ts";
import { writeQuantity } from "../../../units/quantity.ts";
import { KINDS } from "../../../units/table.ts";
import type { Device, Specification } from "../../device.ts";
import { readRouted } from "../../routing/extras.ts";
import { hostOf } from "../../routing/plain-lines.ts";
import { collisionsOf } from "../../routing/collisions.ts";
import { routedCircuit, routedLayout, routedSize } from "../../routing/routed-board.ts";
import { feedOf } from "../loaded-line.ts";
import { around } from "../notches.ts";
import { asTuned, requireAtLeast, sweepOver, transmission } from "../sensor.ts";
import { schema, USUAL } from "./keys.ts";
import type { CrlhSensor } from "./keys.ts";
import { probesOf } from "./loading.ts";
import { BREADTH, END_STUB, GAP, LENGTH, STUB, STUB_WIDTH } from "./patch-line.ts";
import { ARM, ARM_LENGTH, ARM_WIDTH, DETOUR, pairOfLines, shortestArm, singleLine } from "./routing.ts";
import { firstDimensions, linesOf, tuned } from "./sizing.ts";
import { draftSensing, solvedSensing, toleranceNote } from "./study.ts";

/** In dB, of a differential sensor. */
const RETURN_LOSS = 10;

function planAt(request: Specification<CrlhSensor>, dimensions: Values) {
  const { variant } = request.parameters;
  const lines = linesOf(request, dimensions);
  const { cells, chip, setting } = lines;
  const routing = (at: Values, probes?: readonly Part[]) =>
    (variant === "resonant" ? singleLine : pairOfLines)({ ...lines, probes }, at);
  const closedForm = () => routedCircuit(routing(dimensions), setting, quasiStatic);
  return {
    description: `${variant === "resonant" ? "a line" : "two lines"} of ${cells} cells`,
    dimensions,
    tunable: {},
    cells: [],
    choices: { cells, coupling: writeQuantity(chip.value, KINDS.capacitance) },
    layout: (at) => routedLayout(routing(at), setting),
    collisions: (at) => collisionsOf(routing(at), setting),
    circuit: (at, model) => routedCircuit(routing(at), setting, model),
    size: (at) => routedSize(routing(at), setting),
    studies(board) {
      const probed = routing(board.dimensions, probesOf(cells, board.dimensions));
      return [solvedSensing(request, board, routedLayout(probed, setting))];
    },
    draftStudies: (withLoss) => [draftSensing(request, dimensions, withLoss(closedForm()))],
    notes: () => (variant === "differential" ? [toleranceNote(closedForm(), chip, setting.frequency)] : []),
    advice: "Fewer cells, or a laminate of lower tan δ, may help.",
  } satisfies Plan;
}

function plan(request: Specification<CrlhSensor>): Plan {
  const start = firstDimensions(request);
  const draft = planAt(request, start);
  return {
    ...draft,
    idealCircuit: draft.circuit(start, quasiStatic),
    prepare: (progress, options) => asTuned(planAt(request, tuned(request, start, progress, options))),
  };
}

function restore(request: Specification<CrlhSensor>, written: Values): Plan {
  const { variant, coupling } = request.parameters;
  if (coupling === undefined) {
    throw new InputError(
      ["coupling"],
      "this key is missing",
      "Give the chip that the dimensions were tuned for, or remove dimensions.",
    );
  }
  const pair = variant === "differential" ? [ARM_WIDTH, ARM_LENGTH, DETOUR] : [];
  const { dimensions } = readRouted(
    written,
    [LENGTH, BREADTH, GAP, STUB, END_STUB, STUB_WIDTH, ...pair],
    feedOf("microstrip", written),
  );
  if (pair.length > 0)
    requireAtLeast(dimensions, ARM_LENGTH, shortestArm(hostOf(ARM, dimensions), linesOf(request, dimensions)));
  return planAt(request, dimensions);
}

/** A CRLH line whose series capacitors feel what lies on it: Martín, Artificial Transmission Lines, §4.2.6. */
export const crlhSensor: Device<CrlhSensor> = {
  name: "crlh-sensor",
  summary: "A CRLH line whose gaps sense a capacitance: as a resonator, or against an equal line in antiphase",
  guide: {
    ports: ["in", "out"],
    usable: ["From 0.9 to 5.8 GHz as a resonator and from 1.2 to 3 GHz as a pair, on laminates of 0.5 to 1.6 mm."],
    manual: "sensors.md#crlh-sensors",
  },
  schema,
  portCount: () => 2,
  defaultSweep: ({ frequency }) => sweepOver(around(frequency, 0.25)),
  limits({ variant, frequency, loss, depth }) {
    const atFrequency = (kind: "above" | "below", given: number | undefined, usual: number) => ({
      ...transmission({ from: frequency, to: frequency }, kind, given ?? usual),
      isStated: given !== undefined,
    });
    if (variant === "resonant") return [atFrequency("above", loss, USUAL.loss)];
    return [atFrequency("below", depth, USUAL.depth), { ...atFrequency("below", undefined, RETURN_LOSS), s: [1, 1] }];
  },
  plan: (request, _, attempt) => (attempt === 0 ? plan(request) : undefined),
  restore,
};
