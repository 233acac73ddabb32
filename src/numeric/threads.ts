import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { ROUTINES, run, sharedKernel } from "./workspace.ts";
import type { Call } from "./workspace.ts";

/** Calls to run in order. No two jobs of a batch write the same number, so the result never depends on the threads. */
export type Job = readonly Call[];

/** Below this many operations, waking a thread costs more than it saves. */
const WORTH_SHARING = 2e6;
/** The operations after which starting the threads has paid. */
const WORTH_STARTING = 2e8;
const MOST_THREADS = 16;
/** A helper runs ten lines of JavaScript, and by default would set hundreds of MB of address space aside for them. */
const HELPER_LIMITS = { codeRangeSizeMb: 16 };
const TABLE_SIZE = 1 << 20;

const [WAITING, UNFINISHED, FAILED] = [0, 1, 2];
const counters = new Int32Array(new SharedArrayBuffer(12));
/** For each ticket, where its job starts and ends; then the calls, each as its length, routine and operands. */
const table = new Float64Array(new SharedArrayBuffer(8 * TABLE_SIZE));

const HELPER = `
const { module, memory, counters, table, routines } = require("node:worker_threads").workerData;
const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports;
for (;;) {
  Atomics.wait(counters, ${String(WAITING)}, 0);
  const ticket = Atomics.load(counters, ${String(WAITING)});
  if (ticket === 0 || Atomics.compareExchange(counters, ${String(WAITING)}, ticket, ticket - 1) !== ticket) continue;
  try {
    for (let at = table[2 * ticket - 2]; at < table[2 * ticket - 1]; at += table[at]) {
      kernel[routines[table[at + 1]]](...table.subarray(at + 2, at + table[at]));
    }
  } catch {
    Atomics.store(counters, ${String(FAILED)}, 1);
  }
  Atomics.sub(counters, ${String(UNFINISHED)}, 1);
  Atomics.notify(counters, ${String(UNFINISHED)});
}`;

let threads = Math.min(MOST_THREADS, availableParallelism());
let helpers = 0;
let operationsSoFar = 0;

/** How many threads a batch may run on. */
export const threadCount = (): number => threads;

/** For jobs that share the cores, and for measurements. It must come before any work. */
export function limitThreads(most: number): void {
  threads = Math.min(threads, most);
}

/** A helper joins in once it has started. If it never does, the calling thread does all the work. */
function startHelpers(): void {
  for (; helpers < threads - 1; helpers++) {
    const workerData = { ...sharedKernel(), counters, table, routines: ROUTINES };
    new Worker(HELPER, { eval: true, execArgv: [], workerData, resourceLimits: HELPER_LIMITS })
      .on("error", () => undefined)
      .unref();
  }
}

/** False if the jobs do not fit the table. */
function post(jobs: readonly Job[]): boolean {
  let at = 2 * jobs.length;
  for (const [index, job] of jobs.entries()) {
    const ticket = jobs.length - index;
    table[2 * ticket - 2] = at;
    for (const [routine, ...operands] of job) {
      if (at + operands.length + 2 > TABLE_SIZE) return false;
      table.set([operands.length + 2, ROUTINES.indexOf(routine), ...operands], at);
      at += operands.length + 2;
    }
    table[2 * ticket - 1] = at;
  }
  Atomics.store(counters, UNFINISHED, jobs.length);
  Atomics.store(counters, WAITING, jobs.length);
  Atomics.notify(counters, WAITING);
  return true;
}

/** Runs jobs on all cores, the first ones first, and returns when all are done. `operations` is a rough total. */
export function runJobs(jobs: readonly Job[], operations: number): void {
  operationsSoFar += operations;
  if (operationsSoFar > WORTH_STARTING) startHelpers();
  if (helpers === 0 || jobs.length < 2 || operations < WORTH_SHARING || !post(jobs)) {
    for (const job of jobs) job.forEach(run);
    return;
  }
  for (let ticket = jobs.length; ticket > 0; ticket = Atomics.load(counters, WAITING)) {
    if (Atomics.compareExchange(counters, WAITING, ticket, ticket - 1) !== ticket) continue;
    jobs[jobs.length - ticket].forEach(run);
    Atomics.sub(counters, UNFINISHED, 1);
  }
  for (let left = Atomics.load(counters, UNFINISHED); left > 0; left = Atomics.load(counters, UNFINISHED)) {
    Atomics.wait(counters, UNFINISHED, left);
  }
  if (Atomics.exchange(counters, FAILED, 0) !== 0) throw new Error("The kernel failed on a helper thread.");
}
