import { describe, expect, it } from "vitest";
import { CELL_KINDS } from "../../src/cells/registry.ts";
import { lineLimits } from "../../src/devices/lines/line-limits.ts";
import { InputError, OutOfReachError, problemsOf } from "../../src/errors/errors.ts";
import { judge } from "../../src/network/judge.ts";
import { ladder, lineStage } from "../../src/network/ladder.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { build } from "../../src/pipeline/build.ts";
import { parseDesign } from "../../src/design/parse-design.ts";
import { reach } from "../../src/analysis/reach/reach.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { buildFolder } from "../../src/report/build-folder.ts";
import { reachPlot } from "../../src/report/reach-plot.ts";
import { checkStatus } from "../../src/report/status.ts";
import { MET, STAMP } from "../report/results.ts";

const substrate = { name: "RO4003C", height: "0.813 mm" };
const MEANDER = { device: "element", substrate, cell: "meander", target: { L: "4 nH" } };
const LINE = { device: "crlh-line", substrate, cell: "interdigital-stub", phase: "-30 deg", frequency: "2.4 GHz" };
const draft = async (keys) => build(parseDesign(keys), { draft: true });
const valueOf = ({ cells }, name) => cells[0].values.find((value) => value.name === name);

describe("an element's draft", () => {
  it.each(CELL_KINDS.map(({ name }) => name))("draws a %s with no targets, within the fab rules", async (cell) => {
    const result = await draft({ device: "element", substrate, cell });
    expect(result.violations).toEqual([]);
    expect(result.cells[0].values.every(({ modelled, target }) => modelled > 0 && target === undefined)).toBe(true);
  });

  it("holds pins and the form, in any spelling, and resolves to the same copper", async () => {
    const first = await draft({ ...MEANDER, target: { l: "4000 pH" }, form: "3-Turn", pin: { trace_width: "8 mil" } });
    expect(first.cells[0].form).toBe("3-turn meander");
    expect(first.dimensions.traceWidth).toBe(0.203);
    expect(valueOf(first, "L").modelled / 4e-9).toBeCloseTo(1, 2);
    const again = await build(readDesign(first.resolvedDesign, { fileName: "resolved.yaml" }), { draft: true });
    expect(again.board).toEqual(first.board);
    expect(again.resolvedDesign).toBe(first.resolvedDesign);
  });

  it("says what is out of reach, by what model, and what would help", async () => {
    const { notes } = await draft({ ...MEANDER, form: "straight", frequency: "3 GHz", target: { L: "9 nH" } });
    expect(notes.join("\n")).toMatch(
      /^Out of reach by the closed forms: L = 9 nH.*\n.*L ranges from.*\n.*a frequency of/,
    );
  });

  it("refuses a hopeless target without solving it", async () => {
    await expect(build(parseDesign({ ...MEANDER, cell: "gap", target: { C: "1 nF" } }))).rejects.toThrow(
      OutOfReachError,
    );
  });
});

it("lets no result be met with a value off its target", () => {
  const withValue = (extracted) => {
    const values = [{ name: "L", unit: "H", tuned: true, target: 1e-9, extracted, tolerance: 0.01 }];
    return () => checkStatus({ ...MET, cells: [{ name: "meander", values, errors: [] }] });
  };
  expect(withValue(1.009e-9)).not.toThrow();
  for (const extracted of [1.011e-9, 0.989e-9, NaN, undefined]) expect(withValue(extracted)).toThrow(RangeError);
});

describe("reach", () => {
  it("plots an interval for each form of a cell with one figure, and holds what a draft gives", async () => {
    const found = await reach(parseDesign(MEANDER), { draft: true });
    const chosen = (await draft(MEANDER)).cells[0].form;
    const [least, most] = found.forms.find(({ name }) => name === chosen).ranges.L;
    expect([found.inReach, least < 4e-9, most > 4e-9]).toEqual([true, true, true]);
    expect(
      reachPlot(found)
        .toString()
        .match(/height="12"/g),
    ).toHaveLength(found.forms.length);
  });

  it("refuses another device", async () => {
    await expect(reach(parseDesign(LINE))).rejects.toThrow(/crlh-line is not a single cell/);
  });
});

