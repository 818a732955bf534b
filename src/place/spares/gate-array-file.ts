// The JSON description of a gate array: {"version": 1, "tile": "MASTER", "cells": ["CELL", ...]}.

import { parseJsonFile } from "../../formats/json-file.js";
import type { GateArray } from "./types.js";

const VERSION = 1;
const MOST_MEBIBYTES = 4;
const MOST_CELLS = 10_000;

/** Other keys are ignored. */
export function parseGateArray(bytes: Uint8Array, source: string): GateArray {
  const root = parseJsonFile(bytes, source, VERSION, MOST_MEBIBYTES);
  const tile = root.at("tile").newName(new Set());
  const listed = root.at("cells").list(1, MOST_CELLS);
  const cells = listed.map((cell) => cell.newName(new Set()));
  if (cells.includes(tile)) throw listed[cells.indexOf(tile)].error(`the tile ${tile} cannot be one of the cells too`);
  return { source, tile, cells: [...new Set(cells)] };
}
