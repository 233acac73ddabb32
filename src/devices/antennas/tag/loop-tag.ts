// A loop across the chip that tunes out its capacitance, beside a meandered dipole. The dipole is the resonator that
// splits the match in two: it adds (ωM)²/Z, whose reactance falls through its resonance.
import { TAP_GAP, tapAcross } from "../../../assembly/taps.ts";
import { translate } from "../../../geometry/shapes.ts";
import type { Point, Polygon } from "../../../geometry/shapes.ts";
import type { Technology } from "../../../materials/technology.ts";
import { chainMatrixOf } from "../../../network/chain-matrix.ts";
import type { Network } from "../../../network/response.ts";
import { abs2, div, scale } from "../../../numeric/complex.ts";
import { bisect, clamp } from "../../../numeric/ranges.ts";
import type { Range } from "../../../numeric/ranges.ts";
import { mapValues } from "../../../numeric/values.ts";
import type { Values } from "../../../numeric/values.ts";
import { ringInductance } from "../../../particles/ring-inductance.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import type { Antenna } from "../antenna-plan.ts";
import { bothSides, legsOf, tagSetting } from "./meander.ts";
import type { TagKeys } from "./meander.ts";

/** The loop's breadth over its length. */
const ASPECT = 0.6;
/** The slopes are taken this share of the frequency to each side. */
const SIDE = 0.01;

/** Between the middles of the loop's south side, which has the chip, and of the dipole, which lies north of it. */
const riseOf = (at: Values): number =>
  at["loop.breadth"] + at["loop.clearance"] + (at["loop.width"] + at["arm.width"]) / 2;

function copperOf(at: Values, cut: number): Polygon[] {
  const [east, north] = [at["loop.length"] / 2, at["loop.breadth"]];
  const loop: Point[] = [
    [at["chip.gap"] / 2, 0],
    [east, 0],
    [east, north],
    [0, north],
  ];
  const dipole = bothSides([[[cut / 2, 0], ...legsOf(at)]], at["arm.width"]);
  return [...bothSides([loop], at["loop.width"]), ...dipole.map((polygon) => translate(polygon, [0, riseOf(at)]))];
}

/** In Ω, of the loop and the dipole as two ports, with the square of what couples them. */
function impedancesOf(network: Network, frequency: number) {
  const [a, , c, d] = chainMatrixOf(network(frequency));
  const [loop, dipole] = [a, d].map((entry) => scale(div(entry, c), REFERENCE_IMPEDANCE));
  return { loop, dipole, coupling: REFERENCE_IMPEDANCE ** 2 / abs2(c) };
}

export function loopTag(keys: TagKeys, technology: Technology): Antenna {
  const { fab } = technology;
  const { lowest, highest, centre, wavelength, chip, heightFor, placed, against } = tagSetting(keys, technology);
  const [width, thin] = [240, 420].map((share) => Math.max(fab.trace, Math.round((10 * wavelength) / share) / 10));
  // A loop is a shorted line: its reactance grows as the tangent of half its way round.
  const reactanceOf = (perimeter: number): number => {
    const half = (Math.PI * perimeter) / wavelength;
    return (2 * Math.PI * centre * ringInductance(perimeter / (2 * Math.PI), thin, 0) * Math.tan(half)) / half;
  };
  const length =
    bisect((perimeter) => reactanceOf(perimeter) > -chip.im, [16 * thin, 0.4 * wavelength]) / (2 + 2 * ASPECT);
  const clearance = wavelength / 80;
  const arm = {
    "arm.width": width,
    "arm.middle": 1.1 * length + 2 * clearance + 6 * width,
    "arm.pitch": wavelength / 50,
  };
  const ranges: Record<string, Range> = {
    "arm.height": [4 * width, wavelength / 3],
    "arm.pitch": [width + Math.max(fab.gap, width / 2), wavelength / 8],
    "loop.breadth": [2 * thin + fab.gap, wavelength / 6],
    "loop.clearance": [Math.max(fab.gap, thin / 2), wavelength / 8],
  };
  const loop = {
    "loop.width": thin,
    "loop.length": length,
    "loop.breadth": ASPECT * length,
    "loop.clearance": clearance,
  };
  const start: Values = { "chip.gap": keys.chipGap, ...arm, "arm.height": heightFor(0.24, arm), ...loop };

  /** At a share δ to each side, the dipole must leave the chip's resistance and cancel what the loop and the chip have moved by. */
  function misfit(network: Network): number[] {
    const [below, middle, above] = [-SIDE, 0, SIDE].map((shift) => impedancesOf(network, centre * (1 + shift)));
    const slopeOf = (part: "loop" | "dipole"): number => Math.max(1, (above[part].im - below[part].im) / (2 * SIDE));
    const added = Math.max(chip.re / 3, chip.re - middle.loop.re);
    const [quality, wanted] = [slopeOf("dipole") / middle.dipole.re, (slopeOf("loop") - chip.im) / added];
    const detuning = (quality * (highest - lowest)) / (2 * centre);
    return [
      (30 * middle.dipole.im) / slopeOf("dipole"),
      (30 * (middle.loop.im + chip.im)) / (slopeOf("loop") - chip.im),
      Math.log(middle.coupling / middle.dipole.re / (1 + detuning ** 2) / added),
      0.5 * Math.log(quality / wanted),
    ];
  }
  const tapped = (at: Values) => placed(copperOf(at, TAP_GAP), [tapAcross(0, [0, riseOf(at)], at["arm.width"])]);
  return {
    ...against,
    start: mapValues(start, (value, name) => (name in ranges ? clamp(value, ...ranges[name]) : value)),
    variables: ranges,
    body: (at) => at,
    tanks: () => [],
    layout: (at) => placed(copperOf(at, 0)),
    tapped,
    first: {
      kind: "targets",
      description: "the loop and the dipole",
      variables: ranges,
      layouts: (at) => [tapped(at)],
      band: { from: lowest / 1.3, to: 1.25 * highest },
      isCoarse: true,
      misses: ([{ copper }]) => misfit(copper),
      tolerance: 0.05,
      radius: 0.3,
      mostSteps: 8,
    },
  };
}
