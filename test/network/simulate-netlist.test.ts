import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { largestGain, reciprocityError } from "../../src/network/checks.ts";
import { judge } from "../../src/network/judge.ts";
import { decibels } from "../../src/network/limits.ts";
import { solveModifiedNodal } from "../../src/network/modified-nodal.ts";
import { numberNodes } from "../../src/network/number-nodes.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { abs, abs2, complex, div, polar, sub } from "../../src/numeric/complex.ts";
import { sum } from "../../src/numeric/ranges.ts";
import { C, circuit, L, line, R, ratRace } from "./circuits.ts";

const OMEGA = 2e9 * Math.PI;
const [nH, pF] = [1e-9, 1e-12];
const j = (value) => complex(0, value);
/** The inductor and the capacitor whose reactance is this large at 1 GHz. */
const [henries, farads] = [(ohms) => ohms / OMEGA, (ohms) => 1 / (ohms * OMEGA)];

/** `expected` lists the matrix row by row. */
function expectMatrix(s, expected, tolerance = 1e-9) {
  const wanted = expected.map((value) => (typeof value === "number" ? complex(value) : value));
  expect(s.flat()).toHaveLength(wanted.length);
  s.flat().forEach((value, index) => expect(abs(sub(value, wanted[index]))).toBeLessThan(tolerance));
}

describe("published circuits", () => {
  test("the OCSRR–OSRR–OCSRR band-pass of Martín (2015), 4.2.3.6, is matched across its band", () => {
    const shunt = (a, tank, b) => [
      L(a, tank, 0.62 * nH),
      L(tank, "0", 2.7 * nH),
      C(tank, "0", 2.43 * pF),
      L(tank, b, 0.62 * nH),
    ];
    const series = [C("c", "0", 0.188 * pF), L("c", "m", 6.3 * nH), C("m", "d", 0.85 * pF), C("d", "0", 0.188 * pF)];
    const filter = circuit("ab", ...shunt("a", "s", "c"), ...series, ...shunt("d", "t", "b"));
    for (const gigahertz of [1.45, 1.6, 2, 2.5, 2.75])
      expect(decibels(filter(gigahertz * 1e9)[0][0])).toBeLessThan(-15);
    expect(decibels(filter(0.8e9)[1][0])).toBeLessThan(-20);
  });

  test("the elliptic low-pass of Martín (2015), 4.2.3.7, has 0.100 dB of ripple and 39.55 dB of rejection", () => {
    const shunts = [C("a", "0", 3.2 * pF), C("m", "0", 5.02 * pF), C("b", "0", 2.41 * pF)];
    const tanks = [C("a", "m", 0.58 * pF), L("a", "m", 9.44 * nH), C("m", "b", 1.73 * pF), L("m", "b", 6.87 * nH)];
    const limits = [
      { s: [2, 1], from: 0, to: 1e9, bound: { kind: "above", level: 0 } },
      { s: [2, 1], from: 1.4085e9, to: 10e9, bound: { kind: "below", level: 0 } },
    ];
    const [pass, stop] = judge(limits, circuit("ab", ...shunts, ...tanks));
    expect(pass.value).toBeCloseTo(-0.1, 2);
    expect(stop.value).toBeCloseTo(-39.55, 1);
  });

  const half = Math.SQRT1_2;
  test("a Wilkinson divider", () => {
    const divider = circuit("abc", line("a", "b", 50 / half, 90), line("a", "c", 50 / half, 90), R("b", "c", 100));
    expectMatrix(divider(1e9), [0, j(-half), j(-half), j(-half), 0, 0, j(-half), 0, 0]);
    // At twice the frequency its half-wave arms put the three ports in parallel.
    expectMatrix(
      divider(2e9),
      [-1, -2, -2, -2, -1, 2, -2, 2, -1].map((value) => value / 3),
    );
  });

  test("a branch-line hybrid", () => {
    const arms = [line("a", "b", 50 * half, 90), line("d", "c", 50 * half, 90)];
    const hybrid = circuit("abcd", ...arms, line("a", "d", 50, 90), line("b", "c", 50, 90));
    const [q, d] = [j(-half), -half];
    expectMatrix(hybrid(1e9), [0, q, d, 0, q, 0, 0, d, d, 0, 0, q, 0, d, q, 0]);
  });

  test("a rat-race, also where its ring holds a resonance that no port sees", () => {
    const [lag, lead] = [j(-half), j(half)];
    expectMatrix(ratRace()(1e9), [0, 0, lag, lead, 0, 0, lag, lag, lag, lag, 0, 0, lead, lag, 0, 0]);
    expectMatrix(
      ratRace()(2e9),
      [-1, 1, -1, -1, 1, -1, -1, -1, -1, -1, -1, 1, -1, -1, 1, -1].map((x) => x / 2),
    );
  });
});

