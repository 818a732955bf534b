import { withRoom } from "../base/arrays.js";
import { InputError, type Place } from "../base/errors.js";
import { findSelfContact, type Obstacle, type Point, withoutRepeats } from "../base/polygon.js";
import { NameList } from "./name-list.js";

/** One net to connect by itself. For delays, coordinates are in micrometres. */
export interface TreeNet {
  name?: string;
  /** The first is the source. */
  pins: readonly Point[];
  /** Wires may run on their borders, and between two that abut. */
  obstacles?: readonly Obstacle[];
  /** In femtofarads, one for each pin or for each sink. Null stands for the default. */
  loads?: ReadonlyArray<number | null>;
  /** The latest delay in nanoseconds, one for each pin or for each sink. Null stands for the default. */
  limits?: ReadonlyArray<number | null>;
  /** In ohms. */
  driverResistance?: number;
  /** Spare cells, for the eco-aware method. */
  spares?: readonly Point[];
}

export type NetExtras = Omit<TreeNet, "name" | "pins">;

export const TREE_LIMITS = Object.freeze({ pins: 100_000, obstacles: 100_000, corners: 5000, coordinate: 1e12 });

/** Checked nets. Pins are packed and everything else is kept only for the nets that have it, so that millions cost little. */
export class NetList {
  count = 0;
  readonly names = new NameList();
  firstPin = new Int32Array(64);
  /** x and y of each pin. */
  pins = new Float64Array(256);
  /** Loads and limits here have one entry for each pin. */
  readonly extras = new Map<number, NetExtras>();
  private lines = new Int32Array(64);
  private pinCount = 0;

  /** `source` is the file that the nets come from, if any. */
  constructor(private readonly source?: string) {}

  static of(nets: readonly TreeNet[]): NetList {
    if (!Array.isArray(nets)) throw new InputError("expected a list of nets");
    const list = new NetList();
    for (const net of nets) list.add(net);
    return list;
  }

  /** Adds the next net, after checking all of it. */
  add(net: TreeNet, line = 0): void {
    const isObject = typeof net === "object" && net !== null;
    const name =
      isObject && (typeof net.name === "string" || typeof net.name === "number") ? String(net.name) : undefined;
    try {
      if (!isObject || !Array.isArray(net.pins) || net.pins.length === 0)
        throw new InputError('expected "pins", a list of [x, y]');
      requireAtMost(net.pins.length, TREE_LIMITS.pins, "pins");
      for (let pin = 0; pin < net.pins.length; pin++) {
        if (!isPoint(net.pins[pin])) throw notAPoint(`pin ${pin + 1}`, net.pins[pin]);
        this.addPin(net.pins[pin][0], net.pins[pin][1]);
      }
      if ((net.obstacles ?? net.loads ?? net.limits ?? net.spares ?? net.driverResistance) != null) {
        this.extras.set(this.count, checkExtras(net));
      }
    } catch (error) {
      if (error instanceof InputError) throw this.errorAt(name ?? this.count + 1, line, error.message);
      throw error;
    }
    if (name !== undefined) this.names.set(this.count, name);
    this.endNet(line);
  }

  /** With `endNet`, for readers that have checked the numbers themselves. */
  addPin(x: number, y: number): void {
    const at = 2 * this.pinCount++;
    if (at + 2 > this.pins.length) this.pins = withRoom(this.pins, at + 2);
    this.pins[at] = x;
    this.pins[at + 1] = y;
  }

  endNet(line: number): void {
    if (this.count + 2 > this.firstPin.length) {
      this.firstPin = withRoom(this.firstPin, this.count + 2);
      this.lines = withRoom(this.lines, this.count + 2);
    }
    this.lines[this.count] = line;
    this.firstPin[++this.count] = this.pinCount;
  }

  /** Forgets the pins since the last `endNet`. */
  dropUnfinished(): void {
    this.pinCount = this.firstPin[this.count];
  }

  sizeOf(net: number): number {
    return this.firstPin[net + 1] - this.firstPin[net];
  }

  at(net: number): TreeNet {
    const name = this.names.at(net);
    const pins: Point[] = [];
    for (let pin = this.firstPin[net]; pin < this.firstPin[net + 1]; pin++)
      pins.push([this.pins[2 * pin], this.pins[2 * pin + 1]]);
    return { ...(name !== undefined && { name }), pins, ...this.extras.get(net) };
  }

