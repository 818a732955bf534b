// Makes a module from other signals of the network, using all that its surroundings leave free. That never adds a module.
// Most such moves save none either, but they drift towards much-read signals, until a little-read one has no reader left.
import { Random } from "../../core/random";
import { Divisors } from "./divisors";
import { Gate } from "./gate";
import { LutFitter } from "./lut-fitter";
import { MuxFitter } from "./mux-fitter";
import { Network, Role } from "./network";
import { Simulation } from "./simulation";
import { Target } from "./target";
import { Window } from "./window";

const TRIES_PER_VISIT = 2;
/** Trading an input that stays anyway saves nothing, but leads to other trades. */
const LEAST_SHARE = 0.1;

@final
@unmanaged
export class Rewirer {
  readonly network: Network;
  private readonly window: Window;
  private readonly simulation: Simulation;
  private readonly divisors: Divisors;
  private readonly muxFitter: MuxFitter;
  private readonly lutFitter: LutFitter;
  private readonly draft: Gate = Gate.create();

  constructor(
    private readonly target: Target,
    private readonly random: Random,
  ) {
    const network = new Network();
    const simulation = new Simulation(network, target);
    const divisors = new Divisors(network, simulation, random);
    this.network = network;
    this.window = new Window(network);
    this.simulation = simulation;
    this.divisors = divisors;
    this.muxFitter = new MuxFitter(divisors, random);
    this.lutFitter = new LutFitter(divisors, target.lutInputs);
  }

  /** Tries to do without one of the module's inputs. */
  visit(pivot: i32): void {
    const network = this.network;
    const gate = network.gates[pivot];
    if (gate.arity === 0) return;
    this.window.open(pivot);
    this.simulation.run(this.window, pivot);
    this.divisors.choose(this.window, pivot);
    this.muxFitter.forget();
    this.lutFitter.forget();
    for (let tried = 0; popcnt(tried) < min(gate.arity, TRIES_PER_VISIT); ) {
      const victim = this.drawVictim(gate, tried);
      tried |= 1 << victim;
      const allowed = this.divisors.without(gate[victim]);
      const draft = this.draft;
      if (!(this.target.isLut ? this.lutFitter.fit(allowed, draft) : this.muxFitter.fit(allowed, draft))) continue;
      network.set(pivot, draft);
      return;
    }
  }

  /** By lot, which favours the inputs that are nearest to losing their last reader. */
  private drawVictim(gate: Gate, tried: i32): i32 {
    const network = this.network;
    let victim = 0;
    let best: f64 = -1;
    for (let i = 0; i < gate.arity; i++) {
      const share = network.roles[gate[i]] === Role.Inner ? 1 / f64(network.readers[gate[i]]) : 0;
      const lot = this.random.fraction() * (LEAST_SHARE + share);
      if (tried & (1 << i) || lot <= best) continue;
      victim = i;
      best = lot;
    }
    return victim;
  }
}
