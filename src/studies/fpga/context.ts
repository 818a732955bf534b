// The stages that the methods are made of.

import { Random } from "../../base/random.js";
import { currentHost } from "../../runtime/host.js";
import { Justifier } from "./justifier.js";
import { Kernel } from "./kernel.js";
import { type Machine, merged } from "./machine.js";
import { type Network, sizeOf } from "./network.js";
import type { FpgaSettings } from "./options.js";
import { pushBack } from "./replication.js";
import { pushForward, retime, wander } from "./retiming.js";
import { RetimingGraph } from "./retiming-graph.js";
import type { Target } from "./target.js";
import type { FpgaResult } from "./types.js";

const EFFORT_FACTORS = { fast: 0.25, default: 1, best: 8 };
/** Rounds times modules in one stage. */
const WORK = 40_000;
const [FEWEST_ROUNDS, MOST_ROUNDS] = [2, 16];
const PASSES_PER_ROUND = 4;
/** The share of the remaining progress that a stage of rounds takes, since what follows it is not known yet. */
const STAGE_SHARE = 0.55;

export class MappingContext {
  readonly stages: FpgaResult["stages"] = [];
  private readonly random: Random;
  private fraction = 0;
  private fewest = Infinity;

  static async load(target: Target, settings: FpgaSettings): Promise<MappingContext> {
    return new MappingContext(target, settings, await Kernel.load(target, settings.seed), await Justifier.load());
  }

  private constructor(
    private readonly target: Target,
    private readonly settings: FpgaSettings,
    private readonly kernel: Kernel,
    private readonly justifier: Justifier,
  ) {
    this.random = new Random(settings.seed);
  }

  /** Maps the logic between the registers, and improves it. */
  mapped(machine: Machine): Promise<Network> {
    return this.rewired("rewire", this.record("map", this.kernel.map(machine)));
  }

  retimed(network: Network): Network {
    return this.record("retime", this.moved(network, retime));
  }

  /** Goes on improving the logic while the registers wander among places that are as good. */
  explored(start: Network): Promise<Network> {
    return this.rewired("retime and rewire in turn", start, (network) =>
      this.moved(network, (graph) => {
        retime(graph);
        wander(graph, this.random);
      }),
    );
  }

  /** The flow of Hsieh, Lin and Chen. Undefined if no register can go back. */
  async replicated(machine: Machine): Promise<Network | undefined> {
    const back = pushBack(machine, this.justifier);
    if (back.cycles === 0) return undefined;
    const start = this.record(
      "retime backward and map",
      this.kernel.map(await merged(back.machine, this.settings.seed)),
    );
    const mapped = await this.rewired("rewire", start);
    // Hashing merges the copies that are now in step again.
    const forward = this.kernel.remap(this.moved(mapped, (graph) => pushForward(graph, back.cycles)));
    return this.record("retime forward and merge", this.moved(forward, retime));
  }

  private moved(network: Network, move: (graph: RetimingGraph) => void): Network {
    const graph = new RetimingGraph(network, this.target, this.justifier);
    move(graph);
    return graph.toNetwork();
  }

  private async rewired(stage: string, start: Network, beforeRound = (last: Network) => last): Promise<Network> {
    const { effort, signal, onProgress } = this.settings;
    const rounds = Math.ceil(
      EFFORT_FACTORS[effort] * Math.max(FEWEST_ROUNDS, Math.min(MOST_ROUNDS, WORK / sizeOf(start))),
    );
    const stride = ((1 - this.fraction) * STAGE_SHARE) / rounds;
    let [best, last] = [start, start];
    for (let done = 0; done < rounds; done++) {
      this.fewest = Math.min(this.fewest, sizeOf(best));
      onProgress?.({ fraction: this.fraction, stage, modules: this.fewest });
      await currentHost().yieldControl();
      if (signal?.aborted) break;
      last = this.kernel.remap(this.kernel.rewire(beforeRound(last), PASSES_PER_ROUND));
      if (sizeOf(last) < sizeOf(best)) best = last;
      this.fraction += stride;
    }
    return this.record(stage, best);
  }

  private record(stage: string, network: Network): Network {
    this.stages.push({ stage, modules: sizeOf(network) });
    return network;
  }
}
