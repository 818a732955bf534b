// Combinational logic made of modules, which knows each signal's readers and drops what has none.
import { List } from "../../core/list";
import { Gate, Gates, MOST_INPUTS } from "./gate";

/** Mirrors src/studies/fpga/kernel.ts. */
export enum Role {
  /** An input, or what a register holds. */
  Source,
  Inner,
  Output,
  /** The logic of a sequential module, which nothing but its register can read. */
  Sink,
  Gone,
}

export const NO_PIN = -1;

@final
@unmanaged
export class Network {
  readonly gates: Gates = new Gates();
  readonly roles: List<Role> = new List<Role>();
  /** The fewest registers between an input and each signal. */
  readonly lags: List<i32> = new List<i32>();
  readonly readers: List<i32> = new List<i32>();
  /** The pins that read a signal form a list. Input i of module m is pin `MOST_INPUTS` * m + i. */
  readonly firstPins: List<i32> = new List<i32>();
  readonly nextPins: List<i32> = new List<i32>();
  private readonly previousPins: List<i32> = new List<i32>();
  private readonly orphans: List<i32> = new List<i32>();

  get size(): i32 {
    return this.roles.length;
  }

  reset(size: i32): void {
    this.gates.resize(size);
    for (let node = 0; node < size; node++) this.gates[node].start(0);
    this.roles.assign(size, Role.Source);
    this.lags.resize(size);
    this.readers.assign(size, 0);
    this.firstPins.assign(size, NO_PIN);
    this.nextPins.resize(MOST_INPUTS * size);
    this.previousPins.resize(MOST_INPUTS * size);
  }

  @inline
  readerAt(pin: i32): i32 {
    return pin / MOST_INPUTS;
  }

  /** Gives a module another function and other inputs. */
  set(node: i32, gate: Gate): void {
    this.disconnect(node);
    this.gates[node].copy(gate);
    for (let i = 0; i < gate.arity; i++) this.link(MOST_INPUTS * node + i, gate[i]);
    while (this.orphans.length > 0) {
      const orphan = this.orphans.pop();
      if (this.readers[orphan] > 0 || this.roles[orphan] !== Role.Inner) continue;
      this.roles[orphan] = Role.Gone;
      this.disconnect(orphan);
    }
  }

  private link(pin: i32, signal: i32): void {
    const next = this.firstPins[signal];
    this.nextPins[pin] = next;
    this.previousPins[pin] = NO_PIN;
    if (next !== NO_PIN) this.previousPins[next] = pin;
    this.firstPins[signal] = pin;
    this.readers[signal]++;
  }

  private disconnect(node: i32): void {
    const gate = this.gates[node];
    for (let i = 0; i < gate.arity; i++) {
      const next = this.nextPins[MOST_INPUTS * node + i];
      const previous = this.previousPins[MOST_INPUTS * node + i];
      if (next !== NO_PIN) this.previousPins[next] = previous;
      if (previous !== NO_PIN) this.nextPins[previous] = next;
      else this.firstPins[gate[i]] = next;
      if (--this.readers[gate[i]] === 0) this.orphans.push(gate[i]);
    }
    gate.start(0);
  }
}
