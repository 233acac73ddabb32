// What both active circuits do: fit their chips on the board's circuit, correct that by the field solver, and fit again.
import { InputErrors } from "../../errors/errors.ts";
import type { Plan } from "../../mapping/plan.ts";
import type { Progress } from "../../mapping/records.ts";
import type { Study, Subject } from "../../mapping/study.ts";
import type { ChipSize } from "../../materials/chips.ts";
import type { ESeries } from "../../materials/e-series.ts";
import { checkpointsOf, GUARD } from "../../network/goal.ts";
import { marginAt } from "../../network/limits.ts";
import type { Netlist } from "../../network/netlist.ts";
import type { Network } from "../../network/response.ts";
import { simulateNetlist, simulatePassive } from "../../network/simulate-netlist.ts";
import { memoized } from "../../numeric/memoized.ts";
import { largest, smallest, sum } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Values } from "../../numeric/values.ts";
import { withPackages } from "../../solver/ports/pins.ts";
import { solveLayout } from "../../solver/solve.ts";
import { writeQuantity } from "../../units/quantity.ts";
import { CHIP_QUANTITIES } from "../chip-fields.ts";
import type { Specification } from "../device.ts";
import { alignedCircuit } from "./aligned-circuit.ts";
import { withChipSpread } from "./chip-spread.ts";
import { fitValues } from "./fit-values.ts";
import type { Fit, Misses } from "./fit-values.ts";
import { bandOf } from "./part-models.ts";
import type { PartModel } from "./part-models.ts";
import { requireStability, stabilityStudy } from "./stability-study.ts";
import { biasStudy } from "./studies.ts";
import { circuitOf } from "./wiring-circuit.ts";
import { drawWiring } from "./wiring-layout.ts";
import { kindOfRole } from "./wiring.ts";
import type { Kit, Wiring } from "./wiring.ts";

export interface StockKeys {
  readonly chipSize: ChipSize;
  readonly chipSeries: ESeries;
  readonly chips?: Readonly<Record<string, number | undefined>>;
}

/** One active circuit. Its `values` are its chips by role and its dimensions, of which `feedWidth` is one. */
export interface ActiveCircuit {
  readonly specification: Specification<StockKeys>;
  readonly description: string;
  readonly bands: readonly number[];
  readonly part: PartModel;
  readonly roles: readonly string[];
  readonly idealCircuit?: Netlist;
  readonly choices?: Plan["choices"];
  wiring(values: Values, kit: Kit): Wiring;
  /** How far it is from what no limit says, given the whole board and its copper with the pins. */
  misses(network: Network, copper: Network): number[];
  /** Its gains, from a network that is known over a band. */
  gains(network: Network, known: Range): Study;
  /** How to bias it, and what to do if it oscillates, as sentences. */
  readonly biasing: readonly string[];
  readonly remedy: string;
}

/** In dB or degrees: the margin that is wanted on each kind of limit. Having none counts as `AT_LIMIT`. */
const RESERVES = { above: 1.5, below: 4, phase: 5 };
const AT_LIMIT = 2;
const [MOST_SOLUTIONS, NEAR_PULL] = [4, 4];
/** A sum of squared misses that is not worth another solution. */
const ENOUGH = 1;

export const sizesOf = (
  { substrate, fab, parameters }: Specification<StockKeys>,
  { model, housing, caveat }: PartModel,
  bands: readonly number[],
  feedWidth: number,
): Omit<Kit, "chips"> => ({
  substrate,
  fab,
  size: parameters.chipSize,
  part: { model, housing, caveat },
  feedWidth,
  frequency: sum(bands) / bands.length,
});

function boardAt(active: ActiveCircuit, values: Values) {
  const kit = { ...sizesOf(active.specification, active.part, active.bands, values.feedWidth), chips: values };
  const wiring = active.wiring(values, kit);
  return { wiring, layout: () => drawWiring(wiring, kit).layout, circuit: () => circuitOf(wiring, kit) };
}

/** For a model of the copper with its pins, which is by default the closed forms. */
function missesOf(
  active: ActiveCircuit,
  start: Values,
  copperAt = (values: Values) => simulatePassive(boardAt(active, values).circuit()),
): Misses {
  const checkpoints = checkpointsOf(active.specification.limits, 0);
  const { parts = [] } = boardAt(active, start).layout();
  return (values) => {
    const copper = memoized(copperAt(values));
    const network = memoized(withPackages(copper, parts));
    return [
      ...active.misses(network, copper),
      ...checkpoints.map(
        ({ limit, frequency }) =>
          AT_LIMIT * Math.max(0, 1 - marginAt(limit, network(frequency)).margin / RESERVES[limit.bound.kind]),
      ),
    ];
  };
}

