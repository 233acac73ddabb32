// A straight arm with OCSRRs in series, along the x axis from the origin: Martín, Artificial Transmission Lines, §4.3.1.1.
import { TAP_GAP, tapAcross } from "../../assembly/taps.ts";
import { fill, subtract } from "../../geometry/booleans.ts";
import { strips } from "../../geometry/drawing.ts";
import type { Drawing } from "../../geometry/drawing.ts";
import { rectangle } from "../../geometry/shapes.ts";
import type { Polygon } from "../../geometry/shapes.ts";
import { withoutHoles } from "../../geometry/without-holes.ts";
import type { Technology } from "../../materials/technology.ts";
import type { Tank } from "../../network/tanks.ts";
import { sortedBy } from "../../numeric/lists.ts";
import { bisect, clamp, indices, linspace, sum } from "../../numeric/ranges.ts";
import type { Range } from "../../numeric/ranges.ts";
import type { Values } from "../../numeric/values.ts";
import { ocsrrModel } from "../../particles/ocsrr.ts";
import { drawOpenRings, smallestOpenRings } from "../../particles/open-rings.ts";
import type { OpenRings } from "../../particles/open-rings.ts";
import { qualityOf } from "../../particles/quality.ts";
import { resonance } from "../../synthesis/branches.ts";
import type { TapChoice } from "../../tuning/subproblem.ts";

/** The taps of the search, as shares of the arm's length. */
const PLACES = [0.2, 0.35, 0.5, 0.65, 0.8];
/** A tap's bridge, as a share of the arm's width. */
const BRIDGE = 0.5;
/** How many widths of its winding a ring is at least across, and the arm around it. */
const WINDINGS = { ring: 11, arm: 13 };

