import fc from "fast-check";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readMeasurementFile } from "../../src/cli/files/measurement-file.ts";
import { readTouchstone } from "../../src/formats/read-touchstone.ts";
import { writeTouchstone } from "../../src/formats/touchstone.ts";
import { complex } from "../../src/numeric/complex.ts";
import { indices } from "../../src/numeric/ranges.ts";
import { scratchFolder } from "../cli/scratch.ts";
import { mutated, readsOrRefuses, seeded } from "../properties.ts";
import { difference } from "../solver/layouts.ts";

const AMPLIFIER = `! An amplifier at 25 °C
# GHz S RI R 50
1 0.1 0 0 2.5 0 -0.01 -0.5 0
2.5 0.25 0 0 1.25 0 -0.02 -0.25 0
`;
const NOISE = "1 0.5 0.2 180 0.4\n2 0.75 0 0 0.5\n";

const version2 = (options, ports, keywords, data) =>
  `[Version] 2.0\n# ${options}\n[Number of Ports] ${ports}\n${keywords}\n[Network Data]\n${data}\n[End]\n`;

const real = (rows) => rows.map((row) => row.map((value) => complex(value)));
const pairs = (...values) => values.map((value) => `${value} 0`).join(" ");
const firstMatrix = (text, name = "a.s2p") => readTouchstone(text, name).response.s[0];

describe("a two-port", () => {
  const clean = readTouchstone(AMPLIFIER, "a.s2p");

  test("has S21 before S12", () => {
    expect(clean).toMatchObject({ ports: 2, version: 1, parameter: "S", noise: [], notes: [] });
    expect(clean.response.frequencies).toEqual([1e9, 2.5e9]);
    expect(clean.response.s[0]).toEqual([
      [complex(0.1), complex(0, -0.01)],
      [complex(0, 2.5), complex(-0.5)],
    ]);
  });

  const [head, options, first, second] = AMPLIFIER.split("\n");
  const utf16 = Buffer.from(`\ufeff${AMPLIFIER}`, "utf16le");
  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${options}\n${first}\n${second}\n`)],
    ["UTF-16LE", utf16],
    ["UTF-16BE", Buffer.from(utf16).swap16()],
    ["Latin-1", Buffer.from(AMPLIFIER, "latin1")],
    ["CRLF and Ctrl-Z", `${AMPLIFIER.replaceAll("\n", "\r\n")}\x1a`],
    ["CR and tabs", AMPLIFIER.replaceAll("\n", "\r").replaceAll(" ", "\t")],
    ["no last line break", AMPLIFIER.trimEnd()],
    ["options in another order and case", AMPLIFIER.replace(options, "  #r 50.0 ri ghz ! S")],
    ["wrapped lines and comments", AMPLIFIER.replace("0 2.5 ", "0 2.5 ! on\n\n").replace("0 1.25 ", "0 1.25\n")],
    ["R alone", AMPLIFIER.replace("R 50", "R")],
    ["R as Python prints it", AMPLIFIER.replace("R 50", "R (50+0j)")],
    ["Fortran's exponents", AMPLIFIER.replace("0.25", "+2.5D-01")],
    ["a remark on the ports", `${AMPLIFIER}! Port impedance is 75 ohms nowhere\n`],
    ["a falling sweep", [head, options, second, first, ""].join("\n")],
    ["decimal commas", AMPLIFIER.replaceAll(".", ","), /Commas/],
    ["a repeated frequency", [options, first, first.replace("0.1", "0.2"), second, ""].join("\n"), /repeated/],
    ["a second option line", AMPLIFIER.replace(second, `# Hz Z MA\n${second}`), /first option line/],
    ["another ending", AMPLIFIER, /data are those of a 2-port/, "a.txt"],
    ["version 2", version2("GHz RI", 2, "[two-port data order] 21_12", `${first}\n${second}`)],
    ["version 2 with no order", version2("GHz RI", 2, "", `${first}\n${second}`), /21_12 was assumed/, "a.ts"],
  ])("reads the same with %s", (_form, content, note, name = "A.S2P") => {
    const { response, notes } = readTouchstone(content, name);
    expect(response).toEqual(clean.response);
    expect(notes).toEqual(note ? [expect.stringMatching(note)] : []);
  });

  test.each([
    ["magnitudes, by default", "#\n1 0.1 0 2.5 90 0.01 -90 0.5 180"],
    ["decibels", `# MHz DB\n1000 -20 0 ${20 * Math.log10(2.5)} 90 -40 270 ${20 * Math.log10(0.5)} -180`],
    ["rows", version2("Hz RI", 2, "[Two-Port Data Order] 12_21", "1e9 0.1 0 0 -0.01 0 2.5 -0.5 0")],
  ])("reads in %s", (_form, text) => {
    const { frequencies, s } = readTouchstone(text, "a.s2p").response;
    expect(frequencies).toEqual([1e9]);
    expect(difference(s[0], clean.response.s[0])).toBeLessThan(1e-14);
  });

  test("has its noise data apart, in ohms and referred to 50 Ω", () => {
    const { response, noise } = readTouchstone(AMPLIFIER.replace("R 50", "R 75") + NOISE, "a.s2p");
    expect(response.frequencies).toHaveLength(2);
    expect(noise).toMatchObject([{ frequency: 1e9, minimumFigure: 0.5, resistance: 30 }, { resistance: 37.5 }]);
    expect(difference([noise.map((point) => point.optimumReflection)], real([[0, 0.2]]))).toBeLessThan(1e-14);
    const inOhms = version2("RI", 2, "[Number of Noise Frequencies] 2", `${first}\n[Noise Data]\n${NOISE}`);
    expect(readTouchstone(inOhms, "a.ts").noise[0].resistance).toBe(0.4);
  });

  test("that is cut within its last number gets a note", () => {
    expect(readTouchstone("# RI\n1 0.50 1.5e-03\n2 0.50 1.5e-0", "a.s1p").notes).toEqual([
      expect.stringMatching(/cut off/),
    ]);
  });
});

