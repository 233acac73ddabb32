import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inProject, printTable, simulate } from "./measure.js";

const PITCH = 12;

/** A reference's resonators, repeated along its line. Each is 2 % shorter than the last, as in a band-stop filter. */
function row(name, count) {
  const design = JSON.parse(readFileSync(inProject(`test/solver/reference/${name}.json`), "utf8"));
  const [x0, y0, x1, y1] = design.outline;
  const east = x1 + (count - 1) * PITCH;
  const repeated = (polygons = []) =>
    polygons.flatMap((polygon) =>
      polygon.some(([x]) => x === x0)
        ? [polygon.map(([x, y]) => [x === x1 ? east : x, y])]
        : Array.from({ length: count }, (_, cell) => polygon.map(([x, y]) => [x * 0.98 ** cell + cell * PITCH, y])),
    );
  const layer = ({ plane, etch, copper }) => ({ plane, etch: repeated(etch), copper: repeated(copper) });
  const ports = [design.ports[0], { ...design.ports[1], at: [east, 0] }];
  const sweep = { ...design.sweep, to: "3 GHz" };
  return { ...design, sweep, outline: [x0, y0, east, y1], top: layer(design.top), bottom: layer(design.bottom), ports };
}

/** Time and memory against the number of cells. */
export function cells(scratch) {
  const rows = ["csrr-notch", "srr-cpw"].flatMap((name) =>
    [1, 3, 10].map((count) => {
      const design = join(scratch, "row.json");
      writeFileSync(design, JSON.stringify(row(name, count)));
      const { unknowns, solvedFrequencies, seconds, megabytes } = simulate(design, join(scratch, "row.s2p"));
      return [name, count, unknowns, solvedFrequencies, seconds.toFixed(1), megabytes.toFixed(0)];
    }),
  );
  printTable(["Cell", "Cells", "Unknowns", "Frequencies", "Time, s", "Memory, MB"], rows);
}
