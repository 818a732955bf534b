// From a design to its circuit, working back from the outputs.
import { withDatabase } from "../db/adapter.js";
import { drives, flowOfPort, listens } from "../db/connectivity.js";
import type { Database } from "../db/database.js";
import { type Design, PORT, type Terminal } from "../db/design.js";
import type { Expression } from "../db/expression.js";
import type { CellPin, Library } from "../db/library.js";
import { isSupply } from "../db/technology.js";
import { mux, or } from "./aig.js";
import type { Circuit, CutPoint, Signal } from "./circuit.js";
import { Connections, isDescribed } from "./connections.js";
import { BUFFER, compile, type Form, formOf, INVERTER, ONE, ZERO } from "./form.js";

export const REGISTER_FUNCTIONS = ["clock", "data", "clear", "preset"] as const;
export const STATE = "state";

// From what the earlier drivers of a bus do, and one more driver's level and whether it is off.
const PULLS_HIGH = formOf(3, (logic, [earlier, level, isOff]) => or(logic, earlier, logic.and(level, isOff ^ 1)));
const PULLS_LOW = formOf(3, (logic, [earlier, level, isOff]) => or(logic, earlier, logic.and(level ^ 1, isOff ^ 1)));
/** A bus that floats, or is fought over, may be at either level. */
const RESOLVED = formOf(3, (logic, [high, low, any]) =>
  mux(logic, any, or(logic, high, low ^ 1), logic.and(high, low ^ 1)),
);

/** The technology tells the directions of the pins of cells that the library lacks. */
export function extractCircuit(design: Design, library: Library, technology = design.technology): Circuit {
  return withDatabase({ ...design, technology }, "none", (db) => new Extractor(db, library).run());
}

/** Each step yields the nets that it needs and gets their signals back, so that deep logic needs no deep stack. */
type Steps<T = Signal> = Generator<number, T, Signal>;

class Extractor {
  private readonly circuit: Circuit = { signals: [], inputs: new Map(), outputs: new Map(), cuts: [] };
  private readonly connections: Connections;
  private readonly netSignals: Array<Signal | undefined>;
  private readonly cuts = new Map<string, CutPoint>();
  /** Cut points whose functions are still to be traced. */
  private readonly waiting: Array<Steps<void>> = [];

  constructor(
    private readonly db: Database,
    library: Library,
  ) {
    this.connections = new Connections(db, library);
    this.netSignals = Array.from({ length: db.nets.count });
  }

  run(): Circuit {
    const { db, connections, circuit } = this;
    const ports = db.ports.filter((port) => !isSupply(port));
    for (const port of ports) if (drives(flowOfPort(port))) circuit.inputs.set(port.name, this.add());
    for (const { name } of ports.filter((port) => listens(flowOfPort(port)))) {
      const isUnused = connections.sourceOf({ instance: PORT, pin: name }) === undefined;
      const unused = isUnused ? circuit.inputs.get(name) : undefined;
      circuit.outputs.set(name, unused ? this.add(BUFFER, [unused]) : this.trace(this.listen(PORT, name)));
    }
    for (let instance = 0; instance < db.instances.count; instance++) {
      // Nothing is known of such a cell, so it may matter although it drives nothing.
      if (!connections.cellOf(instance) && connections.inputsOf(instance).length > 1) this.blackBox(instance);
    }
    for (const steps of this.waiting) this.trace(steps);
    return circuit;
  }

  private trace<T>(root: Steps<T>): T {
    const stack: Array<{ steps: Steps<unknown>; net: number }> = [{ steps: root, net: -1 }];
    const open = new Set<number>();
    for (let answer: Signal | undefined; ; ) {
      const { steps, net } = stack[stack.length - 1];
      const { done, value } = steps.next(answer as Signal);
      if (done) {
        stack.pop();
        if (stack.length === 0) return value as T;
        answer = this.netSignals[net] = value as Signal;
        answer.net = net;
        open.delete(net);
      } else if (open.has(value)) answer = this.openLoop(value);
      else {
        answer = this.netSignals[value];
        if (answer) continue;
        open.add(value);
        stack.push({ steps: this.ofNet(value), net: value });
      }
    }
  }

  private *ofNet(net: number): Steps {
    const [constant, use] = [this.db.nets.constantOf(net), this.db.nets.useOf(net)];
    const drivers = this.connections.driversOf(net);
    if (constant !== undefined && drivers.every(({ instance }) => instance === PORT))
      return this.add(constant ? ONE : ZERO);
    if (use === "power" || use === "ground") return this.add(use === "power" ? ONE : ZERO);
    if (drivers.length === 0) return this.add(BUFFER, [this.stateOf(this.cutAtNet("floating", net))]);
    if (drivers.length === 1 && constant === undefined && !this.pinOf(drivers[0])?.threeState)
      return yield* this.ofDriver(drivers[0]);
    let [high, low] = [this.add(constant === 1 ? ONE : ZERO), this.add(constant === 0 ? ONE : ZERO)];
    for (const driver of drivers) {
      const level = yield* this.ofDriver(driver);
      const isOff = yield* this.ofExpression(driver.instance, this.pinOf(driver)?.threeState);
      [high, low] = [this.add(PULLS_HIGH, [high, level, isOff]), this.add(PULLS_LOW, [low, level, isOff])];
    }
    const bus = this.cutAtNet("bus", net);
    bus.functions.set("high", high).set("low", low);
    return this.add(RESOLVED, [high, low, this.stateOf(bus)]);
  }

