import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, beforeAll, expect, it } from "vitest";
import { build } from "../../src/pipeline/build.ts";
import { readDesign } from "../../src/design/read-design.ts";
import { buildFolder } from "../../src/report/build-folder.ts";
import { launchChromium } from "../studio/browser.ts";

const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));
const HOSTILE = `=../"'*%<script>alert(1)</script><img src=x onerror=alert(2)>`;
const NOTCH = `# Kept as it is.
device: bandstop
substrate: { name: RO3010, height: 1.27 mm }
from: 2.2 GHz # measured
to: 2.6 GHz
require:
  - { s: S21, at: 2.4 GHz, below: -20 dB }
`;
const OPEN_LINE = `device: custom
substrate: { name: RO4003C, height: 0.508 mm }
sweep: { from: 1 GHz, to: 2 GHz, points: 11 }
outline: [0, 0, 12, 8]
top: { copper: [[[0, 3.45], [8, 3.45], [8, 4.55], [0, 4.55]]] }
bottom: { plane: true }
ports: [{ at: [0, 4], side: west }]
require: [{ s: S11, at: 1.5 GHz, below: -10 dB }]
`;

let folder, server, url, browser, page;
const [requests, alarms] = [[], []];

// The tests are the steps of one sitting, in order.
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "ringsmith-"));
  writeFileSync(join(folder, "notch.yaml"), NOTCH);
  server = spawn(process.execPath, [MAIN, "studio", "notch.yaml", "--json"], { cwd: folder });
  ({ url } = JSON.parse((await once(server.stdout, "data"))[0]));
  browser = await launchChromium();
  page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
  page.setDefaultTimeout(300_000);
  page.on("request", (request) => requests.push(request.url()));
  page.on("pageerror", (error) => alarms.push(error.message));
  page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && alarms.push(message.text()));
  page.on("dialog", (dialog) => {
    if (dialog.type() === "alert") alarms.push(dialog.message());
    return dialog.accept();
  });
  await page.goto(url);
});

afterAll(async () => {
  await browser?.close();
  server?.kill("SIGKILL");
  rmSync(folder, { recursive: true, force: true });
});

const field = (key) => page.getByLabel(key, { exact: true });
const press = (name) => page.getByRole("button", { name, exact: true }).click();
const textOf = (id) => page.locator(`#${id}`).textContent();
const until = (id, text) => page.locator(`#${id}`, { hasText: text }).waitFor();
const ready = () => page.locator("#zip:enabled").waitFor();
const copper = () => page.locator("#board .bottom").getAttribute("d");

async function downloaded(id) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(`#${id}`)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

it("drafts the file, marks the draft, and redraws it after an edit", async () => {
  await ready();
  expect(await Promise.all(["status-word", "board-mark", "plot-mark", "zip"].map(textOf))).toEqual([
    "draft",
    "Draft · not verified",
    "Draft · not verified",
    "Fab zip (draft)",
  ]);
  const before = await copper();
  await field("from").press("ArrowUp");
  await ready();
  expect(await copper()).not.toBe(before);
  expect((await downloaded("zip")).name).toBe("notch-DRAFT-fab.zip");
});

it("shows a mistake at its key, and offers nothing meanwhile", async () => {
  await field("substrate.er").fill("0.5");
  await until("key-substrate\\.er-error", "0.5 is below 1. Give a value from 1 to 200.");
  expect(await textOf("board-mark")).toBe("Earlier values");
  expect(await page.locator(".actions button:enabled").count()).toBe(0);
  await field("substrate.er").fill("");
  await ready();
});

it("saves the file with its comments and limits", async () => {
  await page.keyboard.press("Control+s");
  await until("file-name", /^notch.yaml$/);
  expect(readFileSync(join(folder, "notch.yaml"), "utf8")).toBe(NOTCH.replace("2.2 GHz", "2.3 GHz"));
});

it("pans and zooms, and hides a layer", async () => {
  const view = async () => (await page.locator("#board").getAttribute("viewBox")).split(" ").map(Number);
  const fitted = await view();
  await page.locator("#board").press("+");
  const zoomed = await view();
  expect(zoomed[2]).toBeLessThan(fitted[2]);
  await page.locator("#board").press("ArrowRight");
  expect((await view())[0]).toBeGreaterThan(zoomed[0]);
  await press("Fit");
  expect(await view()).toEqual(fitted);
  await field("Top copper").uncheck();
  expect([await page.isVisible("#board .top"), await page.isVisible("#board .bottom")]).toEqual([false, true]);
});

