// The library. Every name here is kept for ever, and is described in docs/reference/library.md or docs/guide/scripts.md.

// Designs
export { parseDesign } from "./design/parse-design.ts";
export { readDesign } from "./design/read-design.ts";
export { readScript } from "./design/read-script.ts";
export { InputError, OutOfReachError, problemsOf } from "./errors/errors.ts";
export type { Design } from "./design/design.ts";
export type { Problem } from "./errors/errors.ts";
export type { ReadOptions } from "./design/read-design.ts";
export type { ScriptOptions } from "./design/read-script.ts";

// The whole job
export { build } from "./pipeline/build.ts";
export { simulate } from "./pipeline/simulate.ts";
export { buildFolder } from "./report/build-folder.ts";
export type { Stamp } from "./formats/stamp.ts";
export type { CellRecord, ParameterRecord, Progress, TuningStep } from "./tuning/records.ts";
export type { Study } from "./tuning/study.ts";
export type { BuildOptions } from "./pipeline/build.ts";
export type { SimulateOptions, Simulation } from "./pipeline/simulate.ts";
export type { BuildResult } from "./report/build-result.ts";
export type { MeshQuality } from "./solver/mesh/quality.ts";

// The stages, one at a time
export { synthesize } from "./pipeline/synth.ts";
export { simulateNetlist } from "./network/simulate-netlist.ts";
export { sample as sampleNetwork } from "./network/response.ts";
export { mapDesign, simulateLayout } from "./pipeline/library.ts";
export { assembleBoard } from "./board/assemble.ts";
export { checkFabRules } from "./board/fab-check.ts";
export { fabFiles } from "./formats/fab-files.ts";
export { writeTouchstone } from "./formats/touchstone.ts";
export type { BoardOptions } from "./board/assemble.ts";
export type { FabFiles } from "./formats/fab-files.ts";
export type { FabOrder } from "./formats/fab-order.ts";
export type { MappedDesign } from "./pipeline/library.ts";

// What passes between them
export type { Board, Violation } from "./board/board.ts";
export type { ChipSize } from "./materials/chips.ts";
export type { Face, Layer, Layout, Part, Port, Side, Via } from "./geometry/layout.ts";
export type { Box, Point, Polygon, Region } from "./geometry/shapes.ts";
export type { FabRules } from "./materials/fab-rules.ts";
export type { Substrate } from "./materials/substrate.ts";
export type { Technology } from "./materials/technology.ts";
export type { Limit, Verdict } from "./network/limits.ts";
export type { Element, Netlist } from "./network/netlist.ts";
export type { Network, Response, Sweep } from "./network/response.ts";
export type { Complex, ComplexMatrix } from "./numeric/complex.ts";
export type { Values } from "./numeric/values.ts";

// Layout scripts
export { defineScript } from "./script/script.ts";
export { bend, line, lumped, openStub, shortedStub, taper, tee, via } from "./script/parts.ts";
export { groundTie, particle } from "./script/catalogue-parts.ts";
export { fromGeom2, polygon, toGeom2 } from "./script/shapes.ts";
export { mirror, move, rotate } from "./script/transforms.ts";
export { chain, combine, connect, renamePorts } from "./script/joins.ts";

export type { Component, ComponentPort, CrossSection } from "./script/component.ts";
export type { Script, ScriptParameter } from "./script/script.ts";

// Lines in closed form
export { coupledMicrostrip } from "./lines/coupled-microstrip.ts";
export { cpw } from "./lines/cpw.ts";
export { groundedCpw } from "./lines/grounded-cpw.ts";
export { microstrip, microstripWarnings, microstripWidth } from "./lines/microstrip.ts";
export { slotLine } from "./lines/slot-line.ts";
export type { LineProperties } from "./lines/line.ts";
