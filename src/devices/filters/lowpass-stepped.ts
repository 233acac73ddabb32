// The all-pole ladder as thin and wide lines by turns, with CSRRs against its first spurious band (Martín, §4.2.3.2).
import { wideLine, wideLineBreadth } from "../../cells/microstrip/wide-line.ts";
import { hostLine } from "../../cells/row.ts";
import { microstrip } from "../../lines/microstrip.ts";
import type { Technology } from "../../materials/technology.ts";
import { geomspace, largest } from "../../numeric/ranges.ts";
import type { LadderArm } from "../../synthesis/transforms.ts";
import type { Extra } from "../extras.ts";
import { degreesOf, narrowestLine } from "../plain-lines.ts";
import type { Setting } from "../../assembly/routed-board.ts";
import { line } from "../../assembly/routes.ts";
import type { Blueprint } from "./shared/filter.ts";
import { rowOf, twinsOf } from "./shared/parts.ts";
import type { WantedCell } from "./shared/parts.ts";
import { spurRings } from "./shared/spur-rings.ts";

/** The sine of the longest line that is still an inductor or a capacitor. */
const STEEPEST = 0.9;
/** The rings' notches span this factor to each side of the spurious band. */
const SPREAD = 1.06;

/** In radians at the cutoff. A short line is its own element between two halves of the other kind, which its neighbours give up. */
function anglesOf(arms: readonly LadderArm[], cutoff: number, high: number, low: number): number[] {
  const omega = 2 * Math.PI * cutoff;
  const whole = arms.map(({ isSeries, values }) => (isSeries ? (omega * values.L) / high : omega * values.C * low));
  const refined = (angles: readonly number[]): number[] =>
    whole.map((sine, place) => {
      const beside = Math.tan((angles[place - 1] ?? 0) / 2) + Math.tan((angles[place + 1] ?? 0) / 2);
      return Math.asin(Math.min(STEEPEST, Math.max(sine / 4, sine - (beside * low) / high)));
    });
  return refined(refined(refined([])));
}

/** The ladder's first spurious band, where its longest line is half a wave, as a multiple of the cutoff. */
export function spurOf(arms: readonly LadderArm[], cutoff: number, technology: Technology): number {
  const { substrate, fab } = technology;
  const [high, low] = [fab.trace, wideLineBreadth(technology, cutoff)].map(
    (width) => microstrip(width, substrate).impedance,
  );
  return Math.PI / largest(anglesOf(arms, cutoff, high, low));
}

export function steppedLadder(arms: readonly LadderArm[], setting: Setting): Blueprint {
  const { feed, frequency, substrate } = setting;
  const thin = { ...feed, width: narrowestLine(setting) };
  const [high, low] = [thin.width, wideLineBreadth(setting, frequency)].map(
    (width) => hostLine({ ...feed, width }, substrate).impedance,
  );
  const angles = anglesOf(arms, frequency, high, low);
  const names = twinsOf(arms.length, true).map((twin) => `${arms[twin].isSeries ? "thin" : "wide"}${twin + 1}`);
  const parts = arms.flatMap(({ isSeries }, place): [string, WantedCell][] => {
    const C = Math.sin(angles[place]) / (2 * Math.PI * frequency * low);
    return isSeries ? [] : [[names[place], { forms: [wideLine(setting, frequency, thin.width)], targets: { C } }]];
  });
  const extras = arms.flatMap(({ isSeries }, place): [string, Extra][] => {
    const start = (180 * angles[place]) / Math.PI / degreesOf(1, thin, setting);
    return isSeries ? [[`${names[place]}.length`, { start, range: [start / 2, 1.5 * start] }]] : [];
  });
  const spur = frequency * spurOf(arms, frequency, setting);
  const [first, second, third, fourth] = geomspace(spur / SPREAD, spur * SPREAD, 4);
  const rings = spurRings({ before: [first, third], after: [second, fourth] }, setting);
  return {
    parts: { ...Object.fromEntries(parts), ...rings.parts },
    extras: { ...Object.fromEntries(extras), ...rings.extras },
    routing(sized, at) {
      const inductive = { ...feed, width: at["wide1.lineWidth"] };
      const steps = names.map((name, place) =>
        arms[place].isSeries
          ? line(`arm${place + 1}`, inductive, at[`${name}.length`])
          : sized[name].stretch(`arm${place + 1}`),
      );
      return rowOf(rings.around(steps, sized, at));
    },
  };
}
