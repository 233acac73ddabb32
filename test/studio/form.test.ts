import { describe, expect, it } from "vitest";
import { DEVICES } from "../../src/devices/registry.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { deviceEntries } from "../../src/studio/catalogue.ts";
import { stepped } from "../../src/studio/page/stepping.ts";
import { seriesOf } from "../../src/studio/page/traces.ts";
import { readingOf } from "../../src/studio/reading.ts";

const NOTCH = `# For the second harmonic.
device: bandstop
Substrate: { name: ro3010, height: 50 mil }
fab: fine
from: 2.2 GHz # measured
to: 2.6 GHz
require:
  - { s: S21, at: 2.4 GHz, below: -25 dB } # the carrier
`;

const read = (edits = {}, text = NOTCH, fileName = "notch.yaml") =>
  readingOf({ fileName, text, edits: Object.entries(edits) });
const fieldOf = (reading, key) => reading.fields.find((field) => field.key === key);

describe("the form", () => {
  it("shows each key's value, unit, choices and what holds without it", () => {
    const reading = read();
    expect(fieldOf(reading, "from")).toMatchObject({ value: "2.2 GHz", unit: "GHz", required: true, line: 5 });
    expect(fieldOf(reading, "shape")).toMatchObject({ fallback: "rectangular", choices: ["rectangular", "round"] });
    expect(fieldOf(reading, "substrate.name").value).toBe("RO3010");
    expect(fieldOf(reading, "substrate.er")).toMatchObject({ value: "", fallback: "11.2" });
    expect(fieldOf(reading, "fab.name").value).toBe("fine");
    expect(fieldOf(reading, "fab.gap").fallback).toBe("0.1 mm");
    expect(fieldOf(reading, "require")).toMatchObject({ value: "1 item", textOnly: true, line: 7 });
  });

  it("changes nothing in the text but what is typed", () => {
    const { text, problems } = read({ from: "2.3 GHz", "substrate.er": "10.2", name: "1.10" });
    expect(problems).toEqual([]);
    expect(text).toBe(`${NOTCH.replace("2.2 GHz", "2.3 GHz").replace("50 mil", "50 mil, er: 10.2")}name: "1.10"\n`);
  });

  it("keeps an expression as it is typed, through the edits of other keys", () => {
    const typed = { to: "max(1.2 * from, 2.5 GHz)", "substrate.copper": "min(fab.gap, 1 oz)" };
    const saved = read({ ...typed, "sweep.to": "3 * to" }).text;
    const reading = read({ from: "2.5 GHz" }, saved);
    expect(reading.problems).toEqual([]);
    for (const [key, text] of Object.entries(typed)) expect(fieldOf(reading, key).value).toBe(text);
    expect(readDesign(reading.text)).toMatchObject({ parameters: { to: 3e9 }, sweep: { to: 9e9 } });
  });

  it("steps an expression's number, and never the index of a key", () => {
    expect(stepped("1.1 * frequencies[0]", 20, 1)).toBe("1.2 * frequencies[0]");
    expect(stepped("bands.1.0", 9, 1)).toBeUndefined();
  });

  it("gives a mistake its key, line and fix, and the design no identity", () => {
    const reading = read({ "substrate.er": "0.5" });
    expect(reading.problems).toMatchObject([{ key: "substrate.er", line: 3, fix: "Give a value from 1 to 200." }]);
    expect(reading.identity).toBeUndefined();
  });

  it("has no identity while something typed is not in the text", () => {
    const reading = read({ rings: "[3" });
    expect(reading).toMatchObject({ text: NOTCH, problems: [{ key: "rings" }] });
    expect(reading.identity).toBeUndefined();
  });

  it("leaves a text that is no YAML alone", () => {
    const reading = read({}, "device: [bandstop\n");
    expect(reading.text).toBe("device: [bandstop\n");
    expect(reading.problems).toHaveLength(1);
    expect(reading.fields).toBeUndefined();
  });

  it("tells designs apart by their values and names, and not by their comments", () => {
    const { identity } = read();
    expect(identity).toBeDefined();
    expect(read({}, NOTCH.replace("measured", "guessed")).identity).toBe(identity);
    const others = [read({ to: "2.7 GHz" }), read({}, NOTCH.replace("-25", "-26")), read({}, NOTCH, "other.yaml")];
    expect(new Set([identity, undefined, ...others.map((other) => other.identity)]).size).toBe(5);
  });

  it.each(deviceEntries())("takes back each value that it shows of $name", ({ name, templates }) => {
    expect(templates[0].fileName).toBe(`${name}.yaml`);
    const [{ fileName, text }] = templates;
    const shown = read({}, text, fileName).fields.filter(({ textOnly, value }) => !textOnly && value !== "");
    const edited = read(Object.fromEntries(shown.map(({ key, value }) => [key, value])), text, fileName);
    expect(edited).toMatchObject({ text, problems: [] });
  });

  it("offers every device, and takes a list without its brackets", () => {
    const entries = deviceEntries();
    expect(entries.map(({ name }) => name)).toEqual(DEVICES.map(({ name }) => name));
    const [{ text }] = entries.find(({ name }) => name === "inverter").templates;
    const edited = read({ frequencies: "1 GHz, 2 GHz" }, text);
    expect(readDesign(edited.text).parameters.frequencies).toEqual([1e9, 2e9]);
  });
});

it.each([
  ["2.40 GHz", 8, 1, "2.41 GHz"],
  ["0.9 GHz", 0, 1, "1.0 GHz"],
  ["-1 dB", 0, 10, "9 dB"],
  ["[0.9 GHz, 1.8 GHz]", 11, -1, "[0.9 GHz, 1.7 GHz]"],
  ["8.2E-04 m", 9, 1, "8.3E-04 m"],
  ["2,4 GHz", 3, 1, undefined],
  ["RO3010", 6, 1, undefined],
])("steps %s at %i by %i", (text, caret, steps, wanted) => expect(stepped(text, caret, steps)).toBe(wanted));

it("has a curve to draw in each kind of plot, for one port as for nine", () => {
  const usual = (kind, ports) => seriesOf(kind, ports, []).flatMap(({ name, isUsual }) => (isUsual ? name : []));
  for (const kind of ["level", "phase", "smith"]) expect(usual(kind, 1)).toEqual(["S11"]);
  expect(usual("level", 3)).toEqual(["S11", "S21", "S31"]);
  expect([4, 9].map((ports) => seriesOf("level", ports, []).length)).toEqual([10, 17]);
});
