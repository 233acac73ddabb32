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