it("reads at the marker what the Touchstone file holds", async () => {
  const { bytes } = await downloaded("touchstone");
  expect(bytes.toString()).toMatch(/^# .* RI /m);
  const [, re11, im11, re21, im21] = /^ *\d.*/m.exec(bytes.toString())[0].trim().split(/\s+/).map(Number);
  await field("Marker").press("Home");
  async function reading(plot, pattern) {
    await field(plot).check();
    return Number(pattern.exec((await textOf("readout")).replaceAll("−", "-"))[1]);
  }
  expect(await reading("dB", /S11 (\S+) dB/)).toBeCloseTo(10 * Math.log10(re11 ** 2 + im11 ** 2), 1);
  expect(await reading("Phase", /S21 (\S+)°/)).toBeCloseTo((Math.atan2(im21, re21) * 180) / Math.PI, 1);
  const resistance = (50 * (1 - re11 ** 2 - im11 ** 2)) / ((1 - re11) ** 2 + im11 ** 2);
  expect(await reading("Smith", /\((\S+) /)).toBeCloseTo(resistance, 0);
});

it("shows a tuning's progress, and cancels it", async () => {
  await press("Tune");
  await page.locator("#tuning-log:not(:empty)").waitFor({ state: "attached" });
  await press("Cancel");
  await until("tuning-state", "cancelled");
  expect(await textOf("status-word")).toBe("draft");
});

it("goes from a chosen device with a hostile name to the zip that build writes", async () => {
  await field("Device").selectOption("element");
  await field("target").waitFor();
  await field("name").fill(HOSTILE);
  await ready();
  await press("Tune");
  await until("tuning-state", "finished");
  expect(await Promise.all(["status-word", "board-mark"].map(textOf))).toEqual(["met", ""]);

  const zip = await downloaded("zip");
  expect(zip.name).toMatch(/^\w[\w.-]*-fab\.zip$/);
  const saved = await downloaded("save");
  expect(saved.name).toBe("element.yaml");
  const design = readDesign(saved.bytes);
  expect(design.name).toBe(HOSTILE);
  const files = await buildFolder(await build(design), { date: new Date(0), version: "0" });
  const drawn = (bytes) =>
    Object.entries(unzipSync(bytes)).map(([name, content]) => [name, strFromU8(content).match(/^X.*/gm)]);
  expect(drawn(zip.bytes)).toEqual(drawn(files.get("fab.zip")));
  expect(Object.fromEntries(drawn(zip.bytes))["bottom-copper.gbr"].length).toBeGreaterThan(20);
  expect((await downloaded("report")).bytes.toString()).not.toContain("<script>");
  expect(readFileSync(join(folder, "notch.yaml"), "utf8")).toContain("bandstop");
});

it("withdraws a tuned result the moment that a value changes, and has it again for its own values", async () => {
  const atOnce = await field("substrate.er").evaluate((input) => {
    input.value = "10.2";
    input.dispatchEvent(new Event("input"));
    const { ownerDocument } = input;
    return [ownerDocument.querySelector("#zip").disabled, ownerDocument.querySelector("#board-mark").textContent];
  });
  expect(atOnce).toEqual([true, "Earlier values"]);
  await ready();
  expect(await Promise.all(["status-word", "zip"].map(textOf))).toEqual(["draft", "Fab zip (draft)"]);
  await press("Go back to its values");
  await until("status-word", "met");
  expect(await field("substrate.er").inputValue()).toBe("");
});

it("opens a one-port from a file, and says that it misses its limit", async () => {
  const buffer = Buffer.from(`\uFEFF${OPEN_LINE}`, "utf16le");
  await page.setInputFiles("#open-file", { name: "<b>open line.yaml", mimeType: "text/plain", buffer });
  await until("plot", "no circuit model");
  expect(await textOf("file-name")).toBe("<b>open line.yaml");
  await press("Tune");
  await until("status-word", "missed");
  for (const plot of ["dB", "Phase", "Smith"]) {
    await field(plot).check();
    expect(await textOf("readout")).toMatch(/GHzS11 /);
  }
  expect((await downloaded("zip")).name).toBe("b-open-line-MISSED-fab.zip");
});

it("has asked nothing of any other address, and run nothing foreign", () => {
  expect(requests).toContain(`${url}studio.js`);
  expect(requests.filter((each) => !each.replace(/^blob:/, "").startsWith(url))).toEqual([]);
  expect(alarms).toEqual([]);
});

it("stops in the middle of a tuning, and the page says so", async () => {
  await field("Device").selectOption("bandstop");
  await field("from").waitFor();
  await press("Tune");
  await page.locator("#tuning-log:not(:empty)").waitFor({ state: "attached" });
  server.kill("SIGINT");
  expect(await once(server, "exit")).toEqual([0, null]);
  await until("tuning-step", "does not answer");
});