/** Solves the board around its limits and fits again, until a fit promises little more. Gives the best that was solved. */
function corrected(active: ActiveCircuit, fit: Fit, start: Values, progress: Progress): Values {
  const { substrate, limits } = active.specification;
  const edges = [...active.bands, ...limits.flatMap(({ from, to }) => [from, to])];
  const band = { from: smallest(edges) * (1 - 2 * GUARD), to: largest(edges) * (1 + 2 * GUARD) };
  let [values, best] = [start, { values: start, cost: Infinity }];
  for (let round = 1; ; round++) {
    progress(`Choosing the chips on field solution ${round}`);
    const { copper } = solveLayout(boardAt(active, values).layout(), substrate, band, { mesh: "coarse", rough: true });
    const circuitAt = (each: Values): Netlist => boardAt(active, each).circuit();
    const frequencies = active.bands.flatMap((middle) => [middle * (1 - GUARD), middle * (1 + GUARD)]);
    const misses = missesOf(active, values, alignedCircuit(circuitAt, values, fit.chips, copper, frequencies));
    const costOf = (each: Values): number => sum(misses(each).map((miss) => miss ** 2));
    const cost = costOf(values);
    if (cost < best.cost) best = { values, cost };
    if (best.cost < ENOUGH || round === MOST_SOLUTIONS) return best.values;
    // The aligned circuit holds only near the solved board.
    values = fitValues({ ...fit, first: values }, misses, values, NEAR_PULL);
    if (costOf(values) > best.cost - ENOUGH / 2) return best.values;
  }
}

/** The plan that draws these values as they stand. */
export function planAt(active: ActiveCircuit, values: Values): Plan {
  const { part, bands, remedy, roles } = active;
  const at = (dimensions: Values) => boardAt(active, { ...values, ...dimensions });
  const chips = Object.fromEntries(roles.map((role) => [role, values[role]]));
  function studies(subject?: Subject, withLoss = (circuit: Netlist) => circuit): Study[] {
    const board = at(subject?.dimensions ?? {});
    const circuit = board.circuit();
    const [{ from, to }, [lowest, highest]] = [subject?.band ?? { from: 0, to: Infinity }, bandOf(part.model)];
    const known: Range = [Math.max(from, lowest), Math.min(to, highest)];
    subject?.progress("Checking its stability");
    return [
      withChipSpread(active.gains(subject?.network ?? simulateNetlist(withLoss(circuit)), known), chips, (other) =>
        active.gains(simulateNetlist(withLoss(at({ ...subject?.dimensions, ...other }).circuit())), known),
      ),
      stabilityStudy(circuit, part, bands, remedy, subject?.solution),
      biasStudy(part, active.biasing, board.wiring, board.layout(), subject?.layout),
    ];
  }
  return {
    description: active.description,
    dimensions: Object.fromEntries(Object.entries(values).filter(([name]) => !roles.includes(name))),
    tunable: {},
    cells: [],
    layout: (dimensions) => at(dimensions).layout(),
    circuit: (dimensions) => at(dimensions).circuit(),
    idealCircuit: active.idealCircuit,
    choices: {
      ...active.choices,
      chips: mapValues(chips, (value, role) => writeQuantity(value, CHIP_QUANTITIES[kindOfRole(role)])),
    },
    studies,
    draftStudies: (withLoss) => studies(undefined, withLoss),
  };
}

export const heldChips = ({ chips = {} }: StockKeys): Values =>
  Object.fromEntries(Object.entries(chips).filter((entry): entry is [string, number] => entry[1] !== undefined));

/** The plan of the values that do best near the first. Throws `OutOfReachError` if its circuit oscillates. */
export function fittedPlan(active: ActiveCircuit, wanted: Omit<Fit, "series">): Plan {
  const { parameters } = active.specification;
  const held = heldChips(parameters);
  const first = { ...wanted.first, ...held };
  const chips = wanted.chips.filter((role) => !(role in held) && first[role] !== 0);
  const fit = { ...wanted, first, chips, series: parameters.chipSeries };
  const values = fitValues(fit, missesOf(active, first), first);
  requireStability(boardAt(active, values).circuit(), active.part, active.remedy);
  return { ...planAt(active, values), prepare: (progress) => planAt(active, corrected(active, fit, values, progress)) };
}

/** A resolved design holds every chip. */
export function restoredPlan(active: ActiveCircuit, dimensions: Values): Plan {
  const held = heldChips(active.specification.parameters);
  const fix = "Give every chip beside dimensions, or remove dimensions altogether to choose afresh.";
  const missing = active.roles.filter((role) => !(role in held));
  if (missing.length === 0) return planAt(active, { ...held, ...dimensions });
  throw new InputErrors(missing.map((role) => ({ path: ["chips", role], problem: "this key is missing", fix })));
}
