// Which net each pin belongs to.
import { type Layout, type Net, PORT, type SpecialNet } from "../db/design.js";
import { isSupply, type Use } from "../db/technology.js";

/** What a piece of metal is meant to carry. */
export interface Owner {
  /**
   * A net is all the statements of one name, regular and special. An `unused` pin is on no net. The supply pins that are
   * on no net form one `rail` of power and one of ground, since they abut by design.
   */
  kind: "net" | "unused" | "rail";
  name: string;
  use: Use;
  statements: Array<Net | SpecialNet>;
}

export class Owners {
  readonly nets = new Map<string, Owner>();
  private readonly ofInstancePins: Array<Map<string, Owner> | undefined>;
  private readonly ofPorts = new Map<string, Owner>();
  private readonly ofGlobalPins = new Map<string, Owner>();
  private readonly rails = new Map<Use, Owner>();

  constructor(private readonly layout: Layout) {
    this.ofInstancePins = new Array(layout.instances.length);
    for (const net of [...layout.floorplan.specialNets, ...layout.nets]) {
      const owner = this.nets.get(net.name) ?? { kind: "net", name: net.name, use: net.use, statements: [] };
      this.nets.set(net.name, owner);
      owner.statements.push(net);
      for (const { instance, pin } of net.terminals) {
        if (instance === PORT) this.ofPorts.set(pin, owner);
        else this.ofInstancePins[instance] = (this.ofInstancePins[instance] ?? new Map()).set(pin, owner);
      }
      for (const pin of (net as SpecialNet).globalPins ?? []) this.ofGlobalPins.set(pin, owner);
    }
  }

  ofPin(instance: number, pin: { name: string; use: Use }): Owner {
    const { name, use } = pin;
    const stated =
      instance === PORT
        ? (this.ofPorts.get(name) ?? this.nets.get(name))
        : (this.ofInstancePins[instance]?.get(name) ?? this.ofGlobalPins.get(name));
    if (stated) return stated;
    if (!isSupply(pin)) {
      const label = instance === PORT ? `port ${name}` : `pin ${this.layout.instances[instance].name}/${name}`;
      return { kind: "unused", name: label, use, statements: [] };
    }
    const rail = this.rails.get(use) ?? { kind: "rail", name: `${use} pins`, use, statements: [] };
    this.rails.set(use, rail);
    return rail;
  }
}
