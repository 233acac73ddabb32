import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { InputError, problemsOf } from "../../src/errors/errors.ts";
import { parseDesign } from "../../src/design/parse-design.ts";
import { locateError, readDesign } from "../../src/design/read-design.ts";

const LINE = `device: custom
substrate:
  name: RO4003C
  height: 0.508 mm
sweep: { from: 1 GHz, to: 6 GHz, points: 11 }
outline: [0, 0, 10, 6]
top: { copper: [[[0, 2.5], [10, 2.5], [10, 3.5], [0, 3.5]]] }
bottom: { plane: true }
ports: [{ at: [0, 3], side: west }, { at: [10, 3], side: east }]
require:
  - { s: S11, from: 2 GHz, to: 3 GHz, below: -15 dB }
  - { s: S21, at: 2.5 GHz, above: -1 dB }
`;

const read = (content, ...overrides) => readDesign(content, { fileName: "boards/line.yaml", overrides });

function mistakes(content, ...overrides) {
  try {
    read(content, ...overrides);
  } catch (error) {
    if (error instanceof InputError) return error.message.replaceAll("boards/line.yaml", "file").split("\n");
    throw error;
  }
  return [];
}

describe("a good design", () => {
  test("gets its name from the file, its numbers from the libraries, and its limits in Hz and dB", () => {
    expect(read(LINE)).toMatchObject({
      name: "line",
      substrate: { name: "RO4003C", er: 3.55, tanDelta: 0.0027, height: 0.508, copper: 0.035 },
      fab: { trace: 0.15, gap: 0.15, drill: 0.3, ring: 0.15, edge: 0.3 },
      sweep: { from: 1e9, to: 6e9, points: 11 },
      limits: [
        { s: [1, 1], from: 2e9, to: 3e9, bound: { kind: "below", level: -15 } },
        { s: [2, 1], from: 2.5e9, to: 2.5e9, bound: { kind: "above", level: -1 } },
      ],
    });
  });

  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["JSON indented with tabs", JSON.stringify(parse(LINE), null, "\t")],
    ["JSON on one line", JSON.stringify(parse(LINE))],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${LINE}`)],
    ["UTF-16LE", utf16(`\ufeff${LINE}`)],
    ["UTF-16BE", utf16(`\ufeff${LINE}`).swap16()],
    ["UTF-16 with no mark", utf16(LINE)],
    ["CRLF", LINE.replaceAll("\n", "\r\n")],
    ["CR", LINE.replaceAll("\n", "\r")],
    ["capitals", LINE.toUpperCase()],
    ["lower case", LINE.toLowerCase()],
    ["no-break spaces", LINE.replaceAll(" ", "\u00a0")],
    ["decimal commas, also within braces", LINE.replace("0.508 mm", "0,508 mm").replace("2.5 GHz", "2,5 GHz")],
    ["expressions", LINE.replace("2.5 GHz", "(2,4 GHz + 2,6 GHz) / 2").replace("10, 6]", "2 * 5, 1 cm - 4 mm]")],
    ["an editor's schema", `# yaml-language-server: $schema=a.json\n$schema: ./a.json\n${LINE}`],
    ["document markers", `---\n${LINE}---\n`],
    ["an alias of the laminate, and mils", LINE.replace("RO4003C", "ro4003").replace("0.508 mm", "20 mil")],
  ])("reads the same as %s", (_form, content) => {
    expect(read(content)).toEqual(read(LINE));
  });

  test("keeps a comma in a list of lengths for what parts two of them", () => {
    expect(read(LINE.replace("at: [10, 3]", "at: [10,3 mm]"))).toEqual(read(LINE));
  });

  test("reads the same from plain data", () => {
    expect(parseDesign(parse(LINE), "line")).toEqual(read(LINE));
  });

  test("with no sweep gets the device's, widened to its limits", () => {
    expect(read(LINE, "sweep=null", "require.1.at=9 GHz").sweep).toEqual({ from: 0.5e9, to: 9e9, points: 451 });
  });

  test("has its dimensions flattened", () => {
    const text = `${LINE}dimensions:\n  ring1: { length: 5, gap: 10 mil }\n  ring2.length: 6\n`;
    const { dimensions } = read(text, "dimensions.ring2.length=7");
    expect(dimensions).toEqual({ "ring1.length": 5, "ring1.gap": 0.254, "ring2.length": 7 });
  });
});

