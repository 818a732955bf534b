// Routing problems in the ISPD98 format (one layer, pins as tiles) and the ISPD 2007/2008 format.

import { InputError } from "../../../base/errors.js";
import { Scanner } from "../../../formats/scanner.js";
import { TILE_FRAME } from "../create-problem.js";
import { NetsBuilder } from "../nets-builder.js";
import {
  ADJUSTMENT_FIELDS,
  gridSizeFault,
  HORIZONTAL,
  LIMITS,
  type Nets,
  netCount,
  netName,
  PIN_FIELDS,
  type RoutingProblem,
  VERTICAL,
} from "../problem.js";
import { readPlainNets } from "./plain-nets.js";
import { tileCentres } from "./tile-centres.js";

type Grid = Omit<RoutingProblem, "nets" | "adjustments">;

const MAX_ID = 2 ** 31 - 1;
// The fewest bytes that an entry can take. A count beyond what the file could hold allocates nothing extra.
const SHORTEST_NET = "a 0 1\n0 0\n".length;
const SHORTEST_ADJUSTMENT = "0 0 1 1 0 1 0\n".length;

export function parseProblem(bytes: Uint8Array, source: string): RoutingProblem {
  const scanner = new Scanner(bytes, source);
  const grid = readGrid(scanner);
  const nets = readNets(scanner, grid);
  const adjustments = readAdjustments(scanner, grid, nets.widths.length);
  return { ...grid, nets, adjustments };
}

function readGrid(scanner: Scanner): Grid {
  scanner.expect("grid");
  const width = scanner.integer("the grid's width", 1, LIMITS.side);
  const height = scanner.integer("the grid's height", 1, LIMITS.side);
  const isIspd98 = scanner.atLineEnd;
  const layerCount = isIspd98 ? 1 : scanner.integer("the number of layers", 1, LIMITS.layers);
  const fault = gridSizeFault(width, height, layerCount);
  if (fault) throw scanner.error(fault);
  scanner.endLine();

  const perLayer = (keywords: string, least: number, most: number, alias?: string): number[] => {
    if (!(alias && scanner.accept(alias))) scanner.expect(keywords);
    const values = Array.from({ length: layerCount }, (_, i) =>
      scanner.integer(`layer ${i + 1}'s ${keywords}`, least, most),
    );
    scanner.endLine();
    return values;
  };
  const vertical = perLayer("vertical capacity", 0, LIMITS.capacity);
  const horizontal = perLayer("horizontal capacity", 0, LIMITS.capacity);
  const minWidths = isIspd98 ? [1] : perLayer("minimum width", 1, LIMITS.wireWidth);
  // BoxRouter's converted files repeat the previous line's label here.
  const spacings = isIspd98 ? [0] : perLayer("minimum spacing", 0, LIMITS.wireWidth, "minimum width");
  // The contests give vias no capacity, so their spacing has no effect.
  if (!isIspd98) perLayer("via spacing", 0, LIMITS.capacity);
  const layers = vertical.map((verticalCapacity, i) => ({
    horizontalCapacity: horizontal[i],
    verticalCapacity,
    minWidth: minWidths[i],
    spacing: spacings[i],
  }));
  return { width, height, layers, frame: isIspd98 ? { ...TILE_FRAME } : readFrame(scanner) };
}

function readFrame(scanner: Scanner): Grid["frame"] {
  const frame = {
    left: scanner.integer("the grid's lower left x", -LIMITS.coordinate, LIMITS.coordinate),
    bottom: scanner.integer("the grid's lower left y", -LIMITS.coordinate, LIMITS.coordinate),
    tileWidth: scanner.integer("the tile width", 1, LIMITS.coordinate),
    tileHeight: scanner.integer("the tile height", 1, LIMITS.coordinate),
  };
  scanner.endLine();
  return frame;
}

function readNets(scanner: Scanner, grid: Grid): Nets {
  scanner.expect("num net");
  const count = scanner.integer("the number of nets", 0, LIMITS.nets);
  scanner.endLine();
  const room = Math.ceil(scanner.bytes.length / SHORTEST_NET);
  const plain = count <= room && readPlainNets(scanner, grid, count);
  return plain || new NetsReader(scanner, grid, new NetsBuilder(Math.min(count, room))).read(count);
}

/** Takes every dialect, and says what is wrong with the rest. */
class NetsReader {
  private pinsHaveLayers = false;

  constructor(
    private readonly scanner: Scanner,
    private readonly grid: Grid,
    private readonly builder: NetsBuilder,
  ) {}

  read(count: number): Nets {
    for (let net = 0; net < count; net++) {
      try {
        this.readNet();
      } catch (error) {
        // A wrong count shows only some lines later, so say how far the counts had got.
        if (error instanceof InputError) error.message += ` (in net ${net + 1} of ${count})`;
        throw error;
      }
    }
    return this.builder.finish();
  }

  private readNet(): void {
    const { scanner, builder } = this;
    const { line } = scanner;
    scanner.word("a net's name");
    const { wordStart, wordEnd } = scanner;
    const id = scanner.integer("the net's number", 0, MAX_ID);
    const pinCount = scanner.integer("the net's number of pins", 1, LIMITS.pinsPerNet);
    const width = scanner.atLineEnd ? 1 : scanner.integer("the net's width", 0, LIMITS.wireWidth);
    scanner.endLine();
    if (builder.pinCount + pinCount > LIMITS.pins) throw scanner.error(`past the limit of ${LIMITS.pins} pins`, line);
    if (!builder.addNet(scanner.bytes, wordStart, wordEnd, id, width, pinCount)) {
      throw scanner.error(`a second net is named "${scanner.quote(wordStart, wordEnd)}"`, line);
    }
    for (let pin = 0; pin < pinCount; pin++) this.readPin();
  }

