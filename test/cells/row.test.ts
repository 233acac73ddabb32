import { expect, test } from "vitest";
import { rowLayout } from "../../src/assembly/row.ts";
import { assembleBoard } from "../../src/board/assemble.ts";
import { checkFabRules } from "../../src/board/fab-check.ts";
import { hostLine, hostSection, leadSection, matchedHost } from "../../src/cells/row.ts";
import { OutOfReachError } from "../../src/errors/errors.ts";
import { copperOf } from "../../src/geometry/layout.ts";
import { COARSE, RO3010, RO4003C } from "./technologies.ts";

const cases = ["microstrip", "cpw"].flatMap((line) =>
  [RO3010, RO4003C, COARSE].map((technology) => [line, technology]),
);

test.each(cases)("a matched %s with its leads is 50 Ω and can be made", (line, technology) => {
  const host = matchedHost(line, technology, 3e9);
  expect(Math.abs(hostLine(host, technology.substrate, 3e9).impedance - 50)).toBeLessThan(0.2);
  const lead = leadSection(host, technology);
  const layout = rowLayout([lead, hostSection(host, Math.PI), lead], host, 4);
  expect(copperOf(layout.top, layout.outline)).toHaveLength(line === "cpw" ? 3 : 1);
  expect(layout.vias).toHaveLength(line === "cpw" ? 4 : 0);
  expect(checkFabRules(assembleBoard(layout, { ...technology, name: "" }), technology.fab)).toEqual([]);
});

test("a 50 Ω microstrip narrower than the fab's trace is out of reach", () => {
  const thin = { ...RO3010, substrate: { ...RO3010.substrate, height: 0.127 } };
  expect(() => matchedHost("microstrip", thin, 3e9)).toThrow(OutOfReachError);
});
