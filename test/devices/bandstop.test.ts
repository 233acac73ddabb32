import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { assembleBoard } from "../../src/board/assemble.ts";
import { checkFabRules } from "../../src/board/fab-check.ts";
import { quasiStatic } from "../../src/cells/cell.ts";
import { parseDesign } from "../../src/design/parse-design.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { writeResolvedDesign } from "../../src/design/resolved-design.ts";
import { InputError, OutOfReachError } from "../../src/errors/errors.ts";
import { frequencyTolerance } from "../../src/network/judge.ts";
import { describeLimit } from "../../src/network/limits.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { mapValues } from "../../src/numeric/values.ts";
import { firstPlan } from "../../src/pipeline/first-plan.ts";
import { hasVariables } from "../../src/tuning/plan.ts";

const RO4003C = { name: "RO4003C", height: "0.813 mm" };

const design = (keys = {}) =>
  parseDesign({
    device: "bandstop",
    substrate: { name: "RO3010", height: "1.27 mm" },
    from: "2.4 GHz",
    to: "2.5 GHz",
    ...keys,
  });

const pass = (from, to) => ({ s: "S21", from: `${from} GHz`, to: `${to} GHz`, above: "-1 dB" });

function failure(job) {
  try {
    job();
  } catch (error) {
    return error;
  }
  throw new Error("It did not fail.");
}

const ringsOf = ({ subproblems }) => subproblems[0].cells.length;

describe("a draft", () => {
  test.each([
    ["CSRRs", {}],
    ["round CSRRs under coarse rules", { shape: "round", fab: "coarse", substrate: { name: "FR4", height: "1.6 mm" } }],
    ["SRRs behind a CPW", { resonator: "srr", line: "cpw", rejection: "12 dB", substrate: RO4003C }],
    ["SRRs beside a microstrip", { resonator: "srr", to: "2.42 GHz", rejection: "10 dB" }],
  ])("of %s holds the guard band and the fab rules, and resolves to the same copper", (_, keys) => {
    const wanted = design(keys);
    const plan = firstPlan(wanted);
    const network = simulateNetlist(plan.circuit(plan.dimensions, quasiStatic));
    expect(Math.min(...frequencyTolerance(wanted.limits, network, 0.05).map(Math.abs))).toBeGreaterThan(0.018);
    const layout = plan.layout(plan.dimensions);
    expect(checkFabRules(assembleBoard(layout, wanted), wanted.fab)).toEqual([]);
    const restored = firstPlan(readDesign(writeResolvedDesign(wanted, plan.dimensions)));
    expect(restored.layout(restored.dimensions)).toEqual(layout);
    expect(hasVariables(restored)).toBe(false);
  });

  test("keeps what is pinned, and offers no other number of rings", () => {
    const wanted = design({ rings: 4, slotWidth: "0.35 mm" });
    const plan = firstPlan(wanted);
    expect([plan.description, plan.dimensions["rings.slotWidth"], plan.smaller]).toEqual(["4 rings", 0.35, undefined]);
    expect(plan.around({ model: quasiStatic }).next()).toBeUndefined();
  });

  test("otherwise offers one ring more, and one fewer", () => {
    const wanted = design();
    const plan = firstPlan(wanted);
    const counts = [plan.smaller(), plan.around({ model: quasiStatic }).next()].map(ringsOf);
    expect(counts).toEqual([ringsOf(plan) - 1, ringsOf(plan) + 1]);
  });
});

test("the stop band is always a limit, and so is the lower pass band unless a stop band is required there", () => {
  const stop = "S21 below -20 dB from 2.4 GHz to 2.5 GHz";
  expect(design().limits.map(describeLimit)).toEqual([stop, "S21 above -1.5 dB from 300 MHz to 1.2 GHz"]);
  const required = design({ require: [pass(3.5, 4)] });
  expect(required.limits.map(describeLimit)).toEqual([
    "S21 above -1 dB from 3.5 GHz to 4 GHz",
    ...design().limits.map(describeLimit),
  ]);
  const stopped = design({ require: [{ s: "S21", at: "1 GHz", below: "-10 dB" }] });
  expect(stopped.limits.map(describeLimit)).toEqual(["S21 below -10 dB at 1 GHz", stop]);
});

