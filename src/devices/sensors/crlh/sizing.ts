// From the closed forms to dimensions, and from those to tuned ones.
import { matchedHost } from "../../../cells/row.ts";
import type { Progress } from "../../../mapping/records.ts";
import { quasiStatic } from "../../../mapping/inverse.ts";
import { toMicrometres } from "../../../mapping/plan.ts";
import { CHIP_PACKAGES, CHIP_TYPES } from "../../../materials/chips.ts";
import { neighboursIn } from "../../../materials/e-series.ts";
import { microstripWidth } from "../../../lines/microstrip.ts";
import { decibels } from "../../../network/limits.ts";
import { simulateNetlist } from "../../../network/simulate-netlist.ts";
import { abs, div, sub } from "../../../numeric/complex.ts";
import { clamp, indices, lerp } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { stripPerLength } from "../../../particles/grounded-strips.ts";
import { solveLayout } from "../../../solver/solve.ts";
import type { SolveOptions } from "../../../solver/solve.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import type { Specification } from "../../device.ts";
import { WILKINSON_IMPEDANCE } from "../../components/wilkinson.ts";
import { feedDimensions } from "../../routing/extras.ts";
import { degreesOf, narrowestLine } from "../../routing/plain-lines.ts";
import { routedCircuit, routedLayout } from "../../routing/routed-board.ts";
import { inDecibels } from "../calibration.ts";
import { feedOf } from "../loaded-line.ts";
import { around } from "../notches.ts";
import { percent, roughly, SCOUTING, sized } from "../tune-notches.ts";
import { cellsOf } from "./keys.ts";
import type { CrlhSensor } from "./keys.ts";
import { capacitancesOf, END_STUB, firstPatches, resonanceWith, STUB } from "./patch-line.ts";
import { middleOfPassBand, peakFrom } from "./peaks.ts";
import { ARM_LENGTH, ARM_WIDTH, DETOUR, pairOfLines, shortestArm, singleLine } from "./routing.ts";
import type { Lines } from "./routing.ts";

/** A resonant line's capacitors, as a share of those that would match it. Its ends then reflect about two thirds of a wave. */
const LOOSE = 0.45;
const [MOST_SOLUTIONS, DRAFT_STEPS] = [4, 2];
/** How far from the frequency the pass band is sought, and then a resonance. */
const [WIDE, NARROW] = [0.45, 0.05];
/** Errors in frequency so small that their correction needs no solution to confirm it. */
const [NEAR_PEAK, NEAR_NULL] = [0.006, 0.01];
/** After a larger correction the pass band is sought again. */
const FAR = 0.1;
/** The first change of the detour, as a share. */
const PROBE = 0.03;

/** The chip that matches 50 Ω to the line, whose impedance at −90° is that of a gap, or a resonant line's share of it. */
function couplingOf(request: Specification<CrlhSensor>, at: Values): number {
  const { variant, frequency } = request.parameters;
  const omega = 2 * Math.PI * frequency;
  const ratio = Math.min(0.8, omega * capacitancesOf(at, request).CL * REFERENCE_IMPEDANCE);
  const matched = Math.sqrt(ratio / (1 - ratio)) / (omega * REFERENCE_IMPEDANCE);
  const wanted = variant === "resonant" ? LOOSE * matched : matched;
  // Under 1 pF, chips come in tenths.
  if (wanted < 1e-12) return Number(`${clamp(Math.round(wanted / CHIP_TYPES.C.values[0]), 1, 10)}e-13`);
  const [below, above] = neighboursIn("E24", wanted);
  return wanted ** 2 < below * above ? below : above;
}

export function linesOf(request: Specification<CrlhSensor>, at: Values): Lines {
  const { parameters, substrate, fab } = request;
  const { coupling = couplingOf(request, at), chipSize: size, frequency } = parameters;
  return {
    cells: cellsOf(parameters),
    chip: { kind: "C", value: coupling, size },
    setting: { substrate, fab, frequency, feed: feedOf("microstrip", at) },
  };
}

/** For the inner stubs and those at the ends: where each tunes out its patch, by the closed forms. */
function stubsOf(request: Specification<CrlhSensor>, start: Values) {
  const { parameters, substrate, fab } = request;
  const { frequency } = parameters;
  const { chip, setting } = linesOf(request, start);
  const { CL, CR } = capacitancesOf(start, request);
  const land = CHIP_PACKAGES[chip.size].land.length * stripPerLength(setting.feed.width, substrate).capacitance;
  const coupler = chip.value / (1 + (2 * Math.PI * frequency * chip.value * REFERENCE_IMPEDANCE) ** 2);
  const loads = { [STUB]: CR + 2 * CL, [END_STUB]: CR + CL + coupler + land };
  return Object.entries(loads).map(([size, load]) => ({
    name: "patch with its stub",
    frequency,
    size,
    smallest: fab.gap,
    estimate: (at: Values): number => resonanceWith(load, at[size], at, request),
  }));
}

