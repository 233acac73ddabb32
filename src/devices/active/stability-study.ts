import { OutOfReachError } from "../../errors/errors.ts";
import { decibels } from "../../network/limits.ts";
import type { Netlist } from "../../network/netlist.ts";
import type { Network } from "../../network/response.ts";
import { simulateNetlist, simulatePassive } from "../../network/simulate-netlist.ts";
import { locusOf, MARGINS, muOf, stabilityOf } from "../../network/stability.ts";
import type { Loop, Stability } from "../../network/stability.ts";
import { interpolated } from "../../network/terminate.ts";
import { add, scale } from "../../numeric/complex.ts";
import type { ComplexMatrix } from "../../numeric/complex.ts";
import { clamp, indices, largest, smallest } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Study, StudyCheck } from "../../tuning/study.ts";
import type { SolvedCopper } from "../../tuning/subproblem.ts";
import { formatQuantity } from "../../units/format.ts";
import { MODEL_BAND } from "./part-models.ts";
import type { PartModel } from "./part-models.ts";

/** In dB: parts of one type differ by about this much in gain. */
const LEAST_MARGIN = 1;
/** The part must be known down to this share of the lower band, and up to so many times the upper. */
const [BELOW, ABOVE] = [0.5, 3];
/** The share of each end of the solved band over which the circuit gives way to the solution. */
const BLEND = 0.02;

type Solved = Pick<SolvedCopper, "network" | "copper" | "band">;

const hertz = (frequency: number): string => formatQuantity(frequency, "Hz", 3);
const span = ([from, to]: Range): string => `from ${hertz(from)} to ${hertz(to)}`;

/** With the ports in 50 Ω. */
export const betweenPins = (copper: ComplexMatrix, ports: number): ComplexMatrix =>
  copper.slice(ports).map((row) => row.slice(ports));

function spliced(circuit: Network, { copper, band }: Solved): Network {
  return (frequency) => {
    const share = clamp(Math.min(frequency / band.from - 1, 1 - frequency / band.to) / BLEND, 0, 1);
    if (share === 0 || share === 1) return share === 0 ? circuit(frequency) : copper(frequency);
    const solved = copper(frequency);
    return circuit(frequency).map((row, i) =>
      row.map((value, j) => add(scale(value, 1 - share), scale(solved[i][j], share))),
    );
  };
}

function loopOf(circuit: Netlist, { model }: PartModel, solved?: Solved): Loop {
  const closedForm = simulatePassive(circuit);
  const copper = solved ? spliced(closedForm, solved) : closedForm;
  return {
    passive: (frequency) => betweenPins(copper(frequency), circuit.ports.length),
    part: interpolated(model),
    band: [Math.max(MODEL_BAND[0], smallest(model.frequencies)), Math.min(MODEL_BAND[1], largest(model.frequencies))],
  };
}

function describe({ encirclements, margin, frequency }: Stability): string {
  const where = frequency === undefined ? "" : ` near ${hertz(frequency)}`;
  if (encirclements !== 0) {
    return `it oscillates${where}, and would need ${frequency === undefined ? "over " : ""}${(-margin).toFixed(1)} dB less gain not to`;
  }
  return margin === MARGINS[1]
    ? `it is stable, also with ${margin} dB more gain`
    : `it is stable, and would oscillate${where} with ${margin.toFixed(1)} dB more gain`;
}

/** Refuses a board whose circuit oscillates. */
export function requireStability(circuit: Netlist, part: PartModel, remedy: string): void {
  const loop = loopOf(circuit, part);
  if (locusOf(loop).encirclements === 0) return;
  throw new OutOfReachError(
    `The board's circuit is unstable with ${part.source}: ${describe(stabilityOf(loop))}. ${remedy}`,
  );
}

function coverageChecks({ band }: Loop, bands: readonly number[]): StudyCheck[] {
  const needed: Range = [BELOW * smallest(bands), ABOVE * largest(bands)];
  if (band[0] <= needed[0] && band[1] >= needed[1]) return [];
  const text = `Stability is not shown: the part is known only ${span(band)}. Give a file that runs at least ${span(needed)}.`;
  return [{ holds: false, text }];
}

