// Nets in the formats of the public Steiner tree benchmarks.
import type { Obstacle, Point } from "../../base/polygon.js";
import type { Scanner } from "../../formats/scanner.js";
import { type NetList, TREE_LIMITS } from "../nets.js";

const MOST_NETS = 10_000_000;

/** `what` names the net and the pin or obstacle. */
function readNumbers(scanner: Scanner, count: number, what: string): number[] {
  const numbers = Array.from({ length: count }, () => scanner.decimal(`a finite number for ${what}`));
  scanner.endLine();
  return numbers;
}

function readPin(scanner: Scanner, net: string | number, index: number): Point {
  const [x, y] = readNumbers(scanner, 2, `pin ${index + 1} of net ${net}`);
  return [x, y];
}

function readRectangle(scanner: Scanner, net: string | number, index: number): Obstacle {
  const [left, bottom, right, top] = readNumbers(scanner, 4, `obstacle ${index + 1} of net ${net}`);
  return [left, bottom, right, top];
}

/**
 * Each net is its count of pins, with its count of obstacles if it has any, then a line for each. An OR-Library file
 * starts with the count of its nets.
 */
export function readPlainNets(scanner: Scanner, nets: NetList): void {
  const { at, line } = scanner;
  const declared = scanner.integer("a count", 0, MOST_NETS);
  const isOrLibrary = scanner.atLineEnd && hasOneWordNext(scanner);
  if (!isOrLibrary) scanner.moveTo(at, line);
  while (isOrLibrary ? nets.count < declared : !scanner.atFileEnd) {
    const net = nets.count + 1;
    const start = scanner.line;
    const pinCount = scanner.integer(`the number of pins of net ${net}`, 1, TREE_LIMITS.pins);
    const obstacleCount = scanner.atLineEnd
      ? 0
      : scanner.integer(`the number of obstacles of net ${net}`, 0, TREE_LIMITS.obstacles);
    scanner.endLine();
    const pins = Array.from({ length: pinCount }, (_, pin) => readPin(scanner, net, pin));
    const obstacles = Array.from({ length: obstacleCount }, (_, obstacle) => readRectangle(scanner, net, obstacle));
    nets.add(obstacleCount > 0 ? { pins, obstacles } : { pins }, start);
  }
  if (!scanner.atFileEnd) throw scanner.unexpected(`the end of the file after the ${declared} nets declared`);
}

/** Moves to the next line, and tells whether that is a single word. */
function hasOneWordNext(scanner: Scanner): boolean {
  scanner.endLine();
  if (scanner.atFileEnd) return false;
  const { at, line } = scanner;
  scanner.word("a number");
  const isAlone = scanner.atLineEnd;
  scanner.moveTo(at, line);
  return isAlone;
}

/** SteinLib's STP format with coordinates. Each instance ends with EOF. */
export function readStpNets(scanner: Scanner, nets: NetList): void {
  while (!scanner.atFileEnd) readStpInstance(scanner, nets);
}

function readStpInstance(scanner: Scanner, nets: NetList): void {
  const { line } = scanner;
  const pins: Point[] = [];
  const obstacles: Obstacle[] = [];
  const declared: { name?: string; pins?: number; obstacles?: number } = {};
  while (!scanner.accept("eof")) {
    const net = declared.name ?? nets.count + 1;
    if (scanner.atFileEnd) throw scanner.unexpected(`"EOF" after net ${net}`);
    if (scanner.accept("dd")) {
      scanner.integer("a node's number", 0, Number.MAX_SAFE_INTEGER);
      pins.push(readPin(scanner, net, pins.length));
    } else if (scanner.accept("rr")) {
      obstacles.push(readRectangle(scanner, net, obstacles.length));
    } else if (scanner.accept("e") || scanner.accept("a") || scanner.accept("ddd")) {
      throw scanner.error("this is a problem on a graph or in space; only pins in the plane can be read");
    } else {
      if (scanner.accept("nodes")) declared.pins = scanner.integer("the number of nodes", 1, TREE_LIMITS.pins);
      else if (scanner.accept("obstacles"))
        declared.obstacles = scanner.integer("the number of obstacles", 0, TREE_LIMITS.obstacles);
      const isName = scanner.accept("name");
      const rest = scanner.restOfLine();
      if (isName) declared.name = rest.replace(/^"(.*)"$/, "$1");
    }
  }
  for (const [things, found] of [
    ["pins", pins.length],
    ["obstacles", obstacles.length],
  ] as const) {
    if ((declared[things] ?? found) !== found)
      throw scanner.error(`${declared[things]} ${things} were declared, but ${found} are listed`);
  }
  scanner.endLine();
  nets.add({ name: declared.name, pins, ...(obstacles.length > 0 && { obstacles }) }, line);
}
