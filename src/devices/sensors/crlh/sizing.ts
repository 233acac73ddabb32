// From the closed forms to dimensions, and what those are then tuned for.
import { layoutOf, netlistOf } from "../../../assembly/assembly.ts";
import { routedAssembly } from "../../../assembly/routed-board.ts";
import { quasiStatic } from "../../../cells/cell.ts";
import { matchedHost } from "../../../cells/row.ts";
import { microstripWidth } from "../../../lines/microstrip.ts";
import { CHIP_PACKAGES, CHIP_TYPES } from "../../../materials/chips.ts";
import { neighboursIn } from "../../../materials/e-series.ts";
import { simulateNetlist } from "../../../network/simulate-netlist.ts";
import { clamp, indices } from "../../../numeric/ranges.ts";
import { toMicrometres } from "../../../numeric/values.ts";
import type { Values } from "../../../numeric/values.ts";
import { stripPerLength } from "../../../particles/grounded-strips.ts";
import type { Targets } from "../../../tuning/subproblem.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import { WILKINSON_IMPEDANCE } from "../../components/wilkinson.ts";
import type { Specification } from "../../device.ts";
import { feedDimensions } from "../../extras.ts";
import { degreesOf, narrowestLine } from "../../plain-lines.ts";
import { feedOf } from "../loaded-line.ts";
import { around } from "../notches.ts";
import { sized, sizeRanges } from "../resonator.ts";
import { cellsOf } from "./keys.ts";
import type { CrlhSensor } from "./keys.ts";
import { capacitancesOf, END_STUB, firstPatches, resonanceWith, STUB } from "./patch-line.ts";
import { middleOfPassBand, peakFrom } from "./peaks.ts";
import { ARM_LENGTH, ARM_WIDTH, DETOUR, pairOfLines, shortestArm, singleLine } from "./routing.ts";
import type { SensingLines } from "./routing.ts";

/** A resonant line's capacitors, as a share of those that would match it. Its ends then reflect about two thirds of a wave. */
const LOOSE = 0.45;
const DRAFT_STEPS = 2;
/** How far from the frequency the pass band is sought, and then a resonance. */
const [WIDE, NARROW] = [0.45, 0.05];
/** Errors so small that their correction needs no solution to confirm it: in the pass band's and the peak's frequency, and in S21. */
const [NEAR_BAND, NEAR_PEAK, NEAR_NULL] = [0.1, 0.006, 0.01];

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

export function linesOf(request: Specification<CrlhSensor>, at: Values): SensingLines {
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
    const network = simulateNetlist(netlistOf(routedAssembly(singleLine(lines, at), lines.setting), quasiStatic));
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

/**
 * The peak nearest the middle of one line's pass band belongs on the frequency: there the line is matched, and most
 * sensitive. The coarse mesh finds that band, and never has the last word. Two lines must then cancel.
 */
export function lineTargets(request: Specification<CrlhSensor>, start: Values): Targets[] {
  const { frequency, variant } = request.parameters;
  const [lines, stubs] = [linesOf(request, start), stubsOf(request, start)];
  const drawn = (routing: typeof singleLine) => (at: Values) => [
    layoutOf(routedAssembly(routing(lines, at), lines.setting)),
  ];
  // The end stubs follow the inner ones.
  const missesOf = (peak: number, at: Values): number[] =>
    [peak / frequency, stubs[1].estimate(at) / stubs[0].estimate(at)].map(Math.log);
  const peak = (description: string, isWide: boolean): Targets => ({
    kind: "targets",
    description,
    variables: sizeRanges(stubs),
    layouts: drawn(singleLine),
    band: around(frequency, isWide ? WIDE : NARROW),
    isCoarse: isWide,
    misses([{ network, band }], at) {
      const middle = isWide ? middleOfPassBand(network, band) : frequency;
      return missesOf(peakFrom(network, middle, band) ?? middle, at);
    },
    model: (at) => missesOf(stubs[0].estimate(at), at),
    tolerance: isWide ? NEAR_BAND : NEAR_PEAK,
    radius: 2,
    mostSteps: 2,
  });
  const balance: Targets = {
    kind: "targets",
    description: "the null of both lines",
    variables: { [DETOUR]: [start[DETOUR] / 2, 1.5 * start[DETOUR]] },
    layouts: drawn(pairOfLines),
    band: { from: frequency, to: frequency },
    misses([{ network }]) {
      const { re, im } = network(frequency)[1][0];
      return [re, im];
    },
    tolerance: NEAR_NULL,
    radius: 0.7,
    mostSteps: 3,
  };
  return [
    peak("the line's pass band", true),
    peak("its peak", false),
    ...(variant === "differential" ? [balance] : []),
  ];
}