  toArray(): TreeNet[] {
    return Array.from({ length: this.count }, (_, net) => this.at(net));
  }

  /** An error that names a net, by its number if it has no name, and where it was read. */
  error(net: number, problem: string): InputError {
    return this.errorAt(this.names.at(net) ?? net + 1, this.lines[net], problem);
  }

  private errorAt(name: string | number, line: number, problem: string): InputError {
    const place: Place | undefined =
      this.source === undefined ? undefined : { source: this.source, line: line || undefined };
    return new InputError(`net ${name}: ${problem}`, place);
  }
}

function isCoordinate(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value) <= TREE_LIMITS.coordinate;
}

function isPoint(value: unknown): boolean {
  return Array.isArray(value) && value.length === 2 && isCoordinate(value[0]) && isCoordinate(value[1]);
}

function quote(value: unknown): string {
  const text =
    JSON.stringify(value, (_, part) => (typeof part === "number" && !Number.isFinite(part) ? String(part) : part)) ??
    "nothing";
  return text.length > 60 ? `${text.slice(0, 60)}...` : text;
}

function notAPoint(what: string, value: unknown): InputError {
  return new InputError(`${what} must be two finite numbers, of size at most 1e12, not ${quote(value)}`);
}

function requireAtMost(count: number, limit: number, things: string): void {
  if (count > limit) throw new InputError(`${count} ${things} are past the limit of ${limit}`);
}

function requireList<T>(value: readonly T[], key: string): readonly T[] {
  if (!Array.isArray(value)) throw new InputError(`"${key}" must be a list, not ${quote(value)}`);
  return value;
}

function checkExtras({ pins, obstacles, loads, limits, driverResistance, spares }: TreeNet): NetExtras {
  const extras: NetExtras = {};
  if (obstacles != null) {
    requireAtMost(requireList(obstacles, "obstacles").length, TREE_LIMITS.obstacles, "obstacles");
    extras.obstacles = obstacles.map(checkObstacle);
  }
  if (loads != null) extras.loads = checkPerPin(loads, pins.length, "loads");
  if (limits != null) extras.limits = checkPerPin(limits, pins.length, "limits");
  if (driverResistance != null) extras.driverResistance = requireAmount(driverResistance, '"driverResistance"');
  if (spares != null) {
    const bad = requireList(spares, "spares").findIndex((spare) => !isPoint(spare));
    if (bad >= 0) throw notAPoint(`spare ${bad + 1}`, spares[bad]);
    extras.spares = spares;
  }
  return extras;
}

export function requireAmount(value: number, what: string): number {
  if (typeof value !== "number" || !(value >= 0 && value <= TREE_LIMITS.coordinate)) {
    throw new InputError(`${what} must be a number from 0 to 1e12, not ${quote(value)}`);
  }
  return value;
}

function checkPerPin(values: ReadonlyArray<number | null>, pins: number, key: string): Array<number | null> {
  const missing = pins - requireList(values, key).length;
  if (missing !== 0 && missing !== 1) throw new InputError(`"${key}" has ${values.length} entries for ${pins} pins`);
  const padded = missing ? [null, ...values] : [...values];
  return padded.map((value, pin) =>
    value == null ? null : requireAmount(value, `the entry of "${key}" for pin ${pin + 1}`),
  );
}

function checkObstacle(obstacle: Obstacle, index: number): Obstacle {
  const what = `obstacle ${index + 1}`;
  const parts: readonly unknown[] = Array.isArray(obstacle) ? obstacle : [];
  if (parts.length === 4 && parts.every(isCoordinate)) return obstacle;
  if (!Array.isArray(parts[0])) {
    throw new InputError(`${what} must be four finite numbers or a list of corners, not ${quote(obstacle)}`);
  }
  requireAtMost(parts.length, TREE_LIMITS.corners, `corners of ${what}`);
  const bad = parts.findIndex((corner) => !isPoint(corner));
  if (bad >= 0) throw notAPoint(`corner ${bad + 1} of ${what}`, parts[bad]);
  const corners = withoutRepeats(parts as Point[]);
  if (corners.length < 3) throw new InputError(`${what} has fewer than three corners`);
  const contact = findSelfContact(corners);
  if (contact) throw new InputError(`${what} crosses or touches itself, at its sides ${contact.join(" and ")}`);
  return corners;
}
