import { z } from "zod";
import { openingOf } from "../../cells/links.ts";
import { ladder } from "../../network/ladder.ts";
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
} from "./multiband.ts";
import { route } from "./routes.ts";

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

const impedancesOf = ({ impedances, impedance = 50 }: Inverter): readonly number[] => impedances ?? [impedance];

/** A quarter-wave line in each of its bands: Martín, Artificial Transmission Lines, §4.2.2. */
export const inverter = componentDevice<Inverter>({
  name: "inverter",
  summary: "A quarter-wave impedance inverter for one, two or four bands",
  schema,
  portCount: () => 2,
  variant: variantOf,
  frequencies: ({ frequencies }) => frequencies,
  arms: (keys, { fab }) => ({
    arm: inverterArm(keys, impedancesOf(keys), (host) => Math.max(fab.trace, openingOf(host) - host.width)),
  }),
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
    ...bandsOf(keys, impedancesOf(keys)).flatMap((band) => lineLimits(band, 1, allowanceOf(keys).loss)),
    ...notchLimits(keys),
  ],
});
