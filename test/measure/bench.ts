// Stand-ins for a network analyser, made from netlists and so apart from the models that are fitted to them.
import { lineStage, ladder } from "../../src/network/ladder.ts";
import { GROUND } from "../../src/network/netlist.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { terminate } from "../../src/network/terminate.ts";
import { add, complex, ZERO } from "../../src/numeric/complex.ts";
import { normalFrom, seededRandom } from "../../src/numeric/random.ts";
import { indices } from "../../src/numeric/ranges.ts";

/** A connector, an L and a C at the board's edge, and a feed that is a little lossy and off 50 Ω. Each port's differs. */
export const launchOf = (port) =>
  simulateNetlist(
    ladder([
      lineStage("connector", 50, 45e-12 + 9e-12 * port),
      (from, to) => [
        { name: "L", kind: "L", value: 0.15e-9, nodes: [from, to] },
        { name: "C", kind: "C", value: 0.16e-12 + 0.03e-12 * port, nodes: [to, GROUND] },
      ],
      lineStage("feed", 51.5, 85e-12 + 20e-12 * port),
      (from, to) => [{ name: "R", kind: "R", value: 0.2, nodes: [from, to] }],
    ]),
  );

/** A network behind a two-port on each of its ports. */
export const behind = (network, twoPortOf) => (frequency) => {
  const s = network(frequency);
  const parts = indices(s.length).map((port) => twoPortOf(port)(frequency));
  const ends = indices(2 * s.length).map((index) => [index % s.length, Math.floor(index / s.length)]);
  const joined = ends.map(([a, i]) => ends.map(([b, j]) => (a === b ? parts[a][i][j] : ZERO)));
  return terminate(joined, s);
};

export function measured(network, frequencies, noise, seed = 1) {
  const random = seededRandom(seed);
  const hiss = () => complex((noise * normalFrom(random)) / Math.SQRT2, (noise * normalFrom(random)) / Math.SQRT2);
  return { frequencies, s: frequencies.map((at) => network(at).map((row) => row.map((value) => add(value, hiss())))) };
}

/** A series resonator across a line. */
export const notchAt = (frequency, impedance = 150, resistance = 1) =>
  simulateNetlist({
    elements: [
      { name: "L", kind: "L", value: impedance / (2 * Math.PI * frequency), nodes: ["in", "a"] },
      { name: "R", kind: "R", value: resistance, nodes: ["a", "b"] },
      { name: "C", kind: "C", value: 1 / (2 * Math.PI * frequency * impedance), nodes: ["b", GROUND] },
      ...lineStage("line", 50, 30e-12)("in", "out"),
    ],
    ports: ["in", "out"],
  });

export const furthestApart = (a, b) =>
  Math.max(...a.flat().map(({ re, im }, index) => Math.hypot(re - b.flat()[index].re, im - b.flat()[index].im)));
