// Covers an and-inverter graph with the fewest modules: by area flow first, and then by exact counts. Every register is
// one module whatever it computes, so it gets a match of its own, and may hold its value inverted.
import { List } from "../../core/list";
import { Random } from "../../core/random";
import { Cover, FREE } from "./cover";
import { Cuts } from "./cuts";
import { Gate, Gates } from "./gate";
import { bit, lowest } from "./tables";
import { Target } from "./target";

const EXACT_PASSES = 3;
const NO_MATCH: f32 = 1e30;
/** Less than a module, so it only settles ties. */
const JITTER: f32 = 0.2;
const INPUT_COST: f32 = 0.05;

@final
@unmanaged
export class Mapper {
  readonly cuts: Cuts;
  /** Its places are the literals, and then the registers. */
  readonly cover: Cover = new Cover();
  readonly outputs: List<i32> = new List<i32>();
  /** By register, the literal that it takes in and the literal that it gives out. Both are inverted together. */
  readonly nexts: List<i32> = new List<i32>();
  readonly states: List<i32> = new List<i32>();
  /** By place, the match that an earlier mapping had, or `FREE`. */
  readonly hints: Gates = new Gates();
  /** What a reader of each literal is charged. */
  private readonly flows: List<f32> = new List<f32>();
  /** How many readers each literal is expected to have. */
  private readonly shares: List<f32> = new List<f32>();
  private readonly trial: Gate = Gate.create();
  private readonly best: Gate = Gate.create();
  private readonly spare: Gate = Gate.create();

  constructor(
    private readonly target: Target,
    private readonly random: Random,
  ) {
    this.cuts = new Cuts(target, random);
  }

  private get literals(): i32 {
    return 2 * this.cuts.nodes;
  }

  /** Once the graph, its outputs and its registers are there, and before any hint. */
  prepare(): void {
    const size = this.literals + this.nexts.length;
    this.cover.reset(size);
    this.hints.resize(size);
    for (let place = 0; place < size; place++) this.hints[place].arity = FREE;
    for (let i = 0; i < this.outputs.length; i++) this.cuts.fanouts[this.outputs[i] >> 1]++;
    for (let i = 0; i < this.nexts.length; i++) this.cuts.fanouts[this.nexts[i] >> 1]++;
    this.cuts.enumerate();
  }

  map(hasHints: bool): void {
    const shares = this.shares;
    this.flows.assign(this.literals, 0);
    shares.clear();
    for (let literal = 0; literal < this.literals; literal++) shares.push(f32(max(1, this.cuts.fanouts[literal >> 1])));
    for (let i = 0; i < this.outputs.length; i++) this.cover.readers[this.outputs[i]]++;
    this.coverByFlow();
    if (!hasHints) {
      for (let i = 0; i < this.literals; i++) shares[i] = (shares[i] + 2 * f32(max(1, this.cover.readers[i]))) / 3;
      this.coverByFlow();
    }
    for (let pass = 0; pass < EXACT_PASSES; pass++) {
      for (let literal = 0; literal < this.literals; literal++) this.improveLiteral(literal);
      for (let register = 0; register < this.nexts.length; register++) this.improveRegister(register);
    }
  }

  private coverByFlow(): void {
    const cover = this.cover;
    const matches = cover.matches;
    for (let node = 0; node < this.cuts.nodes; node++) {
      if (node > 0 && !this.cuts.isAnd(node)) {
        this.setSource(2 * node);
        this.flows[2 * node + 1] = 1 / (1 + this.shares[2 * node + 1]);
        continue;
      }
      for (let literal = 2 * node; literal <= 2 * node + 1; literal++) this.matchByFlow(literal, literal);
      const dearer = 2 * node + i32(matches[2 * node + 1].cost > matches[2 * node].cost);
      if (matches[dearer].cost > 1 + matches[dearer ^ 1].cost) {
        this.target.invert(matches[dearer], dearer ^ 1);
        matches[dearer].cost = 1 + matches[dearer ^ 1].cost;
      }
      for (let literal = 2 * node; literal <= 2 * node + 1; literal++) {
        this.flows[literal] = matches[literal].cost / this.shares[literal];
      }
    }
    for (let i = 0; i < this.nexts.length; i++) this.matchByFlow(this.literals + i, this.nexts[i]);
    cover.readers.assign(cover.readers.length, 0);
    for (let i = 0; i < this.outputs.length; i++) cover.read(this.outputs[i]);
    for (let i = 0; i < this.nexts.length; i++) cover.read(this.literals + i);
  }

