// Builds seeded dual-band dividers, with both planar cells by turns, and prints how each ends.
//   npx jiti bench/dividers.ts [--count 12] [--first 0] [--seed 1] [--laminate RO3010] [--height "0.635 mm"]
// The limits are those of the chapter's two dividers: −18 dB of reflection, and −4.2 dB to each output.
import { parseArgs } from "node:util";
import { build, parseDesign } from "../src/index.ts";
import { randomFrom } from "./random.ts";

const CELLS = ["csrr-gap", "osrr-ocsrr"];
/** The lower band in GHz, and the ratio of the bands. */
const [LOWER, RATIO] = [
  [0.8, 3],
  [1.5, 2.2],
];

const { values: options } = parseArgs({
  options: {
    count: { type: "string", default: "12" },
    first: { type: "string", default: "0" },
    seed: { type: "string", default: "1" },
    laminate: { type: "string", default: "RO3010" },
    height: { type: "string", default: "0.635 mm" },
  },
});

function seededDesign(index) {
  const random = randomFrom(Number(options.seed), 20 * (index + 1));
  const [lower, ratio] = [LOWER, RATIO].map(([lowest, highest]) => lowest + random() * (highest - lowest));
  const frequencies = [lower, lower * ratio].map((each) => `${each.toFixed(2)} GHz`);
  const require = frequencies.flatMap((at) => [
    { s: "S11", at, below: "-18 dB" },
    { s: "S21", at, above: "-4.2 dB" },
    { s: "S31", at, above: "-4.2 dB" },
  ]);
  const substrate = { name: options.laminate, height: options.height };
  return { device: "divider", substrate, cell: CELLS[index % CELLS.length], frequencies, require };
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
row("Cell", "Bands, GHz", "Status", "Phases", "Worst S11, dB", "Worst S21, dB", "Room, %", "Length, mm", "Time, s");
row(...Array(9).fill("---"));
for (let index = Number(options.first); index < Number(options.first) + Number(options.count); index++) {
  const [design, started] = [seededDesign(index), performance.now()];
  const result = await build(parseDesign(design), { progress: console.error });
  const levels = (kind) =>
    result.verdicts.filter(({ limit }) => limit.bound.kind === kind && !limit.over).map(({ value }) => value);
  const phases = result.cells[0].values.filter(({ name }) => name.startsWith("phase")).map(({ target }) => target);
  row(
    design.cell,
    design.frequencies.join(", ").replaceAll(" GHz", ""),
    result.status,
    phases.join(", "),
    Math.max(...levels("below")).toFixed(1),
    Math.min(...levels("above")).toFixed(2),
    result.frequencyTolerance?.map((shift) => (100 * shift).toFixed(1)).join(", ") ?? "–",
    result.activeSize[0].toFixed(0),
    ((performance.now() - started) / 1000).toFixed(0),
  );
  for (const { message } of result.violations) console.error(message);
  if (result.status !== "met") console.error(result.notes.join("\n"));
}
