// The status, the pictures and the tables. Whatever is not of the values now shown is marked as such.
import { counted } from "../../report/figures.ts";
import type { Summary } from "../protocol.ts";
import { BoardPanel } from "./board-panel.ts";
import { part, setText } from "./dom.ts";
import type { PageJob } from "./job.ts";
import { PlotPanel } from "./plot-panel.ts";

/** In ms: a draft that is later than this has the ideal circuit stand in for it. */
export const PATIENCE = 150;

const STALE = "Earlier values";
const DRAFT = "Draft · not verified";
const NO_CIRCUIT = "This layout has no circuit model. Tune runs the field solver on it.";

function statusOf(job: PageJob | undefined, mistakes: number): [word: string, text: string, tone: string] {
  if (mistakes > 0) return ["not built", `The design has ${counted(mistakes, "mistake")}.`, "failed"];
  if (job?.failure)
    return [job.failure.kind === "out-of-reach" ? "out of reach" : "failed", job.failure.message, "failed"];
  if (job?.summary) return [job.summary.status, job.summary.headline, job.summary.tone];
  if (job?.picture)
    return ["draft", "Not verified: no field solver has seen this board. Checking the fab rules…", "unchecked"];
  return ["drafting", "Sizing the board for these values…", "busy"];
}

function markOf({ summary }: PageJob): string {
  if (!summary || summary.status === "draft") return DRAFT;
  return summary.tone === "passed" ? "" : summary.status;
}

function mark(card: "board" | "plot", text: string): void {
  setText(part(`${card}-mark`), text);
  part(`${card}-card`).classList.toggle("stale", text === STALE);
}

export class ResultView {
  readonly #board = new BoardPanel();
  readonly #plot = new PlotPanel();
  /** The last that had a picture, which stays up until there is another. */
  #pictured?: PageJob;
  #summary?: Summary;

  /** For another design altogether. */
  clear(): void {
    this.#pictured = undefined;
    this.#plot.forget();
    this.#showDetails(undefined);
  }

  /** `job` is that of the values now shown, if they have one. */
  show(job: PageJob | undefined, mistakes: number): void {
    const [word, text, tone] = statusOf(job, mistakes);
    setText(part("status-word"), word);
    setText(part("status-text"), text);
    part("bar").className = tone;

    if (job?.picture) this.#pictured = job;
    const pictured = this.#pictured;
    const label = pictured ? (pictured === job ? markOf(job) : STALE) : "";
    this.#board.show(pictured?.picture?.board);
    mark("board", label);

    const isLate = job && !job.picture && (!job.isRunning || Date.now() - job.started >= PATIENCE);
    const ideal = isLate ? job.ideal : undefined;
    const plot = ideal ?? pictured?.picture?.plot;
    this.#plot.show(plot, pictured ? NO_CIRCUIT : "");
    mark("plot", ideal ? "Ideal · not verified" : plot ? label : "");

    if (job?.summary) this.#showDetails(job.summary);
    part("details").classList.toggle("stale", !job?.summary);
    part("details").inert = !job?.summary;
  }

  #showDetails(summary: Summary | undefined): void {
    if (summary !== this.#summary) part("details").innerHTML = summary?.details ?? "";
    this.#summary = summary;
  }
}
