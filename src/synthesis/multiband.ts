// The ideal cells that act as a given line in each of several bands. Equation numbers are those of F. Martín,
// Artificial Transmission Lines for RF and Microwave Applications, Wiley, 2015.
import { OutOfReachError } from "../errors/errors.ts";
import type { Bloch } from "../network/bloch.ts";
import { inTurn, lineStage } from "../network/ladder.ts";
import type { Stage } from "../network/ladder.ts";
import { solveLinear } from "../numeric/linear-algebra.ts";
import { indices } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import { formatQuantity } from "../units/format.ts";
import { capacitor, inductor, parallel, series, tee } from "./branches.ts";
import type { Branch } from "./branches.ts";
import { fosterThrough } from "./foster.ts";
import type { Foster } from "./foster.ts";

export interface IdealLine {
  /** Those of the whole cell, as the book gives them, in H, F and s. Each arm of a T has half the series impedance. */
  readonly values: Values;
  stage(name: string): Stage;
}

const RADIANS = Math.PI / 180;
/** Below this share of the terms that it comes from, a difference is rounding. */
const ROUNDING = 1e-9;

const omegaOf = ({ frequency }: Bloch): number => 2 * Math.PI * frequency;

const describeBands = (bands: readonly Bloch[]): string =>
  bands
    .map(({ frequency, impedance, phase }) => {
      const [ohms, hertz] = [formatQuantity(impedance, "Ω"), formatQuantity(frequency, "Hz")];
      return `${ohms} and ${Number(phase.toPrecision(4))}° at ${hertz}`;
    })
    .join(", ");

/** The values, if a passive circuit can have them. */
function buildable(values: Values, cell: string, bands: readonly Bloch[], fix: string): Values {
  const bad = Object.keys(values).filter((name) => !(values[name] > 0 && Number.isFinite(values[name])));
  if (bad.length === 0) return values;
  throw new OutOfReachError(
    `No ${cell} has ${describeBands(bands)}: it would need a negative or infinite ${bad.join(" and ")}. ${fix}`,
  );
}

const RISING_PHASES = "Give phases that rise with frequency, such as -90 deg and then 90 deg, or less added line.";

/** The reactances of a symmetric two-port's half, shorted and open, seen from behind a line of `degrees` at its port. */
function halvesBehind({ impedance, phase }: Bloch, line: number, degrees: number): Values<"odd" | "even"> {
  const back = (reactance: number): number => line * Math.tan(Math.atan(reactance / line) - degrees * RADIANS);
  const tangent = Math.tan((phase * RADIANS) / 2);
  return { odd: back(impedance * tangent), even: back(-impedance / tangent) };
}

/** What must lie between two short lines of `degrees` each, for the whole to be `band`. */
export function betweenLines(band: Bloch, line: number, degrees: number): Bloch {
  const { odd, even } = halvesBehind(band, line, degrees);
  if (!(odd * even < 0)) return band;
  const impedance = Math.sqrt(-odd * even);
  const phase = (2 * Math.atan(odd / impedance)) / RADIANS;
  return { ...band, impedance, phase: phase + 360 * Math.round((band.phase - phase) / 360) };
}

/**
 * The reactance of each arm and the susceptance of the shunt of the T that gives the bands between two lines, each
 * `addedLine` degrees long in the first band.
 */
function teeBetweenLines(bands: readonly Bloch[], addedLine: number) {
  const [{ frequency: first, impedance: line }] = bands;
  const halves = bands.map((band) => ({
    omega: omegaOf(band),
    ...halvesBehind(band, line, (addedLine * band.frequency) / first),
  }));
  const between = (cell: (name: string) => Stage) => (name: string) => {
    const added = (side: string) => lineStage(`${name}.${side}`, line, addedLine / 360 / first);
    return addedLine > ROUNDING ? inTurn(name, [added("lineIn"), cell(name), added("lineOut")]) : cell(name);
  };
  return {
    arm: halves.map(({ omega, odd }) => ({ omega, value: odd })),
    shunt: halves.map(({ omega, odd, even }) => ({ omega, value: 2 / (odd - even) })),
    between,
  };
}

