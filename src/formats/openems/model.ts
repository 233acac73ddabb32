import { isFiniteBoard } from "../../board/finite-board.ts";
import type { Sweep } from "../../network/response.ts";
import { finite } from "../decimal.ts";
import { asciiQuoted, headingOf, identifierOf } from "../exported.ts";
import type { ExportedBoard } from "../exported.ts";
import { antennaScene, endlessScene, finiteScene, usualCell } from "./scene.ts";
import { MESH } from "./script-mesh.ts";
import { RUN } from "./script-run.ts";
import { STRUCTURE } from "./script-structure.ts";

/** Numbers, strings, lists and maps as Python, with a line for each list of lists. */
function literal(value: unknown, indent = ""): string {
  if (typeof value === "number") return String(Number(finite(value).toPrecision(10)));
  if (typeof value === "string") return asciiQuoted(value);
  const deeper = `${indent}    `;
  const lines = (items: string[]): string => `\n${items.map((item) => `${deeper}${item},\n`).join("")}${indent}`;
  if (!Array.isArray(value)) {
    return `{${lines(Object.entries(value as object).map(([key, child]) => `"${key}": ${literal(child, deeper)}`))}}`;
  }
  const items = value.map((item) => literal(item, deeper));
  return `[${items.some((item) => /^(\{|\[\[)/.test(item)) ? lines(items) : items.join(", ")}]`;
}

/** A Python script that solves the board with openEMS and writes a Touchstone file at its reference planes. */
export function openEmsModel(exported: ExportedBoard, sweep: Sweep): string {
  const { name, board, substrate } = exported;
  const { er, tanDelta, height, copper } = substrate;
  const data = {
    HEADING: headingOf(exported),
    NAME: identifierOf(name),
    SUBSTRATE: { er, tanDelta, height, copper },
    SWEEP: [sweep.from, sweep.to, sweep.points],
    CELL: usualCell(board, substrate),
    SCENES: isFiniteBoard(board)
      ? { finite: antennaScene(board) }
      : { endless: endlessScene(board, substrate, sweep), finite: finiteScene(board, substrate, sweep) },
  };
  // No comment holds the name: Python would take "coding: …" in the first two lines for the file's encoding.
  return `#!/usr/bin/python3
"""Solves a board with openEMS, and writes its S-parameters at ringsmith's reference planes.

The copper is perfect. With --thin it has no thickness either: compare that with ringsmith simulate --set substrate.copper=0
"""

import argparse
import os
import sys
import tempfile

import numpy as np
from CSXCAD import ContinuousStructure
from openEMS import openEMS

# Millimetres, in the Gerbers' coordinates, and hertz. The laminate begins at z = 0.
${Object.entries(data)
  .map(([key, value]) => `${key} = ${literal(value)}`)
  .join("\n")}
${MESH}
${STRUCTURE}
${RUN}`;
}
