import { Heap } from "../../core/heap";
import { List } from "../../core/list";
import { Marks } from "../../core/marks";
import { LINKS, PIN, UNREACHED } from "../../route/global/cell";
import { NetEditor } from "../../route/global/editor";
import {
  BACKWARD,
  directionOf,
  Edge,
  FORWARD,
  HORIZONTAL,
  opposite,
  Point,
  planeOf,
  tileOf,
  UP,
  xOf,
  yOf,
} from "../../route/global/point";
import { WIRE_COST } from "../../route/global/stack";
import { Goal } from "./goal";
import { LookAhead } from "./look-ahead";
import { FINE, Supply } from "./supply";

/** No label. It is also what a cell's `reach` holds between searches. */
const NONE = UNREACHED;
/** A shade over the cost of a tile, so that of equal paths the one nearest its end goes on first. */
const TILE_ESTIMATE: f64 = f64(WIRE_COST) * (1 + 1 / f64(1 << 16));

/** One way to get to a point. */
@final
@unmanaged
class Label {
  cost: f64;
  point: Point;
  edge: Edge;
  parent: i32;
  /** The next label of the same point. */
  next: i32;
  /** The tiles that may still follow without a repeater. */
  slack: i32;
  /** The path began behind a level shifter, and has stayed in that domain. Any other has paid for a shifter. */
  isShifted: bool;
  isDropped: bool;
}

/**
 * The cheapest path from the driver's part of a net to the rest, under the driving-length limit. The cheapest way to
 * a point may have too little slack to go on, so a point keeps every label that no other beats in both. With a
 * look-ahead table it keeps just one, as the published PPPDR and MMPDR do. A tile beyond the limit is fined, not
 * barred, so that where no path is legal the search finds the one that is least short of it.
 */
@final
@unmanaged
export class LabelSearch {
  /** The last path found. */
  readonly path: List<Edge> = new List<Edge>();
  steps: i64 = 0;
  /** A pool, of which the first `count` are in use. A cell's `reach` is the first of its list. */
  private readonly labels: List<Label> = new List<Label>();
  private count: i32 = 0;
  private readonly firstInTile: Marks = new Marks();
  private readonly queue: Heap = new Heap();
  private limit: f64 = 0;
  private found: i32 = NONE;
  /** Null while the search keeps all labels. */
  private table: LookAhead | null = null;

  constructor(
    private readonly editor: NetEditor,
    private readonly supply: Supply,
    private readonly goal: Goal,
    private readonly lookAhead: LookAhead | null,
  ) {}

  /** Call it once the goal is set. Only paths that cost less than `limit` count. */
  start(limit: f64): void {
    this.limit = limit;
    this.found = NONE;
    this.count = 0;
    this.queue.clear();
    this.firstInTile.reset(this.supply.tileCount);
    const table = this.goal.unpowered !== 0 ? this.lookAhead : null;
    if (table) this.steps += table.build();
    this.table = table;
  }

  addSource(point: Point, fines: i32, slack: i32, isShifted: bool): void {
    const cost = FINE * f64(fines) + f64(isShifted ? 0 : this.supply.domains.shifterCost);
    if (this.goal.window.contains(xOf(point), yOf(point))) this.offer(point, 0, NONE, cost, slack, isShifted);
  }

  /** Returns whether there is a path. */
  finish(): bool {
    const labels = this.labels;
    while (!this.queue.isEmpty && this.queue.leastKey < this.limit) {
      const index = this.queue.pop();
      if (!labels[index].isDropped) this.expand(index);
    }
    for (let i = 0; i < this.count; i++) this.editor.grid.cell(labels[i].point).reach = NONE;
    if (this.found === NONE) return false;
    this.path.clear();
    for (let label = labels[this.found]; label.parent !== NONE; label = labels[label.parent])
      this.path.push(label.edge);
    return true;
  }

  private expand(index: i32): void {
    const grid = this.editor.grid;
    const window = this.goal.window;
    const point = this.labels[index].point;
    const plane = planeOf(point);
    this.steps++;
    if (plane + 1 < grid.planes.length) this.climb(index, UP);
    if (plane > 0) this.climb(index, opposite(UP));
    if (this.goal.isTarget(point)) return;
    const isHorizontal = grid.planes[plane].axis === HORIZONTAL;
    if (isHorizontal ? xOf(point) < window.right : yOf(point) < window.top) this.run(index, FORWARD);
    if (isHorizontal ? xOf(point) > window.left : yOf(point) > window.bottom) this.run(index, BACKWARD);
  }

