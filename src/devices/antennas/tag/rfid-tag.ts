import { InputError } from "../../../errors/errors.ts";
import type { Device, Specification } from "../../device.ts";
import { antennaPlan, restoredPlan } from "../antenna-plan.ts";
import { tidy } from "../bands.ts";
import { patternsOf, radiate } from "../pattern-study.ts";
import { loopTag } from "./loop-tag.ts";
import { chipOf, matchLimits, middleOf, schema } from "./keys.ts";
import type { Tag } from "./keys.ts";
import { matchStudy } from "./match-study.ts";

const GUARD = [0.005, 0.005] as const;

function planOf(specification: Specification<Tag>) {
  const { parameters: tag } = specification;
  return antennaPlan(loopTag({ ...tag, chipAt: chipOf(tag) }, specification), {
    limits: matchLimits(tag),
    guard: GUARD,
    description: "a meandered dipole and its loop",
    studies(board) {
      const found = radiate(board, tag.frequencies);
      return [matchStudy(tag, board, found), patternsOf(found, false)];
    },
  });
}

export const rfidTag: Device<Tag> = {
  name: "rfid-tag",
  summary: "A meandered UHF tag, conjugately matched to a chip in one band or two",
  guide: { ports: ["the chip's pads"] },
  schema,
  portCount: () => 1,
  defaultSweep: (tag) => ({ from: tidy(0.85 * middleOf(tag)), to: tidy(1.15 * middleOf(tag)), points: 601 }),
  limits: () => [],
  applicable(_, required) {
    if (required.length === 0) return [];
    throw new InputError(
      ["require"],
      "these limits are against 50 Ω, and a tag is judged against its chip",
      "Remove them, and give returnLoss.",
    );
  },
  sizingKeys: ({ chipGap }) => [{ key: ["chipGap"], fixes: { dimension: "chip.gap", size: chipGap } }],
  plan: planOf,
  restore: (specification, dimensions) => restoredPlan(planOf(specification), dimensions),
};
