// One name for two unlike devices, which `topology` chooses between.
import { z } from "zod";
import { checkHybrids, HYBRID_KEYS, hybridDiplexer } from "./components/diplexer.ts";
import type { Device } from "./device.ts";
import { choice, complain } from "./fields.ts";
import { ARLH_KEYS, arlhSpec, checkArlh } from "./filters/arlh-diplexer.ts";
import { filterStages } from "./filters/shared/filter.ts";

const keys = z.strictObject({
  topology: choice(
    ["hybrids", "arlh"],
    "Two quadrature hybrids with spiral notches between them, or two filters of alternate cells",
  ).default("hybrids"),
  ...HYBRID_KEYS,
  ...ARLH_KEYS,
});

type Diplexer = z.output<typeof keys>;

/** `cell` has a default, so a resolved design of either topology holds it. */
const OF_BOTH = ["transmit", "receive", "forms", "cell"];

const schema = keys.check((payload) => {
  const { value } = payload;
  const isArlh = value.topology === "arlh";
  const foreign = Object.keys(isArlh ? HYBRID_KEYS : ARLH_KEYS).filter((key) => !OF_BOTH.includes(key));
  const given = Object.entries<unknown>(value)
    .filter(([key, each]) => foreign.includes(key) && each !== undefined)
    .map(([key]) => key);
  for (const key of [...given, ...(isArlh && value.cell.name !== "smt" ? ["cell"] : [])]) {
    complain(
      payload,
      [key],
      `${value.topology} has no such key`,
      `Remove it, or give topology: ${isArlh ? "hybrids" : "arlh"}.`,
    );
  }
  if (isArlh) checkArlh(payload, value);
  else checkHybrids(payload);
});

const arlhDiplexer = { ...filterStages<Diplexer>(arlhSpec), portCount: () => 3 };

const chosen = ({ topology }: Diplexer) => (topology === "arlh" ? arlhDiplexer : hybridDiplexer);

export const diplexer: Device<Diplexer> = {
  name: "diplexer",
  summary: "A diplexer of two hybrids and spiral notches for one or two bands, or of two filters of alternate cells",
  guide: { ports: ["transmitter", "receiver", "antenna", "a 50 Ω load"] },
  schema,
  portCount: (each) => chosen(each).portCount(each),
  defaultSweep: (each, ...rest) => chosen(each).defaultSweep(each, ...rest),
  limits: (each, ...rest) => chosen(each).limits(each, ...rest),
  unusedKeys: (asked, parts) => chosen(asked.parameters).unusedKeys(asked, parts),
  synthesize: (asked) => chosen(asked.parameters).synthesize(asked),
  plan: (asked) => chosen(asked.parameters).plan(asked),
  restore: (asked, dimensions) => chosen(asked.parameters).restore(asked, dimensions),
};
