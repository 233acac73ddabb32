// The copper's and the laminate's loss in a board's circuit. The tuning does without it, and learns it from the solver.
import { cpwLoss, microstripLoss } from "../lines/loss.ts";
import { sizeFor } from "../lines/line.ts";
import type { Technology } from "../materials/technology.ts";
import { GROUND } from "../network/netlist.ts";
import type { Element, Line, Loss, Netlist } from "../network/netlist.ts";
import { memoized } from "../numeric/memoized.ts";
import { clamp } from "../numeric/ranges.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Host } from "./cell.ts";
import { hostLine } from "./row.ts";

/** A printed inductor is taken for a trace of so many times the fab's finest, which is where most start out. */
const INDUCTOR_WIDTH = 2;
/** In widths of the feed. */
const WIDEST_LINE = 20;

/** The inductors and capacitors whose loss a resistor holds already: a chip's, or those of a resonator of known Q. */
function dampedIn({ elements, ports, active = [] }: Netlist): Set<Element> {
  const ends = new Map<string, Element[]>();
  for (const element of elements) {
    for (const node of element.nodes) if (!ends.get(node)?.push(element)) ends.set(node, [element]);
  }
  const outer = new Set([GROUND, ...ports, ...active.flatMap(({ input, output }) => [...input, ...output])]);
  const isParallel = (a: Element, b: Element): boolean => a.nodes.every((node) => b.nodes.includes(node));
  const damped = new Set(elements.filter(({ kind, value }) => kind === "R" && value > 0));
  for (const resistor of [...damped]) {
    const across = (ends.get(resistor.nodes[0]) ?? []).filter((other) => isParallel(resistor, other));
    // A tank's resistor says nothing of what lies in series with the tank.
    const branch = new Set(across);
    for (const element of across.length === 1 ? branch : []) {
      for (const node of element.nodes.filter((each) => !outer.has(each))) {
        const met = ends.get(node) ?? [];
        if (met.length === 2) for (const next of met) if (next.kind !== "line") branch.add(next);
      }
    }
    for (const element of branch) damped.add(element);
  }
  return damped;
}

/** Gives a loss to each element that lacks one. A line is taken for one like the board's `feed`, of its own impedance. */
export function withPrintedLoss(circuit: Netlist, feed: Host, { substrate, fab }: Technology): Netlist {
  const lossAt = (width: number): Loss =>
    feed.line === "cpw" ? cpwLoss(width, feed.gap, substrate) : microstripLoss(width, substrate);
  const impedanceAt = (width: number): number => hostLine({ ...feed, width }, substrate).impedance;
  const widths: Range = [Math.min(fab.trace, feed.width), WIDEST_LINE * feed.width];
  const [highest, lowest] = widths.map(impedanceAt);
  const lineLoss = memoized((impedance: number) =>
    lossAt(sizeFor(feed.line, clamp(impedance, lowest, highest), impedanceAt, widths)),
  );
  // A line in series is a mode of two coupled strips, at half the impedance of each.
  const stripImpedance = ({ value, returns }: Line): number => (returns ? 2 * value : value);
  const lumped = { copper: lossAt(INDUCTOR_WIDTH * fab.trace).copper, dielectric: lossAt(feed.width).dielectric };
  const damped = dampedIn(circuit);
  return {
    ...circuit,
    elements: circuit.elements.map((element) => {
      if (element.loss) return element;
      // A negative element corrects a positive one, and its loss would be a gain.
      if (element.kind === "line") {
        return element.delay > 0 ? { ...element, loss: lineLoss(stripImpedance(element)) } : element;
      }
      return element.value > 0 && !damped.has(element) ? { ...element, loss: lumped } : element;
    }),
  };
}
