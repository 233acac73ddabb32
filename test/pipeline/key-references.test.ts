import { describe, expect, test } from "vitest";
import { InputError, problemsOf } from "../../src/errors/errors.ts";
import { withoutEchoes } from "../../src/design/key-references.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { readScript } from "../../src/design/read-script.ts";
import { writeResolvedDesign } from "../../src/design/resolved-design.ts";

const design = (device, ...lines) =>
  [`device: ${device}`, "substrate: { name: RO3010, height: 1.27 mm }", ...lines].join("\n");

const NOTCH = design("bandstop", "from: 2 GHz", "to: 3 GHz");
const FILTER = design("bandpass", "topology: hybrid", "order: 3", "center: 1 GHz", "bandwidth: 10 %");
const DIVIDER = design("divider", "frequencies: [0.9 GHz, 1.8 GHz]");
const DIPOLE = design("dipole", "bands: [[1.5 GHz, 1.6 GHz], [2.4 GHz, 2.5 GHz]]");
const ELEMENT = design("element", "cell: csrr", "target: { Lc: 2 nH, Cc: 3.5 pF }");

const read = (text, ...overrides) => readDesign(text, { overrides });
const resolved = (text, ...overrides) => {
  const each = read(text, ...overrides);
  return writeResolvedDesign(each, each.dimensions ?? {});
};
const limitAt = (at) => `require=[{ s: S11, at: "${at}", below: -9 dB }]`;

function mistakes(text, ...overrides) {
  try {
    read(text, ...overrides);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return withoutEchoes(problemsOf(error)).map(({ path, problem, fix }) => `${path.join(".")}: ${problem}. ${fix}`);
  }
  return [];
}

describe("an expression that names keys", () => {
  test.each([
    [limitAt("0.975 * center"), limitAt("975 MHz"), FILTER],
    [limitAt("CENTER"), limitAt("1 GHz"), FILTER],
    [limitAt("center * (1 - bandwidth / 2)"), limitAt("950 MHz"), FILTER],
    [limitAt("center * (sqrt(1 + 21 * bandwidth^2) - bandwidth)"), limitAt("1 GHz"), FILTER],
    [limitAt("(from + to) / 2"), limitAt("2.5 GHz"), NOTCH],
    [limitAt("frequencies.0"), limitAt("0.9 GHz"), DIVIDER],
    [limitAt("max(frequencies[0], frequencies[1])"), limitAt("1.8 GHz"), DIVIDER],
    [limitAt("bands.1.0"), limitAt("2.4 GHz"), DIPOLE],
    ["bands.1.1=bands[1][0] + 50 MHz", "bands.1.1=2.45 GHz", DIPOLE],
    ["frequencies.1=2.2 * frequencies.0", "frequencies.1=1.98 GHz", DIVIDER],
    ["bandwidth=50 MHz / center", "bandwidth=5 %", FILTER],
    ["sweep={ to: 4 * center, points: 100 * order + 1 }", "sweep={ to: 4 GHz, points: 301 }", FILTER],
    ["require=[{ s: S21, at: to, below: -rejection }]", "require=[{ s: S21, at: 3 GHz, below: -20 dB }]", NOTCH],
    ["substrate.tanDelta=substrate.er / 1000", "substrate.tanDelta=0.0112", NOTCH],
    ["substrate.er=5000 * substrate.tan_delta", "substrate.er=11", NOTCH],
    ["fab={ name: fine, trace: fab.gap + substrate.copper }", "fab={ name: fine, trace: 0.135 mm }", NOTCH],
    ["fab.edge=2 * fab.drill", "fab.edge=0.6 mm", NOTCH],
    ["target.Cc=target.Lc / (25 Ω)^2", "target.Cc=3.2 pF", ELEMENT],
    ["target.Cc=7 pF / 2", "target.Cc=3.5 pF", ELEMENT],
    ["dimensions={ a.b: 2, c: dimensions.a.b + substrate.height }", "dimensions={ a.b: 2, c: 3.27 }", NOTCH],
  ])("%s resolves to the same design as %s", (expression, plain, text) => {
    expect(resolved(text, expression)).toBe(resolved(text, plain));
  });

  test("follows --set, through other expressions", () => {
    const text = `${NOTCH.replace("3 GHz", "1.5 * from")}\nsweep: { to: 2 * to }`;
    expect(read(text, "from=1GHz")).toMatchObject({ parameters: { to: 1.5e9 }, sweep: { to: 3e9 } });
  });

  test("stands in a list that its field reads whole", () => {
    const stops = ["order=null", "rejection=30 dB", "stopband=[1.2 * center, 1.25 * stopband.0]"];
    expect(read(FILTER, ...stops).parameters.stopband).toEqual([1.2e9, 1.5e9]);
    expect(mistakes(FILTER, ...stops, "center=1")).toEqual([expect.stringMatching(/^center: 1 has no unit/)]);
  });

  test("leaves names and choices as text", () => {
    expect(read(FILTER, "name=center", limitAt("center")).name).toBe("center");
    expect(read(FILTER, "name=2 * center").name).toBe("2 * center");
    expect(mistakes(FILTER, "topology=order")).toEqual([expect.stringMatching(/^topology: "order" is not /)]);
  });

  test("names a script's parameters, even those called like a unit", () => {
    const script = {
      substrate: { name: "RO4003C", height: "0.5 mm" },
      parameters: {
        h: "substrate.height",
        s: { value: "2 * h + 1 mm", range: ["h", "10 * h"] },
        n: { value: "s / h", unit: "turns" },
        width: 1,
      },
      layout() {},
    };
    expect(readScript(script, { overrides: ["width=n * h / 8"] }).parameters).toMatchObject({
      s: { value: 2, range: [0.5, 5] },
      n: { value: 4 },
      width: { value: 0.25 },
    });
  });
});

