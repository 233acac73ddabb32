import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { checkFabRules } from "../../src/board/fab-check.ts";
import { fabFiles } from "../../src/formats/fab-files.ts";
import { buildPaths } from "../../src/formats/file-names.ts";
import { boundingBox, rectangle } from "../../src/geometry/shapes.ts";
import { FAB_RULE_SETS, statedRules } from "../../src/materials/fab-rules.ts";
import { parseDesign } from "../../src/design/parse-design.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { writeResolvedDesign } from "../../src/design/resolved-design.ts";
import { buildFolder } from "../../src/report/build-folder.ts";
import { boardOf, line, OPTIONS, WITH_CHIPS } from "../board/layouts.ts";
import { MET, STAMP } from "../report/results.ts";

const designWith = (fab) =>
  parseDesign({
    ...line(),
    device: "custom",
    substrate: { name: "RO3010", height: "1.27 mm" },
    sweep: { from: "1 GHz", to: "2 GHz" },
    fab,
  });
const fabOf = (keys) => designWith(keys).fab;
const write = (board, fab) => fabFiles({ ...OPTIONS, status: "met", board, fab }, STAMP);

/** A line with a square of this side beside it, 2 mm from its middle unless a gap is given. */
const withSquare = (fab, side, gap = 1.45) =>
  boardOf(line(1.1, undefined, { top: [rectangle([0, 0.55 + gap, side, 0.55 + gap + side])] }), { fab });

function smallestContour(gerber) {
  const boxes = [...gerber.matchAll(/G36\*(.*?)G37/gs)].map(([, path]) =>
    boundingBox([...path.matchAll(/X(\d+)Y(\d+)/g)].map(([, x, y]) => [x / 1e6, y / 1e6])),
  );
  return Math.min(...boxes.map(([x0, , x1]) => x1 - x0));
}

describe("etch compensation", () => {
  const fab = fabOf({ etchCompensation: "15 µm" });

  it.each([
    ["15 µm", 1.03],
    ["-10 µm", 0.98],
  ])("of %s moves each edge of the Gerbers' copper, and nothing else", async (etchCompensation, side) => {
    const board = withSquare(fab, 1);
    const [plain, moved] = [await write(board, OPTIONS.fab), await write(board, fabOf({ etchCompensation }))];
    expect(smallestContour(moved.files.get(moved.paths.top))).toBeCloseTo(side, 5);
    const changed = Object.entries(plain.paths).filter(([, path]) => plain.files.get(path) !== moved.files.get(path));
    expect(changed.map(([key]) => key)).toEqual(["top", "bottom", "notes", "zip", "topPreview", "bottomPreview"]);
    expect(moved.files.get(moved.paths.notes)).toMatch(/DO NOT COMPENSATE AGAIN/);
    expect(moved.files.get(moved.paths.notes)).not.toMatch(/Compensate for etching so/);
  });

  it("holds the artwork's gaps to the fab's rule", () => {
    expect(checkFabRules(withSquare(fab, 1, 0.18), fab)).toEqual([]);
    // Also where a caller has set the key by itself.
    for (const rules of [fab, { ...OPTIONS.fab, etchCompensation: 0.015 }]) {
      expect(checkFabRules(withSquare(fab, 1, 0.17), rules).map(({ message }) => message)).toEqual([
        expect.stringMatching(
          /is 0.17 mm, which etch compensation makes 0.14 mm in the Gerbers; the fab needs 0.15 mm/,
        ),
      ]);
    }
  });

  it("holds shrunk traces to the fab's rule", () => {
    const under = fabOf({ etchCompensation: "-10 µm" });
    expect(checkFabRules(withSquare(under, 0.17), under)).toEqual([]);
    expect(checkFabRules(withSquare(under, 0.16), under).map(({ rule }) => rule)).toContain("trace");
  });

  it("goes with a named set, whose own numbers are what is recorded", async () => {
    const design = designWith({ name: "fine", etchCompensation: "15 µm", gerber: "plain" });
    expect(design.fab.gap).toBe(0.13);
    expect(statedRules(design.fab)).toEqual({ ...FAB_RULE_SETS.fine, etchCompensation: 0.015, gerber: "plain" });
    expect(readDesign(writeResolvedDesign(design, {})).fab).toEqual(design.fab);
    const files = await buildFolder({ ...MET, fab: design.fab }, STAMP);
    const report = JSON.parse(files.get("report.json"));
    expect(report.fabRules).toMatchObject({ gapMm: 0.1, edgeMm: 0.25, etchCompensationMm: 0.015, gerber: "plain" });
    expect(files.get(report.files.notes)).toMatch(/Gap +0.1 mm/);
    expect([...files.keys()].sort()).toEqual(buildPaths(2, "plain").sort());
  });

  it("leaves no trace in a design without it", () => {
    expect(fabOf("fine")).toEqual(FAB_RULE_SETS.fine);
    expect(writeResolvedDesign(designWith("fine"), {})).not.toMatch(/etchComp|gerber/);
  });
});

it("plain Gerbers have Protel's names and no attribute, and draw the same", async () => {
  const board = boardOf(WITH_CHIPS);
  const [x2, plain] = [await write(board, OPTIONS.fab), await write(board, fabOf({ gerber: "plain" }))];
  const zipped = unzipSync(plain.files.get(plain.paths.zip));
  const layers = ["GTL", "GBL", "GTS", "GBS", "GTO", "GKO", "GTP", "DRL"].map((ending) => `board.${ending}`);
  expect(Object.keys(zipped)).toEqual([...layers, "fab-notes.txt", "parts-list.csv", "placement.csv"]);
  for (const bytes of Object.values(zipped)) expect(strFromU8(bytes)).not.toMatch(/%T[FAOD]|#@!|\.gbr/);
  expect([...plain.files.keys()].sort()).toEqual(Object.values(plain.paths).sort());
  for (const { Path } of JSON.parse(plain.files.get(plain.paths.job)).FilesAttributes) {
    expect(plain.files.has(Path)).toBe(true);
  }
  expect(plain.files.get(plain.paths.topPreview)).toBe(x2.files.get(x2.paths.topPreview));
});
