/** The least that a fab can make, in mm. */
export interface FabRules {
  readonly trace: number;
  readonly gap: number;
  readonly drill: number;
  /** Copper left around a hole. */
  readonly ring: number;
  /** From copper to the board's edge. */
  readonly edge: number;
}

export const DEFAULT_FAB_RULES: FabRules = { trace: 0.15, gap: 0.15, drill: 0.3, ring: 0.15, edge: 0.3 };

/** Classes of process, not the promises of any one fab. `coarse` suits milling or etching in house. */
export const FAB_RULE_SETS = {
  standard: DEFAULT_FAB_RULES,
  fine: { trace: 0.1, gap: 0.1, drill: 0.2, ring: 0.125, edge: 0.25 },
  coarse: { trace: 0.25, gap: 0.25, drill: 0.6, ring: 0.3, edge: 0.5 },
} satisfies Record<string, FabRules>;
