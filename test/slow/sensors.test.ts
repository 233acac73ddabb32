import { expect, test } from "vitest";
import { build, readDesign } from "../../src/index.ts";
import { template } from "../devices/sensors/support.ts";

async function built(name, ...overrides) {
  const { status, studies } = await build(template(name, ...overrides));
  return { status, ...studies[0] };
}

test("a bar code is tuned and read back, and its resolved design gives another code with no tuning", async () => {
  const readOf = ({ status, studies: [{ figures }] }) => [status, figures.read];
  const tuned = await build(template("barcode", "frequencies=[3.6 GHz, 3.9 GHz]", "code=0b10"));
  expect(readOf(tuned)).toEqual(["met", "10"]);
  const other = await build(readDesign(tuned.resolvedDesign, { overrides: ["code=0b01"] }));
  expect([...readOf(other), other.dimensions]).toEqual(["met", "01", tuned.dimensions]);
});

test("the ring for x of Fig. 4.67 is silent when aligned, and deepens by about the published 65 dB/mm", async () => {
  const alone = ["axes=1", "direction=false", "directionLength=null", "ringLength=9.95 mm", "steps=2"];
  const { status, figures } = await built("displacement-sensor-xy", ...alone);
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
