import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { readTouchstone } from "../../src/formats/read-touchstone.ts";
import { writeTouchstone } from "../../src/formats/touchstone.ts";
import { add, complex, div, polar, sub } from "../../src/numeric/complex.ts";
import { indices, largest } from "../../src/numeric/ranges.ts";
import { scratchFolder } from "../cli/scratch.ts";
import { difference } from "../solver/layouts.ts";

const SAMPLES = fileURLToPath(new URL("../../../shared/touchstone", import.meta.url));

function byScikitRf(paths) {
  const script = fileURLToPath(new URL("scikit-rf.py", import.meta.url));
  const printed = execFileSync("/usr/bin/python3", [script, ...paths], { maxBuffer: 1e8, stdio: "pipe" });
  return JSON.parse(printed.toString());
}

const matrixOf = (rows) => rows.map((row) => row.map(([re, im]) => complex(re, im)));

function expectSame({ frequencies, s }, theirs, tolerance, name) {
  expect(theirs.frequencies, name).toEqual(frequencies.map((frequency) => expect.closeTo(frequency, 3)));
  expect(theirs.s[0], name).toHaveLength(s[0].length);
  expect(largest(s.map((matrix, index) => difference(matrix, matrixOf(theirs.s[index])))), name).toBeLessThan(
    tolerance,
  );
}

test("scikit-rf reads our files of 1 to 5 ports, every entry in its place", () => {
  const folder = scratchFolder();
  const written = [1, 2, 3, 4, 5].map((ports) => {
    const entry = (point, to, from) => polar((1 + to + from * ports) / 30, point + to - 2 * from);
    const s = indices(3).map((point) =>
      indices(ports).map((to) => indices(ports).map((from) => entry(point, to, from))),
    );
    const [path, response] = [join(folder, `ours.s${ports}p`), { frequencies: [1e6, 1_575_420_000, 4e10], s }];
    writeFileSync(path, writeTouchstone(response, ["50 Ω\n# Hz Z MA"]));
    return { path, response };
  });
  byScikitRf(written.map(({ path }) => path)).forEach((theirs, index) => {
    expectSame(written[index].response, theirs, 1e-9, written[index].path);
    expect(new Set(theirs.references.flat().map(String))).toEqual(new Set(["50,0"]));
  });
});

describe.skipIf(!existsSync(SAMPLES))("the files of other tools", () => {
  const ours = (name) => readTouchstone(readFileSync(join(SAMPLES, name)), name);
  const inDegrees = (size, angle) => polar(size, (angle * Math.PI) / 180);

  /** Debian's scikit-rf reads no Z, Latin-1, byte-order mark or version 2, so it gets these in a form that it knows. */
  const asHfss = (references, records) =>
    `! Exported from HFSS\n# GHz S MA\n${records.map((record) => `${record}\n! Port Impedance ${references}\n`).join("")}`;
  const linesOf = (name) =>
    readFileSync(join(SAMPLES, name), "latin1")
      .split("\n")
      .map((line) => line.replace(/!.*/s, "").trim());
  const dataOf = (name) =>
    linesOf(name)
      .slice(linesOf(name).indexOf("[Network Data]") + 1)
      .filter((line) => /^\d/.test(line));
  const mirrored = (lines) => {
    const [frequency, ...numbers] = lines.join(" ").split(/\s+/);
    const pair = (row, column) => numbers.slice(row * (row + 1) + 2 * column).slice(0, 2);
    return [
      frequency,
      ...indices(4).flatMap((i) => indices(4).flatMap((j) => pair(Math.max(i, j), Math.min(i, j)))),
    ].join(" ");
  };
  const REWRITTEN = {
    "latin1.s2p": (name) => linesOf(name).slice(1).join("\n"),
    "utf8_bom.s2p": (name) => linesOf(name).slice(1).join("\n"),
    "ansys_v2.ts": (name) => asHfss("1 0 50 0 50 0", [dataOf(name).join(" ")]),
    "spec_v2_lower_4port.ts": (name) =>
      asHfss(
        "50 0 75 0 0.01 0 0.01 0",
        [0, 4].map((at) => mirrored(dataOf(name).slice(at, at + 4))),
      ),
  };

  test("are read as scikit-rf reads them", () => {
    const folder = scratchFolder();
    const names = readdirSync(SAMPLES).filter((name) => /\.(s\dp|ts)$/.test(name) && !name.includes("zparam"));
    const paths = names.map((name) => {
      if (!REWRITTEN[name]) return join(SAMPLES, name);
      const path = join(folder, `${name}.s${ours(name).ports}p`);
      writeFileSync(path, REWRITTEN[name](name));
      return path;
    });
    expect(names.length).toBeGreaterThanOrEqual(13);
    byScikitRf(paths).forEach((theirs, index) => {
      const { response, references, noise } = ours(names[index]);
      expectSame(response, theirs, 1e-9, names[index]);
      expect(references).toEqual(matrixOf(theirs.references));
      expect(noise.map(({ minimumFigure, resistance }) => [minimumFigure, resistance])).toEqual(
        theirs.noise.map((row) => [row[1], 50 * row[4]]),
      );
      const optimums = theirs.noise.map((row) => inDegrees(row[2], row[3]));
      expect(difference([noise.map(({ optimumReflection }) => optimumReflection)], [optimums])).toBeLessThan(1e-12);
    });
  });

  test("the specification's Z-parameters are the ohms that it gives for them", () => {
    const ohms = [
      [74.25, -4],
      [60, -22],
      [53.025, -45],
      [30, -62],
      [0.75, -89],
    ].map((pair) => inDegrees(...pair));
    const reflections = ohms.map((z) => div(sub(z, complex(50)), add(z, complex(50))));
    const { frequencies, s } = ours("spec_v1_zparam.s1p").response;
    expect(frequencies).toEqual([1e8, 2e8, 3e8, 4e8, 5e8]);
    expect(difference([s.flat(2)], [reflections])).toBeLessThan(1e-12);
  });
});
