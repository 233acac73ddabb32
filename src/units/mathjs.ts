// The parts of mathjs that expressions need, loaded at the first expression. Each of the package's entry points loads
// all of its functions, which takes over a second, so the factories come from their own files.
// eslint-disable-next-line no-restricted-imports -- Reading a design is synchronous, and `import()` is not.
import { createRequire } from "node:module";

/** A number with a dimension. */
export interface MathUnit {
  readonly value: number;
  readonly dimensions: readonly number[];
  multiply(other: MathUnit): MathUnit;
  divide(other: MathUnit): MathUnit;
  pow(exponent: number): MathUnit;
}

interface UnitClass {
  new (value: number, unit?: string): MathUnit;
  createUnitSingle(name: string): MathUnit;
}

export interface MathNode {
  /** For an operator, the name of its function. */
  readonly fn?: unknown;
  readonly args: readonly MathNode[];
  map(change: (child: MathNode) => MathNode): MathNode;
  evaluate(scope: ReadonlyMap<string, unknown>): unknown;
}

export interface Parser {
  readonly parse: (source: string) => MathNode;
  readonly OperatorNode: new (sign: string, fn: string, args: readonly MathNode[]) => MathNode;
}

type Exports = Readonly<Record<string, unknown>>;

function load(file: string): Exports {
  const require = createRequire(import.meta.url);
  return require(require.resolve("mathjs/package.json").replace(/package\.json$/, `lib/cjs/${file}.js`)) as Exports;
}

interface Factory {
  (dependencies: Exports): unknown;
  readonly dependencies: readonly string[];
}

/** Calls a factory. Whatever it depends on and is not given throws when used, so that part of mathjs is shut off. */
function create(file: string, name: string, given: Exports): unknown {
  const factory = load(file)[name] as Factory;
  const shutOff = factory.dependencies
    .filter((dependency) => !dependency.startsWith("?"))
    .map((dependency): [string, unknown] => [
      dependency,
      function () {
        throw new Error(`mathjs's ${dependency} is no part of a design's expressions`);
      },
    ]);
  return factory({ ...Object.fromEntries(shutOff), ...given });
}

/** `predictable` keeps a ratio of two lengths a `MathUnit`. */
const config = { number: "number", predictable: true };

export function createUnitClass(): UnitClass {
  const { multiplyNumber, divideNumber, powNumber } = load("plain/number/arithmetic");
  const arithmetic = { multiplyScalar: multiplyNumber, divideScalar: divideNumber, pow: powNumber };
  const isNumeric = (value: unknown): boolean => typeof value === "number";
  // mathjs's own table of units, which goes unused, holds the degree Fahrenheit as a `Fraction`.
  const given = { config, isNumeric, Fraction: Object, ...arithmetic };
  return create("type/unit/Unit", "createUnitClass", given) as UnitClass;
}

/** A parser of symbols, operators, brackets and calls, and of no other node. Its trees can call `functions` alone. */
export function createParser(functions: Exports): Parser {
  const node = (name: string, given: Exports): unknown => create(`expression/node/${name}`, `create${name}`, given);
  const Node = node("Node", { mathWithTransform: functions });
  const SymbolNode = node("SymbolNode", { Node, math: functions });
  const nodes = {
    SymbolNode,
    OperatorNode: node("OperatorNode", { Node }),
    ParenthesisNode: node("ParenthesisNode", { Node }),
    FunctionNode: node("FunctionNode", { Node, SymbolNode, math: functions }),
  };
  const typed = create("core/function/typed", "createTyped", {});
  const parse = create("expression/parse", "createParse", { typed, config, ...nodes });
  return { parse, OperatorNode: nodes.OperatorNode } as Parser;
}
