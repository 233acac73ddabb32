import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, test } from "vitest";
import { rowLayout } from "../../src/assembly/row.ts";
import { groundedChip, seriesChip } from "../../src/cells/chips.ts";
import { leadSection, leadStage, matchedHost } from "../../src/cells/row.ts";
import { DEFAULT_FAB_RULES as fab } from "../../src/materials/fab-rules.ts";
import { ladder } from "../../src/network/ladder.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { abs, sub } from "../../src/numeric/complex.ts";
import { solveLayout } from "../../src/solver/solve.ts";
import { contentsOf, scratchFolder } from "../cli/scratch.ts";
import { ringsmith } from "../script/examples.ts";

const FREQUENCY = 2e9;
const BAND = { from: 1.8e9, to: 2.2e9 };

describe.each([
  ["microstrip", 3.55, 0.813, "0402"],
  ["microstrip", 11.2, 0.635, "0603"],
  ["cpw", 3.55, 0.813, "0603"],
  ["cpw", 11.2, 0.635, "0402"],
  ["cpw", 11.2, 0.635, "0603"],
] as const)(
  "in a %s on εr %s, %s mm high, the circuit of an %s chip is near the solver's",
  (line, er, height, size) => {
    const technology = { substrate: { er, height, tanDelta: 0.002, copper: 0.035 }, fab };
    const host = matchedHost(line, technology, FREQUENCY);
    const [lead, leadAs] = [leadSection(host, technology), (name) => leadStage(name, host, technology, FREQUENCY)];
    const solved = (layout) => solveLayout(layout, technology.substrate, BAND).network(FREQUENCY)[0];

    it("in series", () => {
      const chip = seriesChip({ kind: "C", value: 2.2e-12, size }, host, technology, FREQUENCY);
      const [circuit] = simulateNetlist(ladder([leadAs("in"), chip.stage("chip"), leadAs("out")]))(FREQUENCY);
      const field = solved(rowLayout([lead, chip.section, lead], host, 4));
      for (const port of [0, 1]) expect(abs(sub(field[port], circuit[port]))).toBeLessThan(0.06);
    });

    it("to ground, where 50 Ω ends the line", () => {
      const chip = groundedChip({ kind: "R", value: 50, size }, host, technology, FREQUENCY);
      const elements = [...leadAs("in")("port", "land"), ...chip.branch("chip", "land")];
      const [[circuit]] = simulateNetlist({ elements, ports: ["port"] })(FREQUENCY);
      const { outline, ports, ...drawing } = rowLayout([lead, chip.section], host, 4);
      const [field] = solved({ ...drawing, outline: outline.with(2, outline[2] + 3), ports: [ports[0]] });
      expect(abs(sub(field, circuit))).toBeLessThan(0.06);
      expect(abs(field)).toBeLessThan(0.15);
    });
  },
);

test("the branch-line hybrid of chips ends met, and its resolved design gives the same files for the fab", () => {
  const folder = scratchFolder();
  const tuned = ringsmith(folder, "build", "branch-line-smt", "--out", "tuned", "--json");
  const report = JSON.parse(tuned.stdout);
  expect([tuned.status, report.status, report.chips.length]).toEqual([0, "met", 20]);
  expect(report.notes.join()).toContain("not a maker's data");
  expect(
    readFileSync(join(folder, "tuned", report.files.placement), "utf8")
      .trim()
      .split("\n"),
  ).toHaveLength(21);

  expect(ringsmith(folder, "build", "tuned/resolved.yaml", "--draft", "--out", "again").status).toBe(0);
  const forFab = (out) =>
    Object.entries(contentsOf(join(folder, out))).filter(([path]) => /\.(gbr|drl|csv)$/.test(path));
  expect(forFab("tuned")).toHaveLength(10);
  expect(forFab("again")).toEqual(forFab("tuned"));
});
