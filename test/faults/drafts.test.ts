import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { rowLayout } from "../../src/assembly/row.ts";
import { withPrintedLoss } from "../../src/cells/printed-loss.ts";
import { hostSection, hostStage, matchedHost } from "../../src/cells/row.ts";
import { DEVICES } from "../../src/devices/registry.ts";
import { fill, offset, xor } from "../../src/geometry/booleans.ts";
import { area, contains, rectangle } from "../../src/geometry/shapes.ts";
import { inTiles } from "../../src/geometry/tiles.ts";
import { build, checkFabRules, OutOfReachError, parseDesign, simulateNetlist } from "../../src/index.ts";
import { DEFAULT_FAB_RULES } from "../../src/materials/fab-rules.ts";
import { ladder } from "../../src/network/ladder.ts";
import { decibels } from "../../src/network/limits.ts";
import { solveModifiedNodal } from "../../src/network/modified-nodal.ts";
import { GROUND } from "../../src/network/netlist.ts";
import { numberNodes } from "../../src/network/number-nodes.ts";
import { abs, abs2, sub } from "../../src/numeric/complex.ts";
import { indices } from "../../src/numeric/ranges.ts";
import { draftedBoard } from "../../src/pipeline/draft.ts";
import { withinFabRules } from "../../src/pipeline/own-copper.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { capacitor, inductor, parallel, resistor, series } from "../../src/synthesis/branches.ts";
import { LARGE_LAYOUTS, wavyDisc } from "./large-layouts.js";
import { brokenRules } from "./own-drawing.ts";
import { ANY_FREQUENCY, specificationOf, USUAL_FREQUENCY, VARIANTS } from "./specifications.ts";

const keysOf = (name: string) => parse(readFileSync(new URL(`data/${name}.yaml`, import.meta.url), "utf8"));
const draft = (keys: unknown) => build(parseDesign(keys), { draft: true });
const violationsOf = (keys: unknown) => {
  const design = parseDesign(keys);
  return checkFabRules(draftedBoard(design).board, design.fab);
};
/** In dB: what a two-port loses of the power that enters it. */
const dissipation = (s): number => -10 * Math.log10(abs2(s[1][0]) / (1 - abs2(s[0][0])));

describe("loss in a draft", () => {
  const fab = DEFAULT_FAB_RULES;
  const FR4 = { er: 4.4, tanDelta: 0.02, height: 1.6, copper: 0.035 };

  it("is Cohn's for a coupled-line filter on FR4", () => {
    const keys = { ...keysOf("lossless-draft"), require: undefined, topology: "coupled-line", order: 3 };
    const { circuit } = draftedBoard(parseDesign({ ...keys, bandwidth: "10 %" }));
    // 4.343 Σg / (bandwidth · Q), for a ripple of 0.1 dB. Nine tenths of the field is in the laminate, and the copper's Q is near 900.
    const cohn = (4.343 * (1.0316 + 1.1474 + 1.0316) * (0.9 * 0.02 + 1 / 900)) / 0.1;
    // The tuned filter is wider than it was asked to be, and its feeds lose a little too.
    expect(dissipation(simulateNetlist(circuit)(2.45e9)) / cohn).toSatisfy((ratio) => ratio > 0.75 && ratio < 1.25);
  });

  it.each([
    ["microstrip", "laminate", { ...FR4, height: 0.8, copper: 0 }],
    ["microstrip", "copper", { ...FR4, height: 0.4, tanDelta: 0 }],
    ["cpw", "laminate", { ...FR4, copper: 0 }],
    ["cpw", "copper", { ...FR4, tanDelta: 0 }],
  ] as const)("is within a fifth of the field solver's for a %s's %s", (line, _, substrate) => {
    const [frequency, length] = [1e9, 20];
    const host = matchedHost(line, { substrate, fab }, frequency);
    const circuit = ladder([hostStage("line", host, length, substrate, frequency)]);
    const drafted = simulateNetlist(withPrintedLoss(circuit, host, { substrate, fab }));
    const layout = rowLayout([hostSection(host, length)], host, 5);
    const solvedOn = (laminate) =>
      dissipation(solveLayout(layout, laminate, { from: 0.9 * frequency, to: 1.1 * frequency }, {}).network(frequency));
    // What a line of perfect materials loses is radiation, which a draft leaves out.
    const solved = solvedOn(substrate) - solvedOn({ ...substrate, tanDelta: 0, copper: 0 });
    expect(Math.abs(dissipation(drafted(frequency)) / solved - 1)).toBeLessThan(0.2);
  });

  it("is counted once in a resonator or a chip, and is absent from perfect materials", () => {
    const [L, C, R] = [inductor("L", 5e-9), capacitor("C", 1e-12), resistor("R", 2)];
    const elements = [
      ...series(L, C, R)("chip", "a", "b"),
      ...series(capacitor("Cline", 1e-12), parallel(L, C, resistor("R", 5e3)))("ring", "b", GROUND),
      ...L("meander", "b", "c"),
    ];
    const [circuit, feed] = [{ elements, ports: ["a", "c"] }, { line: "microstrip", width: 3 } as const];
    const lossy = withPrintedLoss(circuit, feed, { substrate: FR4, fab });
    expect(lossy.elements.filter(({ loss }) => loss).map(({ name }) => name)).toEqual(["ring.Cline", "meander.L"]);
    const perfect = withPrintedLoss(circuit, feed, { substrate: { ...FR4, tanDelta: 0, copper: 0 }, fab });
    expect(abs(sub(simulateNetlist(perfect)(2e9)[1][0], simulateNetlist(circuit)(2e9)[1][0]))).toBeLessThan(1e-12);
  });

  it("follows a line's attenuation in both circuit solvers, down to 0 Hz", () => {
    const loss = { copper: 0.004, dielectric: 0.002 };
    const line = { name: "line", kind: "line", value: 50, delay: 1e-9, nodes: ["a", "b"], loss } as const;
    const circuit = { elements: [line], ports: ["a", "b"] };
    // α = β / 2Q, and at 4 GHz the copper's 1/Q is half that at 1 GHz.
    const expected = (-8.6859 * 2 * Math.PI * 4 * (0.002 + 0.002)) / 2;
    expect(decibels(simulateNetlist(circuit)(4e9)[1][0])).toBeCloseTo(expected, 4);
    expect(decibels(solveModifiedNodal(numberNodes(circuit), 4e9)[1][0])).toBeCloseTo(expected, 4);
    expect(decibels(simulateNetlist(circuit)(0)[1][0])).toBeCloseTo(0, 9);
  });
});

