// Running under `ulimit -v`, as on many clusters. V8 sets 10 GB of address space aside for each WebAssembly memory, to
// catch stray accesses by a trap. A flag makes it check them in line instead, and can be given only as Node starts.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { constants } from "node:os";
import { STOP_SIGNALS } from "./files/stop-signals.ts";

const NO_GUARD_REGIONS = "--disable-wasm-trap-handler";
const [PAGE, LARGEST_WORKSPACE] = [65536, 2 ** 32];
/** The address space that a thread which runs JavaScript takes with its code and a small heap. */
const BYTES_A_THREAD = 1.1e9;

/** In bytes, or Infinity. Only Linux enforces one. */
export function addressSpaceLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** The solver's matrices get half of what is free. The heap needs the rest, and V8 aborts if that runs out. */
const workspaceBytes = (limit: number): number =>
  Math.max(PAGE, Math.min(LARGEST_WORKSPACE, (limit - BYTES_A_THREAD) / 2));

/** How many threads beside the first fit within a limit, each with a workspace if it solves. */
export const roomForJobs = (limit: number, solves: boolean): number =>
  Math.floor((limit - BYTES_A_THREAD) / (BYTES_A_THREAD + (solves ? workspaceBytes(limit) : 0)));

export const needsRestart = (): boolean =>
  addressSpaceLimit() < Infinity && !process.execArgv.includes(NO_GUARD_REGIONS);

/** Runs this command line again in a Node that fits the limit, and returns its exit status. */
export async function restart(): Promise<number> {
  const pages = Math.floor(workspaceBytes(addressSpaceLimit()) / PAGE);
  const words = [NO_GUARD_REGIONS, `--wasm-max-mem-pages=${pages}`, ...process.execArgv, ...process.argv.slice(1)];
  // glibc would set 64 MB aside for each thread.
  const env = { MALLOC_ARENA_MAX: "2", ...process.env };
  // From Node 22.15 the process can be replaced, so that no kill leaves a child behind.
  const { execve } = process as { execve?: (file: string, words: string[], env: object) => never };
  execve?.(process.execPath, [process.execPath, ...words], env);

  const child = spawn(process.execPath, words, { env, stdio: "inherit" });
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of STOP_SIGNALS) process.on(signal, forward);
  const [status, endedBy] = (await once(child, "exit")) as [number, null] | [null, NodeJS.Signals];
  for (const signal of STOP_SIGNALS) process.off(signal, forward);
  if (endedBy === null) return status;
  process.kill(process.pid, endedBy);
  return 128 + constants.signals[endedBy];
}
