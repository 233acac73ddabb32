import { describe, expect, it, test } from "vitest";
import { assembleBoard } from "../../../src/board/assemble.ts";
import { checkFabRules } from "../../../src/board/fab-check.ts";
import { pasteOf } from "../../../src/board/mounts.ts";
import { isOnNet, netsOf } from "../../../src/board/nets.ts";
import { packagesOn } from "../../../src/board/packages.ts";
import { fabFiles } from "../../../src/formats/fab-files.ts";
import { area, contains } from "../../../src/geometry/shapes.ts";
import { between, minus } from "../../../src/geometry/vectors.ts";
import { OutOfReachError, readDesign } from "../../../src/index.ts";
import { exportDesign } from "../../../src/pipeline/export.ts";
import { firstPlan } from "../../../src/pipeline/first-plan.ts";
import { failedChecks } from "../../../src/report/status.ts";
import { block, stored, template, touchstone, withFile } from "./parts.ts";

const open = (name, ...overrides) => readDesign(stored(name), { overrides });

function boardOf(design) {
  const { layout, dimensions } = firstPlan(design);
  return assembleBoard(layout(dimensions), design);
}

const middleOf = (land) => between(land[0], land[2], 0.5);

// What each drew when it was stored: its board's size, its top copper in mm², and its vias.
test.each([
  ["distributed-amplifier", [49.3, 31.9, 273.895, 95]],
  ["recursive-filter", [46.7, 79.2, 307.249, 58]],
])("a stored %s draws the same copper, which passes the fab rules", (name, expected) => {
  const design = open(name);
  const board = boardOf(design);
  const drawn = [...board.outline.slice(2), area(board.copper.top), board.vias.length];
  expect(drawn).toEqual(expected.map((value) => expect.closeTo(value, 2)));
  expect(checkFabRules(board, design.fab)).toEqual([]);
});

// KiCad's SOT-343_SC-70-4 has its pads here, with y turned upwards.
const KICAD_PADS = [
  [-0.95, 0.65],
  [-0.95, -0.65],
  [0.95, -0.65],
  [0.95, 0.65],
];

test.each([1, 4])("with its input on lead %s, a package's leads fall on paste of the right nets", (inputPin) => {
  const design = open("distributed-amplifier", `transistor.inputPin=${inputPin}`, "stages=3");
  const board = boardOf(design);
  const [{ center, rotation, firstLead }] = packagesOn(board);
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((rotation * Math.PI) / 180));
  const leads = KICAD_PADS.map(([x, y]) => [center[0] + x * cos - y * sin, center[1] + x * sin + y * cos]);
  const nets = netsOf(board);
  const ground = nets.find((net) => isOnNet(net, center));
  const [input, common, output, other] = leads.map((_, step) => leads[(inputPin - 1 + step) % 4]);
  expect(leads.filter((lead) => !contains(pasteOf(board), lead))).toEqual([]);
  expect([input, common, output, other].map((lead) => isOnNet(ground, lead))).toEqual([false, true, false, true]);
  // The gate line lies to the south.
  expect(input[1]).toBeLessThan(output[1]);
  expect(Math.hypot(...minus(firstLead, leads[0]))).toBeLessThan(0.15);
  expect(checkFabRules(board, design.fab)).toEqual([]);
});

test("each supply reaches its leads through inductors alone, and neither ground nor a port", () => {
  const design = open("distributed-amplifier");
  const board = boardOf(design);
  const nets = netsOf(board);
  const netAt = (point) => nets.findIndex((net) => isOnNet(net, point));
  const links = board.parts.filter(({ kind, pin }) => kind !== "C" && !pin).map((part) => part.between.map(netAt));
  const parts = packagesOn(board);
  for (const lead of [0, 2]) {
    const reached = new Set([netAt(middleOf(parts[0].lands[lead]))]);
    for (const net of reached)
      for (const joined of links.filter((link) => link.includes(net)).flat()) reached.add(joined);
    const isReached = (point) => reached.has(netAt(point));
    expect(parts.map(({ lands }) => lands.map((land) => isReached(middleOf(land))))).toEqual(
      parts.map(() => [0, 1, 2, 3].map((each) => each === lead)),
    );
    expect(board.ports.filter(({ at }) => isReached(at))).toEqual([]);
    const chokes = board.parts.filter(({ kind, value }) => kind === "L" && value === 100e-9);
    expect(chokes.filter((choke) => choke.between.every(isReached))).toHaveLength(1);
  }
});

