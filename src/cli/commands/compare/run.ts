import { describeLimit } from "../../../network/limits.ts";
import type { Verdict } from "../../../network/limits.ts";
import { unmeasuredIn } from "../../../network/measurement.ts";
import { namesOf } from "../../../network/unmeasured.ts";
import { largest } from "../../../numeric/ranges.ts";
import type { CompareOptions } from "../../../analysis/compare/compare.ts";
import { fileError } from "../../../design/design-text.ts";
import { findingOf } from "../../../report/comparison.ts";
import type { Comparison, MeasuredVerdict } from "../../../report/comparison.ts";
import { describeDeviation } from "../../../report/deviations.ts";
import { counted, fixed, plain, signed, unitOf } from "../../../report/figures.ts";
import { formatQuantity } from "../../../units/format.ts";
import { withDesign } from "../../files/design-file.ts";
import type { DesignArguments } from "../../files/design-file.ts";
import { readMeasurementFile } from "../../files/measurement-file.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { checkOutputFile, isTaken, writeAtomically } from "../../files/output-file.ts";
import { checkPlotFile, writePlot } from "../../files/plot-file.ts";
import { columns, printError } from "../../terminal.ts";

interface CompareArguments extends DesignArguments, Omit<CompareOptions, "progress"> {
  readonly measured: string;
  readonly out?: string;
  readonly next?: string;
}

/** A design may have been edited since, so none is ever overwritten. */
function checkNextFile(path: string): void {
  const refuse = (problem: string, fix: string) => fileError("--next", undefined, problem, fix);
  if (!/\.ya?ml$/i.test(path)) throw refuse(`${path} is not the name of a YAML file`, "End it in .yaml.");
  if (isTaken(path)) throw refuse(`${path} is there already`, "Remove it, or choose another --next.");
  checkOutputFile(path);
}

/** A limit that holds only once the fitted feeds are taken off rests on the fit, and says so. */
function standingOf({ covered, asMeasured, withoutFeeds }: MeasuredVerdict): string {
  const judged = withoutFeeds ?? asMeasured;
  if (!judged) return covered === "none" ? "not measured" : "not judged";
  if (judged.margin < 0) return "missed";
  if (covered === "part") return "ok where measured";
  return asMeasured && asMeasured.margin < 0 ? "ok without feeds" : "ok";
}

/** Neither met nor missed. */
const OPEN = ["not measured", "not judged", "ok where measured"];

const missesOf = ({ verdicts }: Comparison): number => verdicts.filter((each) => standingOf(each) === "missed").length;

function limitLines({ verdicts }: Comparison): string[] {
  const marginOf = (verdict?: Verdict): string =>
    verdict
      ? `${signed(verdict.margin, 2)}${unitOf(verdict.limit)} at ${formatQuantity(verdict.frequency, "Hz")}`
      : "–";
  const rows = verdicts.map((verdict) => [
    standingOf(verdict).replace("missed", "MISSED"),
    describeLimit(verdict.limit),
    ...[verdict.predicted, verdict.asMeasured, verdict.withoutFeeds].map(marginOf),
  ]);
  return rows.length > 0 ? columns([["", "Limit", "Margin predicted", "As measured", "Without feeds"], ...rows]) : [];
}

function findingLines({ explained, misfit, rmsAsDesigned, measurement }: Comparison, designed: number): string[] {
  if (!explained || !misfit || rmsAsDesigned === undefined) return [];
  const { er, deviation, uncertainty, correlation, launches } = explained;
  const etchSpread = uncertainty.etch === undefined ? "not fitted" : `± ${fixed(1000 * uncertainty.etch, 1)} µm`;
  const top = formatQuantity(largest(measurement.frequencies), "Hz");
  return [
    ...columns([
      [
        "εr",
        fixed(er, 3),
        `± ${fixed(designed * uncertainty.er, 3)}`,
        `${describeDeviation("er", deviation.er)} from the design's ${plain(designed)}`,
      ],
      ["Over-etch", describeDeviation("etch", deviation.etch), etchSpread, "on each edge, from the design's copper"],
    ]),
    `The uncertainties are at 95 % confidence${correlation === undefined ? "" : `, and correlate by ${signed(correlation, 3)}`}.`,
    `Solved at these values, the board is ${fixed(misfit.rms, 4)} rms in S from the measurement, whose noise is ${fixed(misfit.noise, 4)}. As designed it is ${fixed(rmsAsDesigned, 4)}.`,
    `Connectors and feeds, at ${top}:`,
    ...columns(
      launches.map(({ port, delay, loss, reflection }) => [
        `Port ${port}`,
        `delay ${fixed(1e12 * delay, 1)} ps`,
        `loss ${fixed(loss, 2)} dB`,
        `reflection ${fixed(reflection, 3)}`,
      ]),
    ),
  ];
}

