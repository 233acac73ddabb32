import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { simulateNetlist } from "../../src/index.ts";
import { abs } from "../../src/numeric/complex.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { butterworth, chebyshev, elliptic, ellipticStopEdge, ratioAt } from "../../src/synthesis/approximations.ts";
import { prototypeOf } from "../../src/synthesis/prototype.ts";
import { armsOf, ladderOfArms, lowPass } from "../../src/synthesis/transforms.ts";

const ORDERS = [2, 3, 4, 5, 6, 7, 8, 9];
const omegas = linspace(0.05, 3, 60);

const cases = ORDERS.flatMap((order) => [
  { response: "butterworth", order, arguments: [order], ours: butterworth(order) },
  ...[0.01, 0.5].map((ripple) => ({
    response: "chebyshev",
    order,
    ripple,
    arguments: [order, ripple],
    ours: chebyshev(order, ripple),
  })),
  ...[
    [0.1, 60],
    [1, 45],
  ].map(([ripple, rejection]) => {
    const stopEdge = ellipticStopEdge(order, ripple, rejection);
    return {
      response: "elliptic",
      order,
      ripple,
      stopEdge,
      arguments: [order, ripple, rejection],
      ours: elliptic(order, ripple, stopEdge),
    };
  }),
]);

const input = JSON.stringify(cases.map((each) => ({ ...each, omegas })));
const script = fileURLToPath(new URL("scipy-prototypes.py", import.meta.url));
const answers = JSON.parse(execFileSync("/usr/bin/python3", [script], { input, encoding: "utf8" }));
const compared = cases.map((each, index) => ({ ...each, theirs: answers[index] }));
const near = (values) => values.map((value) => expect.closeTo(value, 7));

test.each(compared)("$response $arguments has SciPy's poles, zeros and response", ({ ours, theirs }) => {
  const poles = ours.poles.map(({ re, im }) => [im, re]).sort((a, b) => a[0] - b[0]);
  expect(poles.flat()).toEqual(near(theirs.poles.flat()));
  expect(ours.transmissionZeros.toSorted((a, b) => a - b)).toEqual(near(theirs.zeros));
  expect(omegas.map((omega) => 1 / Math.hypot(1, ratioAt(ours, omega)))).toEqual(near(theirs.transmission));
});

// No ladder has the response of an even elliptic order, which transmits at infinity.
const ladders = compared.filter(({ response, order }) => response !== "elliptic" || order % 2 === 1);

test.each(ladders)("the ladder of $response $arguments has SciPy's response", ({ theirs, ...options }) => {
  const prototype = prototypeOf(options);
  const { elements, ports } = ladderOfArms(armsOf(prototype, lowPass(1e9)));
  // An even order ends in series, on a load of 50 Ω over g(n + 1). What the filter does not reflect, it passes.
  const load = { name: "load", kind: "R", value: 50 / prototype.load, nodes: [ports[1], "0"] };
  const network = simulateNetlist({ elements: [...elements, load], ports: [ports[0]] });
  const reflected = omegas.map((omega) => abs(network(omega * 1e9)[0][0]) ** 2);
  expect(reflected).toEqual(near(theirs.transmission.map((passed) => 1 - passed ** 2)));
});
