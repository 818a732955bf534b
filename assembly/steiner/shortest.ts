import { List } from "../core/list";
import { BendRemover } from "./bends";
import { GraphSolver } from "./dreyfus";
import { MOST_EXACT_TERMINALS } from "./hanan";
import { OctilinearPolisher } from "./octilinear";
import { Rebuilder } from "./rebuild";
import { Effort, Fault } from "./settings";
import { SpanningTreeBuilder } from "./spanning";
import { SteinerTreeBuilder } from "./steiner";
import { MOST_GRAPH_NODES, Workbench } from "./workbench";

/** Up to here, a tree is the shortest there is in its graph, at any effort. */
const ALWAYS_EXACT = 9;
/** With no more pins and corners than this, the graph is not thinned. */
const FEW_POINTS = 300;
/** With more, the search is lighter, so that it ends in seconds. */
const MANY_POINTS = 4000;
/** The noise of the first sweep of a long search. It fades to nothing two sweeps before the end. */
const FIRST_HEAT: f64 = 0.35;
/** Bounds the tables of an exact solution at some 400 MB. */
const MOST_LABELS = 1 << 25;
/** Enough to choose at random between equal trees, and too little to prefer a longer one. */
const TIE_NOISE: f64 = 1e-10;

/** The default method: the shortest tree that the effort allows. */
@final
@unmanaged
export class ShortestTree {
  private readonly steiner: SteinerTreeBuilder = new SteinerTreeBuilder();
  private readonly spanning: SpanningTreeBuilder = new SpanningTreeBuilder();
  private readonly polisher: OctilinearPolisher = new OctilinearPolisher();
  private readonly bends: BendRemover;
  private readonly solver: GraphSolver;
  private readonly rebuilder: Rebuilder;
  private readonly bestEdges: List<i32> = new List<i32>();

  constructor(private readonly bench: Workbench) {
    const solver = new GraphSolver();
    this.solver = solver;
    this.bends = new BendRemover(bench.net);
    this.rebuilder = new Rebuilder(bench.forest, solver, bench.random);
  }

  build(): void {
    const bench = this.bench;
    const net = bench.net;
    const isOpen = net.obstacles.count === 0;
    if (isOpen && this.buildWithoutGraph()) return;
    if (!bench.buildGraph(this.reach(), MOST_GRAPH_NODES)) return;
    this.searchGraph();
    bench.adoptForest();
    if (isOpen && net.pins.isOctilinear) this.polish();
    else this.bends.simplify(bench.tree);
  }

  /** The minimum spanning tree: among obstacles, that of the shortest ways between the pins. */
  buildSpanning(): void {
    const bench = this.bench;
    if (bench.net.obstacles.count === 0) {
      this.spanning.connect(bench.tree);
    } else if (bench.buildGraph(this.reach(), MOST_GRAPH_NODES)) {
      bench.bridges.joinTrees();
      bench.adoptForest();
    }
  }

  buildExact(): void {
    const bench = this.bench;
    if (bench.net.obstacles.count === 0) {
      this.steiner.connect(bench.tree, bench.net.size);
    } else if (bench.buildGraph(Infinity, min(MOST_GRAPH_NODES, MOST_LABELS >> (bench.net.size - 1)))) {
      if (this.solveExactly()) bench.adoptForest();
      else bench.fault = Fault.GraphTooLarge;
    }
  }

  /** How far the rays of the net's escape graph should go. */
  reach(): f64 {
    const net = this.bench.net;
    let points = net.size;
    for (let obstacle = 0; obstacle < net.obstacles.count; obstacle++) points += net.obstacles.polygons[obstacle].size;
    const few = net.size <= ALWAYS_EXACT ? 4 * FEW_POINTS : net.obstacles.count > 0 ? FEW_POINTS : 0;
    if (points <= (net.pins.isOctilinear ? few / 3 : few)) return Infinity;
    return this.bench.settings.effort === Effort.Best && points <= MANY_POINTS ? 2 : 1.1;
  }

  /** Fills the forest, which must hold only the pins. */
  searchGraph(): void {
    const bench = this.bench;
    if (bench.net.size <= ALWAYS_EXACT && this.solveExactly()) return;
    bench.bridges.joinTrees();
    const isLarge = bench.net.size + bench.net.obstacles.count > MANY_POINTS;
    const sweeps = bench.settings.byEffort(1, isLarge ? 2 : 4, isLarge ? 8 : 24);
    let least = Infinity;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      if (sweep % 2 === 0) bench.bridges.shortenTree(bench.net.tolerance);
      const heat = FIRST_HEAT * max(0, 1 - f64(sweep + 2) / sweeps);
      this.rebuilder.sweep(bench.settings.byEffort(4, isLarge ? 5 : 6, 7), TIE_NOISE + heat);
      const length = bench.forest.length();
      if (length < least) this.bestEdges.copy(bench.forest.upEdges);
      least = min(least, length);
      bench.convergence.push(least);
    }
    bench.forest.restore(this.bestEdges);
  }

  /** Takes the nets for which geometry alone is exact, and all nets at the least effort. */
  private buildWithoutGraph(): bool {
    const bench = this.bench;
    const tree = bench.tree;
    const exactUpTo = tree.isOctilinear ? 3 : bench.settings.byEffort(ALWAYS_EXACT, 13, MOST_EXACT_TERMINALS);
    if (tree.terminals > exactUpTo && bench.settings.effort !== Effort.Fast) return false;
    if (tree.isOctilinear) {
      this.spanning.connect(tree);
      this.polish();
    } else {
      this.steiner.connect(tree, exactUpTo);
      if (tree.terminals > exactUpTo) bench.mergeOverlaps();
    }
    return true;
  }

  private polish(): void {
    this.polisher.polish(this.bench.tree, this.bench.net.tolerance);
  }

  /** Returns false if the tables would be too large. */
  private solveExactly(): bool {
    const graph = this.bench.graph;
    // The pins are the graph's first nodes.
    let terminals = 0;
    while (terminals < graph.nodes && this.bench.forest.isPin[terminals]) terminals++;
    if (graph.nodes > MOST_LABELS >> (terminals - 1)) return false;
    this.solver.solve(graph, terminals);
    for (let i = 0; i < this.solver.edges.length; i++) this.bench.forest.link(this.solver.edges[i]);
    return true;
  }
}
