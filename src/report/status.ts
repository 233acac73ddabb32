import { isFiniteBoard } from "../board/finite-board.ts";
import { caveatsOf } from "../geometry/packaged.ts";
import { holds, isInDoubt } from "../network/limits.ts";
import type { Limit } from "../network/limits.ts";
import { describeMeshError } from "../solver/mesh-error.ts";
import { isOffTarget } from "../tuning/records.ts";
import type { ValueRecord } from "../tuning/records.ts";
import type { Study, StudyCheck } from "../tuning/study.ts";
import type { BuildResult } from "./build-result.ts";
import { counted } from "./figures.ts";

/** Where a build's response and verdicts come from. */
export function responseSource(result: BuildResult): "field-solver" | "solved-parts" | "circuit-model" | null {
  const { status, response, solution, solvedParts } = result;
  if (!response) return null;
  if (status === "draft" || !solution) return "circuit-model";
  return solvedParts === undefined ? "field-solver" : "solved-parts";
}

export const isSolved = (result: BuildResult): boolean => responseSource(result) === "field-solver";

/** What the response of a board that was not solved whole comes from, as it follows "the". */
export const modelName = (result: BuildResult): string =>
  responseSource(result) === "solved-parts" ? "cascade of solved parts" : "circuit model";

/** The values that the board itself is held to. */
const heldValues = ({ cells }: Pick<BuildResult, "cells">): ValueRecord[] =>
  cells.flatMap(({ values }) => values.filter(({ tolerance }) => tolerance !== undefined));

export const isMet = (result: Pick<BuildResult, "verdicts" | "violations" | "cells" | "studies">): boolean =>
  result.verdicts.every(holds) &&
  result.violations.length === 0 &&
  !heldValues(result).some(isOffTarget) &&
  failedChecks(result.studies).length === 0;

/** The last guard against a wrong board being reported as right. */
export function checkStatus(result: BuildResult): void {
  if (result.status === "met" && !(isSolved(result) && isMet(result))) {
    throw new RangeError(
      "A build is met only if the field solver's response meets every limit and target, and the fab rules hold.",
    );
  }
}

/** One thing that a build checks, and what came of it. */
export interface Finding {
  readonly outcome: "passed" | "failed" | "unchecked";
  readonly text: string;
}

function outcomeOf(result: BuildResult): string {
  if (result.status === "draft") return "Not verified. Build it without --draft before you order it.";
  const missed = result.verdicts.filter((verdict) => !holds(verdict));
  if (missed.length > 0 && missed.every(isInDoubt)) {
    return `Not converged: ${counted(missed.length, "limit")} of this board ${missed.length > 1 ? "hold" : "holds"} by less than the mesh's error.`;
  }
  if (result.status === "missed") return "This board does not meet its requirements.";
  if (result.status === "partial") return "Too large to solve whole. The limits hold in a cascade of solved parts.";
  if (heldValues(result).length > 0) {
    return `The solved board meets every target${result.verdicts.length > 0 ? " and limit," : ""} and passes the fab rules.`;
  }
  if (result.verdicts.length === 0 && studyFindings(result).length > 0)
    return "The solved board passes its checks and the fab rules.";
  if (result.verdicts.length === 0) return "The board passes the fab rules. No limits were set for its response.";
  return "The solved board meets every limit and passes the fab rules.";
}

export function headline(result: BuildResult): string {
  const lax = result.verdicts.filter(({ limit }) => limit.isLax).length;
  const isUnchecked = isSolved(result) && result.verdicts.length > 0 && !result.solution?.meshError;
  return [
    outcomeOf(result),
    ...(isUnchecked ? ["The mesh's error is not known."] : []),
    ...(lax > 0 ? [`${counted(lax, "derived limit")} ${lax > 1 ? "are" : "is"} lax.`] : []),
  ].join(" ");
}

/** Where a limit comes from, in a word or two. */
export const originOf = ({ origin, isLax }: Limit): string =>
  origin === "derived" ? (isLax ? "derived, lax" : "derived") : (origin ?? "require");

