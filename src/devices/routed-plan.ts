// The plan of a board of named cells, joined by routes.
import { routed } from "../assembly/routed-board.ts";
import type { Setting } from "../assembly/routed-board.ts";
import type { Routing } from "../assembly/routes.ts";
import { remembering } from "../numeric/remember.ts";
import { mapValues, toMicrometres } from "../numeric/values.ts";
import type { Ranges, Values } from "../numeric/values.ts";
import { feedDimensions, prefixed } from "./extras.ts";
import type { Extra } from "./extras.ts";

/** A cell of a board. `Placed` is what its routes take. */
export interface BoardCell<Placed> {
  readonly start: Values;
  readonly variables: Ranges;
  readonly placed: (dimensions: Values) => Placed;
  /** The nearest dimensions that can be made. */
  readonly makeable: (dimensions: Values) => Values;
}

interface RoutedBoard<Placed> {
  readonly cells: Readonly<Record<string, BoardCell<Placed>>>;
  readonly extras?: Readonly<Record<string, Extra>>;
  readonly routing: (cells: Readonly<Record<string, Placed>>, dimensions: Values) => Routing;
  /** Where extras must give way to the cells or to each other: the nearest that can be drawn. */
  readonly giveWay?: (cells: Readonly<Record<string, Placed>>, dimensions: Values) => Values | undefined;
}

/** The board's dimensions are each cell's as `cell.dimension`, then the extras, and then the feed's. */
export function routedPlan<Placed>({ cells, extras = {}, routing, giveWay }: RoutedBoard<Placed>, setting: Setting) {
  const ofCells = <Value>(valuesOf: (cell: BoardCell<Placed>, name: string) => Readonly<Record<string, Value>>) =>
    Object.fromEntries(Object.entries(cells).flatMap(([name, cell]) => prefixed(name, valuesOf(cell, name))));
  const ownAt = (board: Values, name: string): Values =>
    mapValues(cells[name].start, (_, own) => board[`${name}.${own}`]);
  // An optimiser moves one dimension at a time, so most cells are as they were.
  const placers = mapValues(cells, ({ start, placed }) =>
    remembering((sizes) => placed(Object.fromEntries(Object.keys(start).map((own, index) => [own, sizes[index]])))),
  );
  const placedAt = (board: Values) => mapValues(placers, (placer, name) => placer(Object.values(ownAt(board, name))));
  const held = (board: Values): Values => ({ ...board, ...giveWay?.(placedAt(board), board) });
  const plan = {
    dimensions: {
      ...toMicrometres({ ...ofCells(({ start }) => start), ...mapValues(extras, ({ start }) => start) }),
      ...feedDimensions(setting.feed),
    },
    variables: { ...ofCells(({ variables }) => variables), ...mapValues(extras, ({ range }) => range) },
    confine: (board: Values): Values => ({
      ...held(board),
      ...ofCells((cell, name) => cell.makeable(ownAt(board, name))),
    }),
    ...routed((board) => routing(placedAt(board), held(board)), setting),
  };
  return { plan, ownAt, placedAt };
}