describe("singular circuits", () => {
  const [THROUGH, OPEN, SHORT] = [
    [0, 1, 1, 0],
    [1, 0, 0, 1],
    [-1, 0, 0, -1],
  ];
  const tank = (a, b) => [L(a, b, henries(30)), C(a, b, farads(30))];
  const trap = (a, middle, b) => [L(a, middle, henries(30)), C(middle, b, farads(30))];
  // Its chain matrix is [−1, 0; 2j, −1].
  const tee = [L("a", "m", henries(50)), L("m", "b", henries(50)), C("m", "0", farads(25))];

  test.each([
    ["a series resonator", "ab", trap("a", "m", "b"), THROUGH],
    ["two series resonators side by side", "ab", [...trap("a", "m", "b"), ...trap("a", "n", "b")], THROUGH],
    ["a trap to ground", "aa", trap("a", "m", "0"), SHORT],
    ["a tank in series", "ab", tank("a", "b"), OPEN],
    ["a node between two tanks", "ab", [...tank("a", "m"), ...tank("m", "b")], OPEN],
    ["a T whose admittances cancel", "ab", tee, [1, -1, -1, 1].map((sign) => complex(-0.5, sign / 2))],
    ["a half-wave line", "ab", [line("a", "b", 20, 180)], [0, -1, -1, 0]],
    ["two half-wave lines in turn", "ab", [line("a", "m", 20, 180), line("m", "b", 90, 180)], THROUGH],
    ["a half and a whole wave side by side", "ab", [line("a", "b", 20, 180), line("a", "b", 70, 360)], SHORT],
    ["an open quarter-wave stub", "aa", [line("a", "m", 30, 90)], SHORT],
    ["a shorted quarter-wave stub", "aa", [line("a", "0", 30, 90)], THROUGH],
    ["a quarter-wave loop", "a", [line("a", "a", 100, 90)], [j(-1)]],
    ["a loop of shorts", "ab", [line("a", "m", 75, 0), L("m", "b", 0), R("a", "b", 0)], THROUGH],
    ["a vanishing inductor", "ab", [L("a", "m", 1e-25), L("m", "b", 1e-27)], THROUGH],
    ["a node between capacitors of no size", "ab", [C("a", "m", 0), C("m", "b", 0)], OPEN],
    ["opposite inductors", "ab", [L("a", "m", 3 * nH), L("m", "b", -3 * nH)], THROUGH],
    ["a line and its negative", "ab", [line("a", "m", 30, 40), line("m", "b", 30, -40)], THROUGH],
    ["a negative resistor", "a", [R("a", "0", -100)], [3]],
    ["two ports on one node", "aa", [], THROUGH],
    ["a port on ground", "a0", [R("a", "0", 50)], [0, 0, 0, -1]],
  ])("%s", (_, ports, elements, expected) => {
    expectMatrix(circuit(ports, ...elements)(1e9), expected);
  });

  test("accuracy holds at every distance from a half wave", () => {
    const network = circuit("ab", line("a", "m", 50, 180), line("m", "b", 50, 360));
    for (let offset = 0.1; offset > 1e-17; offset /= 3) {
      const through = polar(1, -3 * Math.PI * (1 + offset));
      expectMatrix(network(1e9 * (1 + offset)), [0, through, through, 0]);
    }
  });

  test("0 Hz shorts inductors and opens capacitors", () => {
    const elements = [L("a", "m", nH), line("m", "b", 20, 30), C("m", "n", pF), C("n", "0", pF)];
    expectMatrix(circuit("ab", ...elements)(0), THROUGH);
  });

  test("a series impedance follows Z / (Z + 100)", () => {
    const [reflected, passed] = [complex(20, 70), complex(100)].map((top) => div(top, complex(120, 70)));
    const network = circuit("ab", R("a", "m", 20), L("m", "b", henries(70)));
    expectMatrix(network(1e9), [reflected, passed, passed, reflected]);
  });
});

describe("random circuits", () => {
  const node = fc.constantFrom(..."0abcdefg");
  // Few distinct sizes, so that exact resonances and half waves are common.
  const size = fc.constantFrom(25, 50, 100, 37, -50);
  const reactive = fc.oneof(
    fc.tuple(node, node, size.map(henries)).map((values) => L(...values)),
    fc.tuple(node, node, size.map(farads)).map((values) => C(...values)),
    fc.tuple(node, node, size.map(Math.abs), fc.constantFrom(0, 33, 90, 180)).map((values) => line(...values)),
  );
  const resistor = fc.tuple(node, node, size.map(Math.abs)).map((values) => R(...values));
  const spine = [..."abcdefg"].map((name, index) => C(name, "0abcdef"[index], farads(50)));
  const netlists = (element) =>
    fc.record({
      elements: fc.array(element, { maxLength: 10 }).map((elements) => [...spine, ...elements]),
      ports: fc.array(node, { minLength: 1, maxLength: 5 }),
    });

  test("lossless ones keep all the power", () => {
    const property = fc.property(netlists(reactive), (netlist) => {
      for (const row of simulateNetlist(netlist)(1e9)) expect(sum(row.map(abs2))).toBeCloseTo(1, 8);
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });

  test("all are passive and reciprocal, and both formulations agree", () => {
    const property = fc.property(netlists(fc.oneof(reactive, resistor)), fc.constantFrom(1e9, 1.37e9), (netlist, f) => {
      const pivoted = solveModifiedNodal(numberNodes(netlist), f);
      expect(largestGain(pivoted)).toBeLessThan(1 + 1e-9);
      expect(reciprocityError(pivoted)).toBeLessThan(1e-9);
      expectMatrix(simulateNetlist(netlist)(f), pivoted.flat());
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });
});

test.each([
  [() => circuit("a", R("a", "0", 50), C("x", "y", pF)), /"x" of Cxy floats/],
  [() => circuit("az", R("a", "0", 50)), /Port 2 is on node "z"/],
  [() => circuit("", R("a", "0", 50)), /no port/],
  [() => circuit("a", L("a", "0", NaN)), /La0 is NaN/],
  [() => circuit("a", line("a", "0", 0, 90)), /needs an impedance/],
  [() => circuit("a", R("a", "0", -50))(1e9), /oscillates/],
  [() => circuit("a", C("a", "0", pF))(NaN), /NaN Hz/],
])("a bad netlist is refused: %#", (run, message) => {
  expect(run).toThrow(message);
});
