import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { quasiStatic } from "../../src/cells/cell.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { spiceSubcircuit } from "../../src/formats/spice.ts";
import { simulateNetlist } from "../../src/network/simulate-netlist.ts";
import { exportDesign } from "../../src/pipeline/export.ts";
import { firstPlan } from "../../src/pipeline/first-plan.ts";
import { synthesize } from "../../src/pipeline/synth.ts";
import { scratchFolder } from "../cli/scratch.ts";
import { NAME } from "../formats/awkward-name.ts";
import { C, L, line, R } from "../network/circuits.ts";

const POINTS = 41;

/** The largest difference in any S-parameter. There is one copy of the subcircuit for each port that is driven. */
function differenceFromNgspice(text: string, netlist, { from, to }): number {
  const folder = scratchFolder();
  const ports = netlist.ports.map((_, index) => index);
  const nodes = ports.map((driven) => ports.map((port) => `d${driven}p${port}`));
  const bench = [
    "bench",
    ".include circuit.cir",
    ...ports.flatMap((driven) => [
      `X${driven} ${nodes[driven].join(" ")} ${/^\.subckt (\w+)/m.exec(text)[1]}`,
      `V${driven} s${driven} 0 DC 1 AC 2`,
      ...nodes[driven].map((node, port) => `R${node} ${node} ${port === driven ? `s${driven}` : 0} 50`),
    ]),
    ...[
      ".control",
      "set numdgt=15",
      "op",
      `ac lin ${POINTS} ${from} ${to}`,
      `wrdata out.txt ${nodes.flat().join(" ")}`,
    ],
    ...["quit", ".endc", ".end", ""],
  ];
  writeFileSync(join(folder, "circuit.cir"), text);
  writeFileSync(join(folder, "bench.cir"), bench.join("\n"));
  const { status, stdout, stderr } = spawnSync("ngspice", ["-n", "-b", "bench.cir"], { cwd: folder, encoding: "utf8" });
  expect(stdout + stderr).not.toMatch(/warning|error|singular|stepping/i);
  expect(status).toBe(0);

  const network = simulateNetlist(netlist);
  const rows = readFileSync(join(folder, "out.txt"), "utf8").trim().split("\n");
  expect(rows).toHaveLength(POINTS);
  const differences = rows.flatMap((row) => {
    const numbers = row.trim().split(/\s+/).map(Number);
    const s = network(numbers[0]);
    return ports.flatMap((driven) =>
      ports.map((port) => {
        const [, re, im] = numbers.slice(3 * (driven * ports.length + port));
        return Math.hypot(re - Number(port === driven) - s[port][driven].re, im - s[port][driven].im);
      }),
    );
  });
  return Math.max(...differences);
}

it.each([
  "filters/lowpass-elliptic",
  "filters/highpass-csrr",
  "filters/bandpass-open-rings",
  "filters/bandpass-coupled-line",
  "filters/bandpass-coupled-rings",
  "components/diplexer",
  "components/divider-wilkinson",
  "components/divider-quad",
  "components/branch-line",
  "components/rat-race",
])("ngspice gives the S-parameters of both circuits of %s", async (fixture) => {
  const resolved = readFileSync(new URL(`../devices/fixtures/${fixture}-format-1.yaml`, import.meta.url));
  const design = { ...readDesign(resolved), name: NAME };
  const [ideal, drawn] = (await exportDesign(design, { formats: ["spice"] })).formats.get("spice").values();
  const plan = firstPlan(design);
  const { elements, ports } = plan.circuit(plan.dimensions, quasiStatic);
  const lossless = { ports, elements: elements.map((element) => ({ ...element, loss: undefined })) };
  const differences = [
    differenceFromNgspice(ideal, synthesize(design), design.sweep),
    differenceFromNgspice(drawn, lossless, design.sweep),
  ];
  expect(Math.max(...differences)).toBeLessThan(1e-5);
});

it.each(["distributed-amplifier", "recursive-filter"])("ngspice gives the gains of the ideal %s", async (fixture) => {
  const design = readDesign(
    readFileSync(new URL(`../devices/fixtures/active/${fixture}-format-1.yaml`, import.meta.url)),
  );
  const [ideal] = (await exportDesign(design, { formats: ["spice"] })).formats.get("spice").values();
  expect(differenceFromNgspice(ideal, synthesize(design), design.sweep)).toBeLessThan(1e-5);
});

it.each(
  Object.entries({
    "nodes with no DC path": ["ab", C("a", "m", 2e-12), L("m", "n", 5e-9), C("n", "b", 3e-12), C("m", "0", 1e-12)],
    "loops of inductors": ["ab", L("a", "b", 2e-9), L("a", "b", 3e-9), L("a", "0", 9e-9), L("b", "0", 7e-9)],
    "a ring of lines with a shorted stub": [
      "abc",
      line("a", "b", 70, 90),
      line("b", "c", 35, 90),
      line("c", "a", 50, 270),
      line("a", "0", 60, 45),
      L("b", "0", 1e-8),
    ],
    "a shorted line in series": ["ab", { ...line("a", "b", 40, 30), returns: ["b", "b"] }, C("b", "0", 1e-12)],
    "zeros, negative values and ports on one node": [
      "abc",
      L("a", "b", 0),
      C("a", "0", 0),
      L("b", "m", -1e-9),
      C("m", "0", -1e-13),
      R("m", "n", 5),
      line("n", "c", 60, -20),
    ],
    "nodes that differ only in case": ["aA", R("a", "A", 20), C("A", "0", 1e-12)],
  }),
)("ngspice agrees on %s", (_, [ports, ...elements]) => {
  const netlist = { ports: [...ports], elements };
  const text = spiceSubcircuit(netlist, { name: "test", status: "draft" });
  expect(differenceFromNgspice(text, netlist, { from: 0.2e9, to: 4.2e9 })).toBeLessThan(1e-5);
});
