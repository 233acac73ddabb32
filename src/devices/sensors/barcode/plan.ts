// The dimensions never depend on the code: they are tuned on the board that is all 1s.
import { hostStage } from "../../../cells/row.ts";
import type { Plan } from "../../../mapping/plan.ts";
import type { Progress } from "../../../mapping/records.ts";
import { indices } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import { checkSolvable } from "../../../solver/solve.ts";
import type { SolveOptions } from "../../../solver/solve.ts";
import type { Specification } from "../../device.ts";
import { readRouted } from "../../routing/extras.ts";
import { CLEARANCE, feedOf } from "../loaded-line.ts";
import { spanning } from "../notches.ts";
import { asTuned, requireAtLeast } from "../sensor.ts";
import { tuneAlone, tuneOnBoard } from "../tune-notches.ts";
import { idealCircuitOf } from "./aims.ts";
import { BIT_KINDS } from "./bits.ts";
import { allOnes, bitAt, drawBits, nameOf, SHARED, wiringOf } from "./board.ts";
import { groupsOf, solveInGroups } from "./groups.ts";
import type { Barcode } from "./keys.ts";
import { bitChannels } from "./limits.ts";
import { readBack, unreadCode } from "./read-back.ts";
import { firstDimensions, resonatorsOf } from "./resonators.ts";

function inGroups(request: Specification<Barcode>): Plan["inParts"] {
  const { code } = request.parameters;
  const groups = groupsOf(code.length);
  if (groups.length === 1) return undefined;
  return {
    solved: `Its ${code.length} bits were solved in ${groups.length} groups of neighbours, whose responses are cascaded. The coupling from one group to the next is left out.`,
    solve: (at, band, options) =>
      solveInGroups(groups, (bits) => drawBits(request, bits, code, at), request.substrate, band, options),
  };
}

function planAt(request: Specification<Barcode>, dimensions: Values): Plan {
  const { parameters, substrate, limits } = request;
  const { code, resonator, frequencies } = parameters;
  const { noun, line } = BIT_KINDS[resonator];
  const lineOf = (bit: number) => {
    const length = dimensions[nameOf(bit, "length")] + 2 * dimensions[CLEARANCE];
    return hostStage(nameOf(bit, "line"), feedOf(line, dimensions), length, substrate, frequencies[bit]);
  };
  return {
    description: `${code.length} ${noun}${code.length > 1 ? "s" : ""} for the code ${code}`,
    dimensions,
    tunable: {},
    cells: [],
    choices: { requireFor: code },
    idealCircuit: idealCircuitOf(parameters, limits, lineOf),
    layout: (at) => drawBits(request, indices(code.length), code, at),
    inParts: inGroups(request),
    studies: ({ network }) => [readBack(parameters, network)],
    draftStudies: () => [unreadCode(parameters)],
    advice:
      "A laminate of lower tan δ gives deeper notches, and so does a thinner one behind folded SIRs. Bits further apart may have wider ones.",
  };
}

function tuned(request: Specification<Barcode>, start: Values, progress: Progress, options: SolveOptions): Values {
  const { parameters, substrate } = request;
  const [resonators, groups] = [resonatorsOf(request, start), groupsOf(parameters.code.length)];
  const layoutOf = (bits: readonly number[]) => (at: Values) => drawBits(request, bits, allOnes(parameters), at);
  for (const bits of groups)
    checkSolvable(layoutOf(bits)(start), substrate, spanning(bitChannels(parameters)), options);
  progress("Tuning each bit alone, then among its neighbours with every bit a 1");
  return groups.reduce(
    (at, bits) => {
      const own = bits.map((bit) => resonators[bit]);
      return tuneOnBoard(own, at, { layout: layoutOf(bits), substrate, options }, progress);
    },
    tuneAlone(resonators, start, substrate, progress),
  );
}

export function planBarcode(request: Specification<Barcode>): Plan {
  const start = firstDimensions(request);
  return {
    ...planAt(request, start),
    prepare: (progress, options) => asTuned(planAt(request, tuned(request, start, progress, options))),
  };
}

export function restoreBarcode(request: Specification<Barcode>, written: Values): Plan {
  const { resonator, code } = request.parameters;
  const [kind, bits] = [BIT_KINDS[resonator], indices(code.length)];
  const names = new Set(bits.flatMap((bit) => wiringOf(kind, bit).map(([, name]) => name)));
  const { dimensions } = readRouted(written, [CLEARANCE, ...names], feedOf(kind.line, written));
  const { length, breadth } = kind.smallest(bitAt(kind, 0, dimensions));
  requireAtLeast(dimensions, `${SHARED}.breadth`, breadth);
  for (const bit of bits) requireAtLeast(dimensions, nameOf(bit, "length"), length);
  return planAt(request, dimensions);
}
