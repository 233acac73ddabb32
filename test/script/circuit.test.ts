import { describe, expect, test } from "vitest";
import {
  bend,
  build,
  chain,
  combine,
  connect,
  line,
  lumped,
  mirror,
  move,
  openStub,
  particle,
  polygon,
  readScript,
  renamePorts,
  shortedStub,
  simulate,
  taper,
  tee,
} from "../../src/index.ts";
import { abs, sub } from "../../src/numeric/complex.ts";

const width = 1.1;
const feed = (length = 3) => line({ width, length });
const designOf = (layout) =>
  readScript({
    substrate: { name: "RO4003C", height: "0.508 mm" },
    sweep: { from: "1 GHz", to: "2 GHz", points: 3 },
    layout,
  });
const drafted = async (layout) => (await build(designOf(layout), { draft: true })).response;

const withStub = (stub) => connect(chain(feed(), tee({ width, branchWidth: 0.6 }), feed()), "branch", stub);

describe("a script of the library's parts has the circuit of its copper", () => {
  test.each([
    ["an open stub", () => withStub(openStub({ width: 0.6, length: 12 }))],
    ["a shorted stub", () => mirror(withStub(shortedStub({ width: 0.6, length: 8, drill: 0.3 })))],
    [
      "bends",
      () => chain(feed(), bend({ width, turn: "left" }), feed(6), bend({ width, turn: "right", mitre: false }), feed()),
    ],
    [
      "a taper",
      () =>
        chain(
          feed(),
          taper({ width, endWidth: 3, length: 10 }),
          taper({ width: 3, endWidth: width, length: 5 }),
          feed(),
        ),
    ],
    ["a chip", () => chain(feed(), lumped({ kind: "C", value: 1e-12, size: "0402" }), feed())],
    ["a CSRR", (_, technology) => chain(feed(), particle("csrr", technology, { frequency: 4e9 }), feed())],
  ])("with %s", async (_, layout) => {
    const [modelled, { response }] = [await drafted(layout), await simulate(designOf(layout), { estimate: false })];
    const errors = response.s.flat(2).map((solved, entry) => abs(sub(solved, modelled.s.flat(2)[entry])));
    expect(Math.max(...errors)).toBeLessThan(0.08);
  });

  test("whatever its ports are called meanwhile", async () => {
    const renamed = () => renamePorts(renamePorts(feed(), { in: "a" }), { a: "in" });
    expect(await drafted(renamed)).toEqual(await drafted(() => feed()));
  });
});

describe("a script has no circuit, rather than a wrong one,", () => {
  const patch = polygon([
    [1, 0],
    [2, 0],
    [2, 4],
    [1, 4],
  ]);
  test.each([
    ["with a shape of its own", () => combine(feed(), patch)],
    ["with a part that it has changed", () => ({ ...feed(), top: combine(feed(), patch).top })],
    [
      "with parts that only couple",
      () =>
        renamePorts(
          combine(
            openStub({ width, length: 9 }),
            move(mirror(renamePorts(openStub({ width, length: 9 }), { in: "out" }), "y"), [9.3, 0]),
          ),
          {},
        ),
    ],
  ])("%s", async (_, layout) => {
    expect(await drafted(layout)).toBeUndefined();
  });
});

test("a component stays plain data", () => {
  const row = chain(feed(), feed());
  expect(structuredClone(row)).toEqual(row);
});