describe("one mistake is reported once", () => {
  test.each([
    [["from=to / 2", "to=2 * from"], /^to: "2 \* from" goes in a circle: to → from → to\. Give one/],
    [["substrate.er=1.03 * substrate.er"], /^substrate\.er: .* circle: substrate\.er → substrate\.er\. Write a value/],
    [["to=2 * frm"], /^to: "2 \* frm" has the unknown name "frm"\. Did you mean from\?/],
    [["to=frm"], /^to: "frm" has the unknown name "frm"\. Did you mean from\?/],
    [["fab.gap=substrate.hight / 9"], /^fab\.gap: .* Did you mean substrate\.height\?/],
    [["rings=two"], /^rings: "two" is not a number/],
    [["to=sweep.to"], /^to: "sweep\.to" names sweep\.to, which has no value\. Give sweep\.to a value/],
    [["to=2 * resonator"], /^to: "2 \* resonator" names resonator, which is "csrr" and not a number/],
    [["fab.gap=substrate"], /^fab\.gap: .* is a map of keys and not a number.* such as substrate\.height/],
    [["to=substrate.height"], /^to: "substrate\.height" is a length, not a frequency/],
    [["to=from * from"], /^to: "from \* from" is a quantity in s\^-2, not a frequency/],
    [["rings=from"], /^rings: "from" is a frequency, not a plain number/],
    [["to=substrate.er"], /^to: "substrate\.er", which is 11\.2, has no unit/],
    [["to=from + 5 %"], /^to: "from \+ 5 %" is ambiguous/],
    [["to=100 * from"], /^to: "100 \* from", which is 200 GHz, is above 100 GHz/],
    [["from=2 mm", "to=2 * from", limitAt("to")], /^from: "2 mm" is a length, not a frequency/],
    [["from=[to, to]", limitAt("from")], /^from: a list of 2 is not a frequency/],
    [["from=null", "to=2 * from"], /^from: this key is missing/],
    [["substrate.name=RO9", "rings=substrate.er"], /^substrate\.name: "RO9" is not a laminate/],
    [["substrate=null", "fab.gap=substrate.height"], /^substrate: this key is missing/],
    [["device=bandstp", limitAt("from")], /^device: "bandstp" is not a device/],
  ])("%j", (overrides, message) => {
    expect(mistakes(NOTCH, ...overrides)).toEqual([expect.stringMatching(message)]);
  });

  test.each([
    [[limitAt("frequencies.2")], /^require\.0\.at: .* frequencies is a list of 2\. Count its items from 0/],
    [[limitAt("frequencies")], /^require\.0\.at: .* is a list of 2 and not a number.* such as frequencies\.0/],
    [["frequencies=1 GHz", limitAt("frequencies.0")], /^frequencies: "1 GHz" is not a list/],
  ])("%j", (overrides, message) => {
    expect(mistakes(DIVIDER, ...overrides)).toEqual([expect.stringMatching(message)]);
  });

  test("a chain too long for the stack is refused", () => {
    const links = Array.from({ length: 900 }, (_, index) => `  d${index}: dimensions.d${index + 1}`);
    const [first] = mistakes([NOTCH, "dimensions:", ...links, "  d900: 1"].join("\n"));
    expect(first).toMatch(/chain of over 50 keys/);
  });
});
