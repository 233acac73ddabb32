import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, describe, expect, it } from "vitest";
import { fabFiles } from "../../src/formats/fab-files.ts";
import { fill, intersect, offset, subtract, xor } from "../../src/geometry/booleans.ts";
import { fillBoxes } from "../../src/geometry/boxes.ts";
import { copperOf, FACES } from "../../src/geometry/layout.ts";
import type { Face } from "../../src/geometry/layout.ts";
import { area, circle, growBox, translate } from "../../src/geometry/shapes.ts";
import type { Box, Polygon, Region } from "../../src/geometry/shapes.ts";
import { indices } from "../../src/numeric/ranges.ts";
import { scratchFolder } from "../cli/scratch.ts";
import { filesNamed, NAME } from "../formats/awkward-name.ts";
import { ASYMMETRIC, boardOf, FOUR_CSRRS, LOADED_CPW, OPTIONS, THREE_PORT, WITH_CHIPS } from "../board/layouts.ts";

const PIXEL = 0.0127;
const INCH = 25.4;

/** gerbv predates X2: it names each attribute as it skips it. Any other warning is a failure. */
const SKIPPED_ATTRIBUTE = /^.*Unknown RS-274X extension found %T[FA]%.*$/gm;

function run(command: string, ...args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1e8 });
  expect({ error, status }).toEqual({ error: undefined, status: 0 });
  expect(stderr.replace(SKIPPED_ATTRIBUTE, "").trim()).toBe("");
  return stdout;
}

const python = (kind: string, file: string) =>
  JSON.parse(run("/usr/bin/python3", fileURLToPath(new URL("read-back.py", import.meta.url)), kind, file));

/** What gerbv draws of a file inside a window, as a region of pixels. */
function drawnByGerbv(file: string, [x0, y0, x1, y1]: Box): Region {
  const [png, inches] = [`${file}.png`, (a: number, b: number) => `${a / INCH}x${b / INCH}`];
  const window = [`--origin=${inches(x0, y0)}`, `--window_inch=${inches(x1 - x0, y1 - y0)}`];
  run("gerbv", "-x", "png", "-B", "0", "-D", "2000", "-b", "#000000", "-f", "#FFFFFFFF", ...window, "-o", png, file);
  const rows: number[][] = python("png", png);
  const runs = rows.flatMap((flips, row) =>
    indices(flips.length / 2).map((run): Box => [
      x0 + flips[2 * run] * PIXEL,
      y0 + row * PIXEL,
      x0 + flips[2 * run + 1] * PIXEL,
      y0 + (row + 1) * PIXEL,
    ]),
  );
  return fillBoxes(...runs);
}

/** Nothing differs but for a pixel and a half along the edges. */
function expectSamePicture(drawn: Region, meant: Region): void {
  expect(area(meant)).toBeGreaterThan(1);
  const tolerance = 1.5 * PIXEL;
  expect(area(subtract(drawn, offset(meant, tolerance)))).toBeLessThan(1e-4);
  expect(area(subtract(offset(meant, -tolerance), drawn))).toBeLessThan(1e-4);
}

