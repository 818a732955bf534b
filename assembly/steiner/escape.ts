// The escape graph of Ganley and Cohoon, "Routing a Multi-Terminal Critical Net: Steiner Tree Construction in the
// Presence of Obstacles", extended to diagonals and slanted sides, and thinned for large nets.
import { List } from "../core/list";
import { Sorter } from "../core/sorter";
import { Arrangement } from "./arrangement";
import { DIRECTIONS, directionOfStep, greater, lesser, offsetOf, positionOf, xAt, yAt } from "./geometry";
import { Graph } from "./graph";
import { Net } from "./net";
import { Polygon } from "./obstacles";
import { OctantGraph } from "./octants";

/** Each direction forwards, then each backwards. */
const HEADINGS = 2 * DIRECTIONS;
const NO_HEADING = -1;
const MOST_REBOUNDS = 500_000;
/** A frugal plan ignores neighbours that are this many times further off than the spanning tree's edges nearby. */
const FRUGAL_RATIO: f64 = 4;
/** In tolerances. Rays that run into a wedge get ever shorter, and must stop while they are still distinct. */
const SHORTEST_REBOUND: f64 = 1048576;

/** Lines from every pin and corner, each as far as the first obstacle. A shortest tree can keep to them. */
@final
@unmanaged
export class EscapeGraphBuilder {
  // Where rays start: the pins, the corners, then the points where rays hit slanted obstacles.
  private readonly x: List<f64> = new List<f64>();
  private readonly y: List<f64> = new List<f64>();
  /** For each start and heading, how far its ray may go. */
  private readonly reaches: List<f64> = new List<f64>();
  /** For each start, the heading of the ray that rebounds there. */
  private readonly arrivals: List<i32> = new List<i32>();
  /** Whether the last graph lacks rebounds, because there were too many. */
  isCutShort: bool = false;
  private readonly spacings: List<f64> = new List<f64>();
  private readonly isSlanted: List<bool> = new List<bool>();
  private readonly octants: OctantGraph = new OctantGraph();
  private readonly sorter: Sorter = new Sorter();
  private directionStep: i32 = 2;

  constructor(
    private readonly net: Net,
    private readonly arrangement: Arrangement,
  ) {}

  /**
   * Plans rays that go `reach` times as far as the neighbours ahead of them, or all the way if it is infinite.
   * Trees rarely use more, and the graph then grows in step with the net, not with its square.
   * Pins in rings or rows have neighbours across open ground, and need a frugal plan for that.
   */
  plan(reach: f64, isFrugal: bool): void {
    const net = this.net;
    this.directionStep = net.pins.isOctilinear ? 1 : 2;
    this.x.copy(net.pins.x);
    this.y.copy(net.pins.y);
    for (let obstacle = 0; obstacle < net.obstacles.count; obstacle++) {
      const polygon = net.obstacles.polygons[obstacle];
      for (let corner = 0; corner < polygon.size; corner++) {
        this.x.push(polygon.x(corner));
        this.y.push(polygon.y(corner));
      }
    }
    this.reaches.assign(HEADINGS * this.x.length, reach < Infinity ? 0 : Infinity);
    if (reach === Infinity) return;
    this.reachNeighbours(net.size, reach, isFrugal);
    if (this.x.length > net.size) this.reachNeighbours(this.x.length, reach, isFrugal);
  }

  /** The number of pins and corners. */
  get starts(): i32 {
    return this.x.length;
  }

  /** Lets a pin's rays go all the way. */
  unleash(pin: i32): void {
    for (let heading = 0; heading < HEADINGS; heading++) this.reaches[HEADINGS * pin + heading] = Infinity;
  }

  /** Returns false if the graph would have more than `mostNodes`. */
  build(graph: Graph, mostNodes: i32): bool {
    const planned = this.x.length;
    this.arrangement.start(this.net.pins, this.net.tolerance);
    this.isSlanted.assign(this.net.obstacles.count, false);
    this.arrivals.assign(planned, NO_HEADING);
    for (let obstacle = 0; obstacle < this.net.obstacles.count; obstacle++) this.drawSides(obstacle);
    for (let start = 0; start < min(this.x.length, planned + MOST_REBOUNDS); start++) {
      for (let heading = 0; heading < HEADINGS; heading += this.directionStep) this.shoot(start, heading);
    }
    this.isCutShort = this.x.length > planned + MOST_REBOUNDS;
    this.x.resize(planned);
    this.y.resize(planned);
    this.reaches.resize(HEADINGS * planned);
    return this.arrangement.build(graph, mostNodes);
  }