/** A lossless port that reflects everything has a μ of 1, give or take rounding. */
const LEAST_MU = 0.999;

const CONDITIONAL = " It is not stable with every source and load.";

/** The least μ between any two ports, with any other in 50 Ω. */
function leastMu(circuit: Netlist, frequencies: readonly number[], solved?: Solved) {
  const [closedForm, ports] = [simulateNetlist(circuit), indices(circuit.ports.length)];
  const pairs = ports.flatMap((second) => indices(second).map((first) => [first, second]));
  const found = frequencies.flatMap((frequency) => {
    const isSolved = solved && frequency >= solved.band.from && frequency <= solved.band.to;
    const s = (isSolved ? solved.network : closedForm)(frequency);
    return pairs.map((pair) => ({ frequency, pair, mu: muOf(pair.map((to) => pair.map((from) => s[to][from]))) }));
  });
  return found.reduce((least, each) => (each.mu < least.mu ? each : least));
}

function describeMu({ frequency, pair, mu }: ReturnType<typeof leastMu>): string {
  if (mu >= LEAST_MU)
    return "Between any two ports μ stays at 1 or more, so no passive mismatch at those two makes it oscillate.";
  return (
    `Between ports ${pair[0] + 1} and ${pair[1] + 1}, μ falls to ${mu.toFixed(3)} at ${hertz(frequency)}: a source and a load ` +
    "that reflect strongly there, as a filter or an antenna may, can make it oscillate."
  );
}

/** A file that ends while the part still amplifies leaves room for an oscillation above it. */
function describeBeyond({ part, band }: Loop): string {
  const gain = decibels(part(band[1])[1][0]);
  return gain > 0
    ? ` The part still has ${gain.toFixed(0)} dB of gain at ${hertz(band[1])}, and nothing is known of it above.`
    : "";
}

export function stabilityStudy(
  circuit: Netlist,
  part: PartModel,
  bands: readonly number[],
  remedy: string,
  solved?: Solved,
): Study {
  const loop = loopOf(circuit, part, solved);
  const stability = stabilityOf(loop);
  const { encirclements, margin, points } = stability;
  const holds = encirclements === 0 && margin >= LEAST_MARGIN;
  const copper = solved
    ? `the field solver's ${span([solved.band.from, solved.band.to])}, and a closed-form circuit of its lines, vias and chips outside that`
    : "a closed-form circuit of its lines, vias and chips";
  const verdict = `Checked ${span(loop.band)} with ${part.source} and 50 Ω at every port, ${describe(stability)}.${describeBeyond(loop)}`;
  const mismatch =
    encirclements === 0
      ? leastMu(
          circuit,
          points.map(({ frequency }) => frequency),
          solved,
        )
      : undefined;
  return {
    name: "stability",
    title: "Stability",
    summary: [
      "The return difference det(1 − S_board · S_parts) is taken at the pins of all the active parts at once. " +
        "Each turn of it about the origin is an oscillation, whether or not a port would show it.",
      `The board's S-parameters are ${copper}. The circuit has no coupling between lines, and takes each supply as a short.`,
      ...(mismatch ? [describeMu(mismatch)] : []),
      "Not checked: other frequencies, the supplies' leads, and an enclosure.",
    ],
    figures: {
      stable: encirclements === 0,
      encirclements,
      gainMarginDb: margin,
      ...(mismatch && { leastMu: mismatch.mu }),
      fromHz: loop.band[0],
      toHz: loop.band[1],
      ...(solved && { solvedFromHz: solved.band.from, solvedToHz: solved.band.to }),
    },
    checks: [
      {
        holds,
        text: holds
          ? `${verdict}${mismatch && mismatch.mu < LEAST_MU ? CONDITIONAL : ""}`
          : `${verdict} A margin of ${LEAST_MARGIN} dB is needed. ${remedy}`,
      },
      ...coverageChecks(loop, bands),
    ],
    plots: [
      {
        title: "Phase of the return difference: each oscillation leaves it 360° lower",
        x: "log₁₀ of the frequency in Hz",
        y: "Phase, degrees",
        curves: [{ label: "Phase", points: points.map(({ frequency, phase }) => [Math.log10(frequency), phase]) }],
      },
    ],
  };
}
