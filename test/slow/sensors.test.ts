import { expect, test } from "vitest";
import { drawBits } from "../../src/devices/sensors/barcode/board.ts";
import { cascaded } from "../../src/devices/sensors/barcode/groups.ts";
import { build, readDesign } from "../../src/index.ts";
import { abs, sub } from "../../src/numeric/complex.ts";
import { firstPlan } from "../../src/pipeline/first-plan.ts";
import { checked } from "../../src/pipeline/whole-board.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { template } from "../devices/sensors/support.ts";

async function built(name, ...overrides) {
  const { status, studies } = await build(template(name, ...overrides));
  return { status, ...studies[0] };
}

test("a bar code is tuned and read back, and its resolved design gives another code with no tuning", async () => {
  const readOf = ({ status, studies: [{ figures }] }) => [status, figures.read];
  const tuned = await build(
    template("barcode", "frequencies=[3.6 GHz, 3.9 GHz]", "code=0b10", "sweep={ from: 3.5 GHz, to: 4 GHz }"),
  );
  expect(readOf(tuned)).toEqual(["met", "10"]);
  const other = await build(readDesign(tuned.resolvedDesign, { overrides: ["code=0b01"] }));
  expect([...readOf(other), other.dimensions]).toEqual(["met", "01", tuned.dimensions]);
});

test("a sensor whose first board misses require is tuned to it, and keeps its notch", async () => {
  const limit = "require=[{ s: S11, from: 1.35 GHz, to: 1.65 GHz, below: -22 dB }]";
  const { status, tuning, studies } = await build(template("rotation-sensor", "steps=2", limit));
  expect(tuning[0].margin).toBeLessThan(-3);
  expect(status).toBe("met");
  expect(studies[0].figures.notchHz / 1.5e9).toBeCloseTo(1, 1.7);
});

test("bits that are solved in groups cascade to the response of their whole board", () => {
  const design = template("barcode-spirals");
  const { dimensions } = firstPlan(design);
  const layoutOf = (bits) => drawBits(design, bits, "111111", dimensions);
  const rest = [design.substrate, { from: 2.2e9, to: 2.3e9 }, { mesh: "coarse" }];
  const [whole, ...parts] = [[0, 1], [], [0], [1]].map((bits) => solveLayout(layoutOf(bits), ...rest).network);
  for (const frequency of [2.2e9, 2.25e9, 2.3e9]) {
    const [a, b] = [whole, cascaded(parts)].map((network) => network(frequency).flat());
    expect(Math.max(...a.map((each, entry) => abs(sub(each, b[entry]))))).toBeLessThan(0.05);
  }
});

test("a code too long for the solver is verified in groups, and a short one whole", () => {
  const inPartsOf = (bits) => {
    const frequencies = Array.from({ length: bits }, (_, bit) => `${2000 + 60 * bit} MHz`);
    const design = template("barcode-spirals", `frequencies=[${frequencies}]`, `code=0b${"1".repeat(bits)}`);
    return checked(design, firstPlan(design)).inParts?.solved;
  };
  expect([9, 24].map(inPartsOf)).toEqual([undefined, expect.stringContaining("24 bits were solved in 3 groups")]);
});

test("the ring for x of Fig. 4.67 is silent when aligned, and deepens by about the published 65 dB/mm", async () => {
  const alone = ["axes=1", "direction=false", "directionLength=null", "ringLength=9.95 mm", "steps=2"];
  const { status, figures } = await built("displacement-sensor-xy", "substrate.er=10.2", "lineGap=0.2 mm", ...alone);
  expect(status).toBe("met");
  expect(figures.alignedLossDb).toBeLessThan(0.5);
  expect(Math.abs(figures.ySensitivityDbPerMm / 65 - 1)).toBeLessThan(0.15);
});

test("a rotation sensor is tuned to its frequency, and its notch deepens from 0° to 90°", async () => {
  const { status, table } = await built("rotation-sensor", "steps=2");
  expect(status).toBe("met");
  expect(table.rows[2][1]).toBeGreaterThan(10);
  expect(table.rows[2][2]).toBeCloseTo(1.5, 2);
});

test("a resonant CRLH sensor turns its phase about as its closed-form circuit does", async () => {
  const { status, figures } = await built("crlh-sensor", "cells=5");
  const draft = await build(template("crlh-sensor", "cells=5"), { draft: true });
  expect(status).toBe("met");
  expect(Math.abs(figures.phaseDegreesPerFf / draft.studies[0].figures.phaseDegreesPerFf - 1)).toBeLessThan(0.25);
});

test("a differential CRLH sensor is tuned to a null, which its sensing capacitance lifts", async () => {
  const { status, figures } = await built(
    "crlh-sensor-differential",
    "cells=3",
    "sweep={ from: 2.3 GHz, to: 2.5 GHz }",
  );
  expect(status).toBe("met");
  expect(figures.riseDb).toBeGreaterThan(15);
});
