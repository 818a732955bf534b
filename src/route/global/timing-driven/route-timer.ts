import { LATE } from "../../../db/constraints.js";
import type { Layout } from "../../../db/design.js";
import type { RcNetwork } from "../../../db/parasitics.js";
import { type TimerOptions, TimingEngine } from "../../../sta/engine.js";
import type { Edit } from "../../../sta/netlist-editor.js";
import type { Timing } from "../../../sta/results.js";
import { slackSummary, summarise } from "../../../sta/summary.js";
import { extractNetwork } from "../../../sta/wires/extract.js";
import { TechnologyRc } from "../../../sta/wires/layer-rc.js";
import type { Attempt, LayoutJob, RoutedNet } from "../layout/job.js";
import type { DesignCriticality } from "../layout/net-weights.js";
import type { SlackTotals } from "../layout/results.js";
import { WirePathMaker } from "../layout/wire-paths.js";

const PATHS_REPORTED = 5;

/** Times one global routing of a job after another, at the cost of the nets in which they differ. */
export class RouteTimer {
  private constructor(
    readonly engine: TimingEngine,
    /** The figures that the router should go by. */
    readonly layers: DesignCriticality["layers"],
    private readonly networkOf: (routed: RoutedNet) => RcNetwork,
    private readonly laid: Uint16Array[],
  ) {}

  static async load(
    layout: Layout,
    { db, chip }: LayoutJob,
    attempt: Attempt,
    inputs: TimerOptions,
  ): Promise<RouteTimer> {
    const maker = new WirePathMaker(chip.resources, db);
    const rowOf = ({ plan }: RoutedNet): number => db.nets.named(plan.net.name) as number;
    const rc = new TechnologyRc(layout.technology, inputs.rc);
    const layers = [...rc.layers.values()].map(({ resistance, capacitance }, level) => {
      const via = maker.vias[level];
      return { resistance, capacitance, viaResistance: via ? rc.viaResistance(via) : 0 };
    });
    // The timer gets networks, which take far less memory than the paths that they come from.
    const networkOf = (routed: RoutedNet): RcNetwork =>
      extractNetwork(layout, { ...layout.nets[rowOf(routed)], paths: maker.pathsOf(routed) }, rc);
    const networks = layout.nets.map((): RcNetwork | undefined => undefined);
    for (const routed of attempt.nets) networks[rowOf(routed)] = networkOf(routed);
    const parasitics = { networks, warnings: [] };
    const engine = await TimingEngine.load(layout, { ...inputs, parasitics });
    engine.warnings.push(...rc.warnings());
    return new RouteTimer(
      engine,
      layers,
      networkOf,
      Array.from(attempt.nets, ({ route }) => route),
    );
  }

  time(attempt: Attempt): SlackTotals {
    const edits: Edit[] = [];
    let index = 0;
    for (const routed of attempt.nets) {
      if (!isSameRoute(routed.route, this.laid[index]))
        edits.push({ kind: "set-wires", net: routed.plan.net.name, network: this.networkOf(routed) });
      this.laid[index++] = routed.route;
    }
    this.engine.edit(edits);
    const { wns, tns, worstSlack } = slackSummary(this.engine, LATE);
    return { wns, tns, worstSlack };
  }

  summarise(attempt: Attempt): Timing {
    this.time(attempt);
    const timing = summarise(this.engine, PATHS_REPORTED);
    // The timer takes any network that it is given for one from SPEF.
    return { ...timing, wires: { ...timing.wires, spef: 0, routed: timing.wires.spef } };
  }
}

function isSameRoute(a: Uint16Array, b: Uint16Array): boolean {
  return a.length === b.length && a.every((field, i) => field === b[i]);
}
