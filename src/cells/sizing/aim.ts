import { blochImpedance, blochPhase, chainOf } from "../../network/bloch.ts";
import type { Bloch, Chain } from "../../network/bloch.ts";
import { ladder } from "../../network/ladder.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { linspace } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import type { Cell, FigureUnit } from "../cell.ts";

/** What is asked of a cell. */
export interface Aim {
  readonly figures: Values;
  /** The line that it is to be, in each of its bands. */
  readonly bloch?: readonly Bloch[];
}

/** What is known of a cell: its element values and, once solved, its response, which its circuit only comes near. */
export interface CellResponse {
  readonly values: Values;
  readonly chain?: (frequency: number) => Chain;
}

const BLOCH_UNITS: Readonly<Record<string, FigureUnit>> = {
  blochImpedance: "Ω",
  phase: "°",
  seriesResonance: "Hz",
  shuntResonance: "Hz",
};

export const unitOfFigure = (cell: Cell, name: string): FigureUnit =>
  name in cell.units ? cell.units[name] : BLOCH_UNITS[name.replace(/\d+$/, "")];

const RADIANS = Math.PI / 180;
/** Half the step in ln f over which a balanced cell's slopes are taken. */
const STEP = 0.01;

/** The figures of each band, numbered where there are several. */
function perBand(bands: readonly Bloch[], figuresAt: (band: Bloch) => Values): Values {
  const numbered = bands.flatMap((band, index) =>
    Object.entries(figuresAt(band)).map(
      ([name, value]) => [bands.length > 1 ? name + String(index + 1) : name, value] as const,
    ),
  );
  return Object.fromEntries(numbered);
}

export const targetsOf = ({ figures, bloch = [] }: Aim): Values => ({
  ...figures,
  ...perBand(bloch, ({ frequency, impedance, phase }) => ({
    blochImpedance: impedance,
    ...(phase === 0 ? { seriesResonance: frequency, shuntResonance: frequency } : { phase }),
  })),
});

function chainsOf(cell: Cell, { values, chain }: CellResponse): (frequency: number) => Chain {
  if (chain) return chain;
  const network = simulateNetlist(ladder([cell.stage("cell", values)]));
  return (frequency) => chainOf(network(frequency));
}

/** How far B and C are from their zeros in ln f, to first order, and their slopes there. */
function balanceOf(chain: (frequency: number) => Chain, frequency: number) {
  const [below, at, above] = [-STEP, 0, STEP].map((step) => chain(frequency * Math.exp(step)));
  const slopes = { a: at.a, b: (above.b - below.b) / (2 * STEP), c: (above.c - below.c) / (2 * STEP) };
  return { slopes, series: Math.atan2(at.b, slopes.b), shunt: Math.atan2(at.c, slopes.c) };
}

function blochFigures(chain: (frequency: number) => Chain, { frequency, phase }: Bloch): Values {
  if (phase !== 0) {
    const found = blochPhase(chain(frequency));
    const turns = Math.abs(phase) > 180 ? Math.round((phase - found) / 360) : 0;
    return { blochImpedance: blochImpedance(chain(frequency)), phase: found + 360 * turns };
  }
  const { slopes, series, shunt } = balanceOf(chain, frequency);
  const [seriesResonance, shuntResonance] = [series, shunt].map((offset) => frequency * Math.exp(-offset));
  return { blochImpedance: blochImpedance(slopes), seriesResonance, shuntResonance };
}

/** The cell's figures, and the Bloch figures that the aim names. */
export function figuresOf(cell: Cell, { bloch }: Aim, reading: CellResponse): Values {
  const figures = cell.figures(reading.values);
  if (!bloch) return figures;
  const chain = chainsOf(cell, reading);
  return { ...figures, ...perBand(bloch, (band) => blochFigures(chain, band)) };
}

/** Bloch's figures are flat in a stop band, so a search follows the chain matrix, which leads out of one. */
export function blochMisses(chain: (frequency: number) => Chain, { frequency, impedance, phase }: Bloch): number[] {
  if (phase === 0) {
    const { slopes, series, shunt } = balanceOf(chain, frequency);
    const [b, c] = [slopes.b / impedance, slopes.c * impedance];
    return [series, shunt, (b - c) / (Math.abs(b) + Math.abs(c))];
  }
  const at = chain(frequency);
  const [b, c] = [at.b / impedance, at.c * impedance];
  const size = Math.hypot(at.a, b / Math.SQRT2, c / Math.SQRT2);
  const [cos, sin] = [Math.cos(phase * RADIANS), Math.sin(phase * RADIANS)];
  return [at.a / size - cos, b / size - sin, c / size - sin].map((miss) => miss / Math.abs(sin));
}

/** The phase is followed from one band to the next in so many steps. */
const WINDING_STEPS = 6;

/**
 * For several bands: how far the phase is off, and the mismatch, as angles. Where the aim's phase rises from one band to
 * the next, whole turns count too. A cell that is far off then still has a slope to follow, and the right one.
 */
function windingMisses(chain: (frequency: number) => Chain, bands: readonly Bloch[]): number[] {
  const anglesAt = (frequency: number, impedance: number) => {
    const { a, b, c } = chain(frequency);
    const [series, shunt] = [b / impedance, c * impedance];
    return { phase: Math.atan2(series + shunt, 2 * a), mismatch: Math.atan((series - shunt) / 2) };
  };
  const nearest = (angle: number, to: number): number => angle + 2 * Math.PI * Math.round((to - angle) / (2 * Math.PI));
  let reached = 0;
  return bands.flatMap(({ frequency, impedance, phase }, index) => {
    const before = bands[index - 1];
    const follows = index > 0 && phase > before.phase;
    const way = follows ? linspace(before.frequency, frequency, WINDING_STEPS + 1).slice(1) : [frequency];
    // A passive line's phase only rises, so a step is more likely a long one forwards than a short one back.
    for (const at of way)
      reached = nearest(anglesAt(at, impedance).phase, follows ? reached + Math.PI / 2 : phase * RADIANS);
    return [reached - phase * RADIANS, anglesAt(frequency, impedance).mismatch];
  });
}

/** Smooth measures that all vanish where the aim is hit, and are about the relative errors near there. */
export function missesOf(cell: Cell, { figures, bloch }: Aim, reading: CellResponse): number[] {
  const found = cell.figures(reading.values);
  const misses = Object.entries(figures).map(([name, target]) => Math.log(found[name] / target));
  if (!bloch) return misses;
  const chain = chainsOf(cell, reading);
  return [...misses, ...(bloch.length > 1 ? windingMisses(chain, bloch) : blochMisses(chain, bloch[0]))];
}
