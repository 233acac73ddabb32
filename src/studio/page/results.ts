import type { OpenedFile } from "../protocol.ts";
import { PageJob } from "./job.ts";

const MOST_DRAFTS = 30;

/** Every result is kept under the identity of its values, and is only ever found by that. */
export class Results {
  /** The latest, whichever values it is for. */
  tuning?: PageJob;
  readonly #drafts = new Map<string, PageJob>();
  readonly #tuned = new Map<string, PageJob>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** The best that is known of these values. */
  of(identity: string | undefined): PageJob | undefined {
    return identity === undefined ? undefined : (this.#tuned.get(identity) ?? this.#drafts.get(identity));
  }

  /** Drops the drafts that are under way for other values, and starts one for these unless there is one. */
  draft(identity: string, design: OpenedFile): void {
    for (const [other, job] of this.#drafts) {
      const isWorthless = job.isRunning ? other !== identity : job.failure !== undefined;
      if (!isWorthless && this.#drafts.size <= MOST_DRAFTS) continue;
      job.cancel();
      this.#drafts.delete(other);
    }
    if (this.of(identity)) return;
    const job = new PageJob(identity, design);
    this.#drafts.set(identity, job);
    void job.run("draft", this.#onChange);
  }

  tune(identity: string, design: OpenedFile): void {
    const job = (this.tuning = new PageJob(identity, design));
    void job.run("tune", () => {
      if (job.summary) this.#tuned.set(identity, job);
      this.#onChange();
    });
  }
}
