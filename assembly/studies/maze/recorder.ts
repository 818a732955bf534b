import { List } from "../../core/list";
import { Span } from "../../core/span";

/** Mirrored in src/studies/maze/engine.ts. */
export enum Event {
  FromSource,
  FromTarget,
  Path,
  Clear,
}

const EVENT_FIELDS = 3;

/** Notes which cells the searches label and, for a trace, in what order. */
@final
@unmanaged
export class Recorder {
  /** For each cell, 0, or one more than the event that first labelled it. */
  readonly visits: Span<u8>;
  /** Kind, cell and label of each event. */
  readonly events: List<i32> = new List<i32>();
  visited: i32 = 0;

  constructor(
    cells: i32,
    private readonly maxEvents: i32,
  ) {
    this.visits = Span.of<u8>(cells);
  }

  @inline
  visit(side: Event, cell: i32, label: i32): void {
    if (this.visits[cell] === 0) {
      this.visits[cell] = u8(side + 1);
      this.visited++;
    }
    this.note(side, cell, label);
  }

  @inline
  note(event: Event, cell: i32, label: i32): void {
    if (this.events.length >= this.maxEvents * EVENT_FIELDS) return;
    this.events.push(event);
    this.events.push(cell);
    this.events.push(label);
  }
}