test("the assembler's files list the transistors, and none of their pins as a resistor", async () => {
  const design = open("distributed-amplifier", "transistor.part=XF-100");
  const { files } = await fabFiles(
    { ...design, status: "draft", board: boardOf(design) },
    { date: new Date(0), version: "0" },
  );
  expect(files.get("fab/parts-list.csv")).toMatch(/^XF-100,"Q1,Q2,Q3,Q4",SOT-343,4,/m);
  expect(files.get("fab/placement.csv")).toMatch(/^Q4,[\d.]+mm,[\d.]+mm,Top,90\r?$/m);
  const notes = [...files].find(([path]) => path.endsWith(".txt"))[1];
  expect(notes).toMatch(/Q1 +"XF-100", SOT-343 at .* lead 1 at/);
  expect(notes.match(/^ +R\d+ /gm)).toHaveLength(5);
});

test("exports hold the parts, or say why they are left out", async () => {
  const { formats, notes } = await exportDesign(open("recursive-filter"), { formats: ["spice", "kicad"] });
  expect([...formats.get("spice").values()]).toEqual([expect.stringMatching(/^G1_amplifier_gm /m)]);
  expect([...formats.get("kicad").values()][0]).toContain('(footprint "SOT-343"');
  expect(notes).toEqual([expect.stringMatching(/^Only the ideal circuit/)]);
  await expect(exportDesign(open("recursive-filter"), { formats: ["openems"] })).rejects.toThrow(
    /U1 is known by its S-parameters/,
  );
});

test("chips that are all 2 to 6 % off move the amplifier's peaks by about as much", () => {
  const [gains] = firstPlan(open("distributed-amplifier")).draftStudies();
  expect(gains.figures.chipShiftPercent).toBeGreaterThan(2);
  expect(gains.figures.chipShiftPercent).toBeLessThan(6);
});

describe("stability", () => {
  const failures = (design) =>
    failedChecks(
      firstPlan(design)
        .draftStudies()
        .filter(({ name }) => name === "stability"),
    ).map(({ text }) => text);

  it("holds for the stored filter, and fails once its pad is taken out", () => {
    expect(failures(open("recursive-filter"))).toEqual([]);
    const bare = open("recursive-filter", "chips.RpadSeries=0", "chips.RpadShunt=0");
    expect(failures(bare)).toContainEqual(expect.stringMatching(/it oscillates near/));
  });

  it("is not claimed beyond a file's ends", () => {
    const design = withFile(template("recursive-filter"), "amplifier", touchstone(block, { to: 2000 }));
    expect(failures(design)).toEqual([
      expect.stringMatching(/^Stability is not shown: .* at least from 400 MHz to 5\.1 GHz/),
    ]);
  });
});

test.each([
  [["gain=7 dB"], /A gain of 7 dB is unstable/],
  [["chips={ RpadSeries: 10 ohm, RpadShunt: 470 ohm }"], /circuit is unstable .* it oscillates near/],
  [["amplifier.gain=2 dB"], /less than the gain of 4 dB/],
  [["amplifier.delay=900 ps"], /another pass band would lie between/],
  [["fab=coarse"], /ground vias under a SOT-343/],
])("a recursive filter with %s is refused", (overrides, message) => {
  const plan = () => firstPlan(readDesign(template("recursive-filter"), { overrides }));
  expect(plan).toThrow(
    expect.objectContaining({ constructor: OutOfReachError, message: expect.stringMatching(message) }),
  );
});

test("a stored design that lacks a chip, or has a line too short to draw, is refused", () => {
  expect(() => boardOf(open("recursive-filter", "chips.Cend=null"))).toThrow(/^chips\.Cend: this key is missing/);
  expect(() => boardOf(open("recursive-filter", "dimensions.lineLength=3"))).toThrow(
    /^dimensions\.lineLength: 3 mm cannot be drawn/,
  );
});
