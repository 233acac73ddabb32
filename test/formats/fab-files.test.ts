import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { afterEach, describe, expect, it, vi } from "vitest";
import type { Board } from "../../src/board/board.ts";
import { fabFiles } from "../../src/formats/fab-files.ts";
import type { FabOrder } from "../../src/formats/fab-order.ts";
import { fill, xor } from "../../src/geometry/booleans.ts";
import { area, circle, rectangle } from "../../src/geometry/shapes.ts";
import { withoutHoles } from "../../src/geometry/without-holes.ts";
import { copperOf } from "../../src/geometry/layout.ts";
import { ASYMMETRIC, boardOf, FOUR_CSRRS, OPTIONS } from "../board/layouts.ts";

const board = boardOf(ASYMMETRIC);
const STAMP = { date: new Date("2025-03-04T05:06:07.890Z"), version: "1.2.3" };

async function write(change: Partial<FabOrder> = {}, stamp = STAMP) {
  const { files, paths } = await fabFiles({ ...OPTIONS, status: "met", board, ...change }, stamp);
  return { files, paths, text: (key: keyof typeof paths) => files.get(paths[key] ?? "") as string };
}

const { files, paths, text } = await write();
const differing = (other: typeof files) =>
  [...files.keys()].filter((path) => !Buffer.from(files.get(path) ?? "").equals(Buffer.from(other.get(path) ?? "")));

afterEach(() => vi.unstubAllEnvs());

describe("the set of files", () => {
  it("is exactly what `paths` names", () => {
    expect([...files.keys()].sort()).toEqual(Object.values(paths).sort());
  });

  it.each(["Pacific/Kiritimati", "America/Adak"])("has the same bytes when written again in %s", async (zone) => {
    vi.stubEnv("TZ", zone);
    expect(differing((await write()).files)).toEqual([]);
  });

  it("differs on another day only in the date", async () => {
    const later = await write({}, { ...STAMP, date: new Date("2031-01-01T00:00:00Z") });
    for (const path of differing(later.files).filter((path) => path !== paths.zip)) {
      expect((later.files.get(path) as string).replace("2031-01-01T00:00:00", "2025-03-04T05:06:07")).toBe(
        files.get(path),
      );
    }
  });

  it.each(["draft", "missed"] as const)("for a %s build differs only in a warning atop the notes", async (status) => {
    const other = await write({ status });
    expect(differing(other.files)).toEqual([paths.notes, paths.zip]);
    expect(other.text("notes").split("\n")[0]).toContain(`${status.toUpperCase()}: DO NOT ORDER`);
    expect(text("notes")).not.toContain("DO NOT ORDER");
  });

  it("is zipped flat, with all that the job file names", () => {
    const unzipped = unzipSync(files.get(paths.zip) as Uint8Array);
    expect(Object.keys(unzipped)).toHaveLength(9);
    for (const [name, bytes] of Object.entries(unzipped)) expect(strFromU8(bytes)).toBe(files.get(`fab/${name}`));
    for (const { Path, FileFunction } of JSON.parse(text("job")).FilesAttributes) {
      expect(strFromU8(unzipped[Path])).toContain(`TF.FileFunction,${FileFunction}`);
    }
  });

  it("has no drill file for a board with no holes", async () => {
    const plain = await write({ board: { ...board, vias: [] } });
    expect(plain.paths.drill).toBeNull();
    expect(plain.files.size).toBe(files.size - 1);
    expect(plain.text("job")).not.toContain(".drl");
  });

  it("keeps any name as text, and out of the artwork", async () => {
    const name = '%M02*"</svg><script>\n0\nEOF\u2028- Add thieving µ';
    const odd = await write({ name, substrate: { ...OPTIONS.substrate, name } });
    expect(differing(odd.files)).toEqual([paths.job, paths.notes, paths.zip]);
    expect(JSON.parse(odd.text("job")).GeneralSpecs.ProjectId.Name).toBe(name);
    expect(odd.text("notes").split(/[\n\u2028]/)).toHaveLength(text("notes").split("\n").length);
  });
});

