import { boundingRect, centreOf, type Point } from "../base/geometry.js";
import { PORT } from "../db/design.js";
import type { Nets } from "../db/nets.js";
import type { Master, MasterPin } from "../db/technology.js";
import type { Core } from "./core.js";
import type { PlacementEngine } from "./engine.js";
import type { Size } from "./free-sites.js";
import type { WorkingLayout } from "./working-layout.js";

/** Mirrors assembly/place/netlist.ts. */
const FIXED = -1;

export interface Movers {
  /** The instances that move. The kernels number them by their place in this list. */
  cells: readonly number[];
  /** Theirs, and those of any cells without nets that follow them. */
  masters: readonly Master[];
  /** In site widths. */
  sizeOf(master: Master): Size;
  /** What each asks for spares, in square site widths. */
  spareAreas?: readonly number[];
  /** Whether a cell's pins count as at its centre, since it is not yet known which way it will face. */
  isCentred(cell: number): boolean;
}

/** Hands the nets that touch moving cells to the kernels. `restLength` is that of the other nets, in site widths. */
export function uploadNetlist(
  { kernel, spans }: PlacementEngine,
  layout: WorkingLayout,
  core: Core,
  { cells, masters, sizeOf, spareAreas = [], isCentred }: Movers,
): { netlist: number; restLength: number } {
  const { instances, nets } = layout.db;
  const numbers = new Int32Array(instances.count).fill(FIXED);
  for (const [cell, instance] of cells.entries()) numbers[instance] = cell;
  const pinOffset = pinOffsets(layout, core);
  const firstPin = [0];
  const cellOfPin: number[] = [];
  const offsets: number[] = [];
  let restLength = 0;
  for (const net of inCellOrder(nets, numbers)) {
    const fixed: Point[] = [];
    for (const terminal of nets.terminalsOf(net)) {
      const cell = terminal.instance === PORT ? FIXED : numbers[terminal.instance];
      if (cell === FIXED) {
        const centre = layout.terminalCentre(terminal);
        if (centre) fixed.push(core.toKernel(centre));
        continue;
      }
      const { x, y } = isCentred(cell) ? { x: 0, y: 0 } : pinOffset(terminal.instance, terminal.pin);
      cellOfPin.push(cell);
      offsets.push(x, y);
    }
    const moving = cellOfPin.length - firstPin[firstPin.length - 1];
    if (fixed.length > 0) {
      // Two corners of their box stand for any number of fixed pins.
      const { xlo, ylo, xhi, yhi } = boundingRect(fixed.map(({ x, y }) => ({ xlo: x, ylo: y, xhi: x, yhi: y })));
      if (moving === 0) restLength += xhi - xlo + yhi - ylo;
      else if (fixed.length === 1) offsets.push(xlo, ylo);
      else offsets.push(xlo, ylo, xhi, yhi);
      while (2 * cellOfPin.length < offsets.length) cellOfPin.push(FIXED);
    }
    if (cellOfPin.length - firstPin[firstPin.length - 1] > 1) firstPin.push(cellOfPin.length);
    cellOfPin.length = firstPin[firstPin.length - 1];
    offsets.length = 2 * cellOfPin.length;
  }
  const netlist = kernel.createNetlist(
    uploadPoints(spans, masters.length, (cell) => {
      const { width, height } = sizeOf(masters[cell]);
      return { x: width, y: height };
    }),
    spans.upload(Float32Array.from(masters, (_, cell) => spareAreas[cell] ?? 0)),
    spans.upload(Int32Array.from(firstPin)),
    spans.upload(Int32Array.from(cellOfPin)),
    spans.upload(new Float64Array(Float32Array.from(offsets).buffer)),
  );
  return { netlist, restLength };
}

/** So that the nets of cells that are near in memory are near too. */
function inCellOrder(nets: Nets, numbers: Int32Array): Int32Array {
  const order = new Int32Array(nets.count).map((_, net) => net);
  const keys = order.map((net) =>
    nets
      .terminalsOf(net)
      .reduce((most, { instance }) => Math.max(most, instance === PORT ? FIXED : numbers[instance]), FIXED),
  );
  return order.sort((a, b) => keys[a] - keys[b] || a - b);
}

/** A point is two 32-bit numbers, which travel as one element of 64 bits. */
export function uploadPoints(
  spans: PlacementEngine["spans"],
  count: number,
  pointAt: (index: number) => Point,
): number {
  const pairs = new Float32Array(2 * count);
  for (let i = 0; i < count; i++) ({ x: pairs[2 * i], y: pairs[2 * i + 1] } = pointAt(i));
  return spans.upload(new Float64Array(pairs.buffer));
}

/** Gives the point at each index. */
export function downloadPoints(spans: PlacementEngine["spans"], span: number): (index: number) => Point {
  const pairs = new Float32Array(spans.download(Float64Array, span).buffer);
  return (i) => ({ x: pairs[2 * i], y: pairs[2 * i + 1] });
}

/** From the centre of an upright cell, in site widths. */
function pinOffsets(layout: WorkingLayout, { sites }: Core): (instance: number, pin: string) => Point {
  const known = new Map<MasterPin, Point>();
  return (instance, name) => {
    const master = layout.masterOf(instance);
    const pin = master.pins.get(name);
    if (!pin?.shapes.length) return { x: 0, y: 0 };
    let offset = known.get(pin);
    if (!offset) {
      const { x, y } = centreOf(boundingRect(pin.shapes));
      offset = { x: (x - master.width / 2) / sites.siteWidth, y: (y - master.height / 2) / sites.siteWidth };
      known.set(pin, offset);
    }
    return offset;
  };
}
