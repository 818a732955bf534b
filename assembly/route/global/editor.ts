import { List } from "../../core/list";
import { SpanPool } from "../../core/span-pool";
import { LINKS, PIN, TRIED, VISITED } from "./cell";
import { Grid } from "./grid";
import { directionOf, Edge, isVia, lowerEnd, opposite, Point, UP } from "./point";
import { Routes } from "./routes";

export function triedFlag(edge: Edge): i32 {
  return TRIED << i32(isVia(edge));
}

/**
 * Edits one net at a time. An open net is drawn into the flags of the grid's cells, where overlapping
 * paths merge by themselves and any part of the tree can be walked from any point.
 */
@final
@unmanaged
export class NetEditor {
  readonly grid: Grid;
  rule: i32 = 0;
  private net: i32 = 0;
  private readonly pending: List<Edge> = new List<Edge>();
  private readonly edges: List<Edge> = new List<Edge>();

  constructor(
    readonly routes: Routes,
    private readonly pool: SpanPool,
  ) {
    this.grid = routes.grid;
  }

  /** Opens a net with the route that it has. */
  open(net: i32): void {
    this.markPins(net);
    const route = this.routes.current[net];
    for (let i = 0; i < route.length; i++) this.toggleLink(route[i]);
  }

  /** Opens a net with its route ripped up. */
  openEmpty(net: i32): void {
    this.markPins(net);
    this.routes.charge(net, -1);
  }

  @inline
  has(edge: Edge): bool {
    return this.grid.cell(lowerEnd(edge)).has(1 << (directionOf(edge) & UP));
  }

  @inline
  add(edge: Edge): void {
    if (this.has(edge)) return;
    this.toggleLink(edge);
    this.grid.charge(edge, this.rule, 1);
  }

  @inline
  remove(edge: Edge): void {
    assert(this.has(edge));
    this.toggleLink(edge);
    this.grid.charge(edge, this.rule, -1);
    this.grid.cell(lowerEnd(edge)).unset(triedFlag(edge));
  }

  addAll(edges: List<Edge>): void {
    for (let i = 0; i < edges.length; i++) this.add(edges[i]);
  }

  /** Adds a straight run of edges and returns its far end. */
  addRun(start: Point, direction: i32, length: i32): Point {
    let point = start;
    for (let left = length; left > 0; left--) {
      this.add(this.grid.edgeFrom(point, direction));
      point = this.grid.neighbour(point, direction);
    }
    return point;
  }

  /** Stores the net as a tree, without any cycles or loose ends that the edits left. */
  close(): void {
    const root = this.root;
    this.collectFrom(root);
    this.trimAndErase();
    this.grid.cell(root).flags = 0;
    this.routes.store(this.net, this.edges, this.pool);
  }

  /** A faster `close` for a net whose edges are as they were. */
  closeUnchanged(): void {
    const grid = this.grid;
    const route = this.routes.current[this.net];
    for (let i = 0; i < route.length; i++) grid.cell(grid.endOf(route[i])).flags = 0;
    grid.cell(this.root).flags = 0;
  }

  private get root(): Point {
    return this.routes.nets.pinOn(this.grid.stack, this.routes.nets.firstPin(this.net));
  }

  private markPins(net: i32): void {
    const nets = this.routes.nets;
    this.net = net;
    this.rule = nets.rules[net];
    for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++) {
      this.grid.cell(nets.pinOn(this.grid.stack, pin)).set(PIN);
    }
  }

  @inline
  private toggleLink(edge: Edge): void {
    const rising = directionOf(edge) & UP;
    this.grid.cell(lowerEnd(edge)).flags ^= u16(i32(1 << rising));
    this.grid.cell(this.grid.upperEnd(edge)).flags ^= u16(i32(1 << opposite(rising)));
  }

  /** Walks straight on where it can, so that a straight run is consecutive in the route. */
  private collectFrom(root: Point): void {
    const grid = this.grid;
    this.edges.clear();
    grid.cell(root).set(VISITED);
    this.pushExits(root, grid.cell(root).flags & LINKS);
    while (this.pending.length > 0) {
      let edge = this.pending.pop();
      const ahead = 1 << directionOf(edge);
      const behind = 1 << opposite(directionOf(edge));
      while (true) {
        const point = grid.endOf(edge);
        const cell = grid.cell(point);
        if (cell.has(VISITED)) {
          if (this.has(edge)) this.remove(edge);
          break;
        }
        cell.set(VISITED);
        this.edges.push(edge);
        this.pushExits(point, cell.flags & LINKS & ~(ahead | behind));
        if (!cell.has(ahead)) break;
        edge = grid.edgeFrom(point, directionOf(edge));
      }
    }
  }

  @inline
  private pushExits(point: Point, links: i32): void {
    for (let left = links; left; left &= left - 1) this.pending.push(this.grid.edgeFrom(point, ctz(left)));
  }

  /** Goes from the leaves inward, so a whole loose branch falls away in one pass. */
  private trimAndErase(): void {
    const edges = this.edges;
    let first = edges.length;
    for (let i = edges.length - 1; i >= 0; i--) {
      const cell = this.grid.cell(this.grid.endOf(edges[i]));
      if (popcnt(i32(cell.flags) & LINKS) === 1 && !cell.has(PIN)) this.remove(edges[i]);
      else edges[--first] = edges[i];
      cell.flags = 0;
    }
    if (first === 0) return;
    for (let i = first; i < edges.length; i++) edges[i - first] = edges[i];
    edges.resize(edges.length - first);
  }
}
