// Builds each filter template at a seeded frequency and bandwidth, held to the limits that it derives, and prints how it ends.
//   npx jiti bench/filters.ts [--seed 1] [TEMPLATE …]
// Every frequency moves by one factor of 0.7 to 1.3, and the bandwidth by another of 0.75 to 1.25.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { parse } from "yaml";
import { build, parseDesign } from "../src/index.ts";
import { randomFrom } from "./random.ts";

const TEMPLATES = [
  "bandpass",
  "bandpass-open-rings",
  "bandpass-osrr-inverters",
  "dual-band-bandpass",
  "lowpass",
  "highpass",
  "bandpass-wide",
  "bandpass-ocsrr-inverters",
  "bandpass-arlh",
  "bandpass-coupled-line",
  "lowpass-stepped",
  "highpass-srr",
  "filter-splitter",
  "diplexer-arlh",
];
const FREQUENCY_KEYS = ["center", "centers", "cutoff", "from", "to", "transmit", "receive"];

const { values: options, positionals } = parseArgs({
  options: { seed: { type: "string", default: "1" } },
  allowPositionals: true,
});

function seededDesign(name) {
  const random = randomFrom(Number(options.seed), 20 * (TEMPLATES.indexOf(name) + 1));
  const [tuning, widening] = [0.7 + 0.6 * random(), 0.75 + 0.5 * random()];
  const design = parse(readFileSync(new URL(`../templates/${name}.yaml`, import.meta.url), "utf8"));
  delete design.require;
  if (design.from)
    design.to = `${parseFloat(design.from) + widening * (parseFloat(design.to) - parseFloat(design.from))} GHz`;
  if (design.device === "diplexer") design.bandwidth = "8 %";
  if (design.bandwidth) design.bandwidth = `${(widening * parseFloat(design.bandwidth)).toFixed(1)} %`;
  const moved = (value) => (Array.isArray(value) ? value.map(moved) : `${(tuning * parseFloat(value)).toFixed(2)} GHz`);
  for (const key of FREQUENCY_KEYS.filter((each) => each in design)) design[key] = moved(design[key]);
  return design;
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
row("Template", "GHz", "Bandwidth", "Status", "Worst margin, dB", "Room, %", "Size, mm", "Time, s");
row(...Array(8).fill("---"));
for (const name of positionals.length > 0 ? positionals : TEMPLATES) {
  const [design, started] = [seededDesign(name), performance.now()];
  const result = await build(parseDesign(design), { progress: console.error });
  row(
    `\`${name}\``,
    FREQUENCY_KEYS.flatMap((key) => design[key] ?? [])
      .join(", ")
      .replaceAll(" GHz", ""),
    design.bandwidth ?? "–",
    result.status,
    Math.min(...result.verdicts.map(({ margin }) => margin)).toFixed(2),
    result.frequencyTolerance?.map((shift) => (100 * shift).toFixed(1)).join(", ") ?? "–",
    result.activeSize.map((length) => length.toFixed(0)).join(" × "),
    ((performance.now() - started) / 1000).toFixed(0),
  );
  for (const { message } of result.violations) console.error(message);
  if (result.status !== "met") console.error(result.notes.join("\n"));
}