/** What a board with chips must say of them. */
export const chipCaveat = ({ board }: BuildResult): string[] =>
  board.parts.some(({ size }) => size)
    ? [
        "The chips are modelled at their nominal values, with parasitics that are typical of their size and not a " +
          "maker's data. Their tolerances, the solder and its dams are not simulated.",
        ...caveatsOf(board.parts),
      ]
    : [];

const leftOut = ({ board }: BuildResult): string =>
  isFiniteBoard(board)
    ? "Not simulated: the laminate's edges, a connector's body and its cable, whatever is near the antenna, " +
      "and the tolerances of the laminate and the etching."
    : "Not simulated: the connectors and their launches, the board's edges, any enclosure, " +
      "and the tolerances of the laminate and the etching.";

export const findings = (result: BuildResult): Finding[] => [
  solverFinding(result),
  ...targetsFinding(result),
  limitsFinding(result),
  ...studyFindings(result),
  result.violations.length === 0
    ? { outcome: "passed", text: "The copper passes the fab rules." }
    : { outcome: "failed", text: `The fab rules are broken in ${counted(result.violations.length, "place")}.` },
  { outcome: "unchecked", text: leftOut(result) },
  ...chipCaveat(result).map((text): Finding => ({ outcome: "unchecked", text })),
];

const studyFindings = (result: BuildResult): Finding[] =>
  (result.studies ?? [])
    .flatMap(({ checks = [] }) => checks)
    .map(({ holds: passed, text }) => ({
      outcome: !passed ? "failed" : isSolved(result) ? "passed" : "unchecked",
      text,
    }));

function solverFinding(result: BuildResult): Finding {
  if (isSolved(result) && result.solution) {
    const { unknowns, solvedFrequencies, meshError } = result.solution;
    const estimate = meshError ? ` ${describeMeshError(meshError)}` : "";
    const size = `${unknowns} unknowns, solved at ${solvedFrequencies} frequencies and interpolated between them`;
    return {
      outcome: "passed",
      text: `The field solver ran on all the final copper between the ports (${size}).${estimate}`,
    };
  }
  if (result.solvedParts !== undefined) {
    return { outcome: "unchecked", text: `The field solver did not run on the whole board. ${result.solvedParts}` };
  }
  const instead = result.response
    ? "The response is that of a closed-form circuit model; the real board may lie 10 % or more away in frequency."
    : "There is no response.";
  return { outcome: "unchecked", text: `The field solver was not run. ${instead}` };
}

function targetsFinding(result: BuildResult): Finding[] {
  const values = heldValues(result);
  if (values.length === 0) return [];
  const missed = values.filter(isOffTarget).length;
  const tally = `${missed ? `miss ${missed}` : `meet ${values.length}`} of ${counted(values.length, "target")}`;
  const text = `The values extracted from it ${tally}, each held to ${100 * (values[0].tolerance ?? 0)} %.`;
  return [{ outcome: missed ? "failed" : "passed", text }];
}

function limitsFinding(result: BuildResult): Finding {
  const { verdicts } = result;
  if (verdicts.length === 0) return { outcome: "unchecked", text: "No limit on the response was checked." };
  const missed = verdicts.filter((verdict) => !holds(verdict)).length;
  const tally = `${missed ? `misses ${missed}` : `meets ${verdicts.length}`} of ${counted(verdicts.length, "limit")}`;
  return isSolved(result)
    ? { outcome: missed ? "failed" : "passed", text: `The solved response ${tally}.` }
    : {
        outcome: "unchecked",
        text: `No limit was checked on the ${result.solution ? "whole " : ""}copper. The ${modelName(result)} ${tally}.`,
      };
}

export const failedChecks = (studies: readonly Study[] = []): StudyCheck[] =>
  studies.flatMap(({ checks = [] }) => checks.filter(({ holds }) => !holds));
