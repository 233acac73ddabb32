// Hybrid cells: series capacitors between shunts of a patch, two stubs and a CSRR (Martín, §4.2.3.4).
import type { Setting } from "../../../assembly/routed-board.ts";
import { patchOverRing } from "../../../cells/microstrip/patch-over-ring.ts";
import { unlessOutOfReach } from "../../../errors/errors.ts";
import { ladder } from "../../../network/ladder.ts";
import { simulateNetlist } from "../../../network/simulate-netlist.ts";
import { abs } from "../../../numeric/complex.ts";
import { geomspace, indices, largest, linspace } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { hybridStage } from "../../../synthesis/composite-circuits.ts";
import { hybridCell, invertersOf } from "../../../synthesis/coupled-resonators.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import type { Blueprint } from "../shared/filter.ts";
import { ordersIn } from "../shared/keys.ts";
import { inRow, rowOf, sizedForm, twinsOf } from "../shared/parts.ts";
import type { WantedCell } from "../shared/parts.ts";
import { zerosNote } from "../shared/zeros-note.ts";
import { couplerOf, couplerValues } from "./couplers.ts";
import type { PassBand, Topology } from "./topology.ts";

/** In multiples of the centre: the zero starts where the first spurious band mostly lies, and is placed within this range. */
const [USUAL_ZERO, ZEROS] = [2, [1.5, 3]];
/** The spurious band begins where the row without its rings passes this much, −14 dB. */
const LEAKING = 0.2;
/** Just above its zero a shunt opens again. That spurious band lies about so much higher. */
const STAGGER = 1.06;
/** The share of a resonator's capacitance that its patch has at least. */
const LEAST_PATCH = 0.3;
/** A patch that just covers its ring has about this share of the usual one's capacitance. */
const SMALL_PATCH = 0.42;

const cellsAt = ({ center, share, prototype }: PassBand, zero: number): Values[] =>
  prototype.rungs.map(({ g }) => hybridCell({ center, width: (2 * share) / g, zero }));

/** The design's zero, or the highest up to the usual one that leaves every element positive. */
function zeroOf(band: PassBand): number {
  const isBuildable = (zero: number): boolean => unlessOutOfReach(() => cellsAt(band, zero)) !== undefined;
  const zeros = linspace(USUAL_ZERO, 1.3, 15).map((multiple) => multiple * band.center);
  return band.transmissionZero ?? zeros.find(isBuildable) ?? zeros[0];
}

/**
 * The ideal cells' inverters of 50 Ω ask for capacitors so large that their combs would resonate just above the band. So
 * the resonators take the least slope that leaves room for a patch beside the combs' own capacitance, and the inverters follow.
 */
function couplersOf({ center, share, order, prototype }: PassBand, setting: Setting, patch: Values) {
  const farads = 1 / (2 * Math.PI * center * REFERENCE_IMPEDANCE);
  const [{ g: first }, { g: second }] = prototype.rungs;
  const comb = couplerValues(farads / 3, setting);
  const leftForPatch = (slope: number): number => {
    const [atPort, next] = [Math.sqrt((share * slope) / first), (share * slope) / Math.sqrt(first * second)];
    const cosine = Math.sqrt(1 - atPort ** 2);
    return farads * (slope - atPort * cosine - next - (comb.Cp / comb.C) * (atPort / cosine + next));
  };
  const choices = geomspace(0.06, 0.8, 40).map((squared) => (squared * first) / share);
  const enough = Math.min(SMALL_PATCH * patch.slope, 0.95 * largest(choices.map(leftForPatch)));
  const slope = choices.find((each) => leftForPatch(each) >= enough) ?? choices[choices.length / 2];
  const slopes = indices(order).map(() => slope);
  const couplers = invertersOf(prototype, share, slopes).map((inverter, place) => {
    const [atPort, neighbours] = place % order === 0 ? [Math.sqrt(1 - inverter ** 2), patch.L / 2] : [1, patch.L];
    const net = (farads * inverter) / atPort;
    // The comb's inductance and its neighbours' cancel some of its reactance.
    const C = 1 / (1 / net + (2 * Math.PI * center) ** 2 * (couplerValues(net / 1.3, setting).Ls + neighbours));
    return { C, loading: farads * inverter * atPort + couplerValues(C, setting).Cp };
  });
  return { couplers, whole: slope * farads };
}

