import { button, part, setText } from "./dom.ts";
import type { PageJob } from "./job.ts";

function stateOf({ isRunning, summary, failure }: PageJob): string {
  if (isRunning) return "under way";
  return summary ? "finished" : failure ? "failed" : "cancelled";
}

function elapsed({ started, ended = Date.now() }: PageJob): string {
  const seconds = Math.floor((ended - started) / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

/** `isOfOthers`: the values have been changed since it started. */
export function showTuning(job: PageJob | undefined, isOfOthers: boolean): void {
  part("tuning").hidden = !job || (isOfOthers && stateOf(job) === "cancelled");
  if (!job) return;
  part("tuning").classList.toggle("failed", job.failure !== undefined);
  part("tuning-busy").hidden = button("cancel").hidden = !job.isRunning;
  button("go-back").hidden = !isOfOthers || !(job.isRunning || job.summary);
  setText(part("tuning-state"), `Tuning ${isOfOthers ? "of earlier values " : ""}${stateOf(job)}, ${elapsed(job)}`);
  setText(part("tuning-step"), job.isRunning ? (job.log.at(-1) ?? "Starting") : (job.failure?.message ?? ""));
  setText(part("tuning-log"), job.log.join("\n"));
}
