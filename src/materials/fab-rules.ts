/** The least that a fab can make, in mm. */
export interface FabRules {
  readonly trace: number;
  readonly gap: number;
  readonly drill: number;
  /** Copper left around a hole. */
  readonly ring: number;
  /** From copper to the board's edge. */
  readonly edge: number;
  /** How far each edge of the Gerbers' copper lies outside the copper that is wanted: what etching will take. */
  readonly etchCompensation?: number;
  /** The rules as the fab states them, where those above were widened to leave room for the compensation. */
  readonly stated?: CopperRules;
  readonly gerber?: GerberKind;
}

type CopperRules = Pick<FabRules, "trace" | "gap" | "ring" | "edge">;

/** `plain` is RS-274X with no attributes, under Protel's file names. */
export const GERBER_KINDS = ["x2", "plain"] as const;
export type GerberKind = (typeof GERBER_KINDS)[number];

export const DEFAULT_FAB_RULES: FabRules = { trace: 0.15, gap: 0.15, drill: 0.3, ring: 0.15, edge: 0.3 };

/** Classes of process, not the promises of any one fab. `coarse` suits milling or etching in house. */
export const FAB_RULE_SETS = {
  standard: DEFAULT_FAB_RULES,
  fine: { trace: 0.1, gap: 0.1, drill: 0.2, ring: 0.125, edge: 0.25 },
  coarse: { trace: 0.25, gap: 0.25, drill: 0.6, ring: 0.3, edge: 0.5 },
} satisfies Record<string, FabRules>;

/** What the fab is told, and what a design file holds. */
export const statedRules = ({ stated, ...fab }: FabRules): FabRules => ({ ...fab, ...stated });

/** The rules to draw to, so that both the wanted copper and its compensated artwork keep the stated ones. */
export function withRoomForEtching(fab: FabRules): FabRules {
  const { trace, gap, ring, edge, etchCompensation = 0 } = statedRules(fab);
  if (etchCompensation === 0) return statedRules(fab);
  const [grown, shrunk] = [Math.max(0, etchCompensation), Math.max(0, -etchCompensation)];
  const toNanometres = (length: number): number => Math.round(length * 1e6) / 1e6;
  return {
    ...fab,
    trace: toNanometres(trace + 2 * shrunk),
    gap: toNanometres(gap + 2 * grown),
    ring: toNanometres(ring + shrunk),
    edge: toNanometres(edge + grown),
    stated: { trace, gap, ring, edge },
  };
}
