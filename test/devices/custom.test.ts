import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { circle } from "../../src/geometry/shapes.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { writeResolvedDesign } from "../../src/design/resolved-design.ts";

const template = readFileSync(new URL("../../templates/custom.yaml", import.meta.url));
const read = (...overrides) => readDesign(template, { overrides }).parameters;

test("fills in the layout, with bare numbers as millimetres", () => {
  const layout = read("vias=[{ at: [8, 0.5 in], drill: 0.3 }]", "ports.1.line=null", "ports.1.side=EAST");
  expect(layout.bottom).toEqual({ plane: true, etch: [], copper: [] });
  expect(layout.vias).toEqual([{ at: [8, 12.7], drill: 0.3 }]);
  expect(layout.ports[1]).toEqual({ at: [16, 5], side: "east", line: "microstrip" });
});

test.each([
  ["a repeated closing point", "[[1, 1], [3, 1], [3, 3], [1, 1]]"],
  ["a clockwise polygon", "[[1, 1], [1, 3], [3, 3]]"],
  ["a keyhole", "[[1, 9], [6, 9], [6, 14], [1, 14], [1, 9], [2, 10], [2, 13], [5, 13], [5, 10], [2, 10]]"],
  ["a slot that runs off the edge", "[[-1, 20], [17, 20], [17, 21], [-1, 21]]"],
])("takes %s", (_what, polygon) => {
  expect(read(`bottom.etch=[${polygon}]`).bottom.etch).toEqual([JSON.parse(polygon)]);
});

test.each([
  ["outline=[16, 0, 0, 22]", /outline: \[16, 0, 0, 22\] is upside down/],
  ["outline=[0, 0, 16]", /outline: a list of 3 is too short/],
  ["top.copper.1=[[1, 1], [2, 2]]", /top\.copper\.1: a polygon has 2 corners/],
  ["top.copper.1=[[1, 1], [2, 2], [3, 3]]", /top\.copper\.1: the polygon has no area/],
  ["top.copper.1=[[1, 1], [3, 3], [3, 1], [1, 3]]", /crosses itself at \[2, 2\]/],
  ["top.copper.1=[[1, 1], [2, 2], [3, 3], [3, 1], [2, 2], [1, 3]]", /crosses itself at one of its corners/],
  ["top.copper=[[1, 1], [2, 1], [2, 2]]", /top\.copper\.0\.0: 1 is not a list/],
  ["top.copper.1.2.1=23", /top\.copper\.1\.2: \[8\.55, 23\] reaches outside the outline/],
  ["top.copper.1.2.1=.inf", /Infinity is not a length/],
  ["top.etch=[[[1, 1], [2, 1], [2, 2]]]", /top\.etch: there is no plane to etch/],
  ["bottom.etch=[[[21, 1], [22, 1], [22, 2]]]", /bottom\.etch\.0\.0: .* outside the outline/],
  ["vias=[{ at: [0.1, 5], drill: 0.4 }]", /vias\.0\.at: .* outside the outline/],
  ["ports=[]", /ports: a list of 0 is too short/],
  ["ports.0.at=[-1, 5]", /ports\.0\.at: .* outside the outline/],
  ["ports.0.at=[0, 9]", /ports\.0\.at: no top strip/],
  ["ports.0.side=east", /ports\.0\.at: no top strip/],
  ["ports.1={ at: [0, 5], side: west }", /place of port 1 too/],
  ["bottom.plane=no", /ports\.0\.line: .* no ground under it/],
])("refuses %s", (override, message) => {
  expect(() => read(override)).toThrow(message);
});

test("refuses more vertices than could be solved", () => {
  const dots = Array.from({ length: 500 }, () => circle([8, 10], 0.1));
  expect(() => read(`bottom.etch=${JSON.stringify(dots)}`)).toThrow(/vertices, more than 10000/);
});

describe("parts", () => {
  const pad = (x) => `[[${x}, 10], [${x + 1}, 10], [${x + 1}, 11], [${x}, 11]]`;
  const part = "{ kind: C, value: 1.5 pF, between: [[1.5, 10.5], [3, 10.5]] }";
  const drawn = [1, 2.5, 4].map((x, index) => `top.copper.${index + 2}=${pad(x)}`);
  const designWith = (...overrides) => readDesign(template, { overrides: [...drawn, `parts=[${part}]`, ...overrides] });

  test.each([
    ["C", "1.5 pF", 1.5e-12],
    ["L", "0.0033 uH", 3.3e-9],
    ["R", "4.7 kohm", 4700],
  ])("%s of %s is read, and read back from the resolved design", (kind, written, value) => {
    const design = designWith(`parts.0.kind=${kind}`, `parts.0.value=${written}`);
    expect(design.parameters.parts).toEqual([
      {
        kind,
        value,
        between: [
          [1.5, 10.5],
          [3, 10.5],
        ],
        width: 0.5,
      },
    ]);
    expect(readDesign(writeResolvedDesign(design, {})).parameters).toEqual(design.parameters);
  });

  test.each([
    ["parts.0.value=2 nH", /parts\.0\.value: .* is an inductance, not a capacitance.*pF/s],
    ["parts.0.value=1.5", /parts\.0\.value: .* has no unit/],
    ["parts.0.value=0", /parts\.0\.value: .* is below/],
    ["parts.0.value=-1 pF", /parts\.0\.value: .* is below/],
    ["parts.0.value=null", /parts\.0\.value: this key is missing/],
    ["parts.0.kind=Q", /parts\.0\.kind: /],
    ["parts.0.width=0", /parts\.0\.width: .* is below/],
    ["parts.0.between.1=[30, 10.5]", /parts\.0\.between\.1: .* outside the outline/],
    ["parts.0.between.1=[2.2, 10.5]", /parts\.0\.between\.1: .* not on top copper/],
    ["parts.0.between.1=[1.5, 10.5]", /both ends are at/],
    ["parts.0.between.1=[1.8, 10.5]", /there are 0 gaps/],
    ["parts.0.between.1=[4.5, 10.5]", /there are 2 gaps/],
    [`parts=[${Array(51).fill(part).join()}]`, /no more than 50/],
  ])("refuses mistake %#", (override, message) => {
    expect(() => designWith(override)).toThrow(message);
  });
});
