// The public face of technology-independent circuits.
import { benchText, parseBench } from "../formats/bench.js";
import { blifText, parseBlif } from "../formats/blif.js";
import { bareLines } from "../formats/circuit-text.js";
import type { FileContents } from "../formats/text.js";
import { type Circuit, requireCircuit } from "../model/circuit.js";
import { InputError } from "../model/errors.js";
import { type ReadOptions, textBytes } from "./common.js";

export type {
  Circuit,
  CircuitGate,
  CircuitInput,
  CircuitNode,
  CircuitRegister,
  CoverGate,
  PlainGate,
} from "../model/circuit.js";

/** Reads ISCAS .bench or BLIF, gzipped or not. The contents tell which. */
export function readCircuit(contents: FileContents, { source = "circuit" }: ReadOptions = {}): Circuit {
  const lines = bareLines(textBytes(contents, source), source);
  const first = lines.find((line) => line !== "");
  if (!first) throw new InputError("expected a circuit in .bench or BLIF, but the file has none", { source });
  return (first.startsWith(".") ? parseBlif : parseBench)(lines, source);
}

export function writeBlif(circuit: Circuit): Uint8Array {
  requireCircuit(circuit);
  return new TextEncoder().encode(blifText(circuit));
}

export function writeBench(circuit: Circuit): Uint8Array {
  requireCircuit(circuit);
  return new TextEncoder().encode(benchText(circuit));
}
