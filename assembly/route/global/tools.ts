import { SpanPool } from "../../core/span-pool";
import { NetEditor } from "./editor";
import { LayerAssigner } from "./layers";
import { PatternRouter } from "./patterns";
import { RerouteRules, Rerouter } from "./reroute";
import { Routes } from "./routes";

/** One thread's algorithms, with their scratch space, for one grid. */
@final
@unmanaged
export class Tools {
  readonly patterns: PatternRouter;
  readonly rerouter: Rerouter;
  readonly layers: LayerAssigner;

  constructor(
    planar: Routes,
    readonly routes: Routes,
    rules: RerouteRules,
    pool: SpanPool,
  ) {
    const editor = new NetEditor(routes, pool);
    this.patterns = new PatternRouter(editor);
    this.rerouter = new Rerouter(editor, rules);
    this.layers = new LayerAssigner(planar, editor);
  }
}
