import { CAUSES } from "../../../materials/deviation.ts";
import type { Deviation, Distribution } from "../../../materials/deviation.ts";
import { describeLimit } from "../../../network/limits.ts";
import { largest } from "../../../numeric/ranges.ts";
import { CAUSE_NAMES, describeDeviation, describeTolerance, percent } from "../../../report/deviations.ts";
import { fixed, signed, unitOf } from "../../../report/figures.ts";
import { passes } from "../../../report/yield-result.ts";
import type { CornerBoard, YieldResult } from "../../../report/yield-result.ts";
import { withDesign } from "../../files/design-file.ts";
import type { DesignArguments } from "../../files/design-file.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { checkPlotFile, writePlot } from "../../files/plot-file.ts";
import { columns, printError } from "../../terminal.ts";

interface YieldArguments extends DesignArguments, Partial<Deviation> {
  readonly distribution?: Distribution;
  readonly boards?: number;
  readonly seed?: number;
  readonly out?: string;
}

const span = (shares: readonly number[]): string => shares.map(percent).join(" to ");

function limitLines({ limits }: YieldResult): string[] {
  const rows = limits.map(({ nominal: { limit, margin }, failing, worstMargin, error }, index) => [
    `${index + 1}`,
    describeLimit(limit),
    percent(failing),
    ...[signed(margin, 2), signed(worstMargin, 2), fixed(error, 2)].map((amount) => amount + unitOf(limit)),
  ]);
  const heads = ["", "Limit", "Missed by", "Margin as designed", "Worst drawn", "Surrogate's error"];
  return rows.length > 0 ? columns([heads, ...rows]) : [];
}

function sensitivityLines({ sensitivities, tolerances, limits }: YieldResult): string[] {
  const costs = sensitivities[0].passingWithout !== undefined;
  const rows = sensitivities.map(({ cause, shifts, margins, passingWithout }) => [
    `${CAUSE_NAMES[cause]} ${describeTolerance(cause, tolerances[cause])}`,
    shifts.map((shift) => `${signed(100 * shift, 2)} %`).join(", "),
    ...(passingWithout === undefined ? [] : [percent(passingWithout)]),
    margins.map((margin, index) => signed(margin, 2) + unitOf(limits[index].nominal.limit)).join(", "),
  ]);
  const heads = ["Tolerance", "Shift in frequency at − and +", ...(costs ? ["Passing without it"] : [])];
  return [
    `What matters most is ${CAUSE_NAMES[sensitivities[0].cause]}:`,
    ...columns([[...heads, limits.length > 0 ? "Margins with it alone" : ""], ...rows]),
  ];
}

function checkLines({ corners, borderline, limits, passing }: YieldResult): string[] {
  const worstError = (boards: readonly CornerBoard[]): string => fixed(largest(boards.map(({ error }) => error)), 3);
  const row = (corner: CornerBoard): string[] => {
    const { deviation, margins, predicted, error } = corner;
    const worst = margins.indexOf(Math.min(...margins));
    const amount = (margin: number): string => signed(margin, 2) + unitOf(limits[worst].nominal.limit);
    const verdict = passing && [
      passes(corner) ? "ok" : "MISSED",
      `limit ${worst + 1}: ${amount(margins[worst])}`,
      `predicted ${amount(predicted[worst])}`,
    ];
    const causes = CAUSES.map((cause) => `${CAUSE_NAMES[cause]} ${describeDeviation(cause, deviation[cause])}`);
    return [...causes, ...(verdict ?? []), `S off by ${fixed(error, 3)}`];
  };
  return [
    ...(corners.length > 0 ? ["The corners on the field solver, against the surrogate before it took them in:"] : []),
    ...columns(corners.map(row)),
    ...(passing
      ? [
          `On the ${borderline.length} drawn boards nearest to a limit the surrogate is off by up to ${worstError(borderline)} in S. With its error the share is ${span(passing.withError)}.`,
        ]
      : []),
  ];
}

function summary(result: YieldResult): string[] {
  const { name, passing, boards, distribution, seed, notes } = result;
  const share = passing && `${percent(passing.share)} of boards pass (${span(passing.interval)} at 95 % confidence)`;
  return [
    `${name.replace(/\s+/g, " ")}: ${share ?? "no limits to pass"}${passing?.settled === false ? ", IN DOUBT" : ""}.`,
    `${boards.length} boards, ${distribution} within each tolerance, seed ${seed}. Over-etch is per edge.`,
    ...limitLines(result),
    ...sensitivityLines(result),
    ...checkLines(result),
    ...notes.map((note) => `Note: ${note}`),
  ];
}

/** Spelled out, so that renaming a field of the library cannot change the document. */
function documentOf(result: YieldResult): object {
  const { name, tolerances, distribution, seed, boards, passing, limits, sensitivities, notes } = result;
  const deviationOf = ({ etch, er, height }: Deviation) => ({ etchMm: etch, er, height });
  const checked = (board: CornerBoard) => ({
    ...deviationOf(board.deviation),
    passes: passes(board),
    margins: board.margins,
    predictedMargins: board.predicted,
    errorInS: board.error,
  });
  return {
    name,
    tolerances: deviationOf(tolerances),
    distribution,
    seed,
    boards: boards.length,
    yield: passing?.share ?? null,
    interval: passing?.interval ?? null,
    withSurrogateError: passing?.withError ?? null,
    settled: passing?.settled ?? null,
    limits: limits.map(({ nominal, failing, worstMargin, error }) => ({
      limit: describeLimit(nominal.limit),
      failing,
      nominalMargin: nominal.margin,
      worstMargin,
      surrogateError: error,
    })),
    sensitivities: sensitivities.map(({ cause, shifts, margins, passingWithout }) => ({
      tolerance: cause,
      frequencyShifts: shifts,
      margins,
      yieldWithout: passingWithout ?? null,
    })),
    corners: result.corners.map(checked),
    borderline: result.borderline.map(checked),
    notes,
  };
}

export function yieldCommand(options: YieldArguments): Promise<Outcome> {
  const { etch, er, height, distribution, boards, seed, out } = options;
  return withDesign(options, async (design) => {
    checkPlotFile(out);
    const { estimateYield } = await import("../../../analysis/yield/yield.ts");
    const tolerances = { etch, er, height };
    const result = await estimateYield(design, { tolerances, distribution, boards, seed, progress: printError });
    const { yieldPlot } = await import("../../../report/yield-plot.ts");
    return {
      status: result.limits.some(({ nominal }) => nominal.margin < 0) ? EXIT.missed : EXIT.done,
      text: [...summary(result), ...writePlot(out, () => yieldPlot(result))].join("\n"),
      json: { ...documentOf(result), file: out ?? null },
    };
  });
}
