import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { etchedLayout, survivesEtching } from "../../src/board/etched.ts";
import { area, contours } from "../../src/geometry/shapes.ts";
import { finalBoard } from "../../src/analysis/deviated-board.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { structureOf } from "../../src/solver/structure.ts";

const boardOf = (path) => finalBoard(readDesign(readFileSync(new URL(path, import.meta.url))), () => undefined).board;
const solvedAs = (board, etch) => structureOf(etchedLayout(board, etch), 1);

test.each([-0.03, 0.02])("an etch of %d mm moves each edge of a stub, and no port", (etch) => {
  const board = boardOf("../../templates/custom.yaml");
  const { faces, ports } = solvedAs(board, etch);
  const width = 1.1 - 2 * etch;
  expect(area(faces[0].region)).toBeCloseTo(width * (16 + 12.65), 5);
  expect(ports.map(({ at }) => at[0])).toEqual(board.ports.map(({ at }) => at[0]));
});

test("an over-etch narrows a CPW's strip and widens its slots", () => {
  const board = boardOf("../solver/reference/srr-cpw.json");
  const [drawn, etched] = [0, 0.02].map((etch) => solvedAs(board, etch).ports[0].lanes[1]);
  expect(etched[0]).toBeCloseTo(drawn[0] - 0.02, 6);
  expect(etched[1]).toBeCloseTo(drawn[1] + 0.02, 6);
});

// The band-stop's plane ends at its outline, and the divider's chips are as wide as their pads.
test.each(["bandstop-csrr", "components/series-divider"])("etching adds no sliver or step to %s", (name) => {
  const board = boardOf(`../devices/fixtures/${name}-format-1.yaml`);
  const corners = (etch) => solvedAs(board, etch).faces.map(({ region }) => contours(region).flat().length);
  expect([corners(-0.015), corners(0.015)]).toEqual([corners(0), corners(0)]);
});

test("an etch that removes a strip or closes a slot is found", () => {
  const board = boardOf("../solver/reference/csrr-notch.json");
  expect([-0.21, -0.19, 0.19, 0.21].map((etch) => survivesEtching(board, etch))).toEqual([false, true, true, false]);
});