/** With the stubs that move what was `found` at `start` to the frequency. */
const retuned = (request: Specification<CrlhSensor>, start: Values, found: number): Values =>
  stubsOf(request, start).reduce((at, stub) => sized(stub, at, found / stub.estimate(start)), start);

/** With the nearest resonance of the closed-form circuit on the frequency. */
function onResonance(request: Specification<CrlhSensor>, start: Values): Values {
  const { frequency } = request.parameters;
  const lines = linesOf(request, start);
  return indices(DRAFT_STEPS).reduce((at) => {
    const network = simulateNetlist(routedCircuit(singleLine(lines, at), lines.setting, quasiStatic));
    return retuned(request, at, peakFrom(network, frequency, around(frequency, WIDE)) ?? frequency);
  }, start);
}

export function firstDimensions(request: Specification<CrlhSensor>): Values {
  const { variant, frequency } = request.parameters;
  const feed = matchedHost("microstrip", request, frequency);
  const unsized = { ...feedDimensions(feed), ...firstPatches(request, frequency) };
  const line = stubsOf(request, unsized).reduce<Values>((at, stub) => sized(stub, at), unsized);
  if (variant === "resonant") return onResonance(request, line);
  const lines = linesOf(request, line);
  const { substrate } = request;
  const width = Math.max(narrowestLine(lines.setting), microstripWidth(WILKINSON_IMPEDANCE, substrate, frequency));
  const arm = { line: "microstrip", width } as const;
  const quarter = 90 / degreesOf(1, arm, lines.setting);
  // The tee and the two bends take about a width and a height. An arm too short to fold gets half waves more.
  const shortest = quarter + width + substrate.height;
  const halves = Math.max(0, Math.ceil((shortestArm(arm, lines) - shortest) / (2 * quarter)));
  return toMicrometres({
    ...line,
    [ARM_WIDTH]: width,
    [ARM_LENGTH]: shortest + 2 * quarter * halves,
    [DETOUR]: 90 / degreesOf(1, feed, lines.setting),
  });
}

/** Puts the peak nearest the middle of one line's pass band on the frequency. There the line is matched, and most sensitive. */
function tuneLine(
  request: Specification<CrlhSensor>,
  start: Values,
  progress: Progress,
  options: SolveOptions,
): Values {
  const { parameters, substrate } = request;
  const { frequency } = parameters;
  const lines = linesOf(request, start);
  let at = start;
  for (let [count, error] = [0, Infinity]; count < MOST_SOLUTIONS && Math.abs(error) > NEAR_PEAK; count++) {
    const isWide = Math.abs(error) > FAR;
    const band = around(frequency, isWide ? WIDE : NARROW);
    const layout = routedLayout(singleLine(lines, at), lines.setting);
    const { network } = solveLayout(layout, substrate, band, isWide ? SCOUTING : roughly(options));
    const middle = isWide ? middleOfPassBand(network, band) : frequency;
    const found = peakFrom(network, middle, band) ?? middle;
    progress(`  peak off by ${percent(found / frequency - 1)}`);
    at = retuned(request, at, found);
    // The coarse mesh never has the last word.
    error = Math.max(Math.abs(found / frequency - 1), isWide ? 2 * NEAR_PEAK : 0);
  }
  return at;
}

/** The output is nearly linear in the detour, so each step goes to the point of a secant that is nearest to zero. */
function tuneNull(
  request: Specification<CrlhSensor>,
  start: Values,
  progress: Progress,
  options: SolveOptions,
): Values {
  const { parameters, substrate } = request;
  const { frequency } = parameters;
  const lines = linesOf(request, start);
  function solvedAt(detour: number) {
    const layout = routedLayout(pairOfLines(lines, { ...start, [DETOUR]: detour }), lines.setting);
    const { network } = solveLayout(layout, substrate, { from: frequency, to: frequency }, roughly(options));
    const output = network(frequency)[1][0];
    progress(`  null of ${inDecibels(decibels(output))} with a detour of ${detour.toFixed(3)} mm`);
    return { detour, output };
  }
  const tried = [1, 1 + PROBE].map((share) => solvedAt(share * start[DETOUR]));
  for (;;) {
    const [best, next] = tried.toSorted((a, b) => abs(a.output) - abs(b.output));
    const share = div(best.output, sub(best.output, next.output)).re;
    const detour = clamp(lerp(best.detour, next.detour, share), start[DETOUR] / 2, 1.5 * start[DETOUR]);
    if (Math.abs(detour / best.detour - 1) < NEAR_NULL || tried.length > MOST_SOLUTIONS) {
      return toMicrometres({ ...start, [DETOUR]: detour });
    }
    tried.push(solvedAt(detour));
  }
}

export function tuned(
  request: Specification<CrlhSensor>,
  start: Values,
  progress: Progress,
  options: SolveOptions,
): Values {
  progress("Tuning the line");
  const line = tuneLine(request, start, progress, options);
  return request.parameters.variant === "resonant" ? line : tuneNull(request, line, progress, options);
}
