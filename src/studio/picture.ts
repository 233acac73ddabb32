import type { Board, Violation } from "../board/board.ts";
import { placedOn } from "../board/mounts.ts";
import type { Response } from "../network/response.ts";
import type { BuildResult } from "../report/build-result.ts";
import { isSolved } from "../report/status.ts";
import type { BoardView, PackedResponse, Picture } from "./protocol.ts";

export const DRAFT_TITLE = "Circuit model";

export function pack({ frequencies, s }: Response): PackedResponse {
  const ports = s[0].length;
  const numbers = new Float32Array(2 * s.length * ports ** 2);
  let at = 0;
  for (const matrix of s) for (const { re, im } of matrix.flat()) [numbers[at++], numbers[at++]] = [re, im];
  return { frequencies, ports, s: Buffer.from(numbers.buffer).toString("base64") };
}

export function boardView(board: Board, violations: readonly Violation[]): BoardView {
  const chips = placedOn(board).map(({ designator, body, center }) => ({ designator, body, center }));
  return { ...board, chips, violations };
}

export function pictureOf(result: BuildResult): Picture {
  const { board, violations, response, idealResponse, verdicts } = result;
  const title = isSolved(result) ? "Field solution" : DRAFT_TITLE;
  return {
    board: boardView(board, violations),
    plot: response && { title, response: pack(response), ideal: idealResponse && pack(idealResponse), verdicts },
  };
}
