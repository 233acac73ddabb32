import type { Downloads } from "../protocol.ts";
import { button, download, setText } from "./dom.ts";
import { PageJob } from "./job.ts";
import { telling } from "./notice.ts";
import { fromBase64 } from "./server-calls.ts";

const KINDS = ["zip", "report", "touchstone", "resolvedDesign"] as const;

export class DownloadBar {
  /** Of the values now shown. */
  #job?: PageJob;
  #isWriting = false;

  constructor() {
    for (const kind of KINDS) button(kind).onclick = telling(() => this.#download(kind));
  }

  show(job: PageJob | undefined): void {
    this.#job = job;
    const status = job?.summary?.status;
    for (const kind of KINDS)
      button(kind).disabled = status === undefined || (kind === "touchstone" && !job?.picture?.plot);
    setText(button("zip"), status === undefined || status === "met" ? "Fab zip" : `Fab zip (${status})`);
    button("zip").classList.toggle("primary", status === "met");
  }

  /** A draft's files are written only when they are asked for. */
  async #filesOf(job: PageJob): Promise<Downloads | undefined> {
    const writing = new PageJob(job.identity, job.design);
    document.body.classList.toggle("writing", (this.#isWriting = true));
    await writing.run("draft-files", () => undefined);
    document.body.classList.toggle("writing", (this.#isWriting = false));
    if (writing.failure) throw new Error(writing.failure.message);
    return writing.downloads;
  }

  async #download(kind: keyof Downloads): Promise<void> {
    const job = this.#job;
    if (!job || this.#isWriting) return;
    job.downloads ??= await this.#filesOf(job);
    if (job !== this.#job) throw new Error("The result changed while its files were written, so none was downloaded.");
    const file = job.downloads?.[kind];
    if (file) download(file.name, fromBase64(file.base64));
  }
}
