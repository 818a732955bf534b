// Liu, Zhuang, Guo and Chen, "A High Performance X-architecture Multilayer Global Router for VLSI".
import { List } from "../../../core/list";
import { randomBits } from "../../../core/random";
import { Sorter } from "../../../core/sorter";
import { Edge, FALLING, HORIZONTAL, Node, RISING, VERTICAL } from "../node";
import { areInLine, SHAPES, SHORTEST_SHAPES, Shape } from "../shapes";
import { Tools } from "../tools";
import { Connections } from "./connections";
import { Contest } from "./contest";

function useOf(edge: Edge): f64 {
  return f64(edge.demand) / f64(max(edge.bound, 1));
}

/** Routes connections in a box that starts on the most congested square, and grows by a tile on every side. */
@final
@unmanaged
export class BoxExpansion {
  readonly connections: Connections;
  private readonly contest: Contest;
  /** For each connection, how often the box must grow to hold it. */
  private readonly rings: List<f64> = new List<f64>();
  private order: List<i32> = new List<i32>();
  /** The places in `order` of the next connection to enter the box, and of the next to finish. */
  private entered: i32 = 0;
  private finished: i32 = 0;
  private readonly batch: List<i32> = new List<i32>();
  /** The lower left tile of the first box. */
  private left: i32 = 0;
  private bottom: i32 = 0;

  constructor(
    private readonly tools: Tools,
    private readonly seed: u32,
  ) {
    const connections = new Connections(tools);
    this.connections = connections;
    this.contest = new Contest(connections, tools);
  }

  /** Lays every straight connection that leaves a share of its edges free, and from that chooses the first box. */
  preroute(reserve: f64): void {
    const connections = this.connections;
    const path = this.tools.tracer.path;
    for (let next = 0; next < connections.count; next++) {
      if (!areInLine(connections.startOf(next), connections.endOf(next))) continue;
      connections.trace(next, Shape.DiagonalFirst);
      if (connections.fits(next, path, reserve)) connections.lay(next, path);
    }
    this.findFirstBox();
    for (let next = 0; next < connections.count; next++)
      this.rings.push(max(this.ringOf(connections.startOf(next)), this.ringOf(connections.endOf(next))));
    this.order = new Sorter().sort(this.rings);
  }

  /**
   * Grows the box until it takes in more connections, and routes them. Those that lose go to the maze router if
   * `mazeMargin` is positive, and else try again in the next box. Returns false once the box holds everything.
   */
  grow(offersDetours: bool, mazeMargin: i32, iterations: i32): bool {
    const order = this.order;
    const batch = this.batch;
    if (this.entered === order.length) return false;
    const ring = this.rings[order[this.entered]];
    for (; this.entered < order.length && this.rings[order[this.entered]] === ring; this.entered++) {
      if (!this.connections.isRouted(order[this.entered])) batch.push(order[this.entered]);
    }
    this.contest.hold(batch, offersDetours ? SHAPES : SHORTEST_SHAPES, iterations, randomBits(this.seed, u32(ring)));
    let losers = 0;
    for (let place = 0; place < batch.length; place++) {
      if (this.connections.isRouted(batch[place])) continue;
      if (mazeMargin > 0) this.connections.layByMaze(batch[place], mazeMargin, true);
      // Demand only grows, so a connection without a candidate will never have one.
      else if (this.contest.offers[place]) batch[losers++] = batch[place];
    }
    batch.resize(losers);
    return true;
  }

  /** Maze-routes up to `count` of the connections that are left, fit or not. Returns false if there were none. */
  finish(count: i32, margin: i32): bool {
    let left = count;
    for (; left > 0 && this.finished < this.order.length; this.finished++) {
      if (this.connections.isRouted(this.order[this.finished])) continue;
      this.connections.layByMaze(this.order[this.finished], margin, false);
      left--;
    }
    return left < count;
  }

  private findFirstBox(): void {
    const grid = this.tools.routes.grid;
    let most: f64 = 0;
    for (let y = 0; y + 1 < grid.height; y++) {
      for (let x = 0; x + 1 < grid.width; x++) {
        const corner = grid.node(x, y, 0);
        const right = grid.node(x + 1, y, 0);
        const across = useOf(corner.edge(HORIZONTAL)) + useOf(grid.node(x, y + 1, 0).edge(HORIZONTAL));
        const up = useOf(corner.edge(VERTICAL)) + useOf(right.edge(VERTICAL));
        const use = across + up + useOf(corner.edge(RISING)) + useOf(right.edge(FALLING));
        if (use <= most) continue;
        most = use;
        this.left = x;
        this.bottom = y;
      }
    }
  }

  private ringOf(node: Node): i32 {
    const dx = i32(node.x) - this.left;
    const dy = i32(node.y) - this.bottom;
    return max(max(-dx, dx - 1), max(-dy, dy - 1));
  }
}