describe("ringsmith's own copper", () => {
  /** What the first release drew for divider-70um.yaml: a notch of 0.0135 mm at each end of the comb. */
  const NOTCHED = {
    ...keysOf("divider-70um"),
    forms: { arm: "rectangular CSRR with 12-finger capacitor" },
    dimensions: {
      "arm.lineWidth": 1.051,
      "arm.length": 6.237,
      "arm.breadth": 27.082,
      "arm.slotWidth": 0.62,
      "arm.spacing": 0.289,
      "arm.split": 0.32,
      "arm.gap": 0.258,
      "arm.fingerLength": 5.386,
      "arm.fingerWidth": 0.283,
      "arm.addedWidth": 1.053,
      "arm.addedLine": 16.603,
      "feed.width": 0.54,
    },
  };

  it("keeps the rules in a divider of thick copper, as does its resolved design", async () => {
    const first = await draft(keysOf("divider-70um"));
    expect(first.violations).toEqual([]);
    expect(first.verdicts.filter(({ margin }) => margin < 0)).toEqual([]);
    expect(draftedBoard(parseDesign(parse(first.resolvedDesign))).board.copper).toEqual(first.board.copper);
  });

  it("is drawn as it stands, and reported, where the design gives it", () => {
    const notch = expect.objectContaining({ message: expect.stringContaining("is 0.0135 mm") });
    expect(violationsOf(NOTCHED)).toEqual([notch, notch]);
    const { dimensions, ...keys } = NOTCHED;
    const ofArm = Object.entries(dimensions).filter(([name]) => name.startsWith("arm."));
    const pin = Object.fromEntries(ofArm.map(([name, size]) => [name.slice("arm.".length), size]));
    expect(violationsOf({ ...keys, pin })).toEqual([notch, notch]);
  });

  it("is refused with the place where no dimension mends it", () => {
    const design = parseDesign(NOTCHED);
    const mend = () => withinFabRules(design, draftedBoard(design).plan);
    expect(mend).toThrow(OutOfReachError);
    expect(mend).toThrow(/keeps the fab rules.*0\.0135 mm/);
  });

  it("is refused for a rat-race whose cell is larger than its ring", async () => {
    await expect(draft(keysOf("rat-race-24G"))).rejects.toThrow(OutOfReachError);
  });

  it("is refused where a cell shorts a line, which breaks no fab rule", () => {
    const design = parseDesign({
      device: "rat-race",
      substrate: { name: "RO4003C", height: "0.203 mm" },
      frequency: "21.3 GHz",
      cell: "interdigital",
      forms: { lead: "12-finger capacitor between stubs" },
      dimensions: {
        "lead.gap": 0.269,
        "lead.fingerWidth": 0.45,
        "lead.fingerLength": 1.166,
        "lead.traceLength": 0.665,
        "lead.addedWidth": 0.15,
        "lead.addedLine": 3.137,
        sideLength: 1.829,
        sideWidth: 0.389,
        foldLength: 2.201,
        farWidth: 0.546,
        stubLength: 0.15,
        stubWidth: 0.2,
        "feed.width": 0.42,
      },
    });
    const { plan, board } = draftedBoard(design);
    expect(checkFabRules(board, design.fab)).toEqual([]);
    expect(() => withinFabRules(design, plan)).toThrow(/lead lies on that of far/);
  });

  it.each([
    ["a rat-race's fold beside its port line", 121],
    ["a form that has no size on its laminate", 25],
    ["a form whose search ends where it has no values", 100069, USUAL_FREQUENCY],
  ])("keeps the rules with %s", (_, seed, band = ANY_FREQUENCY) => {
    expect(brokenRules(specificationOf(seed, band))).toEqual([]);
  });

  const NAMES = DEVICES.map(({ name }) => name).filter((name) => name !== "custom");

  it("has seeded specifications for every device", () => {
    expect(new Set(VARIANTS.map(([device]) => device))).toEqual(new Set(NAMES));
  });

  // The slow tests go through every variant.
  it("keeps the rules in a seeded specification of each device, and is seldom refused", () => {
    const seeds = NAMES.map((name) => VARIANTS.length + VARIANTS.findLastIndex(([device]) => device === name));
    const drawn = seeds.map((seed) => brokenRules(specificationOf(seed))).filter((broken) => broken !== undefined);
    expect(drawn.flat()).toEqual([]);
    expect(drawn.length / seeds.length).toBeGreaterThan(0.7);
  });
});

