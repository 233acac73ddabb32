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
/** Growing is slow, and pages cost nothing until they are touched. */
const SPARE_PAGES = 256;
const ALIGNMENT = 64;

// Growing a shared memory leaves earlier views of it valid.
const memory = new WebAssembly.Memory({ initial: 1, maximum: 65536, shared: true });
let { buffer } = memory;
let used = PAGE;

const module = new WebAssembly.Module(Buffer.from(KERNEL, "base64"));
const kernel = new WebAssembly.Instance(module, { env: { memory } }).exports;

/** All that another thread needs to work here too. */
export const sharedKernel = { module, memory };

export function run([routine, ...operands]: Call): void {
  kernel[routine](...operands);
}

/** Numbers that the kernel can reach, not cleared. They last until the enclosing `scoped` returns. */
export function reserve(count: number): Float64Array {
  const start = used;
  used += Math.ceil((8 * count) / ALIGNMENT) * ALIGNMENT;
  if (used > buffer.byteLength) {
    memory.grow(Math.ceil((used - buffer.byteLength) / PAGE) + SPARE_PAGES);
    ({ buffer } = memory);
  }
  return new Float64Array(buffer, start, count);
}

export function upload(values: ArrayLike<number>): Float64Array {
  const copy = reserve(values.length);
  copy.set(values);
  return copy;
}

export function uploadIntegers(values: ArrayLike<number>): Uint32Array {
  const { byteOffset } = reserve(Math.ceil(values.length / 2));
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
