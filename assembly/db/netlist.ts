import { Column, lookUp, NONE, newColumn } from "./column";
import { Journal } from "./journal";
import { Nets, OwnerKind, Pins } from "./tables";

/** The instance of a pin that is a port. */
export const PORT = -1;
/** The instance of a pin that stands for that pin on all instances, as in `( * VDD )`. */
export const EVERY_INSTANCE = -2;

/** Nets and their pins, linked both ways. A design has one of regular nets and one of special nets. */
@final
@unmanaged
export class Netlist {
  readonly nets: Nets = new Nets();
  readonly pins: Pins = new Pins();
  private readonly firstPinOfInstance: Column = newColumn();
  /** These two are by name. */
  private readonly firstPinOfPort: Column = newColumn();
  private readonly firstGlobalPin: Column = newColumn();

  constructor(
    private readonly journal: Journal,
    kind: OwnerKind,
  ) {
    this.nets.kind = kind;
  }

  /** The latest comes first. `name` matters only if `instance` is none. */
  firstPinOf(instance: i32, name: i32): i32 {
    return lookUp(this.headsFor(instance), instance < 0 ? name : instance);
  }

  findPin(instance: i32, name: i32): i32 {
    let pin = this.firstPinOf(instance, name);
    while (pin !== NONE && this.pins.name[pin] !== name) pin = this.pins.nextOfOwner[pin];
    return pin;
  }

  /** The pin becomes the net's last. A file may put a pin on two nets, so this takes it off no other. */
  connect(net: i32, instance: i32, name: i32): i32 {
    const journal = this.journal;
    const pins = this.pins;
    const pin = journal.addRow(pins);
    journal.write(pins.instance, pin, instance);
    journal.write(pins.name, pin, name);
    journal.write(pins.net, pin, net);
    journal.write(pins.nextOfOwner, pin, this.firstPinOf(instance, name));
    journal.write(this.headsFor(instance), instance < 0 ? name : instance, pin);
    this.link(net, this.nets.lastPin[net], pin);
    this.link(net, pin, NONE);
    this.nets.touch(journal, net);
    return pin;
  }

  disconnect(pin: i32): void {
    const pins = this.pins;
    const instance = pins.instance[pin];
    let links = this.headsFor(instance);
    let at = instance < 0 ? pins.name[pin] : instance;
    for (; links[at] !== pin; links = pins.nextOfOwner) at = links[at];
    this.journal.write(links, at, pins.nextOfOwner[pin]);
    this.link(pins.net[pin], pins.previous[pin], pins.next[pin]);
    this.nets.touch(this.journal, pins.net[pin]);
  }

  disconnectInstance(instance: i32): void {
    while (this.firstPinOf(instance, NONE) !== NONE) this.disconnect(this.firstPinOf(instance, NONE));
  }

  /** Their statements name the instance or the port. */
  touchNetsOf(instance: i32, name: i32): void {
    for (let pin = this.firstPinOf(instance, name); pin !== NONE; pin = this.pins.nextOfOwner[pin])
      this.nets.touch(this.journal, this.pins.net[pin]);
  }

  moveInstance(from: i32, to: i32): void {
    const first = this.firstPinOf(from, NONE);
    if (first === NONE) return;
    for (let pin = first; pin !== NONE; pin = this.pins.nextOfOwner[pin])
      this.journal.write(this.pins.instance, pin, to);
    this.journal.write(this.firstPinOfInstance, from, NONE);
    this.journal.write(this.firstPinOfInstance, to, first);
    this.touchNetsOf(to, NONE);
  }

  /** The last net takes its row. */
  removeNet(net: i32): void {
    const nets = this.nets;
    const last = nets.count - 1;
    while (nets.firstPin[net] !== NONE) this.disconnect(nets.firstPin[net]);
    nets.vacate(this.journal, net);
    if (net < last) nets.move(this.journal, last, net);
    for (let pin = nets.firstPin[net]; pin !== NONE; pin = this.pins.next[pin])
      this.journal.write(this.pins.net, pin, net);
    this.journal.write(nets.size, 0, last);
  }

  private headsFor(instance: i32): Column {
    if (instance >= 0) return this.firstPinOfInstance;
    return instance === PORT ? this.firstPinOfPort : this.firstGlobalPin;
  }

  /** Makes two pins neighbours on a net. `NONE` is either end. */
  private link(net: i32, before: i32, after: i32): void {
    if (before === NONE) this.journal.write(this.nets.firstPin, net, after);
    else this.journal.write(this.pins.next, before, after);
    if (after === NONE) this.journal.write(this.nets.lastPin, net, before);
    else this.journal.write(this.pins.previous, after, before);
  }
}
