/** Keys and list indices that lead from the top of a design to one value. */
export type KeyPath = readonly (string | number)[];

/** The design is wrong as written. The command line exits with 2 and adds the file and line of `path`. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly path: KeyPath;
  /** What is wrong, with the value: "0.5 is below 1". */
  readonly problem: string;
  /** What to do about it, as a sentence. */
  readonly fix: string;

  constructor(path: KeyPath, problem: string, fix: string) {
    super(`${path.length > 0 ? `${formatKeyPath(path)}: ` : ""}${problem}. ${fix}`);
    this.path = path;
    this.problem = problem;
    this.fix = fix;
  }
}

/** The design is well formed, but the laminate and the fab rules allow no such board. Exit status 1. */
export class OutOfReachError extends Error {
  override readonly name = "OutOfReachError";
}

/** `["require", 0, "below"]` as `require.0.below`, the form that `--set` takes. */
export function formatKeyPath(path: KeyPath): string {
  return path.join(".");
}
