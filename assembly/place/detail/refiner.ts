import { Random } from "../../core/random";
import { Span } from "../../core/span";
import { Inserter } from "./insert";
import { Matcher } from "./matching";
import { Relocator } from "./relocate";
import { Reorderer } from "./reorder";
import { SiteMap, VACANT } from "./site-map";
import { Trial } from "./trial";

export enum Sweep {
  Relocate = 0,
  Match = 1,
  Reorder = 2,
  /** Mirrors and slides. */
  Adjust = 3,
}

/** Detailed placement: sweeps over the cells of a legal placement. */
@final
@unmanaged
export class Refiner {
  readonly trial: Trial;
  readonly inserter: Inserter;
  private readonly relocator: Relocator;
  private readonly matcher: Matcher;
  private readonly reorderer: Reorderer;
  /** The cells of the sweep as they lay in the rows when it began, so that it works on one neighbourhood at a time. */
  private readonly queue: Span<i32>;
  private queued: i32 = 0;
  private sweeps: i32 = 0;

  constructor(
    private readonly siteMap: SiteMap,
    room: Span<f32>,
    seed: u32,
  ) {
    const trial = new Trial(siteMap, room);
    const random = new Random();
    random.start(seed);
    this.trial = trial;
    this.inserter = new Inserter(trial);
    this.relocator = new Relocator(trial, random);
    this.matcher = new Matcher(trial);
    this.reorderer = new Reorderer(trial);
    this.queue = Span.of<i32>(siteMap.widths.length);
  }

  startSweep(): void {
    const siteMap = this.siteMap;
    this.sweeps++;
    this.queued = 0;
    for (let row = 0; row < siteMap.rows.count; row++) {
      for (let column = 0; column < siteMap.rows.columns; ) {
        const owner = siteMap.ownerAt(row, column);
        column += owner === VACANT ? 1 : siteMap.widths[owner];
        if (siteMap.isLoose(owner)) this.queue[this.queued++] = owner;
      }
    }
  }

  /** Works on some more cells. Returns false once the sweep is over. */
  continueSweep(sweep: Sweep, cells: i32, tries: i32, temperature: f32): bool {
    for (let i = 0; i < cells && this.queued > 0; i++) {
      const cell = this.queue[--this.queued];
      if (sweep === Sweep.Relocate) this.relocator.relocate(cell, tries, temperature);
      else if (sweep === Sweep.Match) this.matcher.matchAround(cell, this.sweeps);
      else if (sweep === Sweep.Reorder) this.reorderer.reorderFrom(cell);
      else {
        this.relocator.mirror(cell);
        this.relocator.slide(cell);
      }
    }
    return this.queued > 0;
  }
}
