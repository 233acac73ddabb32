import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CELL_KINDS } from "../../src/cells/registry.ts";
import { compareCommand } from "../../src/cli/commands/compare/run.ts";
import { yieldCommand } from "../../src/cli/commands/yield/run.ts";
import { writeTouchstone } from "../../src/formats/touchstone.ts";
import { rectangle } from "../../src/geometry/shapes.ts";
import { responseOf } from "../../src/analysis/extract/fit-circuit.ts";
import { DEFAULT_FAB_RULES } from "../../src/materials/fab-rules.ts";
import { judge } from "../../src/network/judge.ts";
import { linspace } from "../../src/numeric/ranges.ts";
import { compareMeasurement } from "../../src/analysis/compare/compare.ts";
import { extractCell } from "../../src/analysis/extract/extract-cell.ts";
import { parseDesign } from "../../src/design/parse-design.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { scratchFolder } from "../cli/scratch.ts";
import { behind, launchOf, measured, notchAt } from "../measure/bench.ts";

/** A line with an open stub, or with a third port at its end. The etched copper is drawn here, not offset. */
function stub({ er = 3.55, etch = 0, ports = 2, ...more } = {}) {
  const half = 0.55 - etch;
  const top = ports === 3 ? 22 : 18.2 - etch;
  return {
    device: "custom",
    substrate: { er, tanDelta: 0.0027, height: "0.508 mm" },
    sweep: { from: "1 GHz", to: "6 GHz" },
    outline: [0, 0, 16, 22],
    top: { copper: [rectangle([0, 5 - half, 16, 5 + half]), rectangle([8 - half, 5, 8 + half, top])] },
    bottom: { plane: true },
    ports: [
      { at: [0, 5], side: "west" },
      { at: [16, 5], side: "east" },
      { at: [8, 22], side: "north" },
    ].slice(0, ports),
    ...more,
  };
}

function solved(keys, band = { from: 0.5e9, to: 6e9 }) {
  const { parameters, substrate } = parseDesign(keys);
  return solveLayout(parameters, substrate, band).network;
}

const onBench = (network) => measured(behind(network, launchOf), linspace(0.5e9, 5.5e9, 401), 0.003);
const require = [{ s: "S21", at: "3.57 GHz", below: "-30 dB" }];

function filed(keys) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "first.json"), JSON.stringify(keys));
  return { design: join(folder, "first.json"), set: [], path: (name) => join(folder, name) };
}

describe("compare", () => {
  test.each([
    [1.03, 0],
    [0.97, 0.025],
  ])("recovers εr times %d and an over-etch of %d mm behind launches and noise", async (factor, etch) => {
    const response = onBench(solved(stub({ er: 3.55 * factor, etch })));
    const { explained, misfit } = await compareMeasurement(parseDesign(stub()), response);
    expect(Math.abs(explained.er / (3.55 * factor) - 1)).toBeLessThan(0.005);
    expect(Math.abs(explained.deviation.etch - etch)).toBeLessThan(explained.uncertainty.etch);
    expect(explained.uncertainty.etch).toBeLessThan(0.012);
    expect(misfit.rms).toBeLessThan(0.004);
    expect(explained.launches[1].delay).toBeCloseTo(165e-12, 11);
  });

  test("judges the measurement, plots it, and writes the second board once", async () => {
    const { path, ...design } = filed(stub({ require }));
    writeFileSync(path("m.s2p"), writeTouchstone(onBench(solved(stub({ er: 3.55 * 1.08 }))), []));
    const options = { ...design, measured: path("m.s2p"), etch: 0, out: path("m.svg"), next: path("second.yaml") };
    const { status, json, text } = await compareCommand(options);
    expect([status, json.limits[0].status, json.limits[0].predicted.margin > 0]).toEqual([1, "missed", true]);
    expect(text).toMatch(/MISSES 1 limit[^]*cannot be retuned/);
    expect(readDesign(readFileSync(path("second.yaml"))).substrate.er).toBeCloseTo(3.55 * 1.08, 2);
    expect(readFileSync(path("m.svg"), "utf8")).toContain("explain the measurement");
    await expect(compareCommand(options)).rejects.toThrow(/there already/);
  });

  test("proposes nothing for the measurement of another board", async () => {
    const { path, ...design } = filed(stub());
    writeFileSync(path("m.s2p"), writeTouchstone(onBench(notchAt(3.5e9)), []));
    const { status, json } = await compareCommand({ ...design, measured: path("m.s2p"), next: path("second.yaml") });
    expect(json).toMatchObject({ explained: false, er: null, secondBoard: null });
    expect([status, existsSync(path("second.yaml"))]).toEqual([1, false]);
  });

  test("takes two ports of three, and admits that a plain junction says little of εr", async () => {
    const junction = solved(stub({ ports: 3, er: 3.55 * 1.03 }));
    const response = onBench((frequency) => [2, 0].map((to) => [2, 0].map((from) => junction(frequency)[to][from])));
    const limits = ["S31", "S21"].map((s) => ({ s, from: "2 GHz", to: "3 GHz", above: "-5 dB" }));
    const design = parseDesign(stub({ ports: 3, require: limits }));
    const { explained, verdicts, notes } = await compareMeasurement(design, response, { ports: [3, 1] });
    expect(verdicts.map(({ covered }) => covered)).toEqual(["all", "none"]);
    expect(Math.abs(explained.deviation.er - 0.03)).toBeLessThan(explained.uncertainty.er);
    expect(notes.join()).toMatch(/says little of εr/);
  });
});

