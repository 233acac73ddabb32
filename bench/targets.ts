// Builds seeded targets for each particle and laminate, and prints how near they come and in how many solver runs.
//   npx jiti bench/targets.ts [--cells srr,csrr] [--laminates RO3010] [--count 10] [--first 0] [--seed 1]
// Each target is what the solver extracts from seeded dimensions, so it is known to be within reach. The build that
// has to find it is told neither those dimensions nor their form.
import { parseArgs } from "node:util";
import { searchesOf } from "../src/cells/sizing/cell-request.ts";
import { makeable } from "../src/cells/sizing/inverse.ts";
import { placed } from "../src/cells/sizing/reach.ts";
import { build, parseDesign } from "../src/index.ts";
import { formatFigure } from "../src/tuning/records.ts";
import { randomFrom } from "./random.ts";

const HEIGHTS = { RO3010: "1.27 mm", RO4003C: "0.813 mm" };
/**
 * The forms are sized for a frequency between these. A lumped part then takes any dimensions in its ranges; each of a
 * ring's moves by up to this factor, since its ranges span all frequencies.
 */
const [LOWEST, HIGHEST, SPREAD] = [1e9, 5e9, 1.6];

const { values: options } = parseArgs({
  options: {
    cells: { type: "string", default: "srr,csrr,osrr,ocsrr,meander,interdigital" },
    laminates: { type: "string", default: Object.keys(HEIGHTS).join() },
    count: { type: "string", default: "10" },
    first: { type: "string", default: "0" },
    seed: { type: "string", default: "1" },
  },
});

async function seededTarget(base, index) {
  const random = randomFrom(Number(options.seed), 20 * (index + 1));
  // The golden ratio spreads any run of indices evenly over the band.
  const frequency = `${(LOWEST * (HIGHEST / LOWEST) ** ((0.5 + 0.618034 * index) % 1)).toPrecision(3)} Hz`;
  const design = parseDesign({ ...base, frequency });
  const request = design.device.cellRequest(design);
  const searches = searchesOf(request);
  const search = searches[Math.floor(random() * searches.length)];
  const { cell, start, free } = search;
  const resonant = request.kind.targets.some((name) => cell.units[name] === "Hz");
  const moved = Object.fromEntries(free.map((name) => [name, start[name] * SPREAD ** (2 * random() - 1)]));
  const anywhere = resonant ? undefined : placed(search, free.map(random));
  const pin = makeable(cell, anywhere ?? { ...start, ...moved }, free);
  const [{ values }] = (await build(parseDesign({ ...base, frequency, form: cell.name, pin }))).cells;
  const { targets } = request.kind;
  const pair = ["H", "F"].map((unit) => targets.find((name) => cell.units[name] === unit));
  const names = resonant && pair.every(Boolean) ? pair : [targets[0]];
  const wanted = values.filter(({ name }) => names.includes(name));
  const target = Object.fromEntries(wanted.map(({ name, extracted, unit }) => [name, formatFigure(extracted, unit)]));
  // A lumped part's value is that at a frequency; a resonator's L and C say their own.
  return resonant ? { target } : { target, frequency };
}

async function attempt(base, index) {
  const asked = await seededTarget(base, index);
  const { cells, solverRuns, violations, status } = await build(parseDesign({ ...base, ...asked }));
  const held = cells[0].values.filter(({ tuned }) => tuned);
  const error = Math.max(...held.map(({ extracted, target }) => Math.abs(extracted / target - 1)));
  const errors = cells[0].errors.map((each) => (100 * each).toFixed(2)).join(" ");
  console.error(`${base.cell} ${index} ${JSON.stringify(asked)}: ${status}, ${cells[0].form}, off by ${errors} %`);
  return { error, solverRuns, broken: violations.length > 0, met: status === "met" };
}

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
row("Cell", "Laminate", "Met", "Worst error", "Median runs", "Most runs", "Fab-rule failures");
row(...Array(7).fill("---"));
for (const cell of options.cells.split(",")) {
  for (const name of options.laminates.split(",")) {
    const base = { device: "element", cell, substrate: { name, height: HEIGHTS[name] } };
    const [count, results] = [Number(options.count), []];
    for (let index = Number(options.first); index < Number(options.first) + count; index++) {
      await attempt(base, index).then(
        (result) => results.push(result),
        (error) => console.error(`${cell} ${index}: ${error.message}`),
      );
    }
    const runs = results.map(({ solverRuns }) => solverRuns).sort((a, b) => a - b);
    const median = (runs[(runs.length - 1) >> 1] + runs[runs.length >> 1]) / 2;
    const worst = `${(100 * Math.max(...results.map(({ error }) => error))).toFixed(2)} %`;
    const [met, broken] = ["met", "broken"].map((key) => results.filter((result) => result[key]).length);
    row(
      cell,
      name,
      `${met} of ${count}`,
      ...(runs.length > 0 ? [worst, median, runs.at(-1)] : ["–", "–", "–"]),
      broken,
    );
    if (met < count) process.exitCode = 1;
  }
}