/** For an arm of at most `longest` mm with a trap for each of `count` further bands. */
export function trappedArm({ substrate, fab }: Technology, count: number, longest: number) {
  const traps = indices(count).map((index) => `trap${index + 1}`);
  const fine = Math.max(0.25, 1.5 * fab.gap, 1.5 * fab.trace);
  const smallestRing = smallestOpenRings({ width: fine, spacing: fine, split: fine });
  const narrowest = smallestRing + 4 * fine;

  /** A trap's slots and the copper between them. They are as wide as fits, so that etching and thickness move it little. */
  const windingOf = (at: Values, trap: string): number =>
    Math.max(at["traps.leastWidth"], Math.min(at[`${trap}.length`] / WINDINGS.ring, at["arm.width"] / WINDINGS.arm));

  /** Across the arm, a ring is as wide as it is long, as far as a rim of copper is left. */
  function ringsOf(at: Values, trap: string): OpenRings {
    const [size, width] = [at[`${trap}.length`], windingOf(at, trap)];
    const length = Math.min(size, at["arm.width"] - 4 * width);
    return { shape: "rectangular", length, breadth: size, width, spacing: width, split: width };
  }
  const footprintOf = (at: Values, trap: string): number => 2 * windingOf(at, trap) + at[`${trap}.length`];
  /** Where each trap begins. */
  const startsOf = (at: Values): number[] =>
    traps.map(
      (trap, index) =>
        at[`${trap}.run`] + sum(traps.slice(0, index).map((each) => at[`${each}.run`] + footprintOf(at, each))),
    );
  const lengthOf = (at: Values): number =>
    at["arm.tip"] + sum(traps.map((trap) => at[`${trap}.run`] + footprintOf(at, trap)));
  const strip = (from: number, to: number, width: number): Polygon => rectangle([from, -width / 2, to, width / 2]);
  const onTop = (copper: readonly Polygon[]): Drawing => ({ top: strips(copper), bottom: strips([]), vias: [] });

  function tankOf(at: Values, trap: string): Tank {
    const { inductance: L, capacitance: C } = ocsrrModel(ringsOf(at, trap), substrate);
    return { L, C, R: Math.sqrt(L / C) * qualityOf(resonance(L, C), windingOf(at, trap), substrate) };
  }
  const ringRange: Range = [smallestRing, Math.max(smallestRing, longest / 2)];
  const ranges = Object.fromEntries([
    ["arm.width", [count > 0 ? narrowest : 1, Math.max(narrowest, longest / 2.5)]],
    ["arm.tip", [2 * fine, longest]],
    ...traps.flatMap((trap) => [
      [`${trap}.run`, [2 * fine, longest]],
      [`${trap}.length`, ringRange],
    ]),
  ]) as Record<string, Range>;

  /** An arm of a length and width whose traps have these sizes, and begin as near to these places as they can. */
  function dimensionsOf(length: number, width: number, placed: readonly { place: number; size: number }[]): Values {
    const at: Record<string, number> = { "arm.width": clamp(width, ...ranges["arm.width"]) };
    if (count > 0) at["traps.leastWidth"] = fine;
    let reached = 0;
    placed.forEach(({ place, size }, index) => {
      const trap = traps[index];
      at[`${trap}.length`] = size;
      at[`${trap}.run`] = Math.max(2 * fine, place - TAP_GAP / 2 - reached);
      reached += at[`${trap}.run`] + footprintOf(at, trap);
    });
    return { ...at, "arm.tip": Math.max(2 * fine, length - reached) };
  }

  const tankOfSize = (size: number, width: number): Tank =>
    tankOf({ ...dimensionsOf(longest, width, []), "ring.length": size }, "ring");
  const sizeFor = (frequency: number, width: number): number =>
    bisect((size) => resonance(tankOfSize(size, width).L, tankOfSize(size, width).C) < frequency, ringRange);

  return {
    ranges,
    tanks: (at: Values): Tank[] => traps.map((trap) => tankOf(at, trap)),

    /** Each trap opens the arm a quarter wave from its root, in the band that it is for. */
    start(length: number, width: number, centres: readonly number[]): Values {
      const placed = centres.slice(1).toReversed();
      return dimensionsOf(
        length,
        width,
        placed.map((centre) => ({ place: (length * centres[0]) / centre, size: sizeFor(centre, width) })),
      );
    },

    draw(at: Values): Drawing {
      const width = at["arm.width"];
      const slots = traps.flatMap((trap, index) =>
        drawOpenRings(ringsOf(at, trap), width, windingOf(at, trap)).map((hook): Polygon =>
          hook.map(([x, y]) => [startsOf(at)[index] + windingOf(at, trap) + y, x]),
        ),
      );
      return onTop(withoutHoles(subtract(fill([strip(0, lengthOf(at), width)]), fill(slots))));
    },

    body: (at: Values): Values => ({
      length: lengthOf(at),
      width: at["arm.width"],
      ...Object.fromEntries(startsOf(at).map((start, index) => [`tap${index}`, start + TAP_GAP / 2])),
    }),

    drawTapped({ length, width, ...rest }: Values): Drawing {
      const taps = Object.entries(rest).flatMap(([name, place]) => (name.startsWith("tap") ? [place] : []));
      const ends = [0, ...taps.flatMap((place) => [place - TAP_GAP / 2, place + TAP_GAP / 2]), length];
      const pieces = indices(taps.length + 1).map((piece) => strip(ends[2 * piece], ends[2 * piece + 1], width));
      const parts = taps.map((place, tap) => tapAcross(tap, [place, 0], BRIDGE * width));
      return { ...onTop(pieces), parts };
    },

    /** A radiator with a row of taps, and the traps on every choice among them at several scales. `feedAt` scales the rest. */
    scout(body: Values, centres: readonly number[], feedAt: (scale: number) => Values) {
      const { length, width } = body;
      const plain = Object.fromEntries(Object.entries(body).filter(([name]) => !name.startsWith("tap")));
      const tapSets = traps.reduce<number[][]>(
        (chosen) =>
          chosen.flatMap((taps) =>
            indices(PLACES.length)
              .filter((tap) => !taps.includes(tap))
              .map((tap) => [...taps, tap]),
          ),
        [[]],
      );
      const byTrap = <Value>(valueOf: (trap: number) => Value) =>
        Object.fromEntries(traps.map((trap, index) => [trap, valueOf(index)]));
      const choices = linspace(0.82, 1.12, 7).flatMap((scale) => {
        const starts = [0.8, 0.95, 1.1, 1.25, 1.6].map((share) =>
          byTrap((trap) => sizeFor(share * centres[trap + 1], scale * width)),
        );
        return tapSets.map((taps): TapChoice => ({
          scale,
          starts,
          variables: byTrap(() => ringRange),
          tanks: (sizes) =>
            PLACES.map((_, tap) =>
              taps.includes(tap) ? tankOfSize(sizes[traps[taps.indexOf(tap)]], scale * width) : undefined,
            ),
          drawn(sizes) {
            const placed = taps.map((tap, index) => ({
              place: scale * length * PLACES[tap],
              size: sizes[traps[index]],
            }));
            const arm = dimensionsOf(
              scale * length,
              scale * width,
              sortedBy(placed, ({ place }) => place),
            );
            return {
              dimensions: { ...feedAt(scale), ...arm },
              penalty: 1 + 10 * Math.abs(lengthOf(arm) / (scale * length) - 1),
            };
          },
        }));
      });
      return {
        body: { ...plain, ...Object.fromEntries(PLACES.map((share, tap) => [`tap${tap}`, share * length])) },
        choices,
      };
    },
  };
}
