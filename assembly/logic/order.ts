import { List } from "../core/list";

const ABSENT = -1;
const DECAY = 0.92;
const RESCALE_ABOVE = 1e100;

/** The variables that wait for a decision, those of recent conflicts first. */
@final
@unmanaged
export class Order {
  private readonly heap: List<i32> = new List<i32>();
  private readonly places: List<i32> = new List<i32>();
  private readonly activity: List<f64> = new List<f64>();
  private reward: f64 = 1;

  @inline
  get isEmpty(): bool {
    return this.heap.length === 0;
  }

  addVariable(): void {
    this.places.push(ABSENT);
    this.activity.push(0);
  }

  clear(): void {
    while (!this.isEmpty) this.places[this.heap.pop()] = ABSENT;
  }

  insert(variable: i32): void {
    if (this.places[variable] !== ABSENT) return;
    this.heap.push(variable);
    this.siftUp(variable, this.heap.length - 1);
  }

  pop(): i32 {
    const heap = this.heap;
    const first = heap[0];
    const last = heap.pop();
    this.places[first] = ABSENT;
    if (this.isEmpty) return first;
    let hole = 0;
    for (let child = 1; child < heap.length; child = 2 * hole + 1) {
      if (child + 1 < heap.length && this.activity[heap[child + 1]] > this.activity[heap[child]]) child++;
      if (this.activity[heap[child]] <= this.activity[last]) break;
      this.put(heap[child], hole);
      hole = child;
    }
    this.put(last, hole);
    return first;
  }

  bump(variable: i32): void {
    this.activity[variable] += this.reward;
    if (this.places[variable] !== ABSENT) this.siftUp(variable, this.places[variable]);
  }

  /** Makes all earlier bumps count for less. */
  decay(): void {
    this.reward /= DECAY;
    if (this.reward < RESCALE_ABOVE) return;
    for (let i = 0; i < this.activity.length; i++) this.activity[i] /= RESCALE_ABOVE;
    this.reward /= RESCALE_ABOVE;
  }

  private siftUp(variable: i32, start: i32): void {
    let hole = start;
    for (; hole > 0 && this.activity[this.heap[(hole - 1) >> 1]] < this.activity[variable]; hole = (hole - 1) >> 1) {
      this.put(this.heap[(hole - 1) >> 1], hole);
    }
    this.put(variable, hole);
  }

  @inline
  private put(variable: i32, place: i32): void {
    this.heap[place] = variable;
    this.places[variable] = place;
  }
}
