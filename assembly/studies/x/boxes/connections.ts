import { List } from "../../../core/list";
import { Span } from "../../../core/span";
import { NO_LIMIT } from "../maze";
import { Node, Step } from "../node";
import { Shape } from "../shapes";
import { Tools } from "../tools";

const UNROUTED = -1;

/** The edges of all the nets' Steiner trees, each routed by itself on a grid with one layer. */
@final
@unmanaged
export class Connections {
  private readonly ends: List<Node> = new List<Node>();
  private readonly nets: List<i32> = new List<i32>();
  private readonly firstOfNet: Span<i32>;
  /** Two numbers a connection: where its path starts and ends in `steps`. */
  private readonly ranges: List<i32> = new List<i32>();
  private readonly steps: List<Step> = new List<Step>();

  constructor(private readonly tools: Tools) {
    const netCount = tools.routes.nets.count;
    this.firstOfNet = Span.of<i32>(netCount + 1);
    for (let net = 0; net < netCount; net++) {
      tools.trees.split(net, tools.routes.grid);
      for (let i = 0; i < tools.trees.ends.length; i++) this.ends.push(tools.trees.ends[i]);
      while (2 * this.nets.length < this.ends.length) this.nets.push(net);
      this.firstOfNet[net + 1] = this.nets.length;
    }
    this.ranges.assign(this.ends.length, UNROUTED);
  }

  @inline
  get count(): i32 {
    return this.nets.length;
  }

  @inline
  startOf(connection: i32): Node {
    return this.ends[2 * connection];
  }

  @inline
  endOf(connection: i32): Node {
    return this.ends[2 * connection + 1];
  }

  @inline
  ruleOf(connection: i32): i32 {
    return this.tools.routes.nets.rules[this.nets[connection]];
  }

  @inline
  isRouted(connection: i32): bool {
    return this.ranges[2 * connection] !== UNROUTED;
  }

  /** Puts a shape of the connection in the tracer. Returns false if it has none such. */
  trace(connection: i32, shape: Shape): bool {
    return this.tools.tracer.trace(this.startOf(connection), this.endOf(connection), shape);
  }

  /** Whether a path would add no overflow, and leave this share of its edges' bounds free. */
  fits(connection: i32, path: List<Step>, reserve: f64 = 0): bool {
    const traffic = this.tools.routes.traffic;
    let fits = true;
    traffic.chargePath(path, this.ruleOf(connection), 1);
    for (let i = 0; fits && i < path.length; i++) {
      const edge = traffic.grid.edgeOf(path[i]);
      fits = !traffic.overflows(path[i]) && f64(edge.room) >= reserve * f64(edge.bound);
    }
    traffic.chargePath(path, this.ruleOf(connection), -1);
    return fits;
  }

  lay(connection: i32, path: List<Step>): void {
    this.tools.routes.traffic.chargePath(path, this.ruleOf(connection), 1);
    this.ranges[2 * connection] = this.steps.length;
    for (let i = 0; i < path.length; i++) this.steps.push(path[i]);
    this.ranges[2 * connection + 1] = this.steps.length;
  }

  /** Lays the cheapest path within `margin` of the connection's ends, unless it must fit and does not. */
  layByMaze(connection: i32, margin: i32, mustFit: bool): void {
    const search = this.tools.search;
    const start = this.startOf(connection);
    const end = this.endOf(connection);
    search.sources.assign(1, start);
    search.targets.assign(1, end);
    search.window.set(start.x, start.y, start.x, start.y);
    search.window.include(end.x, end.y);
    search.window.growWithin(margin, this.tools.routes.grid.chip);
    if (search.connect(this.ruleOf(connection), NO_LIMIT) && (!mustFit || this.fits(connection, search.path)))
      this.lay(connection, search.path);
  }

  /** Joins each net's paths into its route. A connection that has no path by now takes its first shape. */
  assemble(): void {
    const editor = this.tools.editor;
    for (let net = 0; net + 1 < this.firstOfNet.length; net++) {
      editor.openEmpty(net);
      for (let connection = this.firstOfNet[net]; connection < this.firstOfNet[net + 1]; connection++) {
        if (!this.isRouted(connection) && this.trace(connection, Shape.DiagonalFirst))
          this.lay(connection, this.tools.tracer.path);
        for (let i = this.ranges[2 * connection]; i < this.ranges[2 * connection + 1]; i++) {
          editor.traffic.charge(this.steps[i], editor.rule, -1);
          editor.add(this.steps[i]);
        }
      }
      editor.close();
    }
  }
}