test.each([
  [{ to: "2.3 GHz" }, /^to: the band is upside down/],
  [{ line: "cpw" }, /^line: .*resonator: srr/],
  [{ resonator: "srr", slotWidth: "0.3 mm" }, /^slotWidth: .*traceWidth/],
  [{ traceWidth: "0.3 mm" }, /^traceWidth: .*slotWidth/],
  [{ rings: 13 }, /^rings: 13 is above 12/],
  [{ require: [pass(0.5, 1), pass(2.5, 3)] }, /^require\.1: .* contradicts S21 below -20 dB/],
  [{ require: [{ ...pass(1, 2.45), s: "S12" }] }, /^require\.0: .* contradicts/],
])("%j is bad input", (keys, message) => {
  const error = failure(() => firstPlan(design(keys)));
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

describe("out of reach", () => {
  test.each([
    [{ from: "20 MHz", to: "22 MHz" }, /resonate from about [\d.]+ MHz to [\d.]+ GHz\. A higher εr/],
    [{ from: "40 GHz", to: "42 GHz" }, /resonate from about [\d.]+ MHz to [\d.]+ GHz\. A lower εr/],
    [{ slotWidth: "0.1 mm" }, /slotWidth of 0\.1 mm is below the fab's 0\.15 mm/],
    [{ from: "1 GHz", to: "4 GHz", rejection: "60 dB", rings: 3 }, /3 rings, misses S21 below -60 dB .* by 5\d\.\d dB/],
  ])("%j says why", (keys, message) => {
    const error = failure(() => firstPlan(design(keys)));
    expect(error).toBeInstanceOf(OutOfReachError);
    expect(error.message).toMatch(message);
  });

  test("a band just above the closed forms' reach is left for solved rings to decide", () => {
    const [, highest] = /to ([\d.]+) GHz\. A/.exec(failure(() => firstPlan(design({ from: "40 GHz", to: "42 GHz" }))));
    const wanted = design({ from: `${1.2 * highest} GHz`, to: `${1.21 * highest} GHz`, rejection: "6 dB" });
    const solvedAt = (factor) => (cell, dimensions) =>
      mapValues(cell.model(dimensions), (value, name) => (cell.units[name] === "Ω" ? value : value / factor));
    expect(ringsOf(firstPlan(wanted))).toBeGreaterThan(0);
    expect(ringsOf(firstPlan(wanted).around({ model: solvedAt(1.3) }))).toBeGreaterThan(0);
    expect(() => firstPlan(wanted).around({ model: solvedAt(1.1) })).toThrow(OutOfReachError);
  });
});

describe("a resolved design of format 1", () => {
  const stored = (name) => readFileSync(new URL(`fixtures/bandstop-${name}-format-1.yaml`, import.meta.url), "utf8");
  const micrometres = (values) => values.map((value) => Math.round(1000 * value));
  const boxOf = (polygon) =>
    micrometres([Math.min, Math.max].flatMap((end) => [0, 1].map((axis) => end(...polygon.map((at) => at[axis])))));
  function layoutOf(text) {
    const plan = firstPlan(readDesign(text));
    return plan.layout(plan.dimensions);
  }

  test("draws its CSRRs where its dimensions say", () => {
    const { outline, bottom } = layoutOf(stored("csrr"));
    expect(micrometres(outline)).toEqual([0, -8400, 40471, 8400]);
    expect(bottom.etch).toHaveLength(8);
    expect(bottom.etch.slice(2, 4).map(boxOf)).toEqual([
      [13459, -2400, 20772, 2400],
      [14259, -1600, 19972, 1600],
    ]);
  });

  test("draws its SRRs and ground ties where its dimensions say", () => {
    const { outline, bottom, vias, ports } = layoutOf(stored("srr"));
    expect(micrometres(outline)).toEqual([0, -7650, 23864, 7650]);
    expect(bottom.copper.map(boxOf)).toContainEqual([9788, 150, 14466, 3650]);
    expect(bottom.copper.map(boxOf)).toContainEqual([10538, -2900, 13716, -900]);
    expect(vias.map(({ at }) => micrometres(at))).toContainEqual([2000, 1880]);
    expect(ports.map(({ line }) => line)).toEqual(["cpw", "cpw"]);
  });

  test.each([
    ["csrr", /ring4\.length.*\n/, "#\n", /ring4\.length: this dimension is missing/],
    ["csrr", "gap2", "gpa2", /gpa2: this device has no such dimension.*gap2/],
    ["csrr", /ring2\.length.*/, "ring2.length: 2", /ring2\.length: 2 mm leaves no room .* at least 2\.80/],
    ["csrr", /gap1.*/, "gap1: -1", /gap1: /],
    ["csrr", /rings\.split.*/, "rings.split: 0", /rings\.split: /],
    ["srr", /rings\.breadth.*/, "rings.breadth: 1", /rings\.breadth: 1 mm leaves no room/],
    ["srr", /line\.lead.*/, "line.lead: 0.5", /line\.lead: 0\.5 mm leaves no room for the ground tie/],
  ])("of %ss with %s changed is bad input", (name, old, changed, message) => {
    const error = failure(() => layoutOf(stored(name).replace(old, changed)));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
