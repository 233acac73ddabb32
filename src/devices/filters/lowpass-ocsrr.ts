// The elliptic ladder as a row of OCSRR sections in a wide CPW (Martín, Artificial Transmission Lines, §4.2.3.7).
import { ocsrrSection, stripFor } from "../../cells/coplanar/ocsrr-section.ts";
import { largest } from "../../numeric/ranges.ts";
import { resonance } from "../../synthesis/branches.ts";
import type { LadderArm } from "../../synthesis/transforms.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import type { Blueprint } from "./shared/filter.ts";
import { ceiling } from "./shared/masks.ts";
import { rowOf } from "./shared/parts.ts";
import type { FilterCells, WantedCell } from "./shared/parts.ts";

import { wideCpw } from "./shared/wide-cpw.ts";

/** The shares of an arm's inductance that its winding has, and that and its bridge, to start from. */
const [IN_WINDING, IN_TANK] = [0.75, 0.9];
/** A winding's half-wave mode passes nearly everything, so it should lie this factor above the highest limit. */
const OVERTONE = 1.2;
/** That mode moves with the vias and the copper's thickness, so the stop band is asked to go on by this factor, at so many dB. */
const [BEYOND, BEYOND_LEVEL] = [1.2, -30];

export function ocsrrLadder(arms: readonly LadderArm[], setting: Setting): Blueprint {
  const { frequency, highest = frequency } = setting;
  const tanks = arms.filter(({ isSeries }) => isSeries).map(({ values }) => values);
  const { line, stepCapacitance, around } = wideCpw(
    stripFor(IN_WINDING * largest(tanks.map(({ L }) => L)), setting),
    setting,
  );
  const shared = (place: number): number => {
    const { C } = arms[2 * place].values;
    return place % tanks.length === 0 ? Math.max(C / 3, C - stepCapacitance) : C / 2;
  };
  const parts = tanks.map(({ L, C }, place): [string, WantedCell] => [
    `section${place + 1}`,
    {
      forms: [ocsrrSection(setting, frequency, line, IN_WINDING * L)],
      targets: {
        Cwest: shared(place === 0 ? 1 : place),
        Ceast: shared(place === 0 ? 0 : place + 1),
        L: IN_TANK * L,
        resonance: resonance(L, C),
      },
      floors: { overtone: OVERTONE * highest },
      fittedTo: BEYOND * highest,
    },
  ]);
  // The first ring faces the other way, so that the rims of the first and the last lie outside the ladder.
  const row = (sized: FilterCells) =>
    parts.map(([name], place) => (place === 0 ? sized[name].reversed(name) : sized[name].stretch(name)));
  return {
    parts: Object.fromEntries(parts),
    softLimits: [ceiling([2, 1], [highest, BEYOND * highest], BEYOND_LEVEL)],
    routing: (sized) => rowOf(around(row(sized))),
  };
}
