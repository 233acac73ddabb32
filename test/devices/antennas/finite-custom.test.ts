import { expect, test } from "vitest";
import { build, buildFolder, parseDesign } from "../../../src/index.ts";
import { checkStatus, failedChecks } from "../../../src/report/status.ts";

const strip = (from, to) => [
  [from, -1],
  [to, -1],
  [to, 1],
  [from, 1],
];
const DIPOLE = {
  device: "custom",
  substrate: { er: 1, tanDelta: 0, height: "1 mm", copper: 0 },
  finite: true,
  outline: [-80, -8, 80, 8],
  top: { copper: [strip(-75, -0.25), strip(0.25, 75)] },
  ports: [{ at: [0, 0], side: "west", line: "gap" }],
  sweep: { from: "0.8 GHz", to: "1.1 GHz", points: 61 },
  require: [{ s: "S11", at: "0.94 GHz", below: "-12 dB" }],
  mesh: "coarse",
};
const STAMP = { date: new Date(0), version: "1" };

const result = await build(parseDesign(DIPOLE));

test("a finite layout is built with no launch, and its far field is in the report and in files of its own", async () => {
  expect([result.status, result.board.outline, failedChecks(result.studies)]).toEqual(["met", [0, 0, 160, 16], []]);
  const files = await buildFolder(result, STAMP);
  const { rows, table, plots } = JSON.parse(files.get("report.json")).studies.pattern;
  expect(rows).toMatchObject([{ frequencyGhz: expect.closeTo(0.94, 1.6), gainDbi: expect.closeTo(2.15, 1) }]);
  expect(files.get(table)).toMatch(/^frequencyGhz,directivityDbi,gainDbi,.*\r\n0\.9\d*,2\.1/);
  expect(plots.map((path) => files.get(path).slice(0, 4))).toEqual(["<svg", "<svg", "<svg"]);
  expect(files.get("report.html")).toContain("the laminate&#39;s edges");
});

test("a board that was solved in parts says so in every file, and cannot be met", async () => {
  const solvedParts = "Two rows were solved.";
  expect(() => checkStatus({ ...result, solvedParts })).toThrow(/is met only if/);
  const files = await buildFolder({ ...result, status: "partial", solvedParts }, STAMP);
  expect(JSON.parse(files.get("report.json"))).toMatchObject({
    status: "partial",
    responseSource: "solved-parts",
    solvedParts,
  });
  expect(files.get("response.s1p")).toContain(`NOT SOLVED WHOLE: ${solvedParts}`);
  expect(files.get("report.html")).toContain(`did not run on the whole board. ${solvedParts}`);
  expect(files.get("fab/fab-notes.txt")).toMatch(/parts of this board were solved/);
});

test.each([
  [{ finite: false }, /ports\.0\.line: a gap port needs a finite layout\. Add finite: true/],
  [{ bottom: { plane: true } }, /bottom\.plane: a finite layout has no plane/],
  [{ ports: [{ at: [10, 0], side: "west", line: "gap" }] }, /ports\.0\.at: .* does not lie in a gap/],
  [{ ports: [{ at: [-75, 0], side: "west" }] }, /no ground under it\. Draw bottom copper/],
])("%j is refused", async (change, message) => {
  await expect((async () => build(parseDesign({ ...DIPOLE, ...change })))()).rejects.toThrow(message);
});
