// What both active circuits share: chips that are chosen on the board's circuit, and again on its field solution.
import { assembled, layoutOf, netlistOf } from "../../assembly/assembly.ts";
import { quasiStatic } from "../../cells/cell.ts";
import { InputErrors } from "../../errors/errors.ts";
import type { ChipSize } from "../../materials/chips.ts";
import type { ESeries } from "../../materials/e-series.ts";
import type { Netlist } from "../../network/netlist.ts";
import type { Network } from "../../network/response.ts";
import { simulateNetlist } from "../../network/simulate-netlist.ts";
import { sum } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import { mapValues } from "../../numeric/values.ts";
import type { Ranges, Values } from "../../numeric/values.ts";
import type { Plan } from "../../tuning/plan.ts";
import type { SolvedBoard, Study } from "../../tuning/study.ts";
import type { ChipFit } from "../../tuning/subproblem.ts";
import { writeQuantity } from "../../units/quantity.ts";
import { CHIP_QUANTITIES } from "../chip-fields.ts";
import type { Specification } from "../device.ts";
import { withChipSpread } from "./chip-spread.ts";
import { kindOfRole, stockOf } from "./kit.ts";
import type { Kit } from "./kit.ts";
import { bandOf } from "./part-models.ts";
import type { PartModel } from "./part-models.ts";
import { wiredAssembly } from "./pen.ts";
import type { Wiring } from "./pen.ts";
import { requireStability, stabilityStudy } from "./stability-study.ts";
import { biasStudy } from "./studies.ts";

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
  const assembly = wiredAssembly(wiring, kit);
  return { wiring, assembly, layout: () => layoutOf(assembly), circuit: () => netlistOf(assembly, quasiStatic) };
}

/** The plan that draws these values as they stand. */
export function planAt(active: ActiveCircuit, values: Values): Plan {
  const { part, bands, remedy, roles } = active;
  const at = (dimensions: Values) => boardAt(active, { ...values, ...dimensions });
  const chips = Object.fromEntries(roles.map((role) => [role, values[role]]));
  function studies(solved?: SolvedBoard, withLoss = (circuit: Netlist) => circuit): Study[] {
    const board = at(solved?.dimensions ?? {});
    const circuit = board.circuit();
    const [{ from, to }, [lowest, highest]] = [solved?.band ?? { from: 0, to: Infinity }, bandOf(part.model)];
    const known: Range = [Math.max(from, lowest), Math.min(to, highest)];
    solved?.progress("Checking its stability");
    return [
      withChipSpread(active.gains(solved?.network ?? simulateNetlist(withLoss(circuit)), known), chips, (other) =>
        active.gains(simulateNetlist(withLoss(at({ ...solved?.dimensions, ...other }).circuit())), known),
      ),
      stabilityStudy(circuit, part, bands, remedy, solved),
      biasStudy(part, active.biasing, board.wiring, board.layout(), solved?.layout),
    ];
  }
  return {
    description: active.description,
    dimensions: Object.fromEntries(Object.entries(values).filter(([name]) => !roles.includes(name))),
    ...assembled((dimensions) => at(dimensions).assembly),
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

/** The plan of the values that do best near the first. Its fit throws `OutOfReachError` if the circuit oscillates. */
export function planNear(active: ActiveCircuit, wanted: Values, roles: readonly string[], lengths: Ranges = {}): Plan {
  const {
    specification: { parameters, limits },
    bands,
    part,
    remedy,
  } = active;
  const held = heldChips(parameters);
  const start = { ...wanted, ...held };
  const free = roles.filter((role) => !(role in held) && start[role] !== 0);
  const fit: ChipFit = {
    kind: "chips",
    start,
    series: parameters.chipSeries,
    chips: Object.fromEntries(free.map((role) => [role, stockOf(role)])),
    lengths,
    assembled: assembled((values) => boardAt(active, values).assembly),
    limits,
    bands,
    misses: (network, copper) => active.misses(network, copper),
  };
  return {
    ...planAt(active, start),
    fit,
    fitted(values) {
      requireStability(boardAt(active, values).circuit(), part, remedy);
      return {
        ...planAt(active, values),
        subproblems: [{ ...fit, start: values }],
        around: ({ dimensions }) => planAt(active, dimensions),
      };
    },
  };
}

/** A resolved design holds every chip. */
export function restoredPlan(active: ActiveCircuit, dimensions: Values): Plan {
  const held = heldChips(active.specification.parameters);
  const fix = "Give every chip beside dimensions, or remove dimensions altogether to choose afresh.";
  const missing = active.roles.filter((role) => !(role in held));
  if (missing.length === 0) return planAt(active, { ...held, ...dimensions });
  throw new InputErrors(missing.map((role) => ({ path: ["chips", role], problem: "this key is missing", fix })));
}