  private climb(index: i32, direction: i32): void {
    const grid = this.editor.grid;
    const label = this.labels[index];
    const point = grid.neighbour(label.point, direction);
    if (label.parent !== NONE && directionOf(label.edge) === opposite(direction)) return;
    if (grid.cell(point).has(LINKS | PIN) && !this.goal.isTarget(point)) return;
    const edge = grid.edgeFrom(label.point, direction);
    this.offer(point, edge, index, label.cost + f64(grid.costOf(edge, this.editor.rule)), label.slack, label.isShifted);
  }

  private run(index: i32, direction: i32): void {
    const grid = this.editor.grid;
    const supply = this.supply;
    const label = this.labels[index];
    const point = grid.neighbour(label.point, direction);
    if (this.goal.isWall(point)) return;
    const edge = grid.edgeFrom(label.point, direction);
    const slack = supply.liesIn(point, this.goal.unpowered) ? label.slack - 1 : supply.reachFrom(point);
    const isShifted = label.isShifted && supply.domainOf(point) === supply.domainOf(label.point);
    let cost = label.cost + f64(grid.costOf(edge, this.editor.rule));
    cost += FINE * f64(i32(slack < 0) + i32(supply.trespasses(label.point, point)));
    if (label.isShifted && !isShifted) cost += f64(supply.domains.shifterCost);
    this.offer(point, edge, index, cost, max(slack, 0), isShifted);
  }

  private offer(point: Point, edge: Edge, parent: i32, cost: f64, slack: i32, isShifted: bool): void {
    const goal = this.goal;
    const cell = this.editor.grid.cell(point);
    const arrives = goal.isTarget(point) && cell.has(LINKS | PIN);
    let total = cost + TILE_ESTIMATE * f64(goal.distanceFrom(point));
    if (arrives) total += FINE * f64(max(0, goal.tailOf(point) - slack));
    if (arrives && isShifted && !goal.isShifted(point)) total += f64(this.supply.domains.shifterCost);
    if (total >= this.limit) return;

    if (this.count === this.labels.length) this.labels.push(new Label());
    const label = this.labels[this.count];
    label.cost = cost;
    label.point = point;
    label.edge = edge;
    label.parent = parent;
    label.slack = slack;
    label.isShifted = isShifted;
    label.isDropped = false;
    if (arrives) {
      this.limit = total;
      this.found = this.count++;
    } else if (this.admit(label)) {
      const tile = this.supply.indexOf(point);
      if (!this.firstInTile.has(tile)) this.firstInTile[tile] = this.count;
      cell.reach = this.count;
      this.queue.push(total, this.count++);
    }
  }

  /** Unless a rival at its point beats the label, drops those that it beats, and links it to the rest. */
  private admit(label: Label): bool {
    const labels = this.labels;
    const first = this.editor.grid.cell(label.point).reach;
    for (let i = first; i !== NONE; i = labels[i].next) if (this.beats(labels[i], label)) return false;
    if (this.comesBack(label)) return false;
    label.next = first;
    for (let last = label; last.next !== NONE; ) {
      const rival = labels[last.next];
      rival.isDropped = this.beats(label, rival);
      if (rival.isDropped) last.next = rival.next;
      else last = rival;
    }
    return true;
  }

  private beats(a: Label, b: Label): bool {
    const table = this.table;
    if (!table) {
      const handicap = b.isShifted && !a.isShifted ? this.supply.domains.shifterCost : 0;
      return a.cost + f64(handicap) <= b.cost && a.slack >= b.slack;
    }
    // The paper's rule: a path that looks able to finish, and then the cheaper; otherwise the one with more slack.
    const needed = table.leadFrom(a.point);
    const slackOfA = min(a.slack, needed);
    const slackOfB = min(b.slack, needed);
    return slackOfA === slackOfB || abs(a.cost - b.cost) > FINE / 2 ? a.cost <= b.cost : slackOfA > slackOfB;
  }

  /** A path could gain slack by going out to a repeater and returning to its own tile, but that is no tree. */
  private comesBack(label: Label): bool {
    const labels = this.labels;
    const tile = this.supply.indexOf(label.point);
    if (label.parent === NONE || directionOf(label.edge) >= UP || !this.firstInTile.has(tile)) return false;
    for (let i = label.parent, oldest = this.firstInTile[tile]; i !== NONE && i >= oldest; i = labels[i].parent) {
      if (tileOf(labels[i].point) === tileOf(label.point)) return true;
    }
    return false;
  }
}
