// An element's `target`: figures of its kind, or a Bloch impedance and phase.
import type { z } from "zod";
import type { CellKind, FigureUnit } from "../../cells/cell.ts";
import { unitOfFigure } from "../../cells/sizing/aim.ts";
import { InputError, problemsOf, show } from "../../errors/errors.ts";
import { findName } from "../../errors/names.ts";
import { DEFAULT_FAB_RULES } from "../../materials/fab-rules.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { KINDS } from "../../units/table.ts";
import type { Kind } from "../../units/table.ts";
import { complain, FREQUENCY_RANGE, readQuantity } from "../fields.ts";
import { checkNames, mapField, respelt } from "./cell-keys.ts";

/** As written: a target's unit is known only once the kind is. */
type Targets = Readonly<Record<string, string | number>> | undefined;

const BLOCH_TARGETS = ["blochImpedance", "phase"];

/** Nearer to 0° or 180° a cell is at the edge of its pass band, and has no impedance to speak of. */
export const PHASE_SIZES: Range = [1, 179];

const QUANTITIES: Readonly<Record<FigureUnit, readonly [Kind, Range]>> = {
  H: [KINDS.inductance, [1e-12, 1e-3]],
  F: [KINDS.capacitance, [1e-15, 1e-6]],
  Ω: [KINDS.impedance, [0.01, 1e6]],
  Hz: [KINDS.frequency, FREQUENCY_RANGE],
  "°": [KINDS.angle, [-PHASE_SIZES[1], PHASE_SIZES[1]]],
};

/** Any laminate will do for asking a kind its units. */
const SOME_TECHNOLOGY = { substrate: { er: 4, tanDelta: 0, height: 1, copper: 0 }, fab: DEFAULT_FAB_RULES };

export const unitOfTarget = (kind: CellKind, name: string): FigureUnit =>
  unitOfFigure(kind.forms(SOME_TECHNOLOGY, 2e9)[0].cell, name);

const namesOf = (kind: CellKind): string[] => [...kind.targets, ...BLOCH_TARGETS];

const readTarget = (kind: CellKind, name: string, written: unknown): number =>
  readQuantity(written, ...QUANTITIES[unitOfTarget(kind, name)]);

export const targetField = mapField(
  {
    description: "The values to reach: any of the cell's figures, or blochImpedance and phase",
    unit: "nH, pF, GHz, Ω or deg",
  },
  (written) => {
    if (typeof written === "string" || typeof written === "number") return written;
    throw new InputError([], `${show(written)} is not a value`, "Write one such as 2.5 nH.");
  },
);

export const readTargets = (kind: CellKind, targets: Targets): Values =>
  mapValues(respelt(targets, namesOf(kind)), (written, name) => readTarget(kind, name, written));

export function checkTargets(payload: z.core.ParsePayload, kind: CellKind, targets: Targets, frequency?: number): void {
  checkNames(payload, "target", targets, namesOf(kind), `a figure of ${kind.name}`);
  for (const [key, written] of Object.entries(targets ?? {})) {
    const name = findName(key, namesOf(kind));
    try {
      if (!name || Math.abs(readTarget(kind, name, written)) >= PHASE_SIZES[0] || name !== "phase") continue;
      const fix = `Give at least ${PHASE_SIZES[0]}° either way. For a balanced cell, use device: crlh-line with transition.`;
      complain(payload, ["target", key], `${show(written)} is at the edge of a pass band`, fix);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { problem, fix } of problemsOf(error)) complain(payload, ["target", key], problem, fix);
    }
  }
  const missing = BLOCH_TARGETS.filter((name) => !(name in respelt(targets, BLOCH_TARGETS)));
  if (missing.length === 1) {
    complain(payload, ["target", missing[0]], "this key is missing", "Give blochImpedance and phase together.");
  }
  if (missing.length === 0 && frequency === undefined) {
    complain(
      payload,
      ["frequency"],
      "this key is missing",
      "Add the frequency at which blochImpedance and phase hold.",
    );
  }
}
