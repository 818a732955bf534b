import { withRoom } from "../../base/arrays.js";
import { InputError } from "../../base/errors.js";
import { linesOf, requireTextWithin } from "../../formats/decode.js";
import { MAX_CELLS, MAX_LAYERS, MAX_TARGETS, MAX_VIA_COST, type MazeCell, type MazeMap, WALL } from "./maze.js";

const VERSION = 1;
const MAX_TEXT_MIB = 32;
const HEADER = /^maze\b[\s:=]*(.*)$/is;
const VIA_COST = /^via(?:[ _-]?cost)?\b[\s:=]*(.*)$/is;
const LAYER_MARKER = /^(?:-{3,}|={3,}|layer(?:\s*(\d+))?\s*:?)$/i;
const LONGEST_QUOTE = 40;

/** Reads a text map, as docs/maze.md describes it. */
export function parseMaze(bytes: Uint8Array, source: string): MazeMap {
  requireTextWithin(bytes, source, MAX_TEXT_MIB);
  const reader = new MapReader(source);
  for (const line of linesOf(new TextDecoder().decode(bytes))) reader.read(line);
  return reader.finish();
}

class MapReader {
  private line = 0;
  private lastRowLine = 1;
  private weights = new Uint8Array();
  private cells = 0;
  private width = 0;
  private height = 0;
  /** Finished layers, and the rows of the one after them. */
  private layers = 0;
  private rows = 0;
  /** A solid wall along the top marks a drawing, whose corridors may be blank. */
  private isDrawing = false;
  private start: MazeCell | undefined;
  private readonly targets: MazeCell[] = [];
  private viaCost = 1;

  constructor(private readonly source: string) {}

  read(line: string): void {
    this.line++;
    const [uncommented] = line.split("//", 1);
    const text = uncommented.trim();
    if (text === "") {
      if (uncommented === line) this.endLayer();
      return;
    }
    const [header, viaCost, marker] = [HEADER, VIA_COST, LAYER_MARKER].map((pattern) => pattern.exec(text));
    if (header) this.readVersion(header[1]);
    else if (viaCost) this.readViaCost(viaCost[1]);
    else if (marker) this.readMarker(marker[1]);
    else this.readRow(text);
  }

  finish(): MazeMap {
    this.endLayer();
    const { width, height, layers, start, targets, viaCost, lastRowLine } = this;
    if (layers === 0) throw this.error("expected a map, found no rows", lastRowLine);
    if (!start) throw this.error("the map ends without a source; mark one cell S", lastRowLine);
    if (targets.length === 0) throw this.error("the map ends without a target; mark a cell T", lastRowLine);
    return { width, height, layers, weights: this.weights.slice(0, this.cells), source: start, targets, viaCost };
  }

  private readVersion(text: string): void {
    if (text === String(VERSION)) return;
    throw this.error(`expected version ${VERSION} of the map format, found ${quote(text)}`);
  }

  private readViaCost(text: string): void {
    if (!/^\d+$/.test(text) || Number(text) > MAX_VIA_COST) {
      throw this.error(`expected a via cost from 0 to ${MAX_VIA_COST}, found ${quote(text)}`);
    }
    this.viaCost = Number(text);
  }

  private readMarker(number: string | undefined): void {
    this.endLayer();
    if (number && Number(number) !== this.layers + 1) {
      throw this.error(`expected layer ${this.layers + 1}, found layer ${quote(number)}`);
    }
  }

  private readRow(text: string): void {
    if (text.length > 2 * MAX_CELLS) throw this.tooManyCells();
    if (this.cells === 0) this.isDrawing = text.length > 1 && !/[^#]/.test(text);
    const row = !this.isDrawing && isSpaced(text) ? text.replace(/\s/g, "") : text;
    if (this.cells + row.length > MAX_CELLS) throw this.tooManyCells();
    if (this.layers === MAX_LAYERS) throw this.error(`the map is past the limit of ${MAX_LAYERS} layers`);
    this.weights = withRoom(this.weights, this.cells + row.length);
    for (let x = 0; x < row.length; x++) this.weights[this.cells++] = this.readCell(row, x);
    this.width ||= row.length;
    if (row.length !== this.width) {
      throw this.error(`expected a row of ${this.width} cells like the first, found ${row.length}`);
    }
    this.rows++;
    this.lastRowLine = this.line;
  }

  /** Returns its weight. */
  private readCell(row: string, x: number): number {
    const symbol = row[x];
    if (symbol === "#") return WALL;
    if (symbol === "." || (symbol === " " && this.isDrawing)) return 1;
    if (symbol >= "1" && symbol <= "9") return Number(symbol);
    const cell: MazeCell = [x, this.rows, this.layers + 1];
    if (symbol === "S" || symbol === "s") {
      if (this.start) throw this.error("found a second S; a map has one source, and every other pin is a T");
      this.start = cell;
    } else if (symbol === "T" || symbol === "t") {
      if (this.targets.push(cell) > MAX_TARGETS)
        throw this.error(`the map is past the limit of ${MAX_TARGETS} targets`);
    } else {
      const found = quote(String.fromCodePoint(row.codePointAt(x) ?? 0));
      const hint = /^#.*[a-z]{3}/i.test(row.slice(0, LONGEST_QUOTE)) ? "; a comment starts with //" : "";
      throw this.error(`expected . # S T or a weight from 1 to 9 as cell ${x + 1} of the row, found ${found}${hint}`);
    }
    return 1;
  }

  private endLayer(): void {
    if (this.rows === 0) return;
    this.height ||= this.rows;
    this.layers++;
    if (this.rows !== this.height) {
      const problem = `expected layer ${this.layers} to have as many rows as the first, ${this.height}, found ${this.rows}`;
      throw this.error(`${problem}; a blank line starts a new layer`, this.lastRowLine);
    }
    this.rows = 0;
  }

  private tooManyCells(): InputError {
    return this.error(`the map is past the limit of ${MAX_CELLS} cells`);
  }

  private error(problem: string, line = this.line): InputError {
    return new InputError(problem, { source: this.source, line });
  }
}

/** Whether one space or tab stands between every two cells. */
function isSpaced(row: string): boolean {
  for (let i = 0; i < row.length; i++) if ((row[i].trim() === "") !== (i % 2 === 1)) return false;
  return true;
}

function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text);
}
