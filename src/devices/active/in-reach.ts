import { OutOfReachError } from "../../errors/errors.ts";

/** For an ideal circuit: a resolved design is drawn as it stands even where its keys have none. */
export function unlessOutOfReach<Result>(synthesize: () => Result): Result | undefined {
  try {
    return synthesize();
  } catch (error) {
    if (error instanceof OutOfReachError) return undefined;
    throw error;
  }
}
