/** Keys and list indices that lead from the top of a design to one value. */
export type KeyPath = readonly (string | number)[];

/** One mistake in the input. */
export interface Problem {
  readonly path: KeyPath;
  /** What is wrong, with the value: "0.5 is below 1". */
  readonly problem: string;
  /** What to do about it, as a sentence. */
  readonly fix: string;
  /** Where the value was written: in a file, or in an option such as `--set`. */
  readonly place?: { readonly source: string; readonly line?: number };
}

/** The design is wrong as written. The command line exits with 2 and adds the file and line of `path`. */
export class InputError extends Error implements Problem {
  override readonly name: string = "InputError";
  readonly path: KeyPath;
  readonly problem: string;
  readonly fix: string;

  constructor(path: KeyPath, problem: string, fix: string) {
    super(formatProblem({ path, problem, fix }));
    this.path = path;
    this.problem = problem;
    this.fix = fix;
  }
}

export const MOST_PROBLEMS = 30;

/** The mistakes found in one reading, up to `MOST_PROBLEMS`. As an `InputError`, it is the first of them. */
export class InputErrors extends InputError {
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems[0].path, problems[0].problem, problems[0].fix);
    this.problems = problems.slice(0, MOST_PROBLEMS);
    this.message = this.problems.map(formatProblem).join("\n");
  }
}

/** A mistake in the file as such, not in one of its values. */
export function fileError(source: string, line: number | undefined, problem: string, fix: string): InputErrors {
  return new InputErrors([{ path: [], problem, fix, place: { source, line } }]);
}

export function problemsOf(error: InputError): readonly Problem[] {
  return error instanceof InputErrors ? error.problems : [{ path: error.path, problem: error.problem, fix: error.fix }];
}

/** The design is well formed, but the laminate and the fab rules allow no such board. Exit status 1. */
export class OutOfReachError extends Error {
  override readonly name = "OutOfReachError";
}

/** `["require", 0, "below"]` as `require.0.below`, the form that `--set` takes. */
export function formatKeyPath(path: KeyPath): string {
  return path.join(".");
}

function formatProblem({ place, path, problem, fix }: Problem): string {
  const where = place?.line === undefined ? place?.source : `${place.source}:${place.line}`;
  return [where, clip(formatKeyPath(path)), `${problem}. ${fix}`].filter(Boolean).join(": ");
}

const LONGEST_SHOWN = 60;

/** The user's text on one line, and no longer than a message can bear. */
function clip(text: string): string {
  return JSON.stringify(text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}…` : text).slice(1, -1);
}

/** Any value of a design, as a message names it. */
export function show(value: unknown): string {
  if (typeof value === "string") return `"${clip(value)}"`;
  if (Array.isArray(value)) return `a list of ${value.length}`;
  return typeof value === "object" && value !== null ? "a map of keys" : String(value);
}

/** The result of a job, or none if that is out of reach. */
export function unlessOutOfReach<Result>(job: () => Result): Result | undefined {
  try {
    return job();
  } catch (error) {
    if (error instanceof OutOfReachError) return undefined;
    throw error;
  }
}

/** The same, or if its input is at fault: for work whose failure is reported elsewhere. */
export function unlessAtFault<Result>(job: () => Result): Result | undefined {
  try {
    return unlessOutOfReach(job);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
