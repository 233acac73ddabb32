import { KERNEL } from "./kernel.generated.ts";

type Routine = (...addressesAndSizes: number[]) => void;
type RoutineName =
  | "addProduct"
  | "addTransposedProduct"
  | "divideByDiagonal"
  | "factorizeBlock"
  | "substituteBackward"
  | "substituteForward";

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
const ALIGNMENT = 64;

// Growing a shared memory leaves earlier views of it valid.
const memory = new WebAssembly.Memory({ initial: 1, maximum: 65536, shared: true });
let used = PAGE;

/** The routines of `kernel/`. They take byte addresses in the workspace. */
export const kernel = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(KERNEL, "base64")), {
  env: { memory },
}).exports;

/** Numbers that the kernel can reach, not cleared. They last until the enclosing `scoped` returns. */
export function reserve(count: number): Float64Array {
  const start = used;
  used += Math.ceil((8 * count) / ALIGNMENT) * ALIGNMENT;
  const missing = used - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE));
  return new Float64Array(memory.buffer, start, count);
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
