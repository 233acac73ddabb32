// Right- and left-handed cells by turns, whose zeros flank the pass band (Martín, §4.2.3.3).
import type { Form } from "../../../cells/cell.ts";
import { csrrGap } from "../../../cells/microstrip/csrr-gap.ts";
import { patchOverRing } from "../../../cells/microstrip/patch-over-ring.ts";
import { hostLine } from "../../../cells/row.ts";
import { upTo } from "../../../cells/ranges.ts";
import { spaced } from "../../../cells/spaced.ts";
import { inTurn, ladder } from "../../../network/ladder.ts";
import type { Stage } from "../../../network/ladder.ts";
import { GROUND } from "../../../network/netlist.ts";
import { clamp } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { inductor, parallel, resonance } from "../../../synthesis/branches.ts";
import { csrrGapStage } from "../../../synthesis/composite-circuits.ts";
import { shuntAboveZero, shuntBelowZero } from "../../../synthesis/coupled-resonators.ts";
import { csrrShunt } from "../../../synthesis/csrr-line-circuit.ts";
import { REFERENCE_IMPEDANCE } from "../../../units/constants.ts";
import { degreesOf, narrowestLine } from "../../plain-lines.ts";
import type { Extra } from "../../extras.ts";
import type { Setting } from "../../../assembly/routed-board.ts";
import { line } from "../../../assembly/routes.ts";
import type { Stretch } from "../../../assembly/routes.ts";
import { inRow, onLine, rowOf, twinsOf } from "../shared/parts.ts";
import type { FilterCells, WantedCell } from "../shared/parts.ts";
import { zerosNote } from "../shared/zeros-note.ts";
import type { PassBand, Topology } from "./topology.ts";

/** The zeros lie at this Ω, and no nearer than this factor from the centre. */
const [ZERO_OMEGA, NEAREST_ZERO] = [4.5, 1.15];
/** Normalised: the inverter at each port, about the least that a thin line gives, and the slope that a CSRR/gap cell has by itself. */
const [AT_PORT, LEFT_SLOPE] = [0.6, 2.8];

/** The share of that line that the neck of the patch leaves. */
const IN_ARM = 0.8;

const isRightHanded = (place: number): boolean => place % 2 === 0;

const zerosOf = ({ transform, center, transmissionZero = 0 }: PassBand): number[] => [
  Math.min(center / NEAREST_ZERO, transform.frequencies(-ZERO_OMEGA)[0]),
  Math.max(center * NEAREST_ZERO, transform.frequencies(ZERO_OMEGA)[0], transmissionZero),
];

/** The ends are right-handed, with an inductor to each port. A left-handed cell's two gaps are the inverters to its neighbours. */
function levelsOf({ share, prototype }: PassBand): { slopes: number[]; gap: number } {
  const [{ g: first }, { g: second }] = prototype.rungs;
  // Each inverter is the geometric mean of the levels FBW b/g at its two sides.
  const slopes = prototype.rungs.map(
    ({ g }, place) => g * (isRightHanded(place) ? AT_PORT ** 2 / share : LEFT_SLOPE / second),
  );
  return { slopes, gap: share * Math.sqrt((slopes[0] * slopes[1]) / (first * second)) };
}

const gapsAt = (place: number, order: number): number => (place % (order - 1) === 0 ? 1 : 2);

function cellsOf(band: PassBand): Values[] {
  const [{ center, order }, [lower, upper], { slopes, gap }] = [band, zerosOf(band), levelsOf(band)];
  return slopes.map((slope, place) => {
    if (!isRightHanded(place)) {
      const shunt = shuntAboveZero({ center, zero: lower, susceptance: -2 * gap, slope: slope - gap });
      return { L: 0, Cg: gap / (4 * Math.PI * center * REFERENCE_IMPEDANCE), ...shunt };
    }
    const gaps = gapsAt(place, order);
    const susceptance = (2 - gaps) * AT_PORT * Math.sqrt(1 - AT_PORT ** 2) - gaps * gap;
    return shuntBelowZero({ center, zero: upper, susceptance, slope: slope - (gaps * gap) / 2 });
  });
}

/** With the figures of its middle node while its neighbours short its ends: its resonance, and the capacitance of its slope. */
const asResonator = ({ cell, ...form }: Form): Form => ({
  ...form,
  cell: {
    ...cell,
    units: { ...cell.units, passes: "Hz", slope: "F" },
    figures(values) {
      const { C, Cg, Lc, Cc } = values;
      const [share, tank] = [C / (C + 4 * Cg), Cc + (4 * Cg * C) / (C + 4 * Cg)];
      return { ...cell.figures(values), passes: resonance(Lc, tank), slope: tank / share ** 2 };
    },
  },
});

