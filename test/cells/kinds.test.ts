import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assembleBoard } from "../../src/board/assemble.ts";
import { checkFabRules } from "../../src/board/fab-check.ts";
import { CELL_KINDS } from "../../src/cells/registry.ts";
import { benchLayout } from "../../src/tuning/cells/extract.ts";
import { largestGain, reciprocityError } from "../../src/network/checks.ts";
import { ladder } from "../../src/network/ladder.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { geomspace } from "../../src/numeric/ranges.ts";
import { COARSE, RO3010, RO4003C } from "./technologies.ts";

const SETTINGS = [
  [RO3010, 2.4e9],
  [RO4003C, 5.8e9],
  [COARSE, 0.9e9],
];
const POINTS = 3;

const withinRanges = (cell, dimensions) =>
  Object.entries(dimensions).every(([name, value]) => {
    const [lowest, highest] = cell.ranges(dimensions)[name];
    return value > lowest - 1e-9 && value < highest + 1e-9;
  });

/** Each adjustable dimension at a share of its range, up to thrice its start. Many shares are the range's ends. */
function seededPoints({ cell, start, adjustable }, seed) {
  const share = fc.constantFrom(0, 0.01, 0.3, 0.7, 1);
  const samples = fc.sample(fc.tuple(...adjustable.map(() => share)), { seed, numRuns: 20 * POINTS });
  const points = samples.map((shares) =>
    [...adjustable, ...adjustable].reverse().reduce((at, name) => {
      const [lowest, highest] = cell.ranges(at)[name];
      const ratio = Math.max(1, Math.min(highest, 3 * start[name]) / lowest);
      return { ...at, [name]: lowest * ratio ** shares[adjustable.indexOf(name)] };
    }, start),
  );
  return points.filter((at) => withinRanges(cell, at)).slice(0, POINTS);
}

test("no two kinds share a name", () => {
  expect(new Set(CELL_KINDS.map(({ name }) => name)).size).toBe(CELL_KINDS.length);
});

describe.each(CELL_KINDS)("$name", (kind) => {
  const bySetting = SETTINGS.map(([technology, frequency]) => kind.forms(technology, frequency));
  const forms = bySetting.flat();

  test("its forms have their own names, and describe their dimensions and figures", () => {
    for (const some of bySetting) {
      expect(some).not.toHaveLength(0);
      expect(new Set(some.map(({ cell }) => cell.name)).size).toBe(some.length);
    }
    for (const { cell, start, adjustable } of forms) {
      expect(Object.keys(kind.dimensions)).toEqual(expect.arrayContaining(Object.keys(start)));
      expect(Object.keys(start)).toEqual(expect.arrayContaining(adjustable));
      expect(withinRanges(cell, start), `${cell.name} at ${JSON.stringify(start)}`).toBe(true);
      const figures = Object.keys(cell.figures(cell.model(start)));
      expect(figures).toEqual(expect.arrayContaining(kind.targets));
      expect(Object.keys(cell.units)).toEqual(expect.arrayContaining(figures));
    }
  });

  const caseOf = ({ cell }, at) => [cell, at, `${cell.name} at ${JSON.stringify(at)}`];
  const casesOf = (form, seed) => [form.start, ...seededPoints(form, seed)].map((at) => caseOf(form, at));
  const cases = forms.flatMap(casesOf);

  test("it can be made", () => {
    // The check is slow, so the forms take the settings in turn.
    const some = bySetting[0].flatMap((first, index) =>
      casesOf(bySetting[index % SETTINGS.length][index] ?? first, index).slice(0, 2),
    );
    for (const [cell, at, where] of some) {
      const board = assembleBoard(benchLayout(cell, at), { ...cell.technology, name: "" });
      expect(checkFabRules(board, cell.technology.fab), where).toEqual([]);
    }
  });

  test("its model is finite and positive, and its circuit passive and reciprocal", () => {
    for (const [cell, at, where] of cases) {
      const values = cell.model(at);
      for (const value of Object.values(cell.figures(values))) expect(value > 0 && value < Infinity, where).toBe(true);
      const network = simulateNetlist(ladder([cell.stage("cell", values)]));
      for (const s of geomspace(...cell.band(values), 5).map(network)) {
        expect(largestGain(s), where).toBeLessThan(1 + 1e-7);
        expect(reciprocityError(s), where).toBeLessThan(1e-7);
      }
    }
  });
});
