import { DesignState } from "./design-state.ts";
import { button } from "./dom.ts";
import { DownloadBar } from "./download-bar.ts";
import { Editor } from "./editor.ts";
import { FileBar } from "./file-bar.ts";
import { telling } from "./notice.ts";
import { PATIENCE, ResultView } from "./result-view.ts";
import { Results } from "./results.ts";
import { start } from "./server-calls.ts";
import { showTuning } from "./tuning-view.ts";

async function runStudio(): Promise<void> {
  const { devices, opened } = await start();
  const results = new Results(show);
  const design = new DesignState(() => {
    if (design.identity !== undefined) results.draft(design.identity, design.file);
    show();
    setTimeout(show, PATIENCE + 10);
  });
  const [editor, view, downloads] = [new Editor(design), new ResultView(), new DownloadBar()];
  const files = new FileBar(design, devices, () => view.clear());

  function show(): void {
    const { identity, isSettled, reading } = design;
    const [job, { tuning }] = [results.of(identity), results];
    const problems = isSettled ? [...reading.problems, ...(job?.failure?.problems ?? [])] : [];
    files.show();
    editor.show(problems);
    view.show(job, problems.length);
    downloads.show(job);
    showTuning(tuning, isSettled && tuning?.identity !== identity);
    const isTuned = job?.summary !== undefined && job.summary.status !== "draft";
    button("tune").disabled = (isSettled && identity === undefined) || isTuned || tuning?.isRunning === true;
  }

  button("tune").onclick = telling(async () => {
    await design.settled();
    if (design.identity === undefined || button("tune").disabled) return;
    const hadFocus = document.activeElement === button("tune");
    results.tune(design.identity, design.file);
    show();
    if (hadFocus) button("cancel").focus();
  });
  button("cancel").onclick = () => {
    results.tuning?.cancel();
    show();
    button("tune").focus();
  };
  button("go-back").onclick = () => results.tuning && files.goBackTo(results.tuning.design);
  setInterval(() => results.tuning?.isRunning && show(), 1000);

  addEventListener("keydown", (event) => {
    const id = event.ctrlKey || event.metaKey ? { s: "save", Enter: "tune" }[event.key] : undefined;
    if (id === undefined) return;
    event.preventDefault();
    button(id).click();
  });
  addEventListener("beforeunload", (event) => {
    if (files.isUnsaved || results.tuning?.isRunning) event.preventDefault();
  });

  files.open(opened ?? devices[0].templates[0]);
}

telling(runStudio)();
