import { DEFAULT_FAB_RULES, FAB_RULE_SETS } from "../../src/materials/fab-rules.ts";

export const RO3010 = {
  substrate: { er: 11.2, tanDelta: 0.0022, height: 1.27, copper: 0.035 },
  fab: DEFAULT_FAB_RULES,
};
export const RO4003C = {
  substrate: { er: 3.55, tanDelta: 0.0027, height: 0.813, copper: 0.035 },
  fab: DEFAULT_FAB_RULES,
};
export const COARSE = {
  substrate: { er: 4.4, tanDelta: 0.02, height: 1.55, copper: 0.035 },
  fab: FAB_RULE_SETS.coarse,
};
