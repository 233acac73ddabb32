// From a key press in the studio to its redraw, in Chromium: npm run build && npx jiti bench/studio.ts [DEVICE…]
import { startStudio } from "../dist/studio/server.js";
import { launchChromium } from "../test/studio/browser.ts";

const USUAL = ["bandstop", "element", "crlh-line", "highpass", "bandpass", "rat-race", "branch-line", "diplexer"];
const EDITS = 5;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs in the page. Steps εr, and returns the ms until a curve of the new values is drawn, and until their board is. */
async function editAndWait() {
  const [start, times] = [performance.now(), {}];
  document.getElementById("key-substrate.er").dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowUp" }));
  while (times.board === undefined) {
    await new Promise(requestAnimationFrame);
    for (const view of ["plot", "board"]) {
      if (!document.getElementById(`${view}-card`).matches(".stale")) times[view] ??= performance.now() - start;
    }
  }
  return times;
}

const studio = await startStudio(0);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1500, height: 900 } });
  page.setDefaultTimeout(120_000);
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto(studio.url);
  const ready = () => page.locator("#zip:enabled").waitFor();
  const rows = {};
  for (const device of process.argv.length > 2 ? process.argv.slice(2) : USUAL) {
    await ready();
    await page.selectOption("#device", device);
    await ready();
    const edits = [];
    for (let edit = 0; edit < EDITS; edit++) {
      const before = process.cpuUsage();
      const times = await page.evaluate(editAndWait);
      const { user, system } = process.cpuUsage(before);
      edits.push({ "curve (ms)": times.plot, "board (ms)": times.board, "server CPU (ms)": (user + system) / 1000 });
      await ready();
    }
    const names = Object.keys(edits[0]);
    rows[device] = Object.fromEntries(names.map((name) => [name, Math.round(median(edits.map((each) => each[name])))]));
  }
  console.table(rows);
} finally {
  await browser.close();
  await studio.close();
}
