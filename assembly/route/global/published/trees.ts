import { List } from "../../../core/list";
import { SteinerTreeBuilder } from "../../../steiner/steiner";
import { Topology } from "../../../steiner/topology";
import { NetEditor } from "../editor";
import { coordinateOf, edgeAt, HORIZONTAL, Point, pointAt, UP, VERTICAL, xOf, yOf } from "../point";
import { DrivenTopology, EXACT_UP_TO } from "./driven-topology";
import { EdgeShifter, pointOf } from "./edge-shifting";
import { ShapeSearch } from "./shapes";

/** The published routers' first routes: a Steiner tree for each net, with the cheaper L for each of its edges. */
@final
@unmanaged
export class TreeLayer {
  /** Whether the nets are on the probabilistic map, so that each must leave it when it is laid. */
  isForecast: bool = false;
  isCongestionDriven: bool = false;
  shiftsEdges: bool = false;
  private readonly steiner: SteinerTreeBuilder;
  private readonly tree: Topology;
  private readonly arcs: List<i32> = new List<i32>();
  private readonly shapes: ShapeSearch;
  private readonly driven: DrivenTopology;
  private readonly shifter: EdgeShifter;

  constructor(private readonly editor: NetEditor) {
    const shapes = new ShapeSearch(editor);
    const steiner = new SteinerTreeBuilder();
    const tree = new Topology();
    this.shapes = shapes;
    this.steiner = steiner;
    this.tree = tree;
    this.driven = new DrivenTopology(editor.grid, steiner);
    this.shifter = new EdgeShifter(tree, shapes);
  }

  /** Puts a net on the probabilistic map when `count` is 1, and takes it off when it is -1: half a wire on each L. */
  forecast(net: i32, count: f32): void {
    const tree = this.tree;
    this.buildShortest(net);
    tree.orderArcs(this.arcs);
    for (let i = 0; i < this.arcs.length; i++) {
      const from = pointOf(tree, tree.head[this.arcs[i] ^ 1]);
      const to = pointOf(tree, tree.head[this.arcs[i]]);
      for (let axis = HORIZONTAL; axis <= VERTICAL; axis++) {
        this.forecastRun(from, axis, coordinateOf(to, axis), count / 2);
        this.forecastRun(to, axis, coordinateOf(from, axis), count / 2);
      }
    }
  }

  lay(net: i32): void {
    const editor = this.editor;
    const tree = this.tree;
    if (this.isForecast) this.forecast(net, -1);
    else this.buildShortest(net);
    // Up to three pins, every shortest tree has the same topology.
    if (this.isCongestionDriven && tree.terminals > 3) {
      editor.routes.nets.loadTerminals(net, tree);
      this.driven.connect(tree);
    }
    editor.openEmpty(net);
    if (this.shiftsEdges) this.shifter.shiftEdges();
    tree.orderArcs(this.arcs);
    for (let i = 0; i < this.arcs.length; i++) this.layArc(this.arcs[i]);
    // Pins may lie on either plane. Closing the net drops the vias that none needs.
    for (let node = 0; node < tree.terminals; node++) editor.add(edgeAt(pointOf(tree, node), UP));
    editor.close();
  }

  private buildShortest(net: i32): void {
    this.editor.routes.nets.loadTerminals(net, this.tree);
    this.steiner.connect(this.tree, EXACT_UP_TO);
  }

  private layArc(arc: i32): void {
    const shapes = this.shapes;
    shapes.aim(pointOf(this.tree, this.tree.head[arc ^ 1]), pointOf(this.tree, this.tree.head[arc]));
    shapes.tryL(HORIZONTAL);
    shapes.tryL(VERTICAL);
    this.editor.addAll(shapes.path);
  }

  private forecastRun(from: Point, axis: i32, to: i32, tracks: f32): void {
    const grid = this.editor.grid;
    const plane = grid.stack.planeAlong(axis);
    for (let along = min(to, coordinateOf(from, axis)); along < max(to, coordinateOf(from, axis)); along++)
      grid.forecast(axis === HORIZONTAL ? pointAt(along, yOf(from), plane) : pointAt(xOf(from), along, plane), tracks);
  }
}