/** The cells from west to east. The zero of each ring lies on the spurious band of the next one inwards. */
function rowFor(band: PassBand, setting: Setting, zero: number): (readonly [string, WantedCell])[] {
  const { center, order } = band;
  const shuntFor = (notch: number, loading: number) =>
    patchOverRing(setting, { frequency: center, notch, lineWidth: setting.feed.width, stubs: { loading, count: 2 } });
  const { cell, start } = shuntFor(zero, 0);
  const { couplers, whole } = couplersOf(band, setting, cell.figures(cell.model(start)));
  const [shunts, gaps] = [order, order + 1].map((count) => twinsOf(count, true));
  const innermost = Math.max(...shunts);
  function resonator(place: number): WantedCell {
    const [notch, loading] = [
      zero * STAGGER ** (innermost - place),
      couplers[place].loading + couplers[place + 1].loading,
    ];
    const targets = { slope: Math.max(LEAST_PATCH * whole, whole - loading), notch, resonance: center };
    const wanted = { forms: [shuntFor(notch, loading)], targets };
    if (place === innermost) return { ...wanted, held: { notch: 3, slope: 0.3 } };
    return { ...wanted, held: { slope: 0.3 }, follows: { figure: "notch", leader: `shunt${place + 2}`, its: "spur" } };
  }
  return gaps.flatMap((twin, place) => [
    [`gap${twin + 1}`, couplerOf(couplers[twin].C, setting)] as const,
    ...(place < order ? [[`shunt${shunts[place] + 1}`, resonator(shunts[place])] as const] : []),
  ]);
}

/** Where the right-handed band of the row without its rings begins. The combs' own inductance brings it about. */
function spuriousEdge(band: PassBand, setting: Setting): number {
  const { center, transform } = band;
  const stages = rowFor(band, setting, ZEROS[1] * center).map(([, wanted], place) => {
    const { cell, start } = sizedForm(wanted);
    return cell.stage(`cell${place}`, { ...cell.model(start), Ln: 0, Rn: 0 });
  });
  const network = simulateNetlist(ladder(stages));
  const frequencies = geomspace(Math.max(ZEROS[0] * center, transform.frequencies(3)[0]), ZEROS[1] * center, 100);
  const levels = frequencies.map((frequency) => abs(network(frequency)[1][0]));
  return (
    frequencies.find((_, index) => levels[index] > Math.max(LEAKING, levels[index - 1] ?? Infinity)) ??
    ZEROS[1] * center
  );
}

function blueprintOf(band: PassBand, setting: Setting): Blueprint {
  const { center, transmissionZero } = band;
  // Its own spurious band follows a zero closely, so that stays above the highest limit.
  const zero =
    transmissionZero ?? Math.max(spuriousEdge(band, setting), Math.min(setting.highest ?? 0, ZEROS[1] * center));
  const row = rowFor(band, setting, zero);
  return {
    parts: Object.fromEntries(row),
    routing: (parts) =>
      rowOf(
        inRow(
          row.map(([name]) => name),
          parts,
        ),
      ),
    notes: (response) => zerosNote(response, [0.7 * zero, 1.4 * zero]),
  };
}

export const hybrid: Topology = {
  name: "hybrid",
  cells: "hybrid cells",
  line: "microstrip",
  orders: ordersIn([2, 6]),
  options: ["transmissionZero", "balanced"],
  reach: ({ transmissionZero, center }) => Math.min(2.1, (transmissionZero ?? Infinity) / center),
  ideal(band) {
    const cells = cellsAt(band, zeroOf(band)).map((values, place) => [`cell${place + 1}`, values] as const);
    return { ...ladder(cells.map(([name, values]) => hybridStage(name, values))), cells: Object.fromEntries(cells) };
  },
  blueprint: blueprintOf,
};