describe("a bad design", () => {
  test.each([
    ["height: 0.508 mm", "height: -1 mm", /^file:4: substrate\.height: "-1 mm" is below/],
    ["height: 0.508 mm", "height: 0.508", /^file:4: substrate\.height: 0\.508 has no unit/],
    ["height: 0.508 mm", "height:", /^file:4: substrate\.height: this key has no value/],
    ["  height: 0.508 mm\n", "", /^file:2: substrate\.height: this key is missing\. Add it/],
    ["name: RO4003C", "er: 3", /^file:2: substrate\.tanDelta: this key is missing/],
    ["RO4003C", "RO4003C\n  Er: 0.9", /^file:4: substrate\.er: 0\.9 is below 1/],
    ["RO4003C", "RO4003C\n  er: .nan", /^file:4: substrate\.er: NaN is not a number/],
    ["RO4003C", "RO4030C", /^file:3: substrate\.name: .* Did you mean RO4003C\?/],
    ["custom", "costum", /^file:1: device: .* Did you mean custom\?/],
    ["sweep:", "swep:", /^file:5: swep: this key is unknown\. Did you mean sweep\?/],
    ["sweep:", "er: 3\nsweep:", /^file:5: er: .* under substrate/],
    ["sweep:", "__proto__: 3\nsweep:", /^file:5: __proto__: this key is unknown/],
    ["sweep:", "Device: custom\nsweep:", /device: this key is given twice/],
    ["sweep:", "device: custom\nsweep:", /^file:5: the key "device" is given twice, first on line 1/],
    ["sweep:", "formatVersion: 2\nlater: 1\nsweep:", /^file:5: formatVersion: format 2 is newer/],
    ["sweep:", "---\nsweep:", /^file:5: a second document/],
    ["  name", "\tname", /^file:3: .*Indent with spaces/],
    ["from: 1 GHz", "from: 7 GHz", /^file:5: sweep\.to: 6 GHz is not above from, 7 GHz/],
    ["from: 1 GHz", "from: 10 kHz", /^file:5: sweep\.from: "10 kHz" is below/],
    ["to: 6 GHz", "to: 600 GHz", /^file:5: sweep\.to: "600 GHz" is above 100 GHz/],
    ["points: 11", "points: 1e6", /^file:5: sweep\.points: 1000000 is above 20001/],
    ["from: 1 GHz", "from: 1,575 GHz", /^file:5: sweep\.from: "1,575 GHz" is ambiguous/],
    ["from: 1 GHz", "from: [900,1800 MHz]", /^file:5: "900,1800 MHz" is ambiguous: in a list/],
    ["from: 1 GHz", "from: {{ start }}", /^file:5: a list, a map or an alias stands for a key/],
    ["points: 11", "points: 10.5", /not a whole number/],
    ["to: 3 GHz", "to: 1.5 GHz", /^file:11: require\.0\.to: 1\.5 GHz is not above from/],
    ["to: 3 GHz", "to: 7 GHz", /^file:11: require\.0: .* outside the sweep, 1 GHz to 6 GHz/],
    ["to: 3 GHz", "at: 3 GHz", /^file:11: require\.0\.at: .* both one frequency and a band/],
    ["-15 dB", "15 dB", /^file:11: require\.0\.below: .* Did you mean -15 dB\?/],
    ["S21", "S21/S31", /^file:12: require\.1\.s: S21\/S31 names port 3/],
    ["above: -1 dB", "above: -1 dB, below: 0 dB", /^file:12: require\.1: the limit has both below and above/],
    [", above: -1 dB", "", /^file:12: require\.1: the limit has no bound/],
    ["above: -1 dB", "phase: 90 deg", /^file:12: require\.1\.within: this key is missing/],
  ])("with %j as %j gets one located message", (good, bad, message) => {
    expect(mistakes(LINE.replace(good, bad))).toEqual([expect.stringMatching(message)]);
  });

  const laughs = [..."bcdefghi"].map((key, index) => `${key}: &${key} [${Array(9).fill(`*${"abcdefgh"[index]}`)}]`);
  test.each([
    ["empty", "# nothing\n", /is empty/],
    ["a list", "- 1\n", /not a design/],
    ["in no known encoding", Buffer.from(`${LINE}# 35 \x81m\n`, "latin1"), /^file:13: .*Save the design as UTF-8/],
    ["in a Markdown fence", `\`\`\`yaml\n${LINE}\`\`\`\n`, /Remove the ``` lines/],
    ["JSON with a comment", `// A line\n${JSON.stringify(parse(LINE), null, 2)}`, /Start comments with #/],
    ["too large", "#".repeat(1_000_001), /larger than 1 MB/],
    ["an alias bomb", ["a: &a [x]", ...laughs].join("\n"), /aliases/],
    ["its own alias", "dimensions: &a { x: *a }", /nested over/],
    ["an alias of nothing", "device: *a", /alias/],
    ["nested without end", `a: ${"[".repeat(20_000)}${"]".repeat(20_000)}`, /[Nn]est/],
  ])("that is %s is refused", (_what, content, message) => {
    expect(mistakes(content)).toEqual([expect.stringMatching(message)]);
  });

  test("shows all its mistakes at once, in the order of its lines", () => {
    const text = LINE.replace("S21", "S2").replace("west", "left").replace("0.508 mm", "0 mm");
    expect(mistakes(text).map((line) => line.split(": ")[0])).toEqual(["file:4", "file:9", "file:12"]);
  });
});

describe("--set", () => {
  test("reaches nested keys and list items in any letter case, with YAML values", () => {
    const design = read(
      LINE,
      "Substrate.ER=3.38",
      "require[0].below=-20dB",
      "require.1=null",
      "fab=fine",
      "fab.gap=8 mil",
    );
    expect(design.substrate.er).toBe(3.38);
    expect(design.limits.map(({ bound }) => bound.level)).toEqual([-20]);
    expect(design.fab).toMatchObject({ trace: 0.1, gap: 0.2032 });
  });

  test.each([
    ["substrate.height=0", /^--set: substrate\.height: 0 is below/],
    ["substrat.er=3", /^--set: substrat: .* Did you mean substrate\?/],
    ["sweep.from=7 GHz", /^--set: sweep\.to: /],
    ["require.5.s=S21", /^--set: require\.5\.s: a list of 2 has no item 5/],
    ["substrate.er", /^--set: .* is not key=value/],
    ["substrate.er=", /^--set: substrate\.er: there is no value/],
    ["outline=[1", /^--set: outline: this is not valid YAML/],
    ["__proto__.polluted=1", /^--set: __proto__: this key is unknown/],
  ])("%s is blamed on --set", (override, message) => {
    expect(mistakes(LINE, override)).toEqual([expect.stringMatching(message)]);
  });

  test("takes expressions and decimal commas", () => {
    const design = read(
      LINE,
      "substrate.er=3.55 * 103 %",
      "sweep={ from: 2 * 0,9 GHz, to: 6 GHz, points: 2 * 50 + 1 }",
    );
    expect([design.substrate.er, design.sweep]).toEqual([3.6565, { from: 1.8e9, to: 6e9, points: 101 }]);
  });

  test("does not take the blame for the file", () => {
    const places = mistakes(LINE.replace("west", "left"), "sweep.points=1").map((line) => line.split(": ")[0]);
    expect(places).toEqual(["--set", "file:9"]);
  });
});

test("a later stage's error is located in the file, or blamed on --set", () => {
  const text = `${LINE}dimensions:\n  ring1:\n    gap: 1\n    length: 5\n`;
  const error = new InputError(["dimensions", "ring1.length"], "it is too long", "Shorten it.");
  const placeWith = (...overrides) => problemsOf(locateError(error, text, { fileName: "a.yaml", overrides }))[0].place;
  expect(placeWith()).toEqual({ source: "a.yaml", line: 16 });
  expect(placeWith("dimensions.ring1.length=9")).toEqual({ source: "--set" });
});