describe("any parameters at any reference become S at 50 Ω", () => {
  // 50 Ω in series, then 100 Ω to ground. In the file's order: 11, 21, 12, 22.
  const divider = real([
    [1 / 4, 1 / 2],
    [1 / 2, 0],
  ]);
  const inOhms = {
    Z: [150, 100, 100, 100],
    Y: [0.02, -0.02, -0.02, 0.03],
    H: [50, -1, 1, 0.01],
    G: [1 / 150, 2 / 3, -2 / 3, 100 / 3],
  };
  const powersOfOhms = { Z: [1, 1, 1, 1], Y: [-1, -1, -1, -1], H: [1, 0, 0, -1], G: [-1, 0, 0, 1] };

  test.each(Object.keys(inOhms))("%s, which only version 1 normalises", (kind) => {
    const normalised = inOhms[kind].map((value, index) => value / 75 ** powersOfOhms[kind][index]);
    for (const text of [
      `# ${kind} RI R 75\n1 ${pairs(...normalised)}`,
      version2(`${kind} RI R 75`, 2, "", `1 ${pairs(...inOhms[kind])}`),
    ]) {
      expect(difference(firstMatrix(text), divider)).toBeLessThan(1e-14);
    }
  });

  // A plain connection between 25 Ω and 100 Ω, which has neither Z nor Y.
  const step = `1 ${pairs(0.6, 0.8, 0.8, -0.6)}`;
  test.each([
    ["[Reference]", version2("RI R 50", 2, "[Reference] 25\n100 ! two lines", step)],
    ["the option line", `# RI R 25 100\n${step}`],
    ["HFSS's comments", `# RI\n${step}\n! Gamma ! 0 1 0 1\n! Port Impedance25 0\n! 100 0`],
    ["HFSS's matrix", `# RI\n${step}\n! Port Impedance 25 0 0 0 0 0 100 0`],
  ])("references from %s", (_where, text) => {
    const { response, references, notes } = readTouchstone(text, "a.s2p");
    expect(
      difference(
        response.s[0],
        real([
          [0, 1],
          [1, 0],
        ]),
      ),
    ).toBeLessThan(1e-14);
    expect(references).toEqual(real([[25, 100]]));
    expect(notes).toContainEqual(expect.stringMatching(/renormalised/));
  });

  test("a complex reference is matched by itself, or for power waves by its conjugate", () => {
    const matched = "# RI\n1 0 0\n! Port Impedance 50 50\n";
    expect(difference(firstMatrix(matched, "a.s1p"), [[complex(0.2, 0.4)]])).toBeLessThan(1e-14);
    const power = `! S-parameter uses the power definition\n${matched}`;
    expect(difference(firstMatrix(power, "a.s1p"), [[complex(0.2, -0.4)]])).toBeLessThan(1e-14);
  });
});

