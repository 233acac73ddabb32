import { checkFabRules, OutOfReachError, parseDesign } from "../../src/index.ts";
import { draftedBoard } from "../../src/pipeline/draft.ts";

/** The messages of the fab rules that a draft breaks, or undefined if it is refused. Any other error is thrown on. */
export function brokenRules(specification: unknown): string[] | undefined {
  const design = parseDesign(specification);
  try {
    return checkFabRules(draftedBoard(design).board, design.fab).map(({ message }) => message);
  } catch (error) {
    if (error instanceof OutOfReachError) return undefined;
    throw error;
  }
}
