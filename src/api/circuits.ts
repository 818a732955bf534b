// The public face of technology-independent circuits.

import { InputError } from "../base/errors.js";
import { parseFile } from "../formats/input-file.js";
import type { FileContents } from "../formats/text.js";
import { benchText, parseBench } from "../logic/circuits/bench.js";
import { blifText, parseBlif } from "../logic/circuits/blif.js";
import { type Circuit, requireCircuit } from "../logic/circuits/circuit.js";
import { bareLines } from "../logic/circuits/circuit-text.js";
import type { ReadOptions } from "./common.js";

export type {
  Circuit,
  CircuitGate,
  CircuitInput,
  CircuitNode,
  CircuitRegister,
  CoverGate,
  PlainGate,
} from "../logic/circuits/circuit.js";

/** Reads ISCAS .bench or BLIF, gzipped or not. The contents tell which. */
export function readCircuit(contents: FileContents, { source = "circuit" }: ReadOptions = {}): Circuit {
  return parseFile({ source, contents }, "circuit", (bytes) => {
    const lines = bareLines(bytes, source);
    const first = lines.find((line) => line !== "");
    if (!first) throw new InputError("expected a circuit in .bench or BLIF, but the file has none", { source });
    return (first.startsWith(".") ? parseBlif : parseBench)(lines, source);
  });
}

export function writeBlif(circuit: Circuit): Uint8Array {
  requireCircuit(circuit);
  return new TextEncoder().encode(blifText(circuit));
}

export function writeBench(circuit: Circuit): Uint8Array {
  requireCircuit(circuit);
  return new TextEncoder().encode(benchText(circuit));
}
