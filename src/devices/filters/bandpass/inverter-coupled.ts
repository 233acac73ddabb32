// Equal open rings between quarter-wave lines (Martín, §4.2.3.6): OSRRs in a microstrip, or OCSRRs across a CPW.
import type { Host } from "../../../cells/cell.ts";
import { shuntRings } from "../../../cells/coplanar/wideband.ts";
import { osrrOverWindow } from "../../../cells/microstrip/osrr-window.ts";
import { openingOf } from "../../../cells/links.ts";
import { hostLine } from "../../../cells/row.ts";
import { upTo } from "../../../cells/ranges.ts";
import { ladder, lineStage } from "../../../network/ladder.ts";
import type { Stage } from "../../../network/ladder.ts";
import { GROUND } from "../../../network/netlist.ts";
import { bisect, indices } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { capacitor, inductor, parallel, series } from "../../../synthesis/branches.ts";
import { invertersOf } from "../../../synthesis/coupled-resonators.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import type { Synthesis } from "../../device.ts";
import type { Extra } from "../../extras.ts";
import { degreesOf, narrowestLine } from "../../plain-lines.ts";
import type { Setting } from "../../../assembly/routed-board.ts";
import { line } from "../../../assembly/routes.ts";
import type { Blueprint } from "../shared/filter.ts";
import { ordersIn } from "../shared/keys.ts";
import { onLine, rowOf, sizedForm, twinsOf } from "../shared/parts.ts";
import type { WantedCell } from "../shared/parts.ts";
import type { PassBand, Topology } from "./topology.ts";

/** In Ω: an OSRR's reactance times the bandwidth, as in Martín's Fig. 4.38. It keeps the lines between 20 and 50 Ω. */
const SERIES_LEVEL = 37.6;
/** An OCSRR's susceptance times the bandwidth, in 1/50 S. It keeps the rings small, between lines of 60 to 80 Ω. */
const SHUNT_LEVEL = 0.7;
/** In degrees: what the rings' own lengths leave of each quarter wave, to start from. */
const SHORTENED = 65;

interface Coupled {
  readonly L: number;
  readonly C: number;
  readonly impedances: readonly number[];
}

function coupled({ center, share, order, prototype, inductance }: PassBand, isSeries: boolean): Coupled {
  const omega = 2 * Math.PI * center;
  const usual = isSeries ? SERIES_LEVEL / share : (REFERENCE_IMPEDANCE * share) / SHUNT_LEVEL;
  const L = inductance ?? usual / omega;
  const power = isSeries ? 1 : -1;
  const slopes = indices(order).map(() => ((omega * L) / REFERENCE_IMPEDANCE) ** power);
  const impedances = invertersOf(prototype, share, slopes).map((inverter) => REFERENCE_IMPEDANCE * inverter ** power);
  return { L, C: 1 / (omega ** 2 * L), impedances };
}

/** Equal resonators between quarter-wave lines. */
export function betweenInverters(band: PassBand, isSeries: boolean): Synthesis {
  const { L, C, impedances } = coupled(band, isSeries);
  const [coil, plates] = [inductor("L", L), capacitor("C", C)];
  const stages = impedances.flatMap((impedance, index): Stage[] => {
    const [quarter, ring] = [lineStage(`K${index}${index + 1}`, impedance, 0.25 / band.center), `ring${index}`];
    if (index === 0) return [quarter];
    if (isSeries) return [(from, to) => series(coil, plates)(ring, from, to), quarter];
    return [(from, to) => [...parallel(coil, plates)(ring, from, GROUND), ...quarter(from, to)]];
  });
  return ladder(stages);
}

/** A CPW's lines keep the feed's opening, so that its grounds run straight. */
function hostFor(width: number, { feed }: Setting): Host {
  return feed.line === "cpw" ? { ...feed, width, gap: (openingOf(feed) - width) / 2 } : { ...feed, width };
}

function quarterWave(name: string, impedance: number, setting: Setting): [string, Extra][] {
  const { feed, substrate, fab, frequency } = setting;
  const widest = feed.line === "cpw" ? openingOf(feed) - 2 * fab.gap : 10 * feed.width;
  const widths = [narrowestLine(setting), Math.floor(1000 * widest + 1e-6) / 1000] as const;
  const width = bisect((each) => hostLine(hostFor(each, setting), substrate, frequency).impedance < impedance, widths);
  const length = SHORTENED / degreesOf(1, hostFor(width, setting), setting);
  return [
    [`${name}.length`, { start: length, range: upTo(Math.max(length / 5, 4 * fab.gap), 2 * length) }],
    [`${name}.width`, { start: width, range: widths }],
  ];
}

function blueprintOf(band: PassBand, setting: Setting, isSeries: boolean, forms: WantedCell["forms"]): Blueprint {
  const [{ L, impedances }, { center, order }] = [coupled(band, isSeries), band];
  // The lines beside a shunt ring have a good part of the slope that it is meant to have.
  const ofLines = isSeries ? 0 : (SHORTENED * Math.PI) / 180 / impedances[1];
  const ring = { forms, targets: { resonance: center, L: L / Math.max(0.4, 1 - 2 * Math.PI * center * L * ofLines) } };
  const isForward = (place: number): boolean => 2 * place < order;
  // An OSRR is also a transformer, which raises the line at its east end. The two halves face each other, so that the
  // ports' lines stay as they are, and the one line that is raised twice is the lowest.
  const { cell, start } = sizedForm(ring);
  const { C, Cmid } = cell.model(start);
  const raised = (place: number): number =>
    isSeries
      ? (1 + Cmid / C) ** (Number(place > 0 && isForward(place - 1)) + Number(place < order && !isForward(place)))
      : 1;
  const isSymmetric = !isSeries || order % 2 === 0;
  const lines = twinsOf(order + 1, isSymmetric).map((twin) => `line${twin + 1}`);
  const drawn = (place: number, extras: Values) =>
    line(`K${place}`, hostFor(extras[`${lines[place]}.width`], setting), extras[`${lines[place]}.length`]);
  return {
    parts: { ring },
    extras: Object.fromEntries(
      lines.flatMap((name, place) => quarterWave(name, raised(place) * impedances[place], setting)),
    ),
    routing: (parts, extras) =>
      rowOf([
        drawn(0, extras),
        ...indices(order).flatMap((place) => [
          parts.ring[isForward(place) ? "stretch" : "reversed"](`ring${place + 1}`),
          drawn(place + 1, extras),
        ]),
      ]),
  };
}

/** The lines are half a wave long at twice the centre, where they stop nothing. */
const reach = (): number => 1.55;

export const osrrInverters: Topology = {
  name: "osrr-inverters",
  cells: "OSRRs",
  line: "microstrip",
  orders: ordersIn([2, 9]),
  options: ["inductance"],
  reach,
  ideal: (band) => betweenInverters(band, true),
  blueprint: (band, setting) =>
    blueprintOf(band, setting, true, [osrrOverWindow(setting, band.center, setting.feed.width)]),
};

export const ocsrrInverters: Topology = {
  name: "ocsrr-inverters",
  cells: "OCSRR pairs",
  line: "cpw",
  orders: ordersIn([2, 5]),
  options: ["inductance"],
  reach,
  ideal: (band) => betweenInverters(band, false),
  blueprint: (band, setting) =>
    blueprintOf(band, setting, false, onLine(shuntRings(setting, band.center), setting.feed)),
};
