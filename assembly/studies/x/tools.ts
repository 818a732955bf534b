import { SpanPool } from "../../core/span-pool";
import { NetEditor } from "./editor";
import { TreeGrower } from "./growth";
import { LayerAssigner } from "./layers";
import { MazeSearch } from "./maze";
import { PatternRouter } from "./patterns";
import { Rerouter } from "./reroute";
import { Routes } from "./routes";
import { ShapeTracer } from "./shapes";
import { TreeBuilder } from "./trees";

/** One thread's algorithms, with their scratch space, for one grid. */
@final
@unmanaged
export class Tools {
  readonly editor: NetEditor;
  readonly search: MazeSearch;
  readonly tracer: ShapeTracer;
  readonly patterns: PatternRouter;
  readonly grower: TreeGrower;
  readonly rerouter: Rerouter;
  readonly layers: LayerAssigner;

  constructor(
    planar: Routes,
    readonly routes: Routes,
    readonly trees: TreeBuilder,
    pool: SpanPool,
  ) {
    const editor = new NetEditor(routes, pool);
    const search = new MazeSearch(routes.traffic);
    const tracer = new ShapeTracer(routes.grid);
    this.editor = editor;
    this.search = search;
    this.tracer = tracer;
    this.patterns = new PatternRouter(editor, trees, tracer);
    this.grower = new TreeGrower(editor);
    this.rerouter = new Rerouter(editor, search);
    this.layers = new LayerAssigner(planar, editor);
  }

  /** The search steps since the last call. */
  takeSteps(): i64 {
    const steps = this.search.steps + this.grower.steps;
    this.search.steps = 0;
    this.grower.steps = 0;
    return steps;
  }
}
