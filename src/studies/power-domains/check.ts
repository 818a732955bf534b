// Judges any router's routes against a power plan, from their segments alone. It shares nothing with the search.
import type { PowerSummary, PowerViolation } from "../../route/global/power-plan.js";
import { netCount, netName, PIN_FIELDS, type RoutingProblem } from "../../route/global/problem.js";
import { type Routes, SEGMENT_FIELDS } from "../../route/global/routes.js";
import type { PowerMap } from "./power-map.js";

const VIOLATIONS_LISTED = 20;
// A point's flags. Bits 2a and 2a + 1 are the steps forward and back along axis a: x, y or layer.
const RECEIVER = 1 << 6;
const REACHED = 1 << 7;

/** A point of a net, as the signal reaches it. */
interface Stop {
  point: number;
  tile: number;
  domain: number;
  parent?: Stop;
  isReceiver: boolean;
  /** The domains that may be off while a receiver here or beyond is listening. */
  unpowered: number;
}

/** A run of wire without repeaters. It may fork; `length` is to its farthest end. */
interface Stretch {
  entry: Stop;
  limit: number;
  length: number;
}

export function checkPower(problem: RoutingProblem, routes: Routes, map: PowerMap): PowerSummary {
  const checker = new PowerChecker(problem, routes, map);
  for (let net = 0; net < netCount(problem); net++) checker.checkNet(net);
  return checker.summary;
}

class PowerChecker {
  readonly summary: PowerSummary;
  private readonly tiles: number;
  private readonly flags: Uint8Array;
  /** For a driver's and a receiver's domain: those that are off in some mode in which both are on. */
  private readonly offBetween: number[][];
  private readonly needsShifter: boolean[][];

  constructor(
    private readonly problem: RoutingProblem,
    private readonly routes: Routes,
    private readonly map: PowerMap,
  ) {
    const { plan, voltages } = map;
    const forPairs = <T>(answer: (modes: number[][], driver: number, receiver: number) => T): T[][] =>
      plan.domains.map((_, driver) =>
        plan.domains.map((_, receiver) => {
          const bothOn = voltages.filter((mode) => mode[driver] > 0 && mode[receiver] > 0);
          return answer(bothOn, driver, receiver);
        }),
      );
    this.offBetween = forPairs((modes) =>
      plan.domains.reduce(
        (set, _, domain) => (modes.some((mode) => mode[domain] === 0) ? set | (1 << domain) : set),
        0,
      ),
    );
    this.needsShifter = forPairs((modes, driver, receiver) => modes.some((mode) => mode[driver] < mode[receiver]));
    this.tiles = problem.width * problem.height;
    this.flags = new Uint8Array(this.tiles * problem.layers.length);
    this.summary = {
      levelShifters: 0,
      fewestLevelShifters: 0,
      violations: 0,
      drivingViolations: 0,
      forbiddenViolations: 0,
      firstViolations: [],
      levelShiftersByDomain: plan.domains.map(() => 0),
      plan,
    };
  }

