import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEVICES } from "../../src/devices/registry.ts";
import { describeKeys, starterDesign } from "../../src/design/catalogue.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { writeResolvedDesign } from "../../src/design/resolved-design.ts";

const TEMPLATES = new URL("../../templates/", import.meta.url);
const template = (file) => readFileSync(new URL(file, TEMPLATES), "utf8");

test.each(readdirSync(TEMPLATES).filter((file) => file.endsWith(".yaml")))(
  "%s reads back the same once resolved",
  (file) => {
    const design = readDesign(template(file));
    expect(readDesign(writeResolvedDesign(design, {}))).toEqual(design);
  },
);

test("any name and any numbers read back exactly", () => {
  const base = readDesign(template("custom.yaml"));
  const real = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value + 0);
  const rule = real(0.01, 5);
  const record = (model) => fc.record(model, { noNullPrototype: true });
  const awkward = fc.constantFrom(..."\n\r\t\0\"'\\#:*% \u00a0\u0085\u2028\ufeff\ufffdΩ", "<script>", "1");
  const changes = record({
    name: fc.oneof(fc.string({ unit: "binary" }), fc.string({ unit: awkward })).filter((name) => name.trim() !== ""),
    substrate: record({ er: real(1, 200), tanDelta: real(0, 0.5), height: real(0.01, 20), copper: real(0, 0.5) }),
    fab: record({ trace: rule, gap: rule, drill: rule, ring: rule, edge: rule }),
    sweep: record({ from: real(1e6, 1e9), to: real(9e9, 1e11), points: fc.integer({ min: 2, max: 20_001 }) }),
    limits: fc.tuple(
      record({
        s: fc.constant([2, 1]),
        over: fc.constant([1, 1]),
        from: real(1e9, 2e9),
        to: real(2e9, 9e9),
        bound: fc.oneof(
          record({ kind: fc.constantFrom("below", "above"), level: real(-200, 200) }),
          record({ kind: fc.constant("phase"), phase: real(-360, 360), within: real(0.001, 180) }),
        ),
      }),
    ),
    dimensions: record({ "ring1.length": real(0, 100), pitch: real(-100, 100) }),
  });
  const readsBack = (change) => {
    const design = { ...base, ...change };
    expect(readDesign(Buffer.from(writeResolvedDesign(design, change.dimensions)))).toEqual(design);
  };
  fc.assert(fc.property(changes, readsBack), { seed: 4, numRuns: 150 });
});

// The fixture stands for every file that users have saved. Never edit it to make this test pass.
test("a stored file of format 1 opens with the same meaning", () => {
  const { device, ...design } = readDesign(readFileSync(new URL("fixtures/format-1.yaml", import.meta.url)));
  expect(device.name).toBe("custom");
  expect(design).toMatchObject({
    name: 'Stub "A"',
    substrate: { name: "RO4003C", er: 3.55, tanDelta: 0.0027, height: 0.508, copper: 0.035 },
    fab: { trace: 0.1, gap: 0.1, drill: 0.2, ring: 0.125, edge: 0.25 },
    sweep: { from: 1e9, to: 6e9, points: 501 },
    parameters: { outline: [0, 0, 16, 22], bottom: { plane: true }, vias: [{ at: [8, 17], drill: 0.4 }] },
    limits: [
      { s: [1, 1], from: 3.4e9, to: 3.6e9, bound: { kind: "below", level: -15 } },
      { s: [2, 1], over: [1, 2], from: 2e9, to: 2e9, bound: { kind: "phase", phase: 0, within: 1 } },
    ],
  });
});

test.each(DEVICES)("the starter design of $name is its template, with every key explained", (device) => {
  const text = template(`${device.name}.yaml`);
  const starter = starterDesign(device, text);
  expect(readDesign(starter)).toEqual(readDesign(text));
  for (const { key, description } of describeKeys(device.schema.shape)) {
    expect(description, key).not.toBe("");
    if (!key.includes(".")) expect(starter).toContain(`# ${description}`);
  }
});
