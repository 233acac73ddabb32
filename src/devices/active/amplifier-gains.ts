// What a distributed amplifier's gains should be, from its transistor.
import { unlessOutOfReach } from "../../errors/errors.ts";
import { decibels } from "../../network/limits.ts";
import type { Entry, Limit } from "../../network/limits.ts";
import type { Network, Response } from "../../network/response.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { interpolated } from "../../network/terminate.ts";
import { abs, add, complex, scale, sub } from "../../numeric/complex.ts";
import type { ComplexMatrix } from "../../numeric/complex.ts";
import { solveComplex } from "../../numeric/linear-system.ts";
import { linspace } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { amplifierCircuit, bandAround, bookGains, synthesizeLines } from "../../synthesis/distributed-amplifier.ts";
import type { AmplifierAim, Lines } from "../../synthesis/distributed-amplifier.ts";
import type { Study, StudyCurve } from "../../tuning/study.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import type { DistributedAmplifier } from "./distributed-amplifier.ts";
import { transistorModel } from "./part-models.ts";
import { peakFindings } from "./studies.ts";
import { limitAt, MATCH } from "./usual-limits.ts";

const OUTPUTS: readonly Entry[] = [
  [2, 1],
  [3, 1],
];

/** In dB: for the chips' loss and their rounding, and what the outputs may lose of their ideal isolation. */
const [GAIN_ALLOWANCE, ISOLATION_ALLOWANCE, ENOUGH_ISOLATION] = [3, 4, 10];

/** The transistor's Y-parameters between the bands. */
function admittancesOf({ forward, reverse, transistor }: DistributedAmplifier): { y: ComplexMatrix; omega: number } {
  const middle = Math.sqrt(forward * reverse);
  const s = interpolated(transistorModel(transistor).model)(middle);
  const [plus, minus] = [add, sub].map((by) =>
    s.map((row, i) => row.map((value, j) => by(complex(Number(i === j)), value))),
  );
  const y = solveComplex(plus, minus).map((row) => row.map((value) => scale(value, 1 / REFERENCE_IMPEDANCE)));
  return { y, omega: 2 * Math.PI * middle };
}

/** The transistor as the book has it: a transconductance between two capacitances. */
export function aimOf(keys: DistributedAmplifier): AmplifierAim {
  const { forward, reverse, stages } = keys;
  const { y, omega } = admittancesOf(keys);
  const [gate, drain] = [0, 1].map((port) => Math.max(0, y[port][port].im / omega));
  return { forward, reverse, stages, transconductance: abs(y[1][0]), capacitance: { gate, drain } };
}

export const linesIfAny = (aim: AmplifierAim): Lines | undefined => unlessOutOfReach(() => synthesizeLines(aim));

/** The ideal lines with the whole transistor, its loss and its feedback, in place of the book's. */
function withTransistors(lines: Lines, aim: AmplifierAim, model: Response): Network {
  const { elements, ports, active = [] } = amplifierCircuit(lines, aim);
  return simulateNetlist({
    elements: elements.filter(({ name }) => !/\.C[gd]s$/.test(name)),
    ports,
    active: active.map(({ name, input, output }) => ({ name, kind: "two-port", model, input, output })),
  });
}

export function amplifierLimits(keys: DistributedAmplifier): Limit[] {
  const aim = aimOf(keys);
  const lines = linesIfAny(aim);
  const ideal = lines && withTransistors(lines, aim, transistorModel(keys.transistor).model);
  return [aim.forward, aim.reverse].flatMap((frequency, band) => {
    const [own, other] = [OUTPUTS[band], OUTPUTS[1 - band]];
    const levelOf = ([to]: Entry): number => (ideal ? decibels(ideal(frequency)[to - 1][0]) : 0);
    const isolation = Math.min(ENOUGH_ISOLATION, Math.max(0, levelOf(own) - levelOf(other) - ISOLATION_ALLOWANCE));
    return [
      limitAt(frequency, own, "above", Math.max(0, levelOf(own) - GAIN_ALLOWANCE)),
      { ...limitAt(frequency, other, "below", -isolation), over: own },
      limitAt(frequency, [1, 1], "below", MATCH),
      limitAt(frequency, [own[0], own[0]], "below", MATCH),
    ];
  });
}

export function amplifierGains(aim: AmplifierAim, lines: Lines | undefined, network: Network, known: Range): Study {
  const bands = [aim.forward, aim.reverse];
  const wanted = ["forward", "reverse"].map((name, band) => ({
    name,
    s: OUTPUTS[band],
    frequency: bands[band],
    band: bandAround(bands[band], bands[1 - band]),
  }));
  const grid = linspace(
    Math.max(known[0], 0.7 * Math.min(...bands)),
    Math.min(known[1], 1.4 * Math.max(...bands)),
    121,
  );
  const curves = wanted.flatMap(({ name, s }, band): StudyCurve[] => [
    { label: `Board, ${name}`, points: grid.map((at) => [at / 1e6, decibels(network(at)[s[0] - 1][0])]) },
    {
      label: `(4.${60 + band})`,
      dashed: true,
      points: grid.flatMap((at) => {
        const gain = lines && bookGains(lines, aim, at)?.[band];
        return gain ? [[at / 1e6, 10 * Math.log10(gain)] as const] : [];
      }),
    },
  ]);
  const top = 10 * Math.ceil(Math.log10(aim.transconductance * aim.stages * REFERENCE_IMPEDANCE) * 2);
  return {
    name: "gains",
    title: "Forward and reverse gains",
    summary: [
      `The dashed curves are Martín's (4.60) and (4.61) for the ideal lines and ${(1000 * aim.transconductance).toFixed(1)} mS. ` +
        "They leave out all loss, the transistors' feedback and the lines' mismatch, and rise without end at a cut-off.",
    ],
    ...peakFindings(wanted, network, known),
    plots: [
      {
        title: "Gains beside the book's",
        x: "Frequency, MHz",
        y: "Gain, dB",
        yRange: [top - 40, top],
        curves: curves.filter(({ points }) => points.length > 0),
      },
    ],
  };
}
