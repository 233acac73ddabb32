import { Ajv } from "ajv";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { schemaCommand } from "../../src/cli/commands/schema/run.ts";
import { choice, frequency } from "../../src/devices/fields.ts";
import { designSchema } from "../../src/design/json-schema.ts";
import { applyOverrides, parseOverride } from "../../src/design/overrides.ts";
import { parseDesign } from "../../src/design/parse-design.ts";
import { scratchFolder } from "../cli/scratch.ts";
import { STORED, template, TEMPLATES } from "./designs.ts";

// That keyword is a hint to editors. Strict mode refuses any other that is not standard.
const ajv = new Ajv({
  keywords: ["errorMessage"],
  strictTypes: true,
  code: { optimize: false },
});
const validate = ajv.compile(JSON.parse(JSON.stringify(designSchema())));

const changed = (device, override) =>
  JSON.parse(JSON.stringify(applyOverrides(parse(template(device)), [parseOverride(override)])));

test("every template and stored design is valid", () => {
  for (const { name, text } of [...TEMPLATES, ...STORED]) {
    expect(validate(parse(text)) || validate.errors, name).toBe(true);
  }
});

test.each([
  ...["2.2ghz", "2,2 GHz", "2200 MHZ", "2.2e9 Hz", "2 * 1.1 GHz", "2 GHz + 200 MHz"].map((text) => [
    "bandstop",
    `from=${text}`,
  ]),
  ...["25 mil", "8.2E-04 m", "635 um", "635 \u03bcm", '0.05"'].map((text) => ["bandstop", `substrate.height=${text}`]),
  ...["0", "1 oz", "35 µm", "½ oz"].map((text) => ["bandstop", `substrate.copper=${text}`]),
  ...["fr-4", "ro4003", "RO4350B"].map((text) => ["bandstop", `substrate.name=${text}`]),
  ...["10.2", "10,2", "10.2 * 1.03"].map((text) => ["bandstop", `substrate.er=${text}`]),
  ...["fab=Fine", "fab={ gap: 5 mil }", "device=Band_Stop", "resonator=CSRR", "$schema=a.json"].map((text) => [
    "bandstop",
    text,
  ]),
  ...["to=1.2 * from", "require=[{ s: S21, at: from, below: -rejection }]"].map((text) => ["bandstop", text]),
  ...["frequencies.1", "frequencies[1]"].map((text) => [
    "divider",
    `require=[{ s: S11, at: "${text}", below: -9 dB }]`,
  ]),
  ["custom", "bottom.plane=yes"],
  ["custom", "outline.0=0 mm"],
  ["branch-line-smt", "chipSize=0603"],
])("%s with %s is valid, as it is to the reader", (device, override) => {
  const design = changed(device, override);
  expect(() => parseDesign(design)).not.toThrow();
  expect(validate(design) || validate.errors).toBe(true);
});

test.each([
  ...["rejecton=20 dB", "center=2 GHz", "device=bandstp", "device=null", "from=null", "resonator=csr"].map((text) => [
    "bandstop",
    text,
  ]),
  ...["from=2.2", "from=2.2 mm", "from=2.2 GHzz", "rings=2.5", "rings=99", "fab=finest", "fab.gapp=1 mm"].map(
    (text) => ["bandstop", text],
  ),
  ...["substrate.name=RO3001", "substrate.hight=1 mm", "substrate.er=0.5", "require.0.bellow=-3 dB"].map((text) => [
    "bandstop",
    text,
  ]),
  ...["ports.0.side=left", "ports=[]", "outline=[0, 0, 1]", "top.plane=perhaps"].map((text) => ["custom", text]),
  ["bandpass", "topology=hybird"],
  ["element", "cell=csrr-gapp"],
])("%s with %s is invalid, as it is to the reader", (device, override) => {
  const design = changed(device, override);
  expect(() => parseDesign(design)).toThrow();
  expect(validate(design)).toBe(false);
});

test("a new device's keys come with their descriptions, defaults and choices", () => {
  const schema = z.strictObject({ at: frequency("Where"), feed: choice(["edge", "probe"], "How").default("edge") });
  const [{ then }] = designSchema([{ name: "patch", summary: "A patch", schema }]).allOf;
  expect(then.required).toEqual(["at"]);
  expect(then.properties.at.description).toBe("Where (GHz)");
  expect(then.properties.feed).toMatchObject({ default: "edge", anyOf: [{ enum: ["edge", "probe"] }, {}] });
});

test("the command replaces its own file and no other", async () => {
  const [own, design] = ["ringsmith.schema.json", "notch.json"].map((name) => join(scratchFolder(), name));
  await schemaCommand(own);
  expect((await schemaCommand(own)).text).toContain("# yaml-language-server: $schema=./ringsmith.schema.json");
  expect(JSON.parse(readFileSync(own, "utf8"))).toEqual(designSchema());
  writeFileSync(design, "{}");
  await expect(schemaCommand(design)).rejects.toThrow(/is there already/);
  expect(readFileSync(design, "utf8")).toBe("{}");
});
