import { readdirSync, readFileSync } from "node:fs";
import { abs2, complex, sub } from "../../src/numeric/complex.ts";
import { linspace, sum } from "../../src/numeric/ranges.ts";
import { readDesign } from "../../src/design/read-design.ts";

const folder = new URL("reference/", import.meta.url);

export const REFERENCES = readdirSync(folder)
  .filter((file) => file.endsWith(".json"))
  .map((file) => file.replace(".json", ""));

export function referenceDesign(name) {
  const { parameters, substrate, sweep } = readDesign(readFileSync(new URL(`${name}.json`, folder)), {
    fileName: name,
  });
  return { layout: parameters, substrate, sweep };
}

/** The shift in frequency at which S11 and S21 agree best with openEMS, and the rms difference that is left. */
export function againstReference(name, network, { from, to }) {
  const rows = readFileSync(new URL(`${name}.s2p`, folder), "utf8")
    .split("\n")
    .filter((line) => /^\d/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter(([ghz]) => ghz * 1e9 > 1.06 * from && ghz * 1e9 < to / 1.06);
  const rmsAt = (shift) => {
    const squares = rows.map(([ghz, ...known]) => {
      const s = network(ghz * 1e9 * (1 + shift));
      return abs2(sub(s[0][0], complex(known[0], known[1]))) + abs2(sub(s[1][0], complex(known[2], known[3])));
    });
    return Math.sqrt(sum(squares) / (2 * rows.length));
  };
  return linspace(-0.03, 0.03, 61)
    .map((shift) => ({ shift, rms: rmsAt(shift) }))
    .reduce((best, next) => (next.rms < best.rms ? next : best));
}