const LOWER = version2(
  "RI",
  3,
  "[Matrix Format] Lower\n[Begin Information]\n[Any] x\n[End Information]",
  `1 ${pairs(1, 2, 4, 3, 5, 6)}`,
);

test("half a matrix is mirrored", () => {
  const upper = version2("RI", 3, "[Matrix Format] upper", `1\n${pairs(1, 2, 3)}\n${pairs(4, 5, 6)}`);
  for (const text of [LOWER, upper])
    expect(firstMatrix(text, "a.ts")).toEqual(
      real([
        [1, 2, 3],
        [2, 4, 5],
        [3, 5, 6],
      ]),
    );
});

test("minus infinity decibels is nothing", () => {
  expect(firstMatrix("# DB\n0 -inf 0", "a.s1p")).toEqual(real([[0]]));
});

test.each([
  ["empty", "", /a\.s2p: the file is empty/],
  ["binary", Buffer.from([0x50, 0x4b, 3, 4, 0, 0]), /not a text file/],
  ["a table", "f,S11\n1,0.5\n", /no Touchstone option line/],
  ["all comments", "# GHz\n! nothing\n", /holds no data/],
  ["cut short", AMPLIFIER.slice(0, -9), /a\.s2p:4: this frequency has 6 numbers, and a 2-port needs 8/],
  ["short of a number", AMPLIFIER.replace("0.1 0", "0.1"), /a\.s2p:3: this frequency has 7 numbers/],
  ["a one-port", "# RI\n1 0 0\n2 0 0\n3 0 0\n", /named as a 2-port, but its data are those of a 1-port.*\.s1p/],
  ["in an unknown unit", AMPLIFIER.replace("GHz", "GHZZ"), /a\.s2p:2: "GHZZ" has no place/],
  ["referred to nothing", AMPLIFIER.replace("R 50", "R 0"), /0 Ω is not above 0/],
  ["not a number", AMPLIFIER.replace("0.25", "NaN"), /a\.s2p:4: "NaN" is not a number/],
  ["parted by commas", AMPLIFIER.replace("1 0.1 ", "1, 0.1, "), /Separate the numbers with spaces/],
  ["too large a number", AMPLIFIER.replace("0.25", "1e999"), /too large/],
  ["two sweeps", AMPLIFIER + AMPLIFIER, /a\.s2p:7: this frequency is below the one before/],
  ["below 0 Hz", AMPLIFIER.replace("\n1 ", "\n-1 "), /below 0/],
  ["short of noise", `${AMPLIFIER}${NOISE}3 1`, /a\.s2p:7: this line of noise data has 2 numbers/],
  ["short of impedances", `${AMPLIFIER}! Port Impedance 50 0 50 0`, /a\.s2p:3: .* has 0 numbers, and needs 4/],
  ["−50 Ω", version2("Z RI", 1, "", "1 -50 0"), /no finite S-parameters/],
  ["H of one port", version2("H", 1, "", "1 0 0"), /a 1-port has no H-parameters/],
  [
    "in mixed mode",
    version2("", 2, "[Mixed-Mode Order] D1,2 C1,2", "1"),
    /a\.s2p:4: mixed-mode data are not supported/,
  ],
  ["short of frequencies", version2("", 1, "[Number of Frequencies] 2", "1 0 0"), /is 2, but the file holds 1/],
  ["short of references", version2("", 3, "[Reference] 50 50", "1"), /references is 2, and that of ports 3/],
  ["misspelt", version2("", 1, "[Referense] 75", "1 0 0"), /Did you mean Reference/],
  ["of a later version", version2("", 1, "", "1 0 0").replace("2.0", "3.0"), /\[Version\] cannot be "3\.0"/],
  ["of 65 ports", version2("", 65, "", "1"), /65 ports are more than 64/],
  ["of too many points", version2("", 1, "[Number of Frequencies] 250001", "1"), /may have 250000 frequencies/],
  ["of too many entries", version2("", 4, "[Number of Frequencies] 125001", "1"), /may have 125000 frequencies/],
  ["of too many lines", "\n".repeat(2_000_000), /more than 2000000 lines/],
])("a file that is %s is refused", (_what, content, message) => {
  expect(() => readTouchstone(content, "a.s2p")).toThrow(message);
});