  private reachNeighbours(count: i32, reach: f64, isFrugal: bool): void {
    const octants = this.octants;
    octants.build(this.x, this.y, count, false);
    if (isFrugal) this.measureSpacing(count);
    for (let edge = 0; edge < octants.tails.length; edge++) {
      const from = octants.tails[edge];
      const to = octants.tips[edge];
      if (isFrugal && octants.lengths[edge] > FRUGAL_RATIO * lesser(this.spacings[from], this.spacings[to])) continue;
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        const dx = xAt(direction, 0, 1) * (this.x[to] - this.x[from]);
        const dy = yAt(direction, 0, 1) * (this.y[to] - this.y[from]);
        const ahead = reach * (direction & 1 ? (dx + dy) / 2 : dx + dy);
        this.extend(from, ahead > 0 ? direction : direction + DIRECTIONS, abs(ahead));
        this.extend(to, ahead > 0 ? direction + DIRECTIONS : direction, abs(ahead));
      }
    }
  }

  /** Gives each point the longest of its edges in a minimum spanning tree. */
  private measureSpacing(count: i32): void {
    const octants = this.octants;
    const edges = octants.spanningEdges();
    this.spacings.assign(count, 0);
    for (let i = 0; i < edges.length; i++) {
      this.spacings[octants.tails[edges[i]]] = octants.lengths[edges[i]];
      this.spacings[octants.tips[edges[i]]] = octants.lengths[edges[i]];
    }
  }

  @inline
  private extend(start: i32, heading: i32, reach: f64): void {
    this.reaches[HEADINGS * start + heading] = greater(this.reaches[HEADINGS * start + heading], reach);
  }

  /** Draws the sides that wires may follow, except where another obstacle covers them. */
  private drawSides(obstacle: i32): void {
    const polygon = this.net.obstacles.polygons[obstacle];
    for (let a = polygon.size - 1, b = 0; b < polygon.size; a = b++) {
      const direction = directionOfStep(polygon.x(b) - polygon.x(a), polygon.y(b) - polygon.y(a), this.net.tolerance);
      if (direction < 0 || direction % this.directionStep !== 0) this.isSlanted[obstacle] = true;
      else this.drawSide(polygon, a, b, direction);
    }
  }

  private drawSide(polygon: Polygon, a: i32, b: i32, direction: i32): void {
    const obstacles = this.net.obstacles;
    const offset = offsetOf(direction, polygon.x(a), polygon.y(a));
    const atA = positionOf(direction, polygon.x(a), polygon.y(a));
    const atB = positionOf(direction, polygon.x(b), polygon.y(b));
    let from = lesser(atA, atB);
    obstacles.findBlocked(direction, offset, from, greater(atA, atB));
    const order = this.sorter.sort(obstacles.blockedFrom);
    for (let i = 0; i < order.length; i++) {
      if (obstacles.blockedFrom[order[i]] > from)
        this.arrangement.addLine(direction, offset, from, obstacles.blockedFrom[order[i]]);
      from = greater(from, obstacles.blockedTo[order[i]]);
    }
    this.arrangement.addLine(direction, offset, from, greater(atA, atB));
  }

  private shoot(start: i32, heading: i32): void {
    const net = this.net;
    const obstacles = net.obstacles;
    const direction = heading % DIRECTIONS;
    const sign: f64 = heading < DIRECTIONS ? 1 : -1;
    const reach = this.reaches[HEADINGS * start + heading];
    if (reach === 0) return;
    const offset = offsetOf(direction, this.x[start], this.y[start]);
    const from = positionOf(direction, this.x[start], this.y[start]);
    const roomInX = roomAhead(this.x[start], sign * xAt(direction, 0, 1), net.left, net.right);
    const roomInY = roomAhead(this.y[start], sign * yAt(direction, 0, 1), net.bottom, net.top);
    let to = from + sign * lesser(reach, lesser(roomInX, roomInY));
    obstacles.findBlocked(direction, offset, lesser(from, to), greater(from, to));
    let hitsSlant = false;
    for (let i = 0; i < obstacles.blockedBy.length; i++) {
      const hit = sign > 0 ? obstacles.blockedFrom[i] : obstacles.blockedTo[i];
      if (sign * hit > sign * to) continue;
      to = hit;
      hitsSlant = this.isSlanted[obstacles.blockedBy[i]];
    }
    this.arrangement.addLine(direction, offset, from, to);
    if (hitsSlant && abs(to - from) > SHORTEST_REBOUND * net.tolerance) {
      this.rebound(xAt(direction, offset, to), yAt(direction, offset, to), heading, this.arrivals[start], reach);
    }
  }

  /**
   * A ray that hits a slanted obstacle turns a corner there. From the second hit on it only turns back to the heading
   * that it had before, so it climbs a slanted channel as a staircase and never circles.
   */
  private rebound(x: f64, y: f64, heading: i32, headingBefore: i32, reach: f64): void {
    this.x.push(x);
    this.y.push(y);
    this.arrivals.push(heading % 2 === 0 ? heading : NO_HEADING);
    for (let turn = 0; turn < HEADINGS; turn++) {
      const isTurn = turn % 2 === 0 && turn % DIRECTIONS !== heading % DIRECTIONS;
      this.reaches.push(isTurn && (headingBefore === NO_HEADING || turn === headingBefore) ? reach : 0);
    }
  }
}

function roomAhead(value: f64, step: f64, low: f64, high: f64): f64 {
  return step > 0 ? high - value : step < 0 ? value - low : Infinity;
}
