import type { DesignFile } from "../protocol.ts";
import { Job } from "./job.ts";

const MOST_DRAFTS = 30;

/** Every result is kept under the identity of its values, and is only ever found by that. */
export class Results {
  /** The latest, whichever values it is for. */
  tuning?: Job;
  readonly #drafts = new Map<string, Job>();
  readonly #tuned = new Map<string, Job>();
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** The best that is known of these values. */
  of(identity: string | undefined): Job | undefined {
    return identity === undefined ? undefined : (this.#tuned.get(identity) ?? this.#drafts.get(identity));
  }

  /** Drops the drafts that are under way for other values, and starts one for these unless there is one. */
  draft(identity: string, design: DesignFile): void {
    for (const [other, job] of this.#drafts) {
      const isWorthless = job.isRunning ? other !== identity : job.failure !== undefined;
      if (!isWorthless && this.#drafts.size <= MOST_DRAFTS) continue;
      job.cancel();
      this.#drafts.delete(other);
    }
    if (this.of(identity)) return;
    const job = new Job(identity, design);
    this.#drafts.set(identity, job);
    void job.run("draft", this.#onChange);
  }

  tune(identity: string, design: DesignFile): void {
    const job = (this.tuning = new Job(identity, design));
    void job.run("tune", () => {
      if (job.summary) this.#tuned.set(identity, job);
      this.#onChange();
    });
  }
}