describe("a CRLH line", () => {
  it("reports the dispersion of its cells, and resolves to the same copper", async () => {
    const result = await draft(LINE);
    expect(result.violations).toEqual([]);
    const files = await buildFolder(result, STAMP);
    const { frequenciesHz, phaseDeg, blochImpedanceOhm } = JSON.parse(files.get("report.json")).dispersion;
    const at = frequenciesHz.findIndex((frequency) => frequency >= 2.4e9 - 1);
    expect(phaseDeg[at]).toBeCloseTo(-30, 0);
    expect(blochImpedanceOhm[at]).toBeCloseTo(50, 0);
    expect(files.get("report.html")).toContain(files.get("dispersion.svg").trim());
    const again = await build(readDesign(result.resolvedDesign, { fileName: "resolved.yaml" }), { draft: true });
    expect(again.board).toEqual(result.board);
  });

  it.each([50, 35, 100])("has limits that the %i Ω line meets, and that other lines miss", (impedance) => {
    const limits = lineLimits({ frequency: 2e9, impedance, phase: -30 }, 3);
    const meets = (ohms, degrees) =>
      judge(limits, simulateNetlist(ladder([lineStage("line", ohms, degrees / 360 / 2e9)]))).every(
        ({ margin }) => margin >= 0,
      );
    expect(meets(impedance, -90)).toBe(true);
    expect([
      meets(impedance, 90),
      meets(impedance, -100),
      meets(1.45 * impedance, -90),
      meets(impedance / 1.45, -90),
    ]).not.toContain(true);
  });
});

it.each([
  [{ ...MEANDER, cell: "meandre" }, "cell", /Did you mean meander/],
  [{ ...MEANDER, target: { C: "1 pF" } }, "target.C", /not a figure of meander/],
  [{ ...MEANDER, target: { L: "1 pF" } }, "target.L", /a capacitance, not an inductance/],
  [{ ...MEANDER, target: { L: 4 } }, "target.L", /no unit/],
  [{ ...MEANDER, target: { L: "-4 nH" } }, "target.L", /is below/],
  [{ ...MEANDER, target: { L: "4 nH", l: "5 nH" } }, "target.l", /twice/],
  [{ ...MEANDER, target: { constructor: "4 nH" } }, "target.constructor", /not a figure/],
  [{ ...MEANDER, target: "4 nH" }, "target", /not a map/],
  [{ ...MEANDER, target: { phase: "40 deg" } }, "target.blochImpedance", /together/],
  [{ ...MEANDER, target: { phase: "40 deg", blochImpedance: "90 Ω" } }, "frequency", /missing/],
  [{ ...MEANDER, frequency: "2 GHz", target: { phase: 0, blochImpedance: "90 Ω" } }, "target.phase", /crlh-line/],
  [{ ...MEANDER, form: "spiral" }, "form", /Use "2-turn meander"/],
  [{ ...MEANDER, pin: { spaceing: 0.2 } }, "pin.spaceing", /Did you mean spacing/],
  [{ ...MEANDER, pin: { spacing: 0 } }, "pin.spacing", /no size/],
  [{ ...MEANDER, pin: { spacing: 0.05 } }, "pin.spacing", /at least 0.15 mm/],
  [{ ...MEANDER, form: "straight", pin: { spacing: 0.2 } }, "pin.spacing", /no such dimension/],
  [{ ...MEANDER, dimensions: { breadth: 2 } }, "form", /several forms/],
  [
    { ...MEANDER, form: "straight", dimensions: { lineWidth: 1.8, traceLength: 3, traceWidth: -1 } },
    "dimensions.traceWidth",
    /at least/,
  ],
  [{ ...LINE, cell: "meander" }, "cell", /csrr-gap/],
  [{ ...LINE, transition: "2 GHz" }, "phase", /either transition/],
  [{ ...LINE, frequency: undefined }, "frequency", /missing/],
  [{ ...LINE, phase: "0 deg" }, "phase", /give transition/],
])("refuses bad input %#", async (keys, path, message) => {
  const error = await draft(keys).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(problemsOf(error)[0].path.join(".")).toBe(path);
  expect(error.message).toMatch(message);
});