describe("a first plan that is no board", () => {
  const LINE = { ...keysOf("crlh-line-24G"), substrate: { name: "RO3010", height: "1.27 mm" }, frequency: "2 GHz" };

  it("is refused for a cell of many wavelengths that passes nothing", async () => {
    const refusal = await draft(keysOf("crlh-line-24G")).catch((error) => error);
    expect(refusal).toBeInstanceOf(OutOfReachError);
    expect(refusal.message).toMatch(/small against the wavelength of 8\.2 mm.*S21 above .* at 24 GHz/);
  });

  it("is refused by a full build too, before any field solution", async () => {
    await expect(build(parseDesign(keysOf("crlh-line-24G")))).rejects.toThrow(/no usable crlh-line/);
  });

  it("is refused on a laminate of a quarter wavelength", async () => {
    const { substrate } = LINE;
    const gap = { device: "element", cell: "gap", substrate, frequency: "20 GHz" };
    await expect(draft(gap)).rejects.toThrow(/a quarter of a wavelength thick at 18\.5 GHz/);
  });

  it("is refused for an element that comes nowhere near its target", async () => {
    const gap = { device: "element", cell: "gap", substrate: LINE.substrate, target: { C: "1 nF" } };
    await expect(draft(gap)).rejects.toThrow(OutOfReachError);
  });

  it("is not one that only misses what the design requires", async () => {
    const { status, verdicts } = await draft({ ...LINE, require: [{ s: "S21", at: "0.3 GHz", above: "-1 dB" }] });
    expect(status).toBe("draft");
    expect(Math.min(...verdicts.map(({ margin }) => margin))).toBeLessThan(-20);
  });
});

describe("a large layout", () => {
  const withCopper = (keys, ...polygons) => ({ ...keys, top: { copper: [...keys.top.copper, ...polygons] } });

  it("of 9900 vertices has its one narrow gap found, and its mask clear of the copper", () => {
    const { most, design } = LARGE_LAYOUTS["vertices of one polygon"];
    const east = Math.max(...wavyDisc(most).map(([x]) => x));
    const read = parseDesign(withCopper(design(most), rectangle([east + 0.1, 12, east + 1, 16])));
    const { board } = draftedBoard(read);
    expect(checkFabRules(board, read.fab).map(({ message }) => message)).toEqual([
      expect.stringMatching(/gap in the top copper .* is 0\.1(00\d)? mm/),
    ]);
    const [x0, y0] = board.circuit;
    const outside = wavyDisc(200).map(([x, y]) => [x0 + 8 + 1.23 * (x - 8), y0 + 14 + 1.23 * (y - 14)] as const);
    expect(outside.filter((at) => !contains(board.maskOpenings.top, at))).toEqual([]);
  });

  it("of many patches has a long spike and a speck found once each", () => {
    const spike = [
      [2, 7],
      [9, 7],
      [2, 7.3],
    ];
    const keys = withCopper(LARGE_LAYOUTS["patches of copper"].design(196), spike, rectangle([5, 16, 5.1, 16.1]));
    const places = violationsOf(keys).map(({ rule }) => rule);
    expect(places.toSorted()).toEqual(["sliver", "trace"]);
  });

  it("of many vias has the one thin ring and the one thin wall found", () => {
    const keys = LARGE_LAYOUTS["vias in their pads"].design(100);
    const [x, y] = keys.vias[55].at;
    const vias = [...keys.vias, { at: [x + 0.15, y], drill: 0.3 }];
    const rules = violationsOf({ ...keys, vias }).map(({ rule }) => rule);
    expect(rules.toSorted()).toEqual(["drill", "ring"]);
  });

  it("gives the same region tile by tile as whole", () => {
    const region = fill(
      indices(150).map((index) => {
        const [x, y] = [0.7 * (index % 15), 0.45 * Math.floor(index / 15)];
        return rectangle([x, y, x + 0.3 + index / 500, y + 0.3]);
      }),
    );
    const closed = (part) => offset(offset(part, 0.1), -0.1);
    expect(area(xor(region, closed(region)))).toBeGreaterThan(1);
    expect(area(xor(inTiles(region, 0.25, closed), closed(region)))).toBeLessThan(1e-4);
  });
});
