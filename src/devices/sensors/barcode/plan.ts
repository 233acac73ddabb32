// The dimensions do not depend on the code: they are tuned on the board that is all 1s, unless `require` is missed there.
import { hostStage } from "../../../cells/row.ts";
import { isUsersOwn } from "../../../network/limits.ts";
import { indices } from "../../../numeric/ranges.ts";
import type { Values } from "../../../numeric/values.ts";
import type { Plan } from "../../../tuning/plan.ts";
import type { Specification } from "../../device.ts";
import { readRouted } from "../../extras.ts";
import { CLEARANCE, feedOf } from "../loaded-line.ts";
import { couplerRanges, sizeRanges, targetsAlone, targetsTogether } from "../resonator.ts";
import { requireAtLeast, towardsRequire } from "../sensor.ts";
import { idealCircuitOf } from "./aims.ts";
import { BIT_KINDS } from "./bits.ts";
import { allOnes, bitAt, drawBits, nameOf, SHARED, wiringOf } from "./board.ts";
import { cascaded, groupsOf } from "./groups.ts";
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
    layouts: (at) => [[], ...groups].map((bits) => drawBits(request, bits, code, at)),
    joined: cascaded,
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

export function planBarcode(request: Specification<Barcode>): Plan {
  const [{ parameters, limits }, start] = [request, firstDimensions(request)];
  const [resonators, channels] = [resonatorsOf(request, start), bitChannels(parameters)];
  const together = groupsOf(parameters.code.length).map((bits) =>
    targetsTogether(
      bits.map((bit) => resonators[bit]),
      (at) => drawBits(request, bits, allOnes(parameters), at),
    ),
  );
  const required = resonators.filter(
    (_, bit) =>
      parameters.code[bit] === "1" &&
      limits.some((limit) => isUsersOwn(limit) && limit.from <= channels[bit].to && limit.to >= channels[bit].from),
  );
  return {
    ...planAt(request, start),
    subproblems: [...targetsAlone(resonators), ...together],
    around: ({ dimensions }) => ({
      ...planAt(request, dimensions),
      ...towardsRequire(request, dimensions, { ...sizeRanges(required), ...couplerRanges(required) }),
    }),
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