function summary(comparison: Comparison, designed: number, next: string | undefined): string[] {
  const { name, explained, notes, measurement } = comparison;
  const band = [measurement.frequencies[0], largest(measurement.frequencies)].map((end) => formatQuantity(end, "Hz"));
  const [second, missed] = [explained?.secondBoard, missesOf(comparison)];
  const open = comparison.verdicts.filter((each) => OPEN.includes(standingOf(each))).length;
  return [
    `${name.replace(/\s+/g, " ")}: ${findingOf(comparison)} from ${band.join(" to ")}.${missed > 0 ? ` It MISSES ${counted(missed, "limit")}.` : ""}${open > 0 ? ` It leaves ${counted(open, "limit")} UNCONFIRMED.` : ""}`,
    ...findingLines(comparison, designed),
    ...limitLines(comparison),
    ...notes.map((note) => `Note: ${note}`),
    second
      ? `Second board: εr ${plain(second.er)}, etch compensation ${describeDeviation("etch", second.etchCompensation)}. ${next === undefined ? "--next FILE.yaml writes its design." : `Its design is ${next}.`}`
      : "No second board is proposed.",
  ];
}

/** Spelled out, so that renaming a field of the library cannot change the document. */
function documentOf(comparison: Comparison, designed: number): object {
  const { name, ports, measurement, misfit, rmsAsDesigned, verdicts, explained, notes } = comparison;
  const worstOf = (verdict?: Verdict) =>
    verdict ? { margin: verdict.margin, value: verdict.value, frequencyHz: verdict.frequency } : null;
  return {
    name,
    ports,
    fromHz: measurement.frequencies[0],
    toHz: largest(measurement.frequencies),
    notMeasured: unmeasuredIn(measurement).map((entry) => namesOf([entry], ports)),
    explained: explained !== undefined,
    designEr: designed,
    er: explained?.er ?? null,
    erUncertainty: explained ? designed * explained.uncertainty.er : null,
    overEtchMm: explained?.deviation.etch ?? null,
    overEtchUncertaintyMm: explained?.uncertainty.etch ?? null,
    correlation: explained?.correlation ?? null,
    separated: explained?.separated ?? null,
    erWithoutEtch: explained?.erAlone?.er ?? null,
    rms: misfit?.rms ?? null,
    noise: misfit?.noise ?? null,
    rmsAsDesigned: rmsAsDesigned ?? null,
    launches: (explained?.launches ?? []).map(({ port, delay, loss, reflection }) => ({
      port,
      delayS: delay,
      lossDb: loss,
      reflection,
    })),
    limits: verdicts.map((verdict) => ({
      limit: describeLimit(verdict.limit),
      status: standingOf(verdict),
      covered: verdict.covered,
      predicted: worstOf(verdict.predicted),
      asMeasured: worstOf(verdict.asMeasured),
      withoutFeeds: worstOf(verdict.withoutFeeds),
    })),
    secondBoard: explained
      ? {
          er: explained.secondBoard.er,
          etchCompensationMm: explained.secondBoard.etchCompensation,
          retunes: explained.secondBoard.retunes,
          design: explained.secondBoard.design,
        }
      : null,
    notes,
  };
}

export async function compareCommand(options: CompareArguments): Promise<Outcome> {
  const { measured, ports, from, to, etch, out, next } = options;
  checkPlotFile(out);
  if (next !== undefined) checkNextFile(next);
  const file = await readMeasurementFile(measured);
  return withDesign(options, async (design) => {
    const { compareMeasurement } = await import("../../../analysis/compare/compare.ts");
    const found = await compareMeasurement(design, file.response, { ports, from, to, etch, progress: printError });
    const comparison = { ...found, notes: [...file.notes, ...found.notes] };
    const second = found.explained?.secondBoard;
    const { comparisonPlot } = await import("../../../report/comparison-plot.ts");
    const plotted = writePlot(out, () => comparisonPlot(comparison));
    if (next !== undefined && second) writeAtomically(next, second.design);
    return {
      status: (second || !found.fitted) && missesOf(found) === 0 ? EXIT.done : EXIT.missed,
      text: [...summary(comparison, design.substrate.er, next), ...plotted].join("\n"),
      json: { ...documentOf(comparison, design.substrate.er), file: out ?? null, next: (second && next) ?? null },
    };
  });
}