  private matchByFlow(place: i32, literal: i32): void {
    const match = this.cover.matches[place];
    const hint = this.hints[place];
    match.copy(hint.arity === FREE ? this.bestMatch(place, literal, false) : hint);
    if (hint.arity !== FREE) match.cost = 0;
  }

  private improveLiteral(literal: i32): void {
    const cover = this.cover;
    const isRead = cover.readers[literal] > 0;
    if (!this.cuts.isAnd(literal >> 1)) {
      this.flows[literal] = f32(!isRead && cover.matches[literal].arity !== FREE);
      return;
    }
    const best = this.bestMatch(literal, literal, isRead);
    if (cover.matches[literal ^ 1].indexOf(literal) < 0) {
      this.target.invert(this.trial, literal ^ 1);
      this.consider(literal, isRead);
    }
    if (isRead && best.cost < 1) cover.replace(literal, best);
    if (!isRead && best.cost < NO_MATCH) cover.matches[literal].copy(best);
    this.flows[literal] = isRead ? 0 : best.cost;
  }

  private improveRegister(register: i32): void {
    const cover = this.cover;
    const place = this.literals + register;
    if (this.bestMatch(place, this.nexts[register], true).cost < 1) cover.replace(place, this.best);
    this.spare.copy(cover.matches[place]);
    let price = this.invertRegister(register);
    price += cover.replace(place, this.bestMatch(place, this.nexts[register], true));
    if (price < 0 || (price === 0 && this.random.below(2) === 0)) return;
    cover.replace(place, this.spare);
    this.invertRegister(register);
  }

  /** Returns the price in inverters on its output. */
  private invertRegister(register: i32): i32 {
    const readers = this.cover.readers;
    const old = this.states[register];
    const hadInverter = i32(readers[old ^ 1] > 0);
    readers[old] -= hadInverter;
    const hasInverter = i32(readers[old] > 0);
    readers[old ^ 1] += hasInverter;
    this.setSource(old ^ 1);
    this.states[register] ^= 1;
    this.nexts[register] ^= 1;
    return hasInverter - hadInverter;
  }

  private setSource(literal: i32): void {
    this.cover.matches[literal].arity = FREE;
    this.target.invert(this.cover.matches[literal ^ 1], literal);
  }

  /** Its cost is its exact price and a fraction, or else its area flow. */
  private bestMatch(place: i32, literal: i32, isExact: bool): Gate {
    const node = literal >> 1;
    this.best.cost = NO_MATCH;
    for (let index = i32(place < this.literals && node > 0); index < this.cuts.counts[node]; index++) {
      const cut = this.cuts.at(node, index);
      let signings = this.target.isLut ? bit(this.handySigns(cut)) : u64(u32(cut.signings >> u64(32 * (literal & 1))));
      for (; signings; signings &= signings - 1) {
        this.target.match(this.trial, cut, lowest(signings), literal & 1);
        this.consider(place, isExact);
      }
    }
    return this.best;
  }

  /** A lookup table takes its inputs either way up, so it takes those that are there anyway. */
  private handySigns(cut: Gate): i32 {
    const cover = this.cover;
    let signs = 0;
    for (let i = 0; i < cut.arity; i++) {
      const plain = 2 * cut[i];
      const isHandy = this.cuts.isAnd(cut[i])
        ? cover.readers[plain + 1] > cover.readers[plain]
        : cover.matches[plain + 1].arity === FREE;
      signs |= i32(isHandy) << i;
    }
    return signs;
  }

  private consider(place: i32, isExact: bool): void {
    const trial = this.trial;
    trial.cost = isExact ? f32(this.cover.priceOf(place, trial)) : 1;
    if (isExact) trial.cost += INPUT_COST * f32(trial.arity) + JITTER * f32(this.random.fraction());
    else for (let i = 0; i < trial.arity; i++) trial.cost += this.flows[trial[i]];
    if (trial.cost < this.best.cost) this.best.copy(trial);
  }
}
