import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
// A thread runs compiled code.
import { WorkerPool } from "../../dist/studio/worker-pool.js";
import { build } from "../../src/pipeline/build.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { eventsOf } from "../../src/studio/jobs.ts";
import { pictureOf } from "../../src/studio/picture.ts";
import { summaryOf } from "../../src/studio/summary.ts";

const NOTCH = readFileSync(new URL("../../templates/bandstop.yaml", import.meta.url), "utf8");

async function draft(text) {
  const events = [];
  for await (const event of eventsOf({ job: "draft", fileName: "a.yaml", text }, () => undefined)) events.push(event);
  return events;
}

it("draws first, and last, what build drafts, whichever plans it has kept", async () => {
  for (const text of [NOTCH, `${NOTCH}name: other\n`, `${NOTCH}fab: coarse\n`]) {
    const wanted = pictureOf(await build(readDesign(text, { fileName: "a.yaml" }), { draft: true }));
    const [first, last] = (await draft(text)).slice(-2);
    expect(last).toMatchObject({ kind: "result", summary: { status: "draft", tone: "unchecked" } });
    expect(JSON.stringify(last.picture)).toBe(JSON.stringify(wanted));
    expect(JSON.stringify(first.picture.board)).toBe(JSON.stringify(wanted.board));
    expect(first.picture.plot.response.s).toBe(wanted.plot.response.s);
  }
});

it("gives a mistake that only the build finds its line", async () => {
  const { failure } = (await draft(`${NOTCH}dimensions: { nonsense: 1 }\n`)).at(-1);
  expect(failure.problems[0]).toMatchObject({ key: expect.stringMatching(/^dimensions/), line: expect.any(Number) });
});

it("shows a status that it does not know as it is, and not as passed", async () => {
  const result = await build(readDesign(NOTCH), { draft: true });
  const summary = summaryOf({ ...result, status: "estimated", notes: ["<script>"] });
  expect(summary).toMatchObject({ status: "estimated", tone: "unchecked" });
  expect(summary.details).toContain("&#60;script&#62;");
});

it("stops a tuning in the middle of its work, and never starts one that is dropped while it waits", async () => {
  const pool = new WorkerPool({ size: 1, grace: 0, reuse: false });
  onTestFinished(() => pool.close());
  const [cancel, lines] = [new AbortController(), [[], []]];
  const request = { job: "tune", fileName: "a.yaml", text: NOTCH };
  const running = pool.run(request, cancel.signal, (line) => {
    lines[0].push(JSON.parse(line));
    cancel.abort();
  });
  await Promise.all([running, pool.run(request, cancel.signal, (line) => lines[1].push(JSON.parse(line)))]);
  expect(new Set(lines[0].map(({ kind }) => kind))).toEqual(new Set(["progress"]));
  expect(lines[1]).toEqual([{ kind: "progress", text: "Waiting for an earlier job to end" }]);
});