/** Those of the branches that have a value. */
function present(join: typeof series, ...branches: readonly (readonly [Branch, number | undefined])[]): Branch {
  const [first, ...rest] = branches.flatMap(([branch, value]) => (value === undefined ? [] : [branch]));
  return join(first, ...rest);
}

/** The canonical CRLH cell, (4.29) for ∓90°. One band needs only its left- or its right-handed half. */
export function canonicalLine(bands: readonly Bloch[], addedLine = 0): IdealLine {
  const { arm, shunt, between } = teeBetweenLines(bands, addedLine);
  const [along, across] = [fosterThrough(arm), fosterThrough(shunt)];
  const all = { LR: 2 * along.rising, CL: 1 / (2 * along.falling), LL: 1 / across.falling, CR: across.rising };
  const needed = Object.entries(all).filter(([, value]) => bands.length > 1 || (value > 0 && value < Infinity));
  const values = buildable(Object.fromEntries(needed), "CRLH cell", bands, RISING_PHASES);
  const { LR, CL, LL, CR } = values;
  const cell = (name: string) =>
    tee(
      name,
      present(series, [inductor("LR", LR / 2), LR], [capacitor("CL", 2 * CL), CL]),
      present(parallel, [inductor("LL", LL), LL], [capacitor("CR", CR), CR]),
    );
  return { values, stage: between(cell) };
}

function refuseBalance([low, high]: readonly Bloch[]): never {
  const [first, second] = [low, high].map(({ impedance }) => formatQuantity(impedance, "Ω"));
  const why = low.impedance > high.impedance ? "negative" : "infinite";
  throw new OutOfReachError(
    `A balanced CSRR/gap cell needs a higher impedance in its upper band: with ${first} and then ${second} its coupling capacitance would be ${why} (4.33c). Remove balanced, and give a transmissionZero if you like.`,
  );
}

/** The CSRR/gap cell for two bands. Its fifth condition is its transmission `zero` (4.34), or else balance (4.33). */
export function csrrGapLine(bands: readonly Bloch[], zero: number | "balanced", addedLine = 0): IdealLine {
  const { arm, shunt, between } = teeBetweenLines(bands, addedLine);
  const { rising, falling } = fosterThrough(arm);
  const unit = omegaOf(bands[0]);
  const points = shunt.map(({ omega, value }) => ({ w: omega / unit, susceptance: value }));
  /** With ω in units of the first band's. `lag` is Lc Cc. */
  function shuntOf(): Values<"C" | "Lc" | "lag"> {
    if (zero === "balanced") {
      const lag = (rising / falling) * unit ** 2;
      const [Lc, elastance] = solveLinear(
        points.map(({ w }) => [w / (1 - w * w * lag), -1 / w]),
        points.map(({ susceptance }) => -1 / susceptance),
      );
      if (bands[0].impedance >= bands[1].impedance && !(elastance > ROUNDING * Lc)) refuseBalance(bands);
      return { C: 1 / elastance, Lc, lag };
    }
    // B (1 − ω²/ωz²) = ω C (1 − ω² Lc Cc).
    const zeroLag = (bands[0].frequency / zero) ** 2;
    const [C, product] = solveLinear(
      points.map(({ w }) => [w, -(w ** 3)]),
      points.map(({ w, susceptance }) => susceptance * (1 - w * w * zeroLag)),
    );
    return { C, Lc: (zeroLag - product / C) / C, lag: product / C };
  }
  const found = shuntOf();
  const values = buildable(
    {
      L: 2 * rising,
      C: found.C / unit,
      Cg: 1 / (2 * falling),
      Lc: found.Lc / unit,
      Cc: found.lag / found.Lc / unit,
    },
    `CSRR/gap cell ${zero === "balanced" ? "that is balanced" : `with its zero at ${formatQuantity(zero, "Hz")}`}`,
    bands,
    `Move the transmission zero further below the first band. ${RISING_PHASES}`,
  );
  const { L, C, Cg, Lc, Cc } = values;
  const ring = series(capacitor("C", C), parallel(inductor("Lc", Lc), capacitor("Cc", Cc)));
  const cell = (name: string) => tee(name, series(inductor("L", L / 2), capacitor("Cg", 2 * Cg)), ring);
  return { values, stage: between(cell) };
}

