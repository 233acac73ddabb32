// Balanced hybrid cells (Martín, §4.2.3.4): the series arms resonate too, so the row is the band-pass ladder itself.
import { patchOverRing } from "../../../cells/microstrip/patch-over-ring.ts";
import type { PatchUse } from "../../../cells/microstrip/patch-over-ring.ts";
import { hostLine } from "../../../cells/row.ts";
import { upTo } from "../../../cells/ranges.ts";
import { bisect } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { viaInductance } from "../../../particles/discontinuities.ts";
import { inductor, parallel } from "../../../synthesis/branches.ts";
import { shuntBelowZero } from "../../../synthesis/coupled-resonators.ts";
import { csrrShunt } from "../../../synthesis/csrr-line-circuit.ts";
import { armsOf, ladderOfArms } from "../../../synthesis/transforms.ts";
import type { LadderArm } from "../../../synthesis/transforms.ts";
import type { Extra } from "../../extras.ts";
import { degreesOf, narrowestLine } from "../../plain-lines.ts";
import type { Setting } from "../../../assembly/routed-board.ts";
import { line } from "../../../assembly/routes.ts";
import type { Stretch } from "../../../assembly/routes.ts";
import { ordersIn } from "../shared/keys.ts";
import { rowOf, twinsOf } from "../shared/parts.ts";
import type { FilterCells, WantedCell } from "../shared/parts.ts";
import { zerosNote } from "../shared/zeros-note.ts";
import { couplerOf, couplerValues } from "./couplers.ts";
import type { PassBand, Topology } from "./topology.ts";

/** The zero lies at this Ω, and no further up than this multiple of the centre. */
const [ZERO_OMEGA, HIGHEST_ZERO] = [2.8, 2];
/** In radians. Beyond it, an arm's two lines resonate with its capacitor's capacitance to ground just above the band. */
const LONGEST_LINE = 0.6;
/** The share of a shunt's capacitance that its patch has at least. */
const LEAST_PATCH = 0.3;

/** One stub keeps the board narrow. An inductance under so many vias' needs two. */
const FEWEST_VIAS = 3.2;

const zeroOf = ({ transmissionZero, transform, center }: PassBand): number =>
  transmissionZero ?? Math.min(HIGHEST_ZERO * center, transform.frequencies(ZERO_OMEGA)[0]);

/** The ladder's arms, with a ring in each shunt. */
export function hybridArms({ prototype, transform, center, share }: PassBand, zero: number): LadderArm[] {
  return armsOf(prototype, transform).map((arm, place) => {
    if (arm.isSeries) return arm;
    const values = shuntBelowZero({ center, zero, susceptance: 0, slope: prototype.rungs[place].g / share });
    return { ...arm, branch: parallel(inductor("Ld", values.Ld), csrrShunt(values)) };
  });
}

/**
 * A series resonator as a capacitor between two thin lines, and the capacitance with which it loads each neighbour. With
 * its ends shorted, each line θ resonates with 2C + Cp, and the two have the slope Z (θ + sin θ cos θ).
 */
function seriesArm({ Ls }: Values, inNeighbours: number, setting: Setting) {
  const { feed, substrate, frequency } = setting;
  const thin = { ...feed, width: narrowestLine(setting) };
  const [{ impedance }, omega] = [hostLine(thin, substrate, frequency), 2 * Math.PI * frequency];
  const angle = bisect((each) => impedance * (each + Math.sin(2 * each) / 2) > omega * Ls, [0, LONGEST_LINE]);
  const resonant = 1 / (omega * impedance * Math.tan(angle));
  const rough = couplerValues(resonant / 2.6, setting, thin);
  const C = resonant / (2 + rough.Cp / rough.C);
  const left = Math.max(angle / 6, angle - (omega * (rough.Ls + inNeighbours)) / 2 / impedance);
  const length = (180 * left) / Math.PI / degreesOf(1, thin, setting);
  const loading = (rough.Cp * C) / rough.C + Math.tan(left) / (omega * impedance);
  return { coupler: couplerOf(C, setting, thin), length, loading };
}

/** The cells of such a ladder, with a zero for each shunt. The last shunt of an `isTapped` one has no stubs. */
export function balancedRow(band: PassBand, setting: Setting, zeroAt: (place: number) => number, isTapped = false) {
  const [{ center, order, prototype, transform }, { feed, fab, substrate }] = [band, setting];
  const arms = armsOf(prototype, transform);
  const patchFor = (place: number, stubs?: PatchUse["stubs"]) =>
    patchOverRing(setting, { frequency: center, notch: zeroAt(place), lineWidth: feed.width, stubs });
  const { cell, start } = patchFor(0);
  const inSeries = arms.map(({ isSeries, values }) =>
    isSeries ? seriesArm(values, cell.model(start).L / 2, setting) : undefined,
  );
  const twins = twinsOf(order, !isTapped && order % 2 === 1);
  const names = twins.map((twin) => `${arms[twin].isSeries ? "gap" : "shunt"}${twin + 1}`);
  const parts = arms.map(({ values }, place): [string, WantedCell] => {
    const arm = inSeries[place];
    if (arm) return [names[place], arm.coupler];
    const loading = (inSeries[place - 1]?.loading ?? 0) + (inSeries[place + 1]?.loading ?? 0);
    const hasStubs = !isTapped || place < order - 1;
    const slope = Math.max(LEAST_PATCH * values.Cp, values.Cp - loading);
    const targets = { slope, notch: zeroAt(twins[place]), ...(hasStubs && { resonance: center }) };
    if (!hasStubs) return [names[place], { forms: [patchFor(place)], targets, held: { notch: 2 } }];
    const forms = ([1, 2] as const).map((count) => patchFor(twins[place], { count, loading }));
    const usual = forms[Number(values.Lp < FEWEST_VIAS * viaInductance(fab.drill, substrate))].cell.name;
    return [names[place], { forms, usual, targets, held: { notch: 2 } }];
  });
  const extras = inSeries.flatMap((arm, place): [string, Extra][] =>
    ["before", "after"].flatMap((side) =>
      arm ? [[`${names[place]}.${side}`, { start: arm.length, range: upTo(fab.gap, 3 * arm.length) }]] : [],
    ),
  );
  const steps = (sized: FilterCells, at: Values): Stretch[] =>
    names.flatMap((name, place) => {
      const isTwin = twins[place] < place;
      const own = sized[name][isTwin ? "reversed" : "stretch"](`arm${place + 1}`);
      if (!arms[place].isSeries) return [own];
      const [before, after] = ["before", "after"].map((side) =>
        line(`arm${place + 1}.${side}`, own.host, at[`${name}.${side}`]),
      );
      return isTwin ? [after, own, before] : [before, own, after];
    });
  return { parts: Object.fromEntries(parts), extras: Object.fromEntries(extras), steps };
}

export const balancedHybrid: Topology = {
  name: "hybrid",
  cells: "resonators in balanced hybrid cells",
  line: "microstrip",
  orders: ordersIn([3, 7]),
  options: ["transmissionZero", "balanced"],
  equalLoads: true,
  reach: (band) => (0.98 * zeroOf(band)) / band.center,
  ideal: (band) => ladderOfArms(hybridArms(band, zeroOf(band))),
  blueprint(band, setting) {
    const zero = zeroOf(band);
    const { parts, extras, steps } = balancedRow(band, setting, () => zero);
    return {
      parts,
      extras,
      routing: (sized, at) => rowOf(steps(sized, at)),
      notes: (response) => zerosNote(response, [0.8 * zero, 1.3 * zero]),
    };
  },
};
