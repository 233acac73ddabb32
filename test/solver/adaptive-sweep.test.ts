import fc from "fast-check";
import { expect, test } from "vitest";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { largest, linspace } from "../../src/numeric/ranges.ts";
import { adaptiveSweep } from "../../src/solver/adaptive-sweep.ts";
import { difference } from "./layouts.ts";

/** Series resonators to ground along a line, each with the loaded Q given. */
const notches = (resonators) =>
  simulateNetlist({
    ports: ["n0", `n${resonators.length}`],
    elements: resonators.flatMap(({ frequency, q }, index) => {
      const [omega, node] = [2 * Math.PI * frequency, `n${index}`];
      return [
        { name: `L${index}`, kind: "L", value: (25 * q) / omega, nodes: [node, `m${index}`] },
        { name: `C${index}`, kind: "C", value: 1 / (25 * q * omega), nodes: [`m${index}`, "0"] },
        { name: `T${index}`, kind: "line", value: 50, delay: 9e-11, nodes: [node, `n${index + 1}`] },
      ];
    }),
  });

test("it finds notches far narrower than the spacing of its solutions", () => {
  const resonator = fc.record({
    frequency: fc.integer({ min: 600, max: 4900 }).map((mhz) => mhz * 1e6),
    q: fc.integer({ min: 5, max: 1000 }),
  });
  const property = fc.property(fc.array(resonator, { minLength: 1, maxLength: 5 }), (resonators) => {
    const exact = notches(resonators);
    const { network, converged, solvedFrequencies } = adaptiveSweep(exact, { from: 5e8, to: 5e9 });
    const frequencies = [
      ...linspace(5e8, 5e9, 333),
      ...resonators.map(({ frequency, q }) => frequency * (1 + 0.2 / q)),
    ];
    expect(converged).toBe(true);
    expect(solvedFrequencies).toBeLessThan(40);
    expect(largest(frequencies.map((frequency) => difference(network(frequency), exact(frequency))))).toBeLessThan(
      5e-3,
    );
  });
  fc.assert(property, { seed: 2, numRuns: 20 });
});

test("it says so when the response is no rational function", () => {
  const noise = (frequency) => [[{ re: Math.sin(frequency), im: 0 }]];
  expect(adaptiveSweep(noise, { from: 1e9, to: 2e9 }).converged).toBe(false);
});

test("a frequency that it is sent through is solved, and a rough sweep solves fewer", () => {
  const exact = notches([1.5e9, 2.2e9, 3.1e9].map((frequency) => ({ frequency, q: 20 })));
  const solvedBy = (options) => {
    const solved = [];
    adaptiveSweep((frequency) => (solved.push(frequency), exact(frequency)), { from: 1e9, to: 4e9 }, options);
    return solved;
  };
  expect(solvedBy({})).not.toContain(2.3456e9);
  expect(solvedBy({ through: [2.3456e9] })).toContain(2.3456e9);
  expect(solvedBy({ rough: true }).length).toBeLessThan(solvedBy({}).length);
});