  private readPin(): void {
    const { scanner, grid } = this;
    const { left, bottom, tileWidth, tileHeight } = grid.frame;
    const x = scanner.integer("a pin's x", left, left + grid.width * tileWidth - 1);
    const y = scanner.integer("a pin's y", bottom, bottom + grid.height * tileHeight - 1);
    // Some files give no layers, but one that stops before the last pin's was cut short.
    const hasLayer = !scanner.atLineEnd || (this.pinsHaveLayers && scanner.atFileEnd);
    const layer = hasLayer ? scanner.integer("a pin's layer", 1, grid.layers.length) : 1;
    this.pinsHaveLayers = hasLayer;
    scanner.endLine();
    this.builder.addPin(Math.floor((x - left) / tileWidth), Math.floor((y - bottom) / tileHeight), layer - 1);
  }
}

function readAdjustments(scanner: Scanner, { width, height, layers }: Grid, nets: number): Int32Array {
  if (scanner.atFileEnd) return new Int32Array();
  const expected = `the number of capacity adjustments after the ${nets} nets declared`;
  const count = scanner.integer(expected, 0, 2 * LIMITS.points);
  if (!scanner.atLineEnd) throw scanner.error(`expected ${expected}, found a longer line`);
  scanner.endLine();
  const adjustments = new Int32Array(
    Math.min(count, Math.ceil(scanner.bytes.length / SHORTEST_ADJUSTMENT)) * ADJUSTMENT_FIELDS,
  );
  for (let at = 0; at < count * ADJUSTMENT_FIELDS; at += ADJUSTMENT_FIELDS) {
    if (scanner.atFileEnd) throw scanner.unexpected(`capacity adjustment ${at / ADJUSTMENT_FIELDS + 1} of ${count}`);
    const x1 = scanner.integer("an adjustment's column", 0, width - 1);
    const y1 = scanner.integer("an adjustment's row", 0, height - 1);
    const layer1 = scanner.integer("an adjustment's layer", 1, layers.length);
    const x2 = scanner.integer("an adjustment's column", 0, width - 1);
    const y2 = scanner.integer("an adjustment's row", 0, height - 1);
    const layer2 = scanner.integer("an adjustment's layer", 1, layers.length);
    if (layer1 !== layer2 || Math.abs(x1 - x2) + Math.abs(y1 - y2) !== 1) {
      throw scanner.error("expected an adjustment between two neighbouring tiles of one layer");
    }
    adjustments[at] = Math.min(x1, x2);
    adjustments[at + 1] = Math.min(y1, y2);
    adjustments[at + 2] = layer1 - 1;
    adjustments[at + 3] = y1 === y2 ? HORIZONTAL : VERTICAL;
    adjustments[at + 4] = scanner.integer("an adjustment's capacity", 0, LIMITS.capacity);
    scanner.endLine();
  }
  if (!scanner.atFileEnd) throw scanner.unexpected(`the end of the file after the ${count} adjustments declared`);
  return adjustments;
}

/** A problem as text in the ISPD 2008 format, with each pin at the centre of its tile. */
export function writeProblem(problem: RoutingProblem): string {
  const { layers, frame, nets, adjustments } = problem;
  const { columns, rows } = tileCentres(problem);
  const lines = [
    `grid ${problem.width} ${problem.height} ${layers.length}`,
    `vertical capacity ${layers.map((layer) => layer.verticalCapacity).join(" ")}`,
    `horizontal capacity ${layers.map((layer) => layer.horizontalCapacity).join(" ")}`,
    `minimum width ${layers.map((layer) => layer.minWidth).join(" ")}`,
    `minimum spacing ${layers.map((layer) => layer.spacing).join(" ")}`,
    `via spacing ${layers.map((layer) => layer.spacing).join(" ")}`,
    `${frame.left} ${frame.bottom} ${frame.tileWidth} ${frame.tileHeight}`,
    "",
    `num net ${netCount(problem)}`,
  ];
  for (let net = 0; net < netCount(problem); net++) {
    const [first, end] = [nets.firstPin[net], nets.firstPin[net + 1]];
    lines.push(`${netName(problem, net)} ${nets.ids[net]} ${end - first} ${nets.widths[net]}`);
    for (let at = first * PIN_FIELDS; at < end * PIN_FIELDS; at += PIN_FIELDS) {
      lines.push(`${columns[nets.pins[at]]} ${rows[nets.pins[at + 1]]} ${nets.pins[at + 2] + 1}`);
    }
  }
  lines.push("", String(adjustments.length / ADJUSTMENT_FIELDS));
  for (let at = 0; at < adjustments.length; at += ADJUSTMENT_FIELDS) {
    const [x, y, layer, axis, capacity] = adjustments.subarray(at, at + ADJUSTMENT_FIELDS);
    const neighbour = axis === HORIZONTAL ? `${x + 1} ${y}` : `${x} ${y + 1}`;
    lines.push(`${x} ${y} ${layer + 1} ${neighbour} ${layer + 1} ${capacity}`);
  }
  return `${lines.join("\n")}\n`;
}