test("a file is read from disk, unless it is absent or too large", async () => {
  const path = join(scratchFolder(), "a.s2p");
  await expect(readMeasurementFile(path)).rejects.toThrow(/a\.s2p: this cannot be read \(no such file/);
  writeFileSync(path, AMPLIFIER);
  expect((await readMeasurementFile(path)).response.s[0]).toHaveLength(2);
  truncateSync(path, 64_000_001);
  await expect(readMeasurementFile(path)).rejects.toThrow(/larger than 64 MB/);
});

test("what is written reads back, by the data alone too", () => {
  const readsBack = (ports, points, phase, ending) => {
    const entry = (point, to, from) =>
      complex(Math.sin(phase + point + 3 * to + 7 * from), Math.cos(phase * to - from));
    const s = indices(points).map((point) =>
      indices(ports).map((to) => indices(ports).map((from) => entry(point, to, from))),
    );
    const frequencies = indices(points).map((point) => (point * 1e9) / 3);
    const { response } = readTouchstone(writeTouchstone({ frequencies, s }, ["# [End]"]), `a.${ending}${ports}p`);
    expect(response.frequencies).toEqual(frequencies);
    return s.every((matrix, point) => difference(matrix, response.s[point]) < 1e-9);
  };
  const count = fc.integer({ min: 1, max: 9 });
  fc.assert(fc.property(count, count, fc.nat(100), fc.constantFrom("s", "x"), readsBack), seeded(7, 60));
});

test("a file is read with finite values at rising frequencies or refused, whatever is done to it", () => {
  const texts = [AMPLIFIER + NOISE, LOWER, "# MHz Y DB R 75\n1 0 0\n2 -3 90\n", "#\n1 0.5 0\n! Port Impedance 40 -1\n"];
  const pieces = [
    ..."#![]\n\r ,.-+e01RZHG\0",
    "1e308",
    "1e-320",
    "-inf",
    "nan",
    "-1",
    "[End]",
    "[Reference]",
    "[Noise Data]",
  ];
  const survives = (content, name) =>
    readsOrRefuses(() => {
      const read = readTouchstone(content, name);
      const { frequencies, s } = read.response;
      expect(
        frequencies.length > 0 && frequencies.every((frequency, index) => frequency > (frequencies[index - 1] ?? -1)),
      ).toBe(true);
      expect(s.flat(2)).toHaveLength(frequencies.length * read.ports ** 2);
      return read;
    });
  const content = fc.oneof({ weight: 9, arbitrary: mutated(texts, pieces) }, fc.uint8Array());
  fc.assert(fc.property(content, fc.constantFrom("a.s1p", "a.s2p", "a.ts", "a"), survives), seeded(8, 2000));
});