  checkNet(net: number): void {
    const { firstPin, pins } = this.problem.nets;
    const pinPoints: number[] = [];
    for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) pinPoints.push(this.pointAt(pins, pin * PIN_FIELDS));
    const drawn = this.draw(net);
    for (const point of pinPoints.slice(1)) this.flags[point] |= RECEIVER;
    const stops = this.follow(pinPoints[0]);
    for (const points of [drawn, pinPoints]) for (const point of points) this.flags[point] = 0;
    this.checkStretches(net, stops);
    this.checkTrespass(net, drawn, pinPoints);
    this.countShifters(stops);
  }

  private pointAt(fields: Uint16Array, at: number): number {
    return fields[at + 2] * this.tiles + fields[at + 1] * this.problem.width + fields[at];
  }

  private strideOf(axis: number): number {
    return axis === 0 ? 1 : axis === 1 ? this.problem.width : this.tiles;
  }

  /** Flags the steps of a net's segments, and returns their points. */
  private draw(net: number): number[] {
    const { firstSegment, segments } = this.routes;
    const points: number[] = [];
    for (
      let at = firstSegment[net] * SEGMENT_FIELDS;
      at < firstSegment[net + 1] * SEGMENT_FIELDS;
      at += SEGMENT_FIELDS
    ) {
      const axis = segments[at] !== segments[at + 3] ? 0 : segments[at + 1] !== segments[at + 4] ? 1 : 2;
      const ends = [this.pointAt(segments, at), this.pointAt(segments, at + 3)];
      const [low, high, stride] = [Math.min(...ends), Math.max(...ends), this.strideOf(axis)];
      for (let point = low; point <= high; point += stride) {
        this.flags[point] |= ((point < high ? 1 : 0) | (point > low ? 2 : 0)) << (2 * axis);
        points.push(point);
      }
    }
    return points;
  }

  /** Breadth first from the driver, so where a route has a loop the signal takes the shorter way. */
  private follow(driver: number): Stop[] {
    const { flags } = this;
    const stops: Stop[] = [];
    const reach = (point: number, parent?: Stop): void => {
      if (flags[point] & REACHED) return;
      flags[point] |= REACHED;
      const tile = point % this.tiles;
      const isReceiver = (flags[point] & RECEIVER) !== 0;
      stops.push({ point, tile, domain: this.map.domainAt[tile], parent, isReceiver, unpowered: 0 });
    };
    reach(driver);
    for (const stop of stops) {
      for (let step = 0; step < 6; step++) {
        if (flags[stop.point] & (1 << step)) reach(stop.point + (step & 1 ? -1 : 1) * this.strideOf(step >> 1), stop);
      }
    }
    return stops;
  }

  private checkStretches(net: number, stops: Stop[]): void {
    const [driver] = stops;
    for (let i = stops.length - 1; i > 0; i--) {
      const stop = stops[i];
      if (stop.isReceiver) stop.unpowered |= this.offBetween[driver.domain][stop.domain];
      (stop.parent as Stop).unpowered |= stop.unpowered;
    }
    const stretches: Stretch[] = [];
    const within = new Map<Stop, { stretch: Stretch; depth: number }>();
    for (const stop of stops) {
      const { parent } = stop;
      if (!parent) continue;
      const before = within.get(parent);
      if (stop.tile === parent.tile) {
        if (before) within.set(stop, before);
      } else if (stop.unpowered & (1 << stop.domain)) {
        const limit = this.map.drivingLengths[driver.domain][parent.domain];
        const { stretch, depth } = before ?? { stretch: { entry: stop, limit, length: 0 }, depth: 0 };
        if (!before) stretches.push(stretch);
        stretch.length = Math.max(stretch.length, depth + 1);
        within.set(stop, { stretch, depth: depth + 1 });
      }
    }
    for (const { entry, length, limit } of stretches) {
      if (length <= limit) continue;
      this.summary.drivingViolations++;
      const place = this.place(net, this.map.plan.domains[entry.domain].name, entry.tile);
      this.record({ kind: "driving-length", ...place, length, limit });
    }
  }

  private checkTrespass(net: number, drawn: number[], pins: number[]): void {
    const { forbiddenAt, plan } = this.map;
    if (!plan.forbidden) return;
    const settled = new Set([0, ...pins.map((point) => forbiddenAt[point % this.tiles])]);
    for (const point of drawn) {
      const region = forbiddenAt[point % this.tiles];
      if (settled.has(region)) continue;
      settled.add(region);
      this.summary.forbiddenViolations++;
      this.record({ kind: "forbidden", ...this.place(net, plan.forbidden[region - 1].name, point % this.tiles) });
    }
  }

  /** A shifter stands wherever the signal enters a higher domain and finds a receiver before it leaves again. */
  private countShifters(stops: Stop[]): void {
    const needsShifter = this.needsShifter[stops[0].domain];
    const entryOf = new Map<Stop | undefined, Stop>();
    const shifters = new Set<Stop>();
    for (const stop of stops) {
      if (!needsShifter[stop.domain]) continue;
      const entry = (stop.parent?.domain === stop.domain && entryOf.get(stop.parent)) || stop;
      entryOf.set(stop, entry);
      if (stop.isReceiver) shifters.add(entry);
    }
    const domains = [...shifters].map(({ domain }) => domain);
    for (const domain of domains) this.summary.levelShiftersByDomain[domain]++;
    this.summary.levelShifters += domains.length;
    this.summary.fewestLevelShifters += new Set(domains).size;
  }

  private place(net: number, region: string, tile: number): Omit<PowerViolation, "kind"> {
    const { width } = this.problem;
    return { net: netName(this.problem, net), region, x: tile % width, y: Math.floor(tile / width) };
  }

  private record(violation: PowerViolation): void {
    if (this.summary.violations++ < VIOLATIONS_LISTED) this.summary.firstViolations.push(violation);
  }
}
