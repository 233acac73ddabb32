import type { Design } from "../design/design.ts";
import { InputError } from "../errors/errors.ts";
import type { Progress } from "../tuning/records.ts";
import { judge } from "../network/judge.ts";
import type { Netlist } from "../network/netlist.ts";
import { frequenciesOf, sample } from "../network/response.ts";
import { simulateNetlist } from "../network/simulate-netlist.ts";
import { build } from "../pipeline/build.ts";
import { draftedBoard } from "../pipeline/draft.ts";
import { locateError, readDesign } from "../design/read-design.ts";
import { checkStatus } from "../report/status.ts";
import { downloadsOf } from "./downloads.ts";
import { failureOf } from "./failure.ts";
import { withKeptPlan } from "./kept-plans.ts";
import { boardView, DRAFT_TITLE, pack, pictureOf } from "./picture.ts";
import type { BuildEvent, BuildRequest, PlotView } from "./protocol.ts";
import { summaryOf } from "./summary.ts";

function plotOf(title: string, circuit: Netlist, { sweep, limits }: Design): PlotView {
  const network = simulateNetlist(circuit);
  return { title, response: pack(sample(network, frequenciesOf(sweep))), verdicts: judge(limits, network) };
}

function idealPlotOf(design: Design): PlotView | undefined {
  try {
    const circuit = design.dimensions ? undefined : design.device.synthesize?.(design);
    return circuit && plotOf("Ideal circuit, no board", circuit, design);
  } catch {
    // It only stands in for the draft, which says for itself what is wrong.
    return undefined;
  }
}

/** What can be shown of a draft before it is whole, the quickest first. */
function* previewsOf(design: Design): Generator<BuildEvent> {
  const ideal = idealPlotOf(design);
  if (ideal) yield { kind: "ideal", plot: ideal };
  const { board: drawn, circuit } = draftedBoard(design);
  const board = boardView(drawn, []);
  yield { kind: "picture", picture: { board, plot: circuit && plotOf(DRAFT_TITLE, circuit, design) } };
}

/** Runs a job one step at a time, so that the rest can be left undone. */
export async function* eventsOf({ job, text, fileName }: BuildRequest, progress: Progress): AsyncGenerator<BuildEvent> {
  try {
    const read = readDesign(text, { fileName });
    const design = job === "tune" ? read : withKeptPlan(read);
    if (job === "draft") yield* previewsOf(design);
    const result = await build(design, { draft: job !== "tune", progress });
    checkStatus(result);
    const downloads = job === "draft" ? undefined : await downloadsOf(result);
    yield { kind: "result", picture: pictureOf(result), summary: summaryOf(result), downloads };
  } catch (error) {
    const isUnplaced = error instanceof InputError && error.path.length > 0;
    yield { kind: "failure", failure: failureOf(isUnplaced ? locateError(error, text, { fileName }) : error) };
  }
}
