import { CurrentDrivenTree } from "./cdc";
import { Colony } from "./colony";
import { ConstrainedTree } from "./constrained";
import { DelayRerouter } from "./delay-reroute";
import { Measures } from "./measure";
import { ParticleSwarm } from "./mopso";
import { NO_OBSTACLE } from "./obstacles";
import { IteratedOneSteiner } from "./one-steiner";
import { OverlapTree } from "./overlap";
import { RecordWriter } from "./records";
import { SequentialTree } from "./sequential";
import { Fault, Method } from "./settings";
import { ShortestTree } from "./shortest";
import { Workbench } from "./workbench";

/** Runs the job's method on the workbench's net. src/steiner/methods.ts has checked that it applies. */
@final
@unmanaged
export class Methods {
  readonly writer: RecordWriter;
  private readonly shortest: ShortestTree;
  private readonly constrained: ConstrainedTree;
  private readonly overlap: OverlapTree;
  private readonly oneSteiner: IteratedOneSteiner;
  private readonly sequential: SequentialTree;
  private readonly cdc: CurrentDrivenTree;
  private readonly delayRerouter: DelayRerouter;
  private readonly swarm: ParticleSwarm;
  private readonly colony: Colony;

  constructor(private readonly bench: Workbench) {
    const measures = new Measures(bench);
    const writer = new RecordWriter(bench, measures);
    const shortest = new ShortestTree(bench);
    this.writer = writer;
    this.shortest = shortest;
    this.constrained = new ConstrainedTree(bench, shortest);
    this.overlap = new OverlapTree(bench);
    this.oneSteiner = new IteratedOneSteiner(bench);
    this.sequential = new SequentialTree(bench);
    this.cdc = new CurrentDrivenTree(bench);
    this.delayRerouter = new DelayRerouter(bench, shortest);
    this.swarm = new ParticleSwarm(bench, measures, writer);
    this.colony = new Colony(bench);
  }

  run(): void {
    const bench = this.bench;
    bench.tree.startFrom(bench.net.pins);
    bench.random.start(bench.settings.seed);
    bench.convergence.clear();
    bench.fault = Fault.None;
    if (this.arePinsClear()) this.build();
    this.writer.finish();
  }

  private arePinsClear(): bool {
    const net = this.bench.net;
    for (let pin = 0; net.obstacles.count > 0 && pin < net.size; pin++) {
      if (net.obstacles.around(net.pins.x[pin], net.pins.y[pin]) === NO_OBSTACLE) continue;
      this.bench.fault = Fault.PinInObstacle;
      this.bench.faultyPin = pin;
      return false;
    }
    return true;
  }

  private build(): void {
    const method = this.bench.settings.method;
    const isLimited = this.bench.settings.maxStretch < Infinity || this.bench.net.hasDelayLimits;
    if (method === Method.Default && isLimited) this.constrained.build();
    else if (method === Method.Default) this.shortest.build();
    else if (method === Method.Spanning) this.shortest.buildSpanning();
    else if (method === Method.Exact) this.shortest.buildExact();
    else if (method === Method.Overlap) this.overlap.build();
    else if (method === Method.OneSteiner) this.oneSteiner.build();
    else if (method === Method.Sequential) this.sequential.build();
    else if (method === Method.Cdc) this.cdc.build();
    else if (method === Method.DelayReroute) this.delayRerouter.build();
    else if (method === Method.Mopso) this.swarm.build();
    else this.colony.build();
  }
}
