import { readVariables } from "../../../analysis/sweep/grid.ts";
import { counted } from "../../../report/figures.ts";
import type { SweepMode } from "../../../report/sweep-result.ts";
import { buildDate } from "../../build-date.ts";
import { loadDesignFile, readerOf } from "../../files/design-file.ts";
import type { DesignArguments } from "../../files/design-file.ts";
import { EXIT } from "../../files/outcome.ts";
import type { Outcome } from "../../files/outcome.ts";
import { beforeStopping } from "../../files/output-file.ts";
import { defaultFolder } from "../../files/output-folder.ts";
import { VERSION } from "../../files/package-files.ts";
import { sweepFingerprint } from "./fingerprint.ts";
import { gather } from "./gather.ts";
import type { Gathered } from "./gather.ts";
import { readPoints } from "./points.ts";
import type { SweepPoint, Task } from "./points.ts";
import { checkSweepFolder, countOthers, finishedPoint, openSweepFolder, storePoint } from "./store.ts";
import { brief, sweepJson, sweepText, tally } from "./summary.ts";
import { runTasks, shareCores } from "./workers.ts";
import type { WorkerSetup } from "./workers.ts";
import { printError } from "../../terminal.ts";

interface SweepArguments extends DesignArguments {
  readonly vary: readonly string[];
  readonly draft?: boolean;
  readonly simulate?: boolean;
  readonly out?: string;
  readonly jobs?: number;
  readonly shard?: readonly [index: number, count: number];
  readonly gather?: boolean;
}

const tasksOf = (points: readonly SweepPoint[]): Task[] =>
  points.flatMap((point) => ("task" in point ? point.task : []));

async function runPoints(
  folder: string,
  tasks: readonly Task[],
  setup: Omit<WorkerSetup, "threads">,
  asked?: number,
): Promise<void> {
  const { jobs, threads } = shareCores(setup.mode, tasks.length, asked);
  printError(`Running ${counted(tasks.length, "point")}, ${jobs} at a time, each on ${counted(threads, "thread")}`);
  let count = 0;
  await runTasks(tasks, jobs, { ...setup, threads }, ({ name, description }, result) => {
    storePoint(folder, name, result);
    const { status, reason } = result.record;
    printError(`  ${++count} of ${tasks.length}: ${description}: ${status}. ${brief(reason)}`);
  });
}

function notesOn({ mode, rows }: Gathered, others: number): string[] {
  const lacksResponse = rows.some(({ record }) => record.status === "draft" && record.touchstone === undefined);
  const remarks = new Set(rows.flatMap(({ record }) => record.notes)).size;
  return [
    mode === "draft" && lacksResponse && "This design has no circuit, so its drafts have no response. Use --simulate.",
    remarks > 0 && `The points have ${counted(remarks, "note")}, in the table's last column.`,
    others > 0 &&
      `The folder also holds ${counted(others, "point")} of other values, settings or files, which were not used.`,
  ].filter((note) => note !== false);
}

export async function sweepCommand(options: SweepArguments): Promise<Outcome> {
  const mode: SweepMode = options.draft ? "draft" : options.simulate ? "simulate" : "build";
  const stamp = { date: buildDate(), version: VERSION };
  const variables = readVariables(options.vary);
  const file = await loadDesignFile(options.design);
  const ofSweep = sweepFingerprint(file, mode);
  const { name, points } = await readPoints(await readerOf(file), options.set, variables, ofSweep);
  const folder = options.out ?? `${defaultFolder(name)}-sweep`;
  checkSweepFolder(folder);
  openSweepFolder(folder);

  const [shard, shards] = options.shard ?? [1, 1];
  const isOwn = (_: unknown, index: number): boolean => index % shards === shard - 1;
  const own = options.gather ? [] : tasksOf(points.filter(isOwn));
  const tasks = own.filter((task) => !finishedPoint(folder, task.name));
  const reused = own.length - tasks.length;
  if (reused > 0) printError(`Keeping ${counted(reused, "finished point")}`);
  const gatherAll = (): Gathered => gather(folder, { name, mode, variables }, points);
  if (tasks.length > 0) {
    // A table of another sweep must not outlast a kill, to pass for this one's.
    gatherAll();
    await beforeStopping(
      () => printError(`Stopped with ${tally(gatherAll())}. The same command carries on from here.`),
      () => runPoints(folder, tasks, { file, mode, ofSweep, stamp }, options.jobs),
    );
  }

  const gathered = gatherAll();
  const names = tasksOf(points).map((task) => task.name);
  const notes = notesOn(gathered, countOthers(folder, names));
  const lacksResult = gathered.rows.filter(isOwn).some(({ record }) => /failed|reach|pending/.test(record.status));
  return {
    status: lacksResult ? EXIT.missed : EXIT.done,
    text: sweepText(gathered, notes),
    json: { ...sweepJson(gathered, notes), folder, ran: tasks.length },
  };
}
