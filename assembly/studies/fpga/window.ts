// The logic around one module, the pivot, over so few leaves that all their combinations can be simulated.
import { List } from "../../core/list";
import { Marks } from "../../core/marks";
import { Network, NO_PIN, Role } from "./network";

export const MOST_LEAVES = 13;
/** Leaves that are not sources tell less, so they are worth less time. */
const MOST_INNER_LEAVES = 10;
const MOST_CONE_NODES = 300;
const MOST_GROWN_NODES = 60;
const MOST_AFFECTED = 200;
const MOST_OBSERVERS = 32;
const MOST_SIDE_NODES = 80;
const MOST_SCANNED_READERS = 60;
export const MOST_WINDOW_NODES = MOST_LEAVES + MOST_CONE_NODES + MOST_SIDE_NODES;

const LEAF = 0;
const INSIDE = 1;
const ORDERED = 2;

@final
@unmanaged
export class Window {
  readonly leaves: List<i32> = new List<i32>();
  /** The other nodes, each after its inputs. */
  readonly nodes: List<i32> = new List<i32>();
  /** The pivot and what depends on it, nearest first. */
  private readonly affected: List<i32> = new List<i32>();
  private readonly affectedMarks: Marks = new Marks();
  private readonly states: Marks = new Marks();
  private readonly inside: List<i32> = new List<i32>();

  constructor(private readonly network: Network) {}

  @inline
  isAffected(node: i32): bool {
    return this.affectedMarks.has(node);
  }

  /** Whether anything outside the window reads the node. */
  isObserved(node: i32): bool {
    const network = this.network;
    if (network.roles[node] !== Role.Inner) return true;
    for (let pin = network.firstPins[node]; pin !== NO_PIN; pin = network.nextPins[pin]) {
      if (this.states[network.readerAt(pin)] !== ORDERED) return true;
    }
    return false;
  }

  /** Takes in as many of the pivot's observers as fit, since what they cannot see does not matter. */
  open(pivot: i32): void {
    // A side input of an observer may depend on the pivot, which only a complete search can rule out.
    let observers = this.findAffected(pivot) ? min(this.affected.length, MOST_OBSERVERS) : 1;
    while (!this.takeCone(observers) && !this.grow(observers)) observers = (observers + 1) / 3;
    this.nodes.clear();
    for (let i = 0; i < this.inside.length; i++) this.order(this.inside[i]);
    const most = this.nodes.length + MOST_SIDE_NODES;
    for (let i = this.nodes.length - 1; i >= 0; i--) this.addSideNodes(this.nodes[i], most);
    const first = this.inside.length;
    for (let i = 0; i < this.leaves.length; i++) this.addSideNodes(this.leaves[i], most);
    for (let i = first; i < this.nodes.length; i++) this.addSideNodes(this.nodes[i], most);
  }

  private findAffected(pivot: i32): bool {
    const network = this.network;
    const affected = this.affected;
    this.affectedMarks.reset(network.size);
    this.affectedMarks[pivot] = 0;
    affected.assign(1, pivot);
    for (let i = 0; i < affected.length; i++) {
      for (let pin = network.firstPins[affected[i]]; pin !== NO_PIN; pin = network.nextPins[pin]) {
        const reader = network.readerAt(pin);
        if (this.isAffected(reader)) continue;
        if (affected.length === MOST_AFFECTED) return false;
        this.affectedMarks[reader] = 0;
        affected.push(reader);
      }
    }
    return true;
  }

  private start(observers: i32): void {
    this.states.reset(this.network.size);
    this.leaves.clear();
    this.inside.clear();
    for (let i = 0; i < observers; i++) this.states[this.affected[i]] = INSIDE;
    for (let i = 0; i < observers; i++) this.takeIn(this.affected[i]);
  }

  private takeIn(node: i32): void {
    this.states[node] = INSIDE;
    this.inside.push(node);
    const gate = this.network.gates[node];
    for (let i = 0; i < gate.arity; i++) {
      if (this.states.has(gate[i])) continue;
      this.states[gate[i]] = LEAF;
      this.leaves.push(gate[i]);
    }
  }

  /** All the way back to the sources, if they are few. */
  private takeCone(observers: i32): bool {
    this.start(observers);
    const leaves = this.leaves;
    for (let sources = 0; sources < leaves.length; ) {
      if (this.network.roles[leaves[sources]] === Role.Source) sources++;
      else this.takeIn(leaves.takeOut(sources));
      if (sources > MOST_LEAVES || this.inside.length > MOST_CONE_NODES) return false;
    }
    return true;
  }

  /** Keeps taking in the leaf that brings the fewest new ones. */
  private grow(observers: i32): bool {
    this.start(observers);
    const leaves = this.leaves;
    while (leaves.length <= 2 * MOST_INNER_LEAVES && this.inside.length < MOST_GROWN_NODES) {
      let best = -1;
      let fewest = max(1, MOST_INNER_LEAVES + 1 - leaves.length) + 1;
      for (let i = 0; i < leaves.length; i++) {
        if (this.network.roles[leaves[i]] === Role.Source) continue;
        const count = this.countStrangers(leaves[i]);
        if (count >= fewest) continue;
        best = i;
        fewest = count;
      }
      if (best < 0) break;
      this.takeIn(leaves.takeOut(best));
    }
    return leaves.length <= MOST_INNER_LEAVES;
  }

  /** How many of a node's inputs are not in the window. */
  private countStrangers(node: i32): i32 {
    const gate = this.network.gates[node];
    let count = 0;
    for (let i = 0; i < gate.arity; i++) count += i32(!this.states.has(gate[i]));
    return count;
  }

  private order(node: i32): void {
    if (this.states[node] !== INSIDE) return;
    this.states[node] = ORDERED;
    const gate = this.network.gates[node];
    for (let i = 0; i < gate.arity; i++) this.order(gate[i]);
    this.nodes.push(node);
  }

  /** Readers that are functions of the window's signals alone, and so may serve as the pivot's inputs. */
  private addSideNodes(signal: i32, most: i32): void {
    if (this.isAffected(signal)) return;
    const network = this.network;
    let pin = network.firstPins[signal];
    for (let scanned = 0; scanned < MOST_SCANNED_READERS && pin !== NO_PIN && this.nodes.length < most; scanned++) {
      const reader = network.readerAt(pin);
      pin = network.nextPins[pin];
      if (this.states.has(reader) || network.roles[reader] === Role.Sink || !this.readsOnlyUnaffected(reader)) continue;
      this.states[reader] = ORDERED;
      this.nodes.push(reader);
    }
  }

  private readsOnlyUnaffected(node: i32): bool {
    const gate = this.network.gates[node];
    for (let i = 0; i < gate.arity; i++) if (!this.states.has(gate[i]) || this.isAffected(gate[i])) return false;
    return true;
  }
}
