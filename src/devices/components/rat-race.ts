import { z } from "zod";
import { wavelength } from "../../cells/ranges.ts";
import { GROUND } from "../../network/netlist.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import { phaseSlope, slopeStubImpedance } from "../../synthesis/broadband.ts";
import { SPEED_OF_LIGHT } from "../../units/constants.ts";
import { clearanceOf } from "./arms.ts";
import type { WantedArm } from "./arms.ts";
import {
  bounded,
  BROADBAND,
  broadbandKeys,
  checkBroadband,
  clearOfJunction,
  csrrGap,
  interdigital,
  limitsOver,
  narrowLines,
} from "./broadband.ts";
import type { BroadbandKeys } from "./broadband.ts";
import { componentDevice } from "./component.ts";
import { above, below, SPLIT, variantField } from "./multiband.ts";
import { degreesOf, idealLine } from "../plain-lines.ts";
import { fittedInRing, isLong, RING_IMPEDANCE, ringDimensions, ringRouting } from "./rat-race-ring.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { smt } from "./smt.ts";
import type { Variant } from "./variants.ts";
import { splitAmong } from "../device-limits.ts";

/** In degrees: the line beside the cell to start from, as any makes the arm steeper, and the most that a CSRR makes up for. */
const [SHORT_LINE, LONGEST_BESIDE_CSRR] = [5, 12];
/** The usual band, and loss in dB, on a laminate up to this share of a wavelength in air. */
const [BANDWIDTH, LOSS, THIN] = [0.24, 1, 0.007];
/** The shares of the band over which the ports are matched and the power is split. */
const [MATCHED, EVEN] = [0.8, 0.45];
/** In dB, and the last in degrees. */
const [MATCH, ISOLATION, BALANCE] = [-10, -15, 5];

const CELLS = [csrrGap, interdigital, smt];

type RatRace = Omit<BroadbandKeys, "cell"> & { readonly cell?: Variant };

const cellOf = ({ cell = csrrGap }: RatRace): Variant => cell;

/** In mm: a CSRR's slots keep further from the ring's sides than other cells do. */
const clearOfSlots = (setting: Setting): number => clearOfJunction(setting) + clearanceOf(setting) / 2;

/** A shape or a pin with no cell is the CSRR's. */
function cellsToTry({ cell, form, forms, pin }: RatRace, setting: Setting): Variant[] {
  if (cell ?? form ?? forms ?? pin) return [cell ?? csrrGap];
  const suitsCsrr = isLong(setting) && degreesOf(clearOfSlots(setting), setting.feed, setting) < LONGEST_BESIDE_CSRR;
  return suitsCsrr ? [csrrGap, interdigital] : [interdigital];
}

/** Whether the far arm folds into the ring. An interdigital arm is too short to leave it the room. */
const isInward = (keys: RatRace, setting: Setting): boolean => cellOf(keys) !== interdigital && isLong(setting);

/** In wavelengths. A larger CSRR is broader in band, but radiates, and couples to the ring's sides. */
const LARGEST_CSRR = { length: 1 / 7, breadth: 1 / 11 };
/** In times the fab's finest. The phase balance follows the comb's capacitance, and so its etching. */
const FINEST_COMB = 4 / 3;

function leadArm(keys: RatRace, setting: Setting): WantedArm {
  const [cell, { frequency }] = [cellOf(keys), keys];
  const isCsrr = cell === csrrGap;
  const bounds = isCsrr
    ? mapValues(LARGEST_CSRR, (share): Range => [0, share * wavelength(setting, frequency)])
    : { gap: [FINEST_COMB * setting.fab.gap, Infinity] as const };
  return {
    variant: bounded(cell, { ...bounds, ...narrowLines(setting) }),
    bands: [{ frequency, impedance: RING_IMPEDANCE, phase: -90 }],
    shortest: () => (isCsrr ? clearOfSlots : clearOfJunction)(setting),
    addedLine: SHORT_LINE,
  };
}

const schema = z
  .strictObject({
    ...broadbandKeys(CELLS, "The band of the phase balance; by default 24 %, and less on a thick laminate"),
    cell: variantField(
      "The left-handed cell; by default csrr-gap, or interdigital where that falls short",
      CELLS,
    ).optional(),
  })
  .check((payload) => checkBroadband(payload, cellOf(payload.value)));

/**
 * A ring whose 270° arm is a left-handed −90° one: Martín, Artificial Transmission Lines, §4.2.1.2. A shorted stub gives
 * the opposite arm the same phase slope, so that both outputs see the same and their phases stay balanced.
 */
export const ratRace = componentDevice<RatRace>({
  name: "rat-race",
  summary: "A small 180° hybrid whose outputs stay balanced in phase over a wide band",
  guide: { ports: ["difference", "sum", "output", "output, inverted from port 1"] },
  schema,
  ...BROADBAND,
  variant: cellOf,
  ways: (keys, setting) => cellsToTry(keys, setting).map((cell) => ({ ...keys, cell })),
  portCount: () => 4,
  arms: (keys, setting) => ({ lead: leadArm(keys, setting) }),
  extras: (_keys, setting) => ringDimensions(setting),
  confine: ({ lead }, extras, setting, keys) => fittedInRing(lead, extras, isInward(keys, setting), setting),
  routing: ({ lead }, extras, setting, keys) => ringRouting(lead, extras, isInward(keys, setting), setting),
  ideal(stageOf, { frequency }, setting) {
    const lead = stageOf("lead", "lead");
    const stub = slopeStubImpedance(RING_IMPEDANCE, phaseSlope(lead, frequency));
    const arc = (name: string, degrees: number) => idealLine(name, RING_IMPEDANCE, degrees, setting);
    const elements = [
      ...lead("n4", "n1"),
      ...arc("side.north", 90)("n1", "n3"),
      ...arc("side.south", 90)("n4", "n2"),
      ...arc("far.north", 45)("n3", "middle"),
      ...arc("far.south", 45)("n2", "middle"),
      ...idealLine("stub", stub, 90, setting)("middle", GROUND),
    ];
    return { elements, ports: ["n1", "n2", "n3", "n4"] };
  },
  limits(keys, technology) {
    const { frequency } = keys;
    // A thicker laminate makes the cell steeper, and the vias radiate.
    const thickness = Math.max(1, ((technology?.substrate.height ?? 0) * frequency) / SPEED_OF_LIGHT / THIN);
    const bandwidth = keys.bandwidth ?? Number((BANDWIDTH / thickness).toPrecision(2));
    const level = above(-SPLIT - Number((LOSS * thickness).toFixed(1)));
    const [whole, matched, even] = [1, MATCHED, EVEN].map((share) => limitsOver(frequency, share * bandwidth));
    return [
      whole([2, 1], below(ISOLATION)),
      ...[1, 2].flatMap((input) => [
        matched([input, input], below(MATCH)),
        ...[3, 4].map((output) => splitAmong(2, even([output, input], level))),
        whole([4, input], { kind: "phase", phase: input === 1 ? 180 : 0, within: BALANCE }, [3, input]),
      ]),
    ];
  },
});
