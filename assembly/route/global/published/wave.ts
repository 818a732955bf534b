// NCTU-GR 2.0's collision-aware tasks, made deterministic.
import { List } from "../../../core/list";
import { NetEditor } from "../editor";
import { Edge } from "../point";
import { BoundedSearch } from "./bounded";
import { Cut } from "./cut";

/** Fixed, so that the result does not depend on the number of threads. `Job` deals them out four by four. */
const WAVE_SIZE = 16;

/**
 * Branches of different nets that are searched at once, on a grid that nobody changes meanwhile. Their old paths stay
 * on it, since new paths mostly follow them: that keeps tasks out of each other's way. The results are then laid in
 * order, and one that has collided after all is dropped.
 */
@final
@unmanaged
export class Wave {
  size: i32 = 0;
  /** The longest path allowed, over the distance between its ends. */
  stretch: f64 = 1;
  isOptimal: bool = false;
  private readonly cuts: List<Cut> = new List<Cut>();
  private readonly paths: List<List<Edge>> = new List<List<Edge>>();

  constructor(editor: NetEditor) {
    for (let i = 0; i < WAVE_SIZE; i++) {
      this.cuts.push(new Cut(editor));
      this.paths.push(new List<Edge>());
    }
  }

  hasRoomFor(net: i32): bool {
    for (let task = 0; task < this.size; task++) if (this.cuts[task].net === net) return false;
    return this.size < WAVE_SIZE;
  }

  add(net: i32, edge: Edge, onlyOverflow: bool): void {
    const cut = this.cuts[this.size];
    if (!cut.open(net, edge, onlyOverflow)) return;
    cut.close();
    this.size++;
  }

  /** On any thread. */
  search(task: i32, search: BoundedSearch): void {
    search.connect(this.cuts[task], this.stretch, this.isOptimal, this.paths[task]);
  }

  commit(onlyOverflow: bool): void {
    for (let task = 0; task < this.size; task++) {
      const cut = this.cuts[task];
      if (this.paths[task].length === 0 || !cut.open(cut.net, cut.branch.edges[0], onlyOverflow)) continue;
      cut.offer(this.paths[task]);
      cut.close();
    }
    this.size = 0;
  }
}