describe("refuses", () => {
  const broken = [{ outer: rectangle([0, 0, NaN, 1]), holes: [] }];
  it.each<[string, Partial<Board>]>([
    ["copper", { copper: { ...board.copper, top: broken } }],
    ["mask", { maskOpenings: { ...board.maskOpenings, bottom: broken } }],
    ["legend", { legend: { ...board.legend, strokeWidth: NaN } }],
    ["outline", { outline: [0, 0, Infinity, 1] }],
    ["hole", { vias: [{ at: [1, 1], drill: NaN }] }],
  ])("NaN or infinity in the %s", async (_, change) => {
    await expect(write({ board: { ...board, ...change } })).rejects.toThrow(/Refusing to write (NaN|Infinity)/);
  });

  it("NaN in the stack-up", async () => {
    await expect(write({ substrate: { ...OPTIONS.substrate, er: NaN } })).rejects.toThrow(/NaN/);
  });

  it.each(["top", "bottom"])("an empty %s layer", async (face) => {
    await expect(write({ board: { ...board, copper: { ...board.copper, [face]: [] } } })).rejects.toThrow(/no copper/);
  });
});

describe("Gerber", () => {
  it.each([
    ["top", "Copper,L1,Top", "Positive"],
    ["bottom", "Copper,L2,Bot", "Positive"],
    ["topMask", "Soldermask,Top", "Negative"],
    ["bottomMask", "Soldermask,Bot", "Negative"],
    ["legend", "Legend,Top", "Positive"],
    ["outline", "Profile,NP", "Positive"],
  ] as const)("%s says what it is", (key, role, polarity) => {
    expect(text(key)).toContain(`%TF.FileFunction,${role}*%\n%TF.FilePolarity,${polarity}*%\n%FSLAX46Y46*%\n%MOMM*%`);
    expect(text(key)).toMatch(/\nM02\*\n$/);
  });

  it.each(["top", "bottom", "topMask", "bottomMask"] as const)("closes every contour of %s exactly", (key) => {
    const regions = text(key).match(/G36\*[^G]*G37\*/g) ?? [];
    expect(regions.length).toBeGreaterThan(2);
    for (const region of regions)
      expect(region).toMatch(/^G36\*\n(X\d+Y\d+)D02\*\n(X\d+Y\d+D01\*\n){2,}\1D01\*\nG37\*$/);
  });
});

it("the drill file is metric, with a decimal point in every number", () => {
  expect(text("drill")).toMatch(/^M48\n[^%]*\nMETRIC\n[^%]*T1C0\.4000\n[^%]*T2C0\.6000\n%/);
  expect(text("drill").match(/^X\d+\.\d+Y\d+\.\d+$/gm)).toHaveLength(board.vias.length);
});

it("the notes and the job file give the stack-up", () => {
  for (const fact of ['"RO3010"', "11.2", "1.27 mm", "35 um", "thieving", "No solder mask"])
    expect(text("notes")).toContain(fact);
  expect(JSON.parse(text("job")).GeneralSpecs).toMatchObject({
    Size: { X: 39, Y: board.outline[3] },
    BoardThickness: 1.34,
  });
});

describe("previews", () => {
  it("say which way the bottom is seen", () => {
    expect(text("bottomPreview")).toMatch(/<title>[^<]*seen from the top[^<]*<\/title>/);
  });

  it("of several boards share no id, and refer only to their own", async () => {
    const other = await write({ board: boardOf(FOUR_CSRRS) });
    const pictures = [text, other.text].flatMap((read) => [read("topPreview"), read("bottomPreview")]);
    const found = (picture: string, pattern: RegExp) => Array.from(picture.matchAll(pattern), ([, id]) => id);
    const ids = pictures.map((picture) => found(picture, / id="([^"]+)"/g));
    expect(new Set(ids.flat()).size).toBe(ids.flat().length);
    pictures.forEach((picture, index) => {
      expect(new Set(found(picture, /(?:url\(|href=")#([^")]+)/g))).toEqual(new Set(ids[index]));
    });
  });
});

it("the DXF's hole-free pieces cover any copper exactly once", () => {
  const coordinate = fc.integer({ min: 0, max: 40 }).map((value) => value / 4);
  const shape = fc
    .tuple(coordinate, coordinate, fc.integer({ min: 1, max: 8 }), fc.boolean())
    .map(([x, y, size, round]) => (round ? circle([x, y], size / 4) : rectangle([x, y, x + size / 4, y + size / 8])));
  fc.assert(
    fc.property(fc.array(shape, { maxLength: 25, size: "max" }), fc.array(shape), (etch, copper) => {
      const region = copperOf({ plane: true, etch, copper }, [-1, -1, 11, 11]);
      const pieces = withoutHoles(region);
      expect(area(xor(fill(pieces), region))).toBeLessThan(1e-4);
      expect(area(pieces.map((outer) => ({ outer, holes: [] })))).toBeCloseTo(area(region), 4);
    }),
    { seed: 5, numRuns: 60 },
  );
});
