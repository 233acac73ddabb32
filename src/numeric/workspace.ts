import { MemoryError } from "../errors/memory-error.ts";
import { KERNEL } from "./kernel.generated.ts";

type Routine = (...addressesAndSizes: number[]) => void;
export const ROUTINES = [
  "addDots",
  "addProduct",
  "addSparseProduct",
  "divideByDiagonal",
  "factorizeBlock",
  "fillPanel",
  "integratePairs",
  "substituteBackward",
  "substituteForward",
  "transpose",
] as const;
type RoutineName = (typeof ROUTINES)[number];

/** A routine of `kernel/` and its arguments, with byte addresses in the workspace. */
export type Call = readonly [routine: RoutineName, ...addressesAndSizes: number[]];

// Node's types leave WebAssembly to the DOM library, which this package has no other use for.
interface Memory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: { env: { memory: Memory } }) => { exports: Record<RoutineName, Routine> };
};

const PAGE = 65536;
/** 4 GiB, which is all that the kernel can address. */
const MOST_PAGES = 65536;
/** Growing is slow, and pages cost nothing until they are touched. */
const SPARE_PAGES = 256;
const ALIGNMENT = 64;

interface Workspace {
  readonly module: object;
  readonly memory: Memory;
  readonly kernel: Record<RoutineName, Routine>;
  /** Growing a shared memory leaves earlier views of it valid. */
  buffer: SharedArrayBuffer;
}

let workspace: Workspace | undefined;
let used = PAGE;

/** WebAssembly tells of memory that it cannot get by a RangeError. */
function allocating<Result>(allocate: () => Result, refusal: string): Result {
  try {
    return allocate();
  } catch (error) {
    throw error instanceof RangeError ? new MemoryError(refusal) : error;
  }
}

/** Only on first use: it takes gigabytes of address space, which a job that solves nothing may not have. */
function open(): Workspace {
  const memory = allocating(
    () => new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true }),
    "The field solver could not reserve its address space. Raise the limit on virtual memory (ulimit -v), or start Node with --disable-wasm-trap-handler.",
  );
  const module = new WebAssembly.Module(Buffer.from(KERNEL, "base64"));
  const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports;
  return { module, memory, kernel, buffer: memory.buffer };
}

const opened = (): Workspace => (workspace ??= open());

/** All that another thread needs to work here too. */
export function sharedKernel(): Pick<Workspace, "module" | "memory"> {
  const { module, memory } = opened();
  return { module, memory };
}

export function run([routine, ...operands]: Call): void {
  opened().kernel[routine](...operands);
}

/** Numbers that the kernel can reach, not cleared. They last until the enclosing `scoped` returns. */
export function reserve(count: number): Float64Array {
  const start = used;
  used += Math.ceil((8 * count) / ALIGNMENT) * ALIGNMENT;
  const space = opened();
  if (used > space.buffer.byteLength) {
    allocating(
      () => space.memory.grow(Math.ceil((used - space.buffer.byteLength) / PAGE) + SPARE_PAGES),
      `The field solver could not get ${Math.ceil(used / 1e6)} MB for its matrices. Raise any limit on memory (ulimit -v), or use a coarser mesh or a smaller board.`,
    );
    space.buffer = space.memory.buffer;
  }
  return new Float64Array(space.buffer, start, count);
}

export function upload(values: ArrayLike<number>): Float64Array {
  const copy = reserve(values.length);
  copy.set(values);
  return copy;
}

export function uploadIntegers(values: ArrayLike<number>): Uint32Array {
  const { buffer, byteOffset } = reserve(Math.ceil(values.length / 2));
  const copy = new Uint32Array(buffer, byteOffset, values.length);
  copy.set(values);
  return copy;
}

/** The address of a kernel record: an even number of integers or addresses, then reals. */
export function uploadRecord(integers: readonly number[], reals: readonly number[]): number {
  const record = upload([...integers.slice(integers.length / 2), ...reals]);
  new Uint32Array(record.buffer, record.byteOffset).set(integers);
  return record.byteOffset;
}

/** Runs `work`, then takes back all that it reserved. */
export function scoped<Result>(work: () => Result): Result {
  const before = used;
  try {
    return work();
  } finally {
    used = before;
  }
}
