import type { BuildRequest, OpenedFile, Downloads, Failure, Picture, PlotView, Summary } from "../protocol.ts";
import { build } from "./server-calls.ts";

/** One draft or tuning of one set of values, and all that has come of it so far. */
export class PageJob {
  readonly identity: string;
  readonly design: OpenedFile;
  readonly started = Date.now();
  readonly log: string[] = [];
  readonly #stop = new AbortController();
  ended?: number;
  ideal?: PlotView;
  picture?: Picture;
  summary?: Summary;
  downloads?: Downloads;
  failure?: Failure;

  constructor(identity: string, design: OpenedFile) {
    this.identity = identity;
    this.design = design;
  }

  get isRunning(): boolean {
    return this.ended === undefined;
  }

  async run(job: BuildRequest["job"], onChange: () => void): Promise<void> {
    for await (const event of build({ ...this.design, job }, this.#stop.signal)) {
      if (event.kind === "progress") this.log.push(event.text);
      else if (event.kind === "ideal") this.ideal = event.plot;
      else if (event.kind === "picture") this.picture = event.picture;
      else if (event.kind === "failure") this.failure = event.failure;
      else ({ picture: this.picture, summary: this.summary, downloads: this.downloads } = event);
      if (this.summary ?? this.failure) this.ended = Date.now();
      onChange();
    }
  }

  cancel(): void {
    if (!this.isRunning) return;
    this.ended = Date.now();
    this.#stop.abort();
  }
}