/** The line of this impedance that is the inverter at a port: its length in radians, and its susceptance, normalised. */
function armOf(impedance: number): { angle: number; susceptance: number } {
  const z = impedance / REFERENCE_IMPEDANCE;
  const angle = Math.asin(Math.sqrt(clamp((AT_PORT ** -2 - 1) / (z ** 2 - 1), 0, 1) || 1));
  return { angle, susceptance: (AT_PORT ** 2 * Math.sin(2 * angle) * (1 / z - z)) / 2 };
}

/** From port to port. Its elements' names begin with `prefix`. */
export function arlhStage(band: PassBand, prefix: string): Stage {
  const arm = (REFERENCE_IMPEDANCE * Math.sqrt(AT_PORT ** -2 - 1)) / (2 * Math.PI * band.center);
  const cells = cellsOf(band);
  const shuntAt = (place: number, node: string) =>
    parallel(inductor("Lp", cells[place].Ld), csrrShunt(cells[place]))(`${prefix}cell${place + 1}`, node, GROUND);
  const inner = cells.flatMap((values, place): Stage[] =>
    isRightHanded(place)
      ? []
      : [(from, to) => [...csrrGapStage(`${prefix}cell${place + 1}`, values)(from, to), ...shuntAt(place + 1, to)]],
  );
  return inTurn(`${prefix}row`, [
    (from, to) => [...inductor("L", arm)(`${prefix}in`, from, to), ...shuntAt(0, to)],
    ...inner,
    (from, to) => inductor("L", arm)(`${prefix}out`, from, to),
  ]);
}

/** The cells and the thin lines of one such filter, and its row. Their names begin with `prefix`. */
export function arlhRow(band: PassBand, setting: Setting, prefix: string, isSymmetric: boolean) {
  const [{ center, order }, { feed, substrate, fab }, [, upper]] = [band, setting, zerosOf(band)];
  const names = twinsOf(order, isSymmetric).map(
    (twin) => `${prefix}${isRightHanded(twin) ? "right" : "left"}${twin + 1}`,
  );
  const thin = { ...feed, width: narrowestLine(setting) };
  const [{ slopes, gap }, arm] = [levelsOf(band), armOf(hostLine(thin, substrate, center).impedance)];
  const farads = (normalised: number): number => normalised / (2 * Math.PI * center * REFERENCE_IMPEDANCE);
  const parts = slopes.map((slope, place): [string, WantedCell] => {
    if (isRightHanded(place)) {
      const gaps = gapsAt(place, order);
      const stubs = { count: 2 as const, loading: farads(gaps * gap + (2 - gaps) * arm.susceptance) };
      const forms = [patchOverRing(setting, { frequency: center, notch: upper, lineWidth: feed.width, stubs })];
      return [
        names[place],
        { forms, targets: { slope: farads(slope - gap), notch: upper, resonance: center }, held: { notch: 4 } },
      ];
    }
    const forms = onLine(spaced(csrrGap, {}).forms(setting, center), feed).filter(({ cell }) =>
      /^rectangular.*gap$/.test(cell.name),
    );
    return [
      names[place],
      { forms: forms.map(asResonator), targets: { passes: center, Cg: farads(gap) / 2, slope: farads(slope) } },
    ];
  });
  const length = (IN_ARM * arm.angle * 180) / Math.PI / degreesOf(1, thin, setting);
  const arms = twinsOf(2, isSymmetric).map((twin) => `${prefix}arm${twin + 1}`);
  const extras = arms.flatMap((name): [string, Extra][] => [
    [`${name}.length`, { start: length, range: upTo(fab.gap, 2 * length) }],
    [`${name}.width`, { start: thin.width, range: upTo(narrowestLine(setting), 2 * feed.width) }],
  ]);
  function steps(sized: FilterCells, at: Values): Stretch[] {
    const [first, last] = arms.map((name, end) =>
      line(`${prefix}end${end + 1}`, { ...feed, width: at[`${name}.width`] }, at[`${name}.length`]),
    );
    return [first, ...inRow(names, sized), last];
  }
  return { parts: Object.fromEntries(parts), extras: Object.fromEntries(extras), steps };
}

export const arlh: Topology = {
  name: "arlh",
  cells: "alternate cells",
  line: "microstrip",
  orders: [3, 5],
  options: [],
  reach: (band) => (1.1 * zerosOf(band)[1]) / band.center,
  ideal: (band) => ladder([arlhStage(band, "")]),
  blueprint(band, setting) {
    const [{ parts, extras, steps }, [lower, upper]] = [arlhRow(band, setting, "", true), zerosOf(band)];
    return {
      parts,
      extras,
      routing: (sized, at) => rowOf(steps(sized, at)),
      notes: (response) => zerosNote(response, [0.5 * lower, 1.2 * upper]),
    };
  },
};
