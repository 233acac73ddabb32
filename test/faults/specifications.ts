// Seeded specifications of every device that draws its own copper, in each of its topologies and cells.
import { CELL_KINDS } from "../../src/cells/registry.ts";
import { FAB_RULE_SETS } from "../../src/materials/fab-rules.ts";
import { LAMINATES } from "../../src/materials/laminates.ts";
import { seededRandom } from "../../src/numeric/random.ts";

type Keys = Record<string, unknown>;

interface Dice {
  /** A multiple of the specification's own frequency. */
  at(times?: number): string;
  between(least: number, most: number): number;
  oneOf<Choice>(...choices: readonly Choice[]): Choice;
}

/** `highest`, in GHz, is for a device whose keys end lower than the rest. */
type Variant = readonly [device: string, fixed: Keys, rolled: (dice: Dice) => Keys, highest?: number];

const each = (device: string, key: string, choices: readonly unknown[], rolled: Variant[2], fixed = {}): Variant[] =>
  choices.map((choice) => [device, { ...fixed, [key]: choice }, rolled]);

const passBand =
  (least: number, most: number) =>
  ({ at, between, oneOf }: Dice): Keys => ({
    center: at(),
    bandwidth: `${between(least, most)} %`,
    order: oneOf(3, 3, 5),
  });
const stopBand = ({ at, between, oneOf }: Dice): Keys => ({
  from: at(),
  to: at(between(1.02, 1.12)),
  rejection: `${oneOf(10, 15, 20)} dB`,
  shape: oneOf("rectangular", "round"),
});
const one = ({ at }: Dice): Keys => ({ frequency: at() });
const two = ({ at, between }: Dice): Keys => ({ frequencies: [at(0.7), at(between(1.1, 1.5))] });
const oneOrTwo = (dice: Dice): Keys => dice.oneOf({ frequencies: [dice.at()] }, two(dice), two(dice));
const four = ({ at }: Dice): Keys => ({ frequencies: [0.7, 0.91, 1.22, 1.4].map((times) => at(times)) });
const cutoff = ({ at }: Dice): Keys => ({ cutoff: at() });
const code = ({ at, oneOf }: Dice): Keys => ({ frequencies: [at(0.92), at(), at(1.08)], code: oneOf("101", "111") });
const bands = ({ at, oneOf }: Dice): Keys => ({
  bands: [
    [at(0.99), at(1.01)],
    [at(1.5), at(1.53)],
  ].slice(0, oneOf(1, 2)),
});

