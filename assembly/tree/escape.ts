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
const MOST_REBOUNDS = 200_000;
/** Short rays cross few others, so they may go on rebounding this many times even when long ones may not. */
const MOST_NARROW_REBOUNDS = 256;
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
   */
  plan(reach: f64): void {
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
    this.reachNeighbours(net.size, reach);
    if (this.x.length > net.size) this.reachNeighbours(this.x.length, reach);
  }

  /** Lets a pin's rays go all the way. */
  unleash(pin: i32): void {
    for (let heading = 0; heading < HEADINGS; heading++) this.reaches[HEADINGS * pin + heading] = Infinity;
  }

  /**
   * A ray that hits a slanted obstacle turns a corner there, up to `rebounds` times, which makes the staircases
   * that slanted channels need. Returns false if the graph would have more than `mostNodes`.
   */
  build(graph: Graph, rebounds: i32, mostNodes: i32): bool {
    const planned = this.x.length;
    const narrow = this.net.extent / (4 * sqrt(f64(planned)));
    this.arrangement.start(this.net.pins, this.net.tolerance);
    this.isSlanted.assign(this.net.obstacles.count, false);
    for (let obstacle = 0; obstacle < this.net.obstacles.count; obstacle++) this.drawSides(obstacle);
    for (let generation = 0, start = 0; start < this.x.length; generation++) {
      for (const end = this.x.length; start < end; start++) {
        let longestRebounding = generation < rebounds ? Infinity : generation < MOST_NARROW_REBOUNDS ? narrow : 0;
        if (this.x.length >= planned + MOST_REBOUNDS) longestRebounding = 0;
        for (let heading = 0; heading < HEADINGS; heading += this.directionStep)
          this.shoot(start, heading, longestRebounding);
      }
    }
    this.x.resize(planned);
    this.y.resize(planned);
    this.reaches.resize(HEADINGS * planned);
    return this.arrangement.build(graph, mostNodes);
  }

  private reachNeighbours(count: i32, reach: f64): void {
    const octants = this.octants;
    octants.build(this.x, this.y, count, false);
    for (let edge = 0; edge < octants.tails.length; edge++) {
      const from = octants.tails[edge];
      const to = octants.tips[edge];
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        const dx = xAt(direction, 0, 1) * (this.x[to] - this.x[from]);
        const dy = yAt(direction, 0, 1) * (this.y[to] - this.y[from]);
        const ahead = reach * (direction & 1 ? (dx + dy) / 2 : dx + dy);
        this.extend(from, ahead > 0 ? direction : direction + DIRECTIONS, abs(ahead));
        this.extend(to, ahead > 0 ? direction + DIRECTIONS : direction, abs(ahead));
      }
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

  private shoot(start: i32, heading: i32, longestRebounding: f64): void {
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
    const length = abs(to - from);
    if (!hitsSlant || length > longestRebounding || length <= SHORTEST_REBOUND * net.tolerance) return;
    this.x.push(xAt(direction, offset, to));
    this.y.push(yAt(direction, offset, to));
    for (let turn = 0; turn < HEADINGS; turn++)
      this.reaches.push(turn % 2 === 0 && turn % DIRECTIONS !== direction ? reach : 0);
  }
}

function roomAhead(value: f64, step: f64, low: f64, high: f64): f64 {
  return step > 0 ? high - value : step < 0 ? value - low : Infinity;
}
