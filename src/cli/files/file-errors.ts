/** The disk refused a write that looked possible when the job began. */
export class WriteError extends Error {
  override readonly name = "WriteError";
}

export const hasCode = (error: unknown, code: string): boolean =>
  error instanceof Error && "code" in error && error.code === code;

/** Node's "ENOSPC: no space left on device, write" as "no space left on device". */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}
