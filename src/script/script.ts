import type { FabRules } from "../materials/fab-rules.ts";
import type { Technology } from "../materials/technology.ts";
import type { Range } from "../numeric/ranges.ts";
import type { Values } from "../numeric/values.ts";
import type { Component } from "./component.ts";

/** A number with its unit, as in a design file: "2.4 GHz". */
type Quantity = string;

/** A number that the layout is drawn from. With a `range`, tuning may move it from `value`. */
export interface ScriptParameter {
  readonly value: number;
  readonly range?: Range;
  /** A label for the report, mm by default. The layout gets the number as it stands. */
  readonly unit?: string;
}

/** A design whose layout is drawn by a function. `name` to `require` are the keys of a design file. */
export interface Script<Name extends string = string> {
  readonly name?: string;
  readonly substrate: {
    readonly name?: string;
    readonly height: Quantity;
    readonly er?: number;
    readonly tanDelta?: number;
    readonly copper?: Quantity | 0;
  };
  readonly fab?: string | Readonly<Partial<Record<"name" | keyof FabRules, string>>>;
  readonly mesh?: "coarse" | "normal" | "fine" | "finest";
  readonly sweep?: { readonly from?: Quantity; readonly to?: Quantity; readonly points?: number };
  readonly require?: readonly ({ readonly s: string } & Readonly<
    Partial<Record<"at" | "from" | "to" | "below" | "above" | "phase" | "within", Quantity>>
  >)[];
  readonly parameters?: Readonly<Record<Name, number | ScriptParameter>>;
  /** The open ports that become the board's ports 1, 2, …; by default `in` and `out`. */
  readonly ports?: readonly string[];
  /** Must give the same component whenever it is given the same values. */
  readonly layout: (values: Values<Name>, technology: Technology) => Component;
}

/** Returns the script as it is; it gives an editor the types of the keys and of the layout's values. */
export const defineScript = <Name extends string = never>(script: Script<Name>): Script<Name> => script;