export const VARIANTS: readonly Variant[] = [
  ...each("bandstop", "resonator", ["csrr", "srr"], stopBand),
  ["bandstop", { resonator: "srr", line: "cpw" }, stopBand],
  ...each("bandpass", "topology", ["hybrid", "arlh", "coupled-line"], passBand(5, 15)),
  ...each("bandpass", "topology", ["hybrid", "osrr-ocsrr"], passBand(45, 75)),
  ...each("bandpass", "topology", ["osrr-inverters", "ocsrr-inverters"], passBand(25, 40)),
  ["dual-band-bandpass", {}, ({ at, between }) => ({ centers: [at(0.8), at(between(1.25, 1.4))], bandwidth: "20 %" })],
  ["lowpass", { topology: "ocsrr" }, ({ at, between }) => ({ cutoff: at(), stopband: at(between(1.3, 1.6)) })],
  ["lowpass", { topology: "stepped" }, cutoff],
  ...each("highpass", "cell", ["csrr-gap", "srr-strip"], cutoff),
  ["filter-splitter", {}, ({ at, between }) => ({ from: at(0.8), to: at(between(1.1, 1.25)) })],
  ...each("crlh-line", "cell", ["interdigital-stub", "csrr-gap", "srr-strip", "osrr-ocsrr"], (dice) => ({
    cells: dice.oneOf(1, 2, 3),
    ...dice.oneOf<Keys>({ transition: dice.at() }, { ...one(dice), phase: `${dice.between(-70, -20)} deg` }),
  })),
  ...["inverter", "divider"].flatMap((device): Variant[] => [
    ...each(device, "cell", ["csrr-gap", "osrr-ocsrr", "smt"], oneOrTwo),
    [device, { cell: "e-crlh" }, four],
  ]),
  ...each("divider", "cell", ["csrr-gap", "smt"], oneOrTwo, { topology: "wilkinson" }),
  ...each("branch-line", "cell", ["csrr-gap", "smt"], oneOrTwo),
  ...each("diplexer", "cell", ["csrr-gap", "smt"], ({ at }) => ({
    transmit: [at(0.66), at(1.44)],
    receive: [at(0.71), at(1.38)],
  })),
  ["diplexer", { topology: "arlh" }, ({ at, between }) => ({ transmit: [at()], receive: [at(between(1.2, 1.3))] })],
  ...each("rat-race", "cell", ["csrr-gap", "interdigital", "smt"], one),
  ...each("phase-shifter", "cell", ["csrr-gap", "interdigital", "smt"], (dice) => ({
    ...one(dice),
    phase: `${dice.oneOf(45, 90, 180)} deg`,
  })),
  ...each("series-divider", "cell", ["interdigital", "smt"], (dice) => ({
    ...one(dice),
    outputs: dice.oneOf(2, 3, 4),
  })),
  ...each("barcode", "resonator", ["folded-sir", "spiral"], code),
  ["barcode", { resonator: "spiral", zero: "shorted" }, code],
  ...each("crlh-sensor", "variant", ["resonant", "differential"], one),
  ...each("displacement-sensor", "axes", [1, 2], one),
  ["rotation-sensor", {}, (dice) => ({ ...one(dice), angle: `${dice.oneOf(0, 30, 90)} deg` })],
  ["monopole", {}, bands],
  ["dipole", {}, bands],
  [
    "rfid-tag",
    { chipResistance: "20 Ω" },
    ({ at, between, oneOf }) => ({
      frequencies: oneOf([at()], [at(), at(1.055)]),
      chipReactance: `${between(-480, -150)} Ω`,
    }),
    5.6,
  ],
  ["leaky-wave-antenna", {}, ({ at, oneOf }) => ({ broadside: at(), cells: oneOf(6, 10) })],
  ["distributed-amplifier", {}, ({ at }) => ({ forward: at(0.8), reverse: at(1.16) }), 5],
  ["recursive-filter", {}, ({ at }) => ({ frequencies: [at(0.7), at(1.49)] }), 4],
  ...each(
    "element",
    "cell",
    CELL_KINDS.map(({ name }) => name),
    one,
  ),
];

/** In GHz. */
export const [ANY_FREQUENCY, USUAL_FREQUENCY] = [
  [0.4, 24],
  [0.9, 3.5],
];

/** The design file that a seed stands for. Seeds in a row go through the variants in turn. */
export function specificationOf(seed: number, [lowest, highest] = ANY_FREQUENCY): Keys {
  const random = seededRandom(seed);
  const rounded = (value: number): number => Number(value.toPrecision(3));
  const [device, fixed, rolled, most = highest] = VARIANTS[seed % VARIANTS.length];
  const frequency = lowest * (Math.min(highest, most) / lowest) ** random();
  const dice: Dice = {
    at: (times = 1) => `${rounded(times * frequency)} GHz`,
    between: (least, most) => rounded(least + random() * (most - least)),
    oneOf: (...choices) => choices[Math.floor(random() * choices.length)],
  };
  const { name, heights } = dice.oneOf(...LAMINATES);
  return {
    device,
    ...fixed,
    substrate: { name, height: `${dice.oneOf(...heights)} mm`, copper: `${dice.oneOf(0, 18, 35, 70)} um` },
    fab: dice.oneOf(...Object.keys(FAB_RULE_SETS)),
    ...rolled(dice),
  };
}
