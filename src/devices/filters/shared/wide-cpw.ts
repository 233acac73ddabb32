import { lineLoading } from "../../../cells/coplanar/host.ts";
import { openingOf } from "../../../cells/links.ts";
import { hostSection } from "../../../cells/row.ts";
import { lineStage } from "../../../network/ladder.ts";
import type { Setting } from "../../../assembly/routed-board.ts";
import { part } from "../../../assembly/routes.ts";
import type { Stretch } from "../../../assembly/routes.ts";

/** A CPW with the feed's slots and a wider strip. The slots turn out along each end of it, which is a short line of its own. */
export function wideCpw(lineWidth: number, { feed, substrate, fab }: Setting) {
  const line = {
    lineWidth: Math.max(lineWidth, feed.width),
    lineGap: Math.round(500 * (openingOf(feed) - feed.width)) / 1000,
  };
  const { inductance, capacitance } = lineLoading(line, (line.lineWidth - feed.width) / 2 + 2 * fab.gap, substrate);
  const step = (name: string): Stretch =>
    part(name, feed, hostSection(feed, line.lineGap + fab.trace), () =>
      lineStage(name, Math.sqrt(inductance / capacitance), Math.sqrt(inductance * capacitance)),
    );
  return {
    line,
    stepCapacitance: capacitance,
    around: (row: readonly Stretch[]) => [step("stepIn"), ...row, step("stepOut")],
  };
}
