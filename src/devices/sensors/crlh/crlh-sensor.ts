import { layoutOf } from "../../../assembly/assembly.ts";
import { routed, routedAssembly } from "../../../assembly/routed-board.ts";
import { quasiStatic } from "../../../cells/cell.ts";
import { InputError } from "../../../errors/errors.ts";
import type { Part } from "../../../geometry/layout.ts";
import type { Range } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Plan } from "../../../tuning/plan.ts";
import { writeQuantity } from "../../../units/quantity.ts";
import { KINDS } from "../../../units/table.ts";
import type { Device, Specification } from "../../device.ts";
import { readRouted } from "../../extras.ts";
import { hostOf } from "../../plain-lines.ts";
import { feedOf } from "../loaded-line.ts";
import { around } from "../notches.ts";
import { requireAtLeast, sweepOver, towardsRequire, transmission } from "../sensor.ts";
import { schema, USUAL } from "./keys.ts";
import type { CrlhSensor } from "./keys.ts";
import { probesOf } from "./loading.ts";
import { BREADTH, END_STUB, GAP, LENGTH, STUB, STUB_WIDTH } from "./patch-line.ts";
import { ARM, ARM_LENGTH, ARM_WIDTH, DETOUR, pairOfLines, shortestArm, singleLine } from "./routing.ts";
import { firstDimensions, linesOf, lineTargets } from "./sizing.ts";
import { draftSensing, solvedSensing, toleranceNote } from "./study.ts";

/** In dB, of a differential sensor. */
const RETURN_LOSS = 10;

function planAt(request: Specification<CrlhSensor>, dimensions: Values) {
  const { variant } = request.parameters;
  const lines = linesOf(request, dimensions);
  const { cells, chip, setting } = lines;
  const routing = (at: Values, probes?: readonly Part[]) =>
    (variant === "resonant" ? singleLine : pairOfLines)({ ...lines, probes }, at);
  const board = routed(routing, setting);
  const closedForm = () => board.circuit(dimensions, quasiStatic);
  return {
    description: `${variant === "resonant" ? "a line" : "two lines"} of ${cells} cells`,
    dimensions,
    choices: { cells, coupling: writeQuantity(chip.value, KINDS.capacitance) },
    ...board,
    studies(solved) {
      const probed = routing(solved.dimensions, probesOf(cells, solved.dimensions));
      return [solvedSensing(request, solved, layoutOf(routedAssembly(probed, setting)))];
    },
    draftStudies: (withLoss) => [draftSensing(request, dimensions, withLoss(closedForm()))],
    notes: () => (variant === "differential" ? [toleranceNote(closedForm(), chip, setting.frequency)] : []),
    advice: "Fewer cells, or a laminate of lower tan δ, may help.",
  } satisfies Plan;
}

function plan(request: Specification<CrlhSensor>): Plan {
  const start = firstDimensions(request);
  const [draft, targets] = [planAt(request, start), lineTargets(request, start)];
  const lengths = [STUB, END_STUB, ARM_WIDTH, DETOUR].map((name): [string, Range] => [
    name,
    [request.fab.trace, Infinity],
  ]);
  return {
    ...draft,
    idealCircuit: draft.circuit(start, quasiStatic),
    subproblems: targets,
    around: ({ dimensions }) => ({
      ...planAt(request, dimensions),
      ...towardsRequire(request, dimensions, Object.fromEntries(lengths)),
      kept: targets.slice(-1),
    }),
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
  guide: { ports: ["in", "out"] },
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
  plan,
  restore,
};
