import type { ElementUnit } from "../cells/cell.ts";
import type { Measurement, Misfit } from "../network/measurement.ts";
import type { Netlist } from "../network/netlist.ts";
import type { Response } from "../network/response.ts";
import { drawCharts } from "./chart.ts";
import { fixed } from "./figures.ts";
import { fitCharts } from "./fit-charts.ts";
import type { Markup } from "./markup.ts";

export interface ExtractedValue {
  readonly name: string;
  readonly unit: ElementUnit;
  readonly value: number;
  /** At 95 % it lies within this factor either way. */
  readonly factor: number;
  readonly determined: boolean;
  /** False for a figure that follows from the elements, such as a notch. */
  readonly isElement: boolean;
}

/** A cell's circuit, as fitted to a response. */
export interface CellExtraction {
  readonly cell: string;
  readonly values: readonly ExtractedValue[];
  /** Without the access lines. */
  readonly circuit: Netlist;
  /** The line of 50 Ω before each port: its delay with its 95 % uncertainty in seconds, and its loss in dB at the band's top. */
  readonly accessLines: readonly { readonly delay: number; readonly uncertainty: number; readonly loss: number }[];
  /** Within the band that was fitted. */
  readonly measurement: Measurement;
  /** With the access lines. */
  readonly fitted: Response;
  readonly misfit: Misfit;
  readonly isGood: boolean;
  readonly notes: readonly string[];
}

export const extractionPlot = ({ cell, measurement, fitted, misfit, isGood }: CellExtraction): Markup =>
  drawCharts(
    `The circuit of ${cell}: ${isGood ? "" : "a poor fit, "}${fixed(misfit.rms, 4)} rms in S`,
    fitCharts(measurement, fitted, [1, 2], ["file", "circuit with its access lines"]),
  );
