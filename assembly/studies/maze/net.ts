import { Box } from "../../core/box";
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { Grid, NO_CELL } from "./grid";
import { Event, Recorder } from "./recorder";

/** A tree that grows from the source, and the targets that it has yet to reach. */
@final
@unmanaged
export class Net {
  readonly tree: List<i32> = new List<i32>();
  readonly targets: List<i32> = new List<i32>();
  /** Where a search leaves its answer: the cells from one of the tree to a target. */
  readonly path: List<i32> = new List<i32>();
  /** Every path so far, each followed by NO_CELL. */
  readonly paths: List<i32> = new List<i32>();
  private readonly isPending: Span<bool>;
  /** The x, y and layer of each target, which saves divisions in the innermost loop. */
  private readonly places: List<i32> = new List<i32>();
  private readonly treeBox: Box = new Box();
  private lowestLayer: i32 = i32.MAX_VALUE;
  private highestLayer: i32 = 0;

  /** The first pin is the source. */
  constructor(
    readonly grid: Grid,
    readonly recorder: Recorder,
    private readonly pins: Span<i32>,
  ) {
    this.isPending = Span.of<bool>(grid.size);
    for (let i = 1; i < pins.length; i++) this.isPending[pins[i]] = true;
    this.treeBox.clear();
    this.addToTree(pins[0]);
    this.listTargets();
  }

  @inline
  isTarget(cell: i32): bool {
    return this.isPending[cell];
  }

  /** The cost to the nearest target if there were no walls or weights. */
  distanceToTargets(cell: i32): i32 {
    const grid = this.grid;
    const places = this.places;
    const x = grid.x(cell);
    const y = grid.y(cell);
    const layer = grid.layer(cell);
    let least = i32.MAX_VALUE;
    for (let i = 0; i < places.length; i += 3) {
      least = min(least, abs(places[i] - x) + abs(places[i + 1] - y) + abs(places[i + 2] - layer) * grid.viaCost);
    }
    return least;
  }

  /** The same to the box around the tree. */
  distanceToTree(cell: i32): i32 {
    const grid = this.grid;
    const box = this.treeBox;
    const vias = distanceToRange(grid.layer(cell), this.lowestLayer, this.highestLayer);
    const across = distanceToRange(grid.x(cell), box.left, box.right);
    return across + distanceToRange(grid.y(cell), box.bottom, box.top) + vias * grid.viaCost;
  }

  /** The cell of the tree with the least `distanceToTargets`. */
  closestTreeCell(): i32 {
    let closest = NO_CELL;
    let least = i32.MAX_VALUE;
    for (let i = 0; i < this.tree.length; i++) {
      const distance = this.distanceToTargets(this.tree[i]);
      if (distance >= least) continue;
      least = distance;
      closest = this.tree[i];
    }
    return closest;
  }

  /** Sets a box to the smallest that holds the tree and the targets. */
  enclose(box: Box): void {
    box.set(this.treeBox.left, this.treeBox.bottom, this.treeBox.right, this.treeBox.top);
    for (let i = 0; i < this.places.length; i += 3) box.include(this.places[i], this.places[i + 1]);
  }

  /** Searches retrace towards the tree, which is the wrong way round. */
  reversePath(): void {
    const path = this.path;
    for (let low = 0, high = path.length - 1; low < high; low++, high--) {
      const cell = path[low];
      path[low] = path[high];
      path[high] = cell;
    }
  }

  commitPath(): void {
    const path = this.path;
    for (let i = 0; i < path.length; i++) {
      if (i > 0) this.addToTree(path[i]);
      this.paths.push(path[i]);
      this.recorder.note(Event.Path, path[i], i);
    }
    this.paths.push(NO_CELL);
    path.clear();
    this.listTargets();
  }

  private addToTree(cell: i32): void {
    this.tree.push(cell);
    this.isPending[cell] = false;
    this.treeBox.include(this.grid.x(cell), this.grid.y(cell));
    this.lowestLayer = min(this.lowestLayer, this.grid.layer(cell));
    this.highestLayer = max(this.highestLayer, this.grid.layer(cell));
  }

  private listTargets(): void {
    this.targets.clear();
    this.places.clear();
    for (let i = 1; i < this.pins.length; i++) {
      const pin = this.pins[i];
      if (!this.isPending[pin]) continue;
      this.targets.push(pin);
      this.places.push(this.grid.x(pin));
      this.places.push(this.grid.y(pin));
      this.places.push(this.grid.layer(pin));
    }
  }
}

function distanceToRange(value: i32, low: i32, high: i32): i32 {
  return max(0, max(low - value, value - high));
}
