import { NetEditor } from "./editor";
import { Node } from "./node";
import { Shape, ShapeTracer } from "./shapes";
import { TreeBuilder } from "./trees";

/** The first route of a net on a grid with one layer: a Steiner tree, each edge in the cheaper of its two shapes. */
@final
@unmanaged
export class PatternRouter {
  constructor(
    private readonly editor: NetEditor,
    private readonly trees: TreeBuilder,
    private readonly tracer: ShapeTracer,
  ) {}

  route(net: i32): void {
    const ends = this.trees.ends;
    this.trees.split(net, this.editor.grid);
    this.editor.openEmpty(net);
    for (let i = 0; i < ends.length; i += 2) {
      const from = ends[i];
      const to = ends[i + 1];
      const lastCost = this.costOf(from, to, Shape.DiagonalLast);
      if (lastCost < this.costOf(from, to, Shape.DiagonalFirst)) this.tracer.trace(from, to, Shape.DiagonalLast);
      this.editor.addPath(this.tracer.path);
    }
    this.editor.close();
  }

  /** Leaves the shape in the tracer. */
  private costOf(from: Node, to: Node, shape: Shape): i64 {
    if (!this.tracer.trace(from, to, shape)) return i64.MAX_VALUE;
    let cost: i64 = 0;
    for (let i = 0; i < this.tracer.path.length; i++) cost += this.editor.costOf(this.tracer.path[i]);
    return cost;
  }
}
