// Sentences about a routed floorplan, shared by the terminal and the report.

import type { Corners } from "../../base/field.js";
import { counted, grouped, listed } from "../../base/phrases.js";
import type { BlockFloorplan, FloorplanSummary, Gate, Unroutability } from "./floorplan.js";

const LINES_NAMED = 4;

const short = (value: number): number => Number(value.toPrecision(8));

export function describeFloorplan({ nets, blocks }: BlockFloorplan): string {
  return `${counted(nets.length, "net")} among ${counted(blocks.length, "block")}`;
}

export function floorplanFigures(summary: FloorplanSummary): Array<[label: string, value: string]> {
  const length = (value: number): string => (value >= 10_000 ? grouped(Math.round(value)) : String(short(value)));
  return [
    ["Channels", grouped(summary.channels)],
    ["Switchboxes", grouped(summary.switchboxes)],
    ["Total overflow", grouped(summary.totalOverflow)],
    ["Max overflow", grouped(summary.maxOverflow)],
    ["Wire", length(summary.wirelength)],
    ["Lower bound", length(summary.lowerBound)],
  ];
}

export function floorplanVerdict({ verdict, proof, stoppedBy, timeLimit, unrouted }: FloorplanSummary): string[] {
  const sentences = [
    stoppedBy === "time-limit" && `Stopped at the time limit of ${timeLimit} s with the best result so far.`,
    stoppedBy === "abort" && "Interrupted; this is the best result so far.",
    verdict === "routable" && "Routable: every net is routed, and no region overflows.",
    verdict === "undecided" && "No routing found, and no proof that there is none.",
    proof && `Proven unroutable: ${describeProof(proof)}.`,
    unrouted > 0 && `Blocks wall in the pins of ${counted(unrouted, "net")}, left unrouted.`,
  ];
  return sentences.filter((sentence) => typeof sentence === "string");
}

function describeProof(proof: Unroutability): string {
  if (proof.kind === "exhaustive") return "an exact search has ruled out every routing";
  const nets = `${counted(proof.nets, "net")} (${listed(proof.firstNets, proof.nets)})`;
  const { lines, tracks } = proof;
  if (lines.length === 0) return `${nets} must leave a space that is closed`;
  const border = listed(lines.slice(0, LINES_NAMED).map(describeLine), lines.length);
  return `${nets} must cross a border of ${counted(tracks, "track")}: ${border}`;
}

function describeLine(line: Corners): string {
  const [xlo, ylo, xhi, yhi] = line.map(short);
  return `(${xlo}, ${ylo}) to (${xhi}, ${yhi})`;
}

export function describeGate({ line, load, tracks }: Gate): string {
  return `${describeLine(line)}: ${counted(load, "net")} on ${counted(tracks, "track")}`;
}
