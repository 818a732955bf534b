// Pattern routing (Kastner, Bozorgzadeh and Sarrafzadeh, "Predictable Routing").
import { Box } from "../../../core/box";
import { List } from "../../../core/list";
import { NetEditor } from "../editor";
import { coordinateOf, Edge, HORIZONTAL, Point, planeOf, UP } from "../point";

/**
 * Paths of three straight legs, the first and last along one axis. They are Ls when the middle leg lies at an end,
 * Zs when it lies between the ends, and Us when it lies beyond them. Wire that the open net has already is free.
 */
@final
@unmanaged
export class ShapeSearch {
  /** The cheapest since `aim`, from the start to the goal. */
  readonly path: List<Edge> = new List<Edge>();
  cost: i32 = 0;
  private readonly trial: List<Edge> = new List<Edge>();
  private trialCost: i32 = 0;
  private start: Point = 0;
  private goal: Point = 0;

  constructor(private readonly editor: NetEditor) {}

  aim(start: Point, goal: Point): void {
    this.start = start;
    this.goal = goal;
    this.cost = i32.MAX_VALUE;
  }

  /** The L that sets out along an axis. */
  tryL(axis: i32): void {
    this.tryMiddle(axis, coordinateOf(this.goal, axis));
  }

  tryZs(axis: i32): void {
    for (let middle = this.low(axis) + 1; middle < this.high(axis); middle++) this.tryMiddle(axis, middle);
  }

  tryUs(axis: i32, window: Box): void {
    const first = axis === HORIZONTAL ? window.left : window.bottom;
    const last = axis === HORIZONTAL ? window.right : window.top;
    for (let middle = this.low(axis) - 1; middle >= first; middle--) this.tryMiddle(axis, middle);
    for (let middle = this.high(axis) + 1; middle <= last; middle++) this.tryMiddle(axis, middle);
  }

  private low(axis: i32): i32 {
    return min(coordinateOf(this.start, axis), coordinateOf(this.goal, axis));
  }

  private high(axis: i32): i32 {
    return max(coordinateOf(this.start, axis), coordinateOf(this.goal, axis));
  }

  private tryMiddle(axis: i32, middle: i32): void {
    this.trial.clear();
    this.trialCost = 0;
    let point = this.leg(this.start, axis, middle);
    point = this.leg(point, axis ^ 1, coordinateOf(this.goal, axis ^ 1));
    point = this.leg(point, axis, coordinateOf(this.goal, axis));
    this.turn(point, planeOf(this.goal));
    if (this.trialCost >= this.cost) return;
    this.cost = this.trialCost;
    this.path.copy(this.trial);
  }

  private leg(from: Point, axis: i32, to: i32): Point {
    const offset = to - coordinateOf(from, axis);
    if (offset === 0) return from;
    let point = this.turn(from, this.editor.grid.stack.planeAlong(axis));
    for (let left = abs(offset); left > 0 && this.trialCost < this.cost; left--)
      point = this.step(point, i32(offset < 0));
    return point;
  }

  private turn(point: Point, plane: i32): Point {
    return planeOf(point) === plane ? point : this.step(point, UP + planeOf(point));
  }

  @inline
  private step(point: Point, direction: i32): Point {
    const editor = this.editor;
    const edge = editor.grid.edgeFrom(point, direction);
    if (!editor.has(edge)) this.trialCost += editor.grid.costOf(edge, editor.rule);
    this.trial.push(edge);
    return editor.grid.neighbour(point, direction);
  }
}