describe.each(Object.entries({ ASYMMETRIC, FOUR_CSRRS, THREE_PORT, LOADED_CPW, WITH_CHIPS }))(
  "%s",
  async (_, layout) => {
    const board = boardOf(layout);
    const { files, paths } = await fabFiles({ ...OPTIONS, status: "met", board }, { date: new Date(), version: "0" });
    const folder = mkdtempSync(join(tmpdir(), "ringsmith-"));
    afterAll(() => rmSync(folder, { recursive: true }));
    for (const [path, content] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }

    // Whole pixels, so that gerbv does not round the window.
    const window: Box = [-40 * PIXEL, -40 * PIXEL, 4500 * PIXEL, 2000 * PIXEL];
    const gerbv = (path: string | null) => drawnByGerbv(join(folder, path ?? ""), window);
    const holes = fill(board.vias.map(({ at, drill }) => circle(at, drill / 2)));
    const circuit = fillBoxes(board.circuit);
    const asDesigned = (face: Face): Region => {
      const shift = [board.circuit[0] - layout.outline[0], board.circuit[1] - layout.outline[1]] as const;
      const { plane, etch, copper } = layout[face];
      const move = (polygons: readonly Polygon[]) => polygons.map((polygon) => translate(polygon, shift));
      return copperOf({ plane, etch: move(etch), copper: move(copper) }, board.circuit);
    };

    it.each(FACES)("gerbv finds the %s copper of the board and of the layout", (face) => {
      const drawn = gerbv(paths[face]);
      expectSamePicture(drawn, board.copper[face]);
      expectSamePicture(intersect(drawn, circuit), asDesigned(face));
    });

    it("gerbv finds the holes, the mask openings and the outline", () => {
      expectSamePicture(gerbv(paths.drill), holes);
      expectSamePicture(gerbv(paths.topMask), board.maskOpenings.top);
      expectSamePicture(gerbv(paths.bottomMask), board.maskOpenings.bottom);
      const [outer, inner] = [0.025, -0.025].map((half) => fillBoxes(growBox(board.outline, half)));
      expectSamePicture(gerbv(paths.outline), subtract(outer, inner));
    });

    if (layout === WITH_CHIPS) {
      it("gerbv finds paste on each land and nowhere else", () => {
        const [x, y] = [board.circuit[0] - layout.outline[0], board.circuit[1] - layout.outline[1]];
        const lands: Box[] = [
          [6, -0.31, 6.56, 0.31],
          [6.96, -0.31, 7.52, 0.31],
          [13.52, -0.475, 14.42, 0.475],
          [15.07, -0.475, 15.97, 0.475],
          [9.69, 0.55, 10.31, 1.11],
          [9.69, 1.51, 10.31, 2.07],
        ];
        const meant = fillBoxes(...lands.map(([x0, y0, x1, y1]): Box => [x0 + x, y0 + y, x1 + x, y1 + y]));
        expectSamePicture(gerbv(paths.paste ?? null), meant);
      });
    }

    it("gerbv finds a legend, and none of it on an opening", () => {
      const ink = gerbv(paths.legend);
      expect(area(ink)).toBeGreaterThan(5);
      expect(intersect(ink, board.maskOpenings.top)).toEqual([]);
    });

    it("ezdxf finds closed polylines in millimetres which, all filled, are the copper", () => {
      const { problems, millimetres, entities } = python("dxf", join(folder, paths.dxf));
      expect({ problems, millimetres }).toEqual({ problems: [], millimetres: true });
      const polylines: { layer: string; closed: boolean; points: Polygon }[] = entities;
      expect(polylines.filter(({ closed }) => !closed)).toEqual([]);
      const filled = (name: string) =>
        fill(polylines.filter(({ layer }) => layer === name).map(({ points }) => points));
      const pairs = [
        [filled("TOP_COPPER"), board.copper.top],
        [filled("BOTTOM_COPPER"), board.copper.bottom],
        [intersect(filled("TOP_COPPER"), circuit), asDesigned("top")],
        [intersect(filled("BOTTOM_COPPER"), circuit), asDesigned("bottom")],
        [filled("VIAS"), holes],
        [filled("OUTLINE"), fillBoxes(board.outline)],
      ];
      for (const [found, meant] of pairs) expect(area(xor(found, meant))).toBeLessThan(1e-4);
    });
  },
);

function saved(files: ReadonlyMap<string, string | Uint8Array>): string {
  const folder = scratchFolder();
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
  return folder;
}

/** What gerbv says as it reads files, skipped attributes included. */
function complaintsOfGerbv(folder: string, paths: readonly string[]): string {
  const { status, stderr } = spawnSync("gerbv", ["-x", "png", "-o", "all.png", ...paths], {
    cwd: folder,
    encoding: "utf8",
  });
  expect(status).toBe(0);
  return stderr.trim();
}

it("gerbv reads plain Gerbers with no warning, and finds the copper grown by the etch compensation", async () => {
  const [board, fab] = [boardOf(WITH_CHIPS), { ...OPTIONS.fab, gerber: "plain", etchCompensation: 0.05 } as const];
  const { files, paths } = await fabFiles(
    { ...OPTIONS, fab, status: "met", board },
    { date: new Date(), version: "0" },
  );
  const folder = saved(files);
  const layers = [...files.keys()].filter((path) => /\.[A-Z]{3}$/.test(path));
  expect([layers.length, complaintsOfGerbv(folder, layers)]).toEqual([8, ""]);
  const drawn = (path: string | null) => drawnByGerbv(join(folder, path ?? ""), [0, 0, 4500 * PIXEL, 2000 * PIXEL]);
  for (const face of FACES) expectSamePicture(drawn(paths[face]), offset(board.copper[face], 0.05, "round"));
  expectSamePicture(drawn(paths.drill), fill(board.vias.map(({ at, drill }) => circle(at, drill / 2))));
});

it("other tools' parsers find an awkward name as text, or not at all", async () => {
  const files = await filesNamed(NAME);
  const folder = saved(files);
  const gerbers = [...files.keys()].filter((path) => /\.(gbr|G[A-Z]{2})$/.test(path));
  expect(complaintsOfGerbv(folder, gerbers).replace(SKIPPED_ATTRIBUTE, "").trim()).toBe("");
  const found = JSON.parse(run("/usr/bin/python3", fileURLToPath(new URL("read-names.py", import.meta.url)), folder));
  expect(found.py[0].HEADING[0]).toMatch(/^Written by ringsmith for "/);
  expect(JSON.parse(found.py[0].HEADING[0].replace(/^[^"]*/, ""))).toBe(NAME);
  expect(Object.keys(found.py[0].SCENES)).toEqual(["endless", "finite"]);
  expect(found.csv).toEqual([[[`'${NAME}`, "1"]]]);
  expect(found.dxf).toEqual([["LWPOLYLINE"]]);
  expect(found.html[0].heading).toBe(NAME);
  expect([...found.html[0].tags, ...found.svg.flat()]).not.toContain("script");
});
