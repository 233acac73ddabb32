import { z } from "zod";
import type { Host } from "../../cells/cell.ts";
import { openingOf } from "../../cells/links.ts";
import { hostDelay } from "../../cells/row.ts";
import type { Bloch } from "../../network/bloch.ts";
import { ladder } from "../../network/ladder.ts";
import { betweenLines } from "../../synthesis/multiband.ts";
import { REFERENCE_IMPEDANCE } from "../../units/constants.ts";
import { KINDS } from "../../units/table.ts";
import { complain, quantity } from "../fields.ts";
import { lineLimits } from "../lines/line-limits.ts";
import { componentDevice } from "./component.ts";
import { checkOnePerBand } from "./keys.ts";
import {
  allowanceOf,
  bandsOf,
  checkMultiband,
  inverterArm,
  multibandKeys,
  notchLimits,
  variantOf,
  zeroNotes,
} from "./multiband.ts";
import { flushLead } from "../../assembly/routed-board.ts";
import { route } from "../../assembly/routes.ts";

const ohms = (description: string) => quantity(KINDS.impedance, description, [10, 200]);

const schema = z
  .strictObject({
    impedance: ohms("The inverter's impedance in every band; 50 Ω if left out").optional(),
    impedances: z.array(ohms("The impedance in one band")).min(1).max(4).optional().describe("Or one for each band"),
    ...multibandKeys(),
  })
  .check((payload) => {
    const { impedance, impedances, frequencies } = payload.value;
    checkMultiband(payload);
    if (!impedances) return;
    checkOnePerBand(payload, "impedances", impedances.length, frequencies.length);
    if (impedance !== undefined)
      complain(payload, ["impedances"], "this does not go with impedance", "Give one of the two.");
  });

type Inverter = z.output<typeof schema>;

const impedancesOf = ({ impedances, impedance = REFERENCE_IMPEDANCE }: Inverter): readonly number[] =>
  impedances ?? [impedance];

/** Either of the first two leaves a divider of this inverter matched to about −22 dB, or to −13 dB in four bands. */
function leewayOf(keys: Inverter) {
  const { loss } = allowanceOf(keys);
  return keys.frequencies.length > 2 ? { reflection: 0.2, phase: 15, loss } : { reflection: 0.08, phase: 5, loss };
}

/** A quarter-wave line in each of its bands: Martín, Artificial Transmission Lines, §4.2.2. */
export const inverter = componentDevice<Inverter>({
  name: "inverter",
  summary: "A quarter-wave impedance inverter for one, two or four bands",
  guide: { ports: ["west", "east"] },
  schema,
  portCount: () => 2,
  variant: variantOf,
  notes: zeroNotes,
  frequencies: ({ frequencies }) => frequencies,
  arms(keys, setting) {
    const { feed, substrate, fab } = setting;
    const clearOfStep = (host: Host) => Math.max(fab.trace, openingOf(host) - host.width);
    const leadAt = (frequency: number) => 360 * frequency * flushLead(setting) * hostDelay(feed, substrate, frequency);
    const aimed = (band: Bloch) => betweenLines(band, REFERENCE_IMPEDANCE, leadAt(band.frequency));
    return { arm: { ...inverterArm(keys, impedancesOf(keys), clearOfStep), aimed } };
  },
  routing({ arm }) {
    const through = route([0, 0], "east", arm.straight("arm"));
    return {
      routes: [through],
      exits: [
        { at: [0, 0], side: "west" },
        { at: through.end, side: "east" },
      ],
      flush: true,
    };
  },
  ideal: (stageOf) => ladder([stageOf("arm", "arm")]),
  limits: (keys) => [
    ...bandsOf(keys, impedancesOf(keys)).flatMap((band) => lineLimits(band, 1, leewayOf(keys))),
    ...notchLimits(keys),
  ],
});
