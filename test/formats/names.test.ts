import { expect, it } from "vitest";
import { identifierOf } from "../../src/formats/exported.ts";
import { filesNamed, NAME } from "./awkward-name.ts";
import { all, one, readKicad } from "./kicad-reader.ts";

const files = await filesNamed(NAME);

function ending(pattern: RegExp, count: number) {
  const found = [...files].filter(([path]) => pattern.test(path)).map(([, content]) => content);
  expect(found).toHaveLength(count);
  return found;
}

it("a name is no command in Gerber or DXF", () => {
  const command = /^(%(TF|TA|FS|MO|AD|LP)[^%*]*\*%|G04 [^%*]*\*|G(01|36|37)\*|D10\*|X-?\d+Y-?\d+D0[12]\*)$/;
  for (const text of ending(/\.(gbr|G[TBK][LSO])$/, 12)) {
    const lines = text.trimEnd().split("\n");
    expect(lines.filter((line) => !command.test(line))).toEqual(["M02*"]);
  }
  expect(ending(/\.dxf$/, 1)[0].match(/EOF|script/g)).toEqual(["EOF"]);
});

it("a name is no markup in SVG or HTML", () => {
  for (const text of ending(/\.(svg|html)$/, 4)) expect(text).not.toMatch(/<\/?script|"a"/);
  const [, heading] = /<h1>(.*?)<\/h1>/s.exec(files.get("report.html"));
  expect(heading.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toBe(NAME);
});

it("a name is no formula in CSV", () => {
  expect(files.get("table.csv")).toBe(`"'${NAME.replaceAll('"', '""')}",1\r\n`);
});

it("a name is one string in KiCad, with no variable in it", () => {
  const meant = NAME.replace(/[\r\n]+/g, " ").replace("${", "$ {");
  const [board, footprint] = ending(/\.kicad_(pcb|mod)$/, 2).map(readKicad);
  expect(one(one(board, "title_block"), "title")).toEqual([meant]);
  expect(all(footprint, "fp_text").find(([, kind]) => kind === "value")[2]).toBe(meant);
  for (const text of ending(/\.kicad_/, 3)) expect(text).not.toContain("${");
});

it("a name is one comment in SPICE, and one string in Python", () => {
  for (const text of ending(/\.cir$/, 2)) {
    const [first, ...rest] = text.trimEnd().split(/[\r\n]/);
    expect(JSON.parse(first.replace("* Written by ringsmith for ", ""))).toBe(NAME);
    expect(rest.filter((line) => !/^(\* |\.subckt |\.ends |[RLCT])[\w .,:;%'=+-]*$/.test(line))).toEqual([]);
  }
  const [heading] = JSON.parse(/^HEADING = (.*)$/m.exec(ending(/\.py$/, 1)[0])[1]);
  expect(JSON.parse(heading.replace("Written by ringsmith for ", ""))).toBe(NAME);
});

it("a name stays within an STL's header", () => {
  for (const bytes of ending(/\.stl$/, 3)) {
    const buffer = Buffer.from(bytes);
    expect(buffer.toString("latin1", 0, 80)).toMatch(/^ringsmith [ -~]{70}$/);
    expect(buffer.length).toBe(84 + 50 * buffer.readUInt32LE(80));
  }
});

it.each([
  ["Filtre 2,4 GHz é", "Filtre_2_4_GHz_e"],
  ["../../x", "x"],
  ["2.4", "board_2_4"],
  ["nul", "board_nul"],
  ["滤波器", "board"],
])("the files of %s are called %s", (name, identifier) => expect(identifierOf(name)).toBe(identifier));