  private *ofDriver(driver: Terminal): Steps {
    const { instance, pin } = driver;
    if (instance === PORT) return this.add(BUFFER, [this.circuit.inputs.get(pin) ?? this.add(ONE)]);
    const expression = this.pinOf(driver)?.function;
    if (expression && isDescribed(this.connections.cellOf(instance)))
      return yield* this.ofExpression(instance, expression);
    return this.add(BUFFER, [this.stateOf(this.blackBox(instance), pin)], instance);
  }

  private *ofExpression(instance: number, expression: Expression | undefined): Steps {
    if (!expression) return this.add(ZERO);
    const { form, names } = compile(expression);
    const inputs: Signal[] = [];
    const pins: Signal["pins"] = [];
    for (const name of names) {
      const pin = this.pinOf({ instance, pin: name });
      const isOutside = listens(pin?.direction);
      pins.push(isOutside ? name : undefined);
      if (isOutside) inputs.push(yield* this.atPin(instance, name));
      else if (pin?.function && !compile(pin.function).names.includes(name))
        inputs.push(yield* this.ofExpression(instance, pin.function));
      else inputs.push(this.stored(instance, name));
    }
    return this.add(form, inputs, instance, pins);
  }

  private *atPin(instance: number, pin: string): Steps {
    const source = this.connections.sourceOf({ instance, pin });
    if (typeof source === "number") return yield source;
    if (source) return this.add(source === "power" ? ONE : ZERO);
    return this.stateOf(this.cut("floating", this.db.terminalName({ instance, pin }), []));
  }

  private *listen(instance: number, pin: string): Steps {
    return this.add(BUFFER, [yield* this.atPin(instance, pin)], instance, [pin]);
  }

  /** A name in a function that is no input: a register's bit or its inverse, or a state that Liberty only tabulates. */
  private stored(instance: number, name: string): Signal {
    const storage = this.connections.cellOf(instance)?.storage ?? [];
    if (storage.length !== 1 || !storage[0].states.includes(name)) return this.stateOf(this.blackBox(instance), name);
    const [register] = storage;
    const cut = this.cutAtInstance(register.kind, instance, REGISTER_FUNCTIONS, (role) =>
      this.ofExpression(instance, register[role]),
    );
    return name === register.states[0] ? this.stateOf(cut) : this.add(INVERTER, [this.stateOf(cut)]);
  }

  private blackBox(instance: number): CutPoint {
    const cell = this.db.instances.cellOf(instance);
    // The sizes of a clock gate differ only in the number that ends their names.
    const isGate = this.connections.cellOf(instance)?.pins.some((pin) => pin.function);
    const kind = `cell ${isGate ? cell.replace(/(_X?|x)\d+(?=$|_)/, "") : cell}`;
    return this.cutAtInstance(kind, instance, this.connections.inputsOf(instance), (pin) => this.listen(instance, pin));
  }

  private openLoop(net: number): Signal {
    const cut = this.cutAtNet("loop", net);
    if (cut.states.size === 0)
      this.waiting.push(
        traceFunctions(cut, ["level"], function* () {
          return yield net;
        }),
      );
    return this.stateOf(cut);
  }

  private cutAtInstance<Role extends string>(
    kind: string,
    instance: number,
    roles: readonly Role[],
    stepsOf: (role: Role) => Steps,
  ): CutPoint {
    const { connections, db } = this;
    const cut = this.cut(kind, db.instances.nameOf(instance), []);
    if (cut.instance !== undefined) return cut;
    cut.instance = instance;
    for (const net of connections.sourcesOf(instance).values()) {
      if (typeof net === "number" && connections.driversOf(net)[0]?.instance === instance)
        cut.netNames.push(...this.namesOf(net));
    }
    this.waiting.push(traceFunctions(cut, roles, stepsOf));
    return cut;
  }

  private cutAtNet(kind: string, net: number): CutPoint {
    return this.cut(kind, this.db.nets.nameOf(net), this.namesOf(net));
  }

  private cut(kind: string, name: string, netNames: string[]): CutPoint {
    const key = `${kind} ${name}`;
    const cut = this.cuts.get(key) ?? { kind, name, netNames, states: new Map(), functions: new Map() };
    if (!this.cuts.has(key)) this.circuit.cuts.push(cut);
    this.cuts.set(key, cut);
    return cut;
  }

  private namesOf(net: number): string[] {
    const { nets, header } = this.db;
    const [name, terminals] = [nets.nameOf(net), nets.terminalsOf(net)];
    const aliases = header.aliases?.get(name) ?? [];
    return [name, ...aliases, ...terminals.filter(({ instance }) => instance === PORT).map(({ pin }) => pin)];
  }

  private stateOf({ states }: CutPoint, name = STATE): Signal {
    const state = states.get(name) ?? this.add();
    states.set(name, state);
    return state;
  }

  private pinOf({ instance, pin }: Terminal): CellPin | undefined {
    return this.connections.cellOf(instance)?.pins.find(({ name }) => name === pin);
  }

  private add(form?: Form, inputs: Signal[] = [], instance?: number, pins?: Signal["pins"]): Signal {
    const { signals } = this.circuit;
    signals.push({ index: signals.length, form, inputs, instance, pins, net: undefined });
    return signals[signals.length - 1];
  }
}

function* traceFunctions<Role extends string>(
  cut: CutPoint,
  roles: readonly Role[],
  stepsOf: (role: Role) => Steps,
): Steps<void> {
  for (const role of roles) cut.functions.set(role, yield* stepsOf(role));
}