describe("yield", () => {
  test("is the share of εr's range over which solved boards pass", async () => {
    const { path, ...design } = filed(stub({ require }));
    const options = { ...design, er: 0.06, etch: 0, height: 0, boards: 4000, out: path("y.svg") };
    const { json } = await yieldCommand(options);
    const { limits } = parseDesign(stub({ require }));
    const margins = linspace(-0.06, 0.06, 13).map(
      (er) => judge(limits, solved(stub({ er: 3.55 * (1 + er) }), { from: 3.5e9, to: 3.6e9 }))[0].margin,
    );
    const passing = margins.slice(1).map((margin, index) => {
      const [low, high] = [margin, margins[index]].sort((a, b) => a - b);
      return Math.min(1, Math.max(0, high / (high - low))) / 12;
    });
    const share = passing.reduce((a, b) => a + b);
    expect(share).toBeGreaterThan(0.2);
    expect(share).toBeLessThan(0.8);
    expect(Math.abs(json.yield - share)).toBeLessThan(0.025);
    // A microstrip's speed goes with a little less than the root of εr.
    expect(json.sensitivities[0].frequencyShifts).toEqual([expect.closeTo(0.028, 2), expect.closeTo(-0.026, 2)]);
    expect((await yieldCommand(options)).json).toEqual(json);
    expect((await yieldCommand({ ...options, seed: 2 })).json.yield).not.toBe(json.yield);
  });

  test("names εr as what matters to a stub, and checks every corner", async () => {
    const { json } = await yieldCommand({ ...filed(stub({ require })), er: 0.05, boards: 300 });
    expect(json.sensitivities[0]).toMatchObject({ tolerance: "er", yieldWithout: 1 });
    expect(json.corners).toHaveLength(8);
    expect(Math.max(...json.borderline.map(({ errorInS }) => errorInS))).toBeLessThan(0.005);
    expect(json.settled).toBe(true);
  });
});

test.each(CELL_KINDS)("extract finds the circuit of $name on another laminate and band", (kind) => {
  const substrate = { er: 3.55, tanDelta: 0.003, height: 0.813, copper: 0.035 };
  const { cell, start } = kind.forms({ substrate, fab: DEFAULT_FAB_RULES }, 5e9).at(-1);
  const known = { values: cell.model(start), delays: [40e-12, 95e-12], loss: 0.004 };
  const top = 1.3 * cell.band(known.values)[1];
  const response = measured((at) => responseOf(cell, known, [at])[0], linspace(top / 30, top, 401), 0.003);
  const { values, misfit } = extractCell(response, kind.name);
  expect(misfit.rms).toBeLessThan(0.0033);
  for (const { name, value, factor } of values.filter(({ isElement, determined }) => isElement && determined))
    expect(Math.abs(Math.log(value / known.values[name])), name).toBeLessThan(2 * Math.log(factor));
});