const poleOf = ({ pole }: Foster): Values<"residue" | "lag"> => pole ?? { residue: NaN, lag: NaN };

/** The extended CRLH cell for four bands, (4.37) for ∓90° by turns. */
export function extendedLine(bands: readonly Bloch[], addedLine = 0): IdealLine {
  const { arm, shunt, between } = teeBetweenLines(bands, addedLine);
  const [along, across] = [fosterThrough(arm), fosterThrough(shunt)];
  const [tank, trap] = [poleOf(along), poleOf(across)];
  const values = buildable(
    {
      Lhs: 2 * along.rising,
      Chs: 1 / (2 * along.falling),
      Lhp: tank.residue / 2,
      Chp: (2 * tank.lag) / tank.residue,
      Lvs: trap.lag / trap.residue,
      Cvs: trap.residue,
      Lvp: 1 / across.falling,
      Cvp: across.rising,
    },
    "extended CRLH cell",
    bands,
    "Give phases that are negative and positive by turns, such as -90, 90, -90 and 90 deg, or less added line.",
  );
  const { Lhs, Chs, Lhp, Chp, Lvs, Cvs, Lvp, Cvp } = values;
  const cell = (name: string) =>
    tee(
      name,
      series(
        inductor("Lhs", Lhs / 2),
        capacitor("Chs", 2 * Chs),
        parallel(inductor("Lhp", 2 * Lhp), capacitor("Chp", Chp / 2)),
      ),
      parallel(series(inductor("Lvs", Lvs), capacitor("Cvs", Cvs)), inductor("Lvp", Lvp), capacitor("Cvp", Cvp)),
    );
  return { values, stage: between(cell) };
}

/** `cells` equal left-handed Ts, halfway along a line of `delay` seconds in all. */
function leftHandedRow(values: Values<"delay" | "CL" | "LL">, impedance: number, cells: number): IdealLine {
  const { delay, CL, LL } = values;
  const stage = (name: string): Stage => {
    const half = (side: string) => lineStage(`${name}.${side}`, impedance, delay / 2);
    const row = indices(cells).map((index) =>
      tee(`${name}.cell${index + 1}`, capacitor("CL", 2 * CL), inductor("LL", LL)),
    );
    return inTurn(name, [half("lineIn"), ...row, half("lineOut")]);
  };
  return { values, stage };
}

/** A line and `cells` left-handed cells that lead it by `lead` degrees, which together give one band exactly. */
export function leadingLine(band: Bloch, lead: number, cells: number): IdealLine {
  const [omega, each, { impedance }] = [omegaOf(band), (lead * RADIANS) / cells, band];
  const values = {
    delay: ((band.phase + lead) * RADIANS) / omega,
    CL: 1 / (2 * omega * impedance * Math.tan(each / 2)),
    LL: impedance / (omega * Math.sin(each)),
  };
  const fix = "Give a smaller phase, or more cells.";
  return leftHandedRow(buildable(values, `line with ${cells} left-handed cells`, [band], fix), impedance, cells);
}

/** A line and `cells` left-handed cells for two bands: (4.21) to (4.23), which take each cell's phase as small. */
export function chipLine(bands: readonly Bloch[], cells: number): IdealLine {
  const [[low, high], [first, second]] = [bands.map(omegaOf), bands.map(({ phase }) => phase * RADIANS)];
  const [{ impedance }, upper] = bands;
  if (upper.impedance !== impedance) {
    throw new OutOfReachError(
      `A line with left-handed cells has one impedance, not ${describeBands(bands)}. Give one, or take a planar cell.`,
    );
  }
  const excess = second * low - first * high;
  if (!(excess > ROUNDING * low)) {
    throw new OutOfReachError(
      `No line with left-handed cells has ${describeBands(bands)}: the phase must rise faster than the frequency, φ2 f1 > φ1 f2 (4.24). Give a lower first phase, such as -90 deg, or a higher second.`,
    );
  }
  const root = (cells * (high ** 2 - low ** 2)) / (low * high * excess);
  const values = {
    delay: (second * high - first * low) / (high ** 2 - low ** 2),
    CL: root / impedance,
    LL: root * impedance,
  };
  return leftHandedRow(buildable(values, "line with left-handed cells", bands, RISING_PHASES), impedance, cells);
}
