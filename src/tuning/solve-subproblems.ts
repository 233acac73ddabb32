import { quasiStatic } from "../cells/cell.ts";
import type { Bench } from "./bench.ts";
import { mapCells } from "./cells/map-cells.ts";
import { mapElement } from "./cells/map-element.ts";
import { mapOpenCells } from "./cells/map-open-cells.ts";
import { mapTogether } from "./cells/map-together.ts";
import type { Predictor } from "./engine.ts";
import type { Plan } from "./plan.ts";
import type { Learnt, Subproblem } from "./subproblem.ts";
import { tuneChips } from "./tune-chips.ts";
import { tunePorts } from "./tune-ports.ts";
import { tuneTargets } from "./tune-targets.ts";

export const NOTHING_LEARNT: Omit<Learnt, "dimensions"> = {
  model: quasiStatic,
  records: [],
  extractions: [],
  chosen: {},
  notes: [],
};

/** Each subproblem in turn, from the plan's dimensions and from what the ones before it found. */
export function solveSubproblems(plan: Plan, known: Omit<Learnt, "dimensions">, bench: Bench): Learnt {
  let slopes: Predictor<readonly number[]> | undefined;
  function solved(subproblem: Subproblem, learnt: Learnt): Partial<Learnt> {
    const { dimensions } = learnt;
    switch (subproblem.kind) {
      case "cells":
        return mapCells(subproblem, plan.description, learnt, bench);
      case "forms":
        return mapOpenCells(subproblem, bench);
      case "element":
        return mapElement(subproblem, bench);
      case "circuit":
        return mapTogether(subproblem, { ...plan, dimensions }, bench);
      case "ports":
        return { dimensions: tunePorts(subproblem, { ...plan, dimensions }, bench), isTuned: true };
      case "chips":
        return { dimensions: tuneChips(subproblem, bench) };
      case "targets": {
        const { predict, ...tuned } = tuneTargets(subproblem, dimensions, bench, slopes);
        if (subproblem.mostSteps > 0) slopes = predict;
        return { ...tuned, isTuned: true };
      }
    }
  }
  const start: Learnt = { ...known, dimensions: plan.dimensions };
  return (plan.subproblems ?? []).reduce((learnt, each) => ({ ...learnt, ...solved(each, learnt) }), start);
}
