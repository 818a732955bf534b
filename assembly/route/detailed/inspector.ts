// DRC of a net against itself: notches, necks, wide metal, cuts too close, and too little area.
import { List } from "../../core/list";
import { isCut, Mask, Run } from "./masks";
import { BLOCKED, Cover, Probe } from "./probe";
import { isShorter, Rect } from "./rect";
import { HISTORY_MARKER } from "./shapes";

export enum Finding {
  Sound = 0,
  /** `spot` is a patch that would repair it. */
  Patchable = 1,
  /** `spot` is where. */
  Flawed = 2,
}

/** In pitches: what a patch for area costs by lying across the tracks. */
const CROSSWISE = 2.0;

@final
@unmanaged
export class Inspector {
  readonly spot: Rect = new Rect();
  private readonly near: List<i32> = new List<i32>();
  private readonly polygon: List<i32> = new List<i32>();
  private readonly edges: List<i32> = new List<i32>();
  private readonly spans: List<i64> = new List<i64>();
  private readonly between: Rect = new Rect();
  private readonly trial: Rect = new Rect();
  private readonly dot: Rect = new Rect();
  private mask: i32 = 0;

  constructor(
    private readonly probe: Probe,
    private readonly manufacturingGrid: i32,
  ) {}

  /** Looks at one shape and the rest of its owner's metal. Notches and necks count only if they meet `zone`. */
  inspect(id: i32, zone: Rect): Finding {
    const shapes = this.probe.shapes;
    const shape = shapes[id];
    const rules = shapes.masks[shape.mask];
    this.mask = shape.mask;
    this.probe.actFor(shape.owner);
    this.gatherOwn(shape);
    if (zone.contains(shape) && this.findWideMetal(shape, rules))
      return this.probe.costOf(this.mask, this.spot, Run.None) === BLOCKED ? Finding.Flawed : Finding.Patchable;
    let finding = Finding.Sound;
    for (let i = 0; i < this.near.length; i++) {
      const other = shapes[this.near[i]];
      if (this.near[i] === id || !rules.isTooClose(shape, Run.None, other, 0)) continue;
      const between = this.between.setBetween(shape, other);
      if (!between.meets(zone) || !(isCut(this.mask) || this.isFlaw(shape, other, rules))) continue;
      if (!isCut(this.mask) && this.findFiller(shape, other, rules)) return Finding.Patchable;
      this.spot.setGrown(between, 0);
      finding = Finding.Flawed;
    }
    if (finding === Finding.Flawed || this.hasArea(id, rules.minArea)) return finding;
    return this.findExtension(shape, rules) ? Finding.Patchable : Finding.Flawed;
  }

  private gatherOwn(rect: Rect): void {
    const shapes = this.probe.shapes;
    shapes.gather(this.mask, rect, this.near);
    for (let i = this.near.length - 1; i >= 0; i--) {
      const shape = shapes[this.near[i]];
      if (shape.isHidden || shape.needs === HISTORY_MARKER || shape.owner !== this.probe.net) this.near.takeOut(i);
    }
  }

  /** Two shapes side by side may be wide enough to need more room. A patch over both lets every probe see that. */
  private findWideMetal(shape: Rect, rules: Mask): bool {
    const shapes = this.probe.shapes;
    for (let i = 0; i < 2 * this.near.length; i++) {
      const other = shapes[this.near[i >> 1]];
      if (!shape.touches(other)) continue;
      const both = this.trial.setBetween(shape, other);
      if ((i & 1) === 0) both.set(min(shape.xlo, other.xlo), both.ylo, max(shape.xhi, other.xhi), both.yhi);
      else both.set(both.xlo, min(shape.ylo, other.ylo), both.xhi, max(shape.yhi, other.yhi));
      const run = max(both.width, both.height);
      let isNew = rules.spacingFor(both.shortSide, run) > rules.spacingFor(0, run);
      for (let j = 0; isNew && j < this.near.length; j++) isNew = !shapes[this.near[j]].contains(both);
      if (!isNew) continue;
      this.spot.setGrown(both, 0);
      return true;
    }
    return false;
  }

  private isFlaw(a: Rect, b: Rect, rules: Mask): bool {
    const box = this.between;
    const gapX = a.gapX(b);
    const gapY = a.gapY(b);
    const isFacing = max(gapX, gapY) > 0 && min(gapX, gapY) < 0;
    if (isFacing) return !this.probe.isCovered(this.mask, box, Cover.Friends);
    const isStepped = i64(a.xlo - b.xlo) * (a.xhi - b.xhi) > 0 && i64(a.ylo - b.ylo) * (a.yhi - b.yhi) > 0;
    if (!isStepped) return false;
    // The two lie along one diagonal of the box. The corners on the other are those of a neck.
    const isRising = a.xlo < b.xlo === a.ylo < b.ylo;
    if (a.meets(b)) {
      return (
        isShorter(box.width, box.height, rules.width) &&
        this.quadrantsAt(box.xlo, isRising ? box.yhi : box.ylo) < 4 - i32(box.width + box.height === 0) &&
        this.quadrantsAt(box.xhi, isRising ? box.ylo : box.yhi) < 4 - i32(box.width + box.height === 0)
      );
    }
    // A corner that other metal hides is that metal's affair.
    return (
      this.quadrantsAt(box.xlo, isRising ? box.ylo : box.yhi) === 1 &&
      this.quadrantsAt(box.xhi, isRising ? box.yhi : box.ylo) === 1
    );
  }

  /** How many of the four quadrants round a point are metal. */
  private quadrantsAt(x: i32, y: i32): i32 {
    let count = 0;
    for (let quadrant = 0; quadrant < 4; quadrant++) {
      const left = x - (quadrant & 1);
      const bottom = y - (quadrant >> 1);
      count += i32(this.probe.isCovered(this.mask, this.dot.set(left, bottom, left + 1, bottom + 1), Cover.Friends));
    }
    return count;
  }

  /** The box between two shapes, drawn out a wire's width into both wherever it is a gap or too thin. */
  private findFiller(a: Rect, b: Rect, rules: Mask): bool {
    const box = this.between;
    const isFacing = !a.meets(b) && min(a.gapX(b), a.gapY(b)) < 0;
    const growX = isFacing && a.gapX(b) < 0 ? this.halfOf(rules.width - box.width) : rules.width;
    const growY = isFacing && a.gapY(b) < 0 ? this.halfOf(rules.width - box.height) : rules.width;
    const patch = this.trial.set(
      max(box.xlo - growX, min(a.xlo, b.xlo)),
      max(box.ylo - growY, min(a.ylo, b.ylo)),
      min(box.xhi + growX, max(a.xhi, b.xhi)),
      min(box.yhi + growY, max(a.yhi, b.yhi)),
    );
    if (patch.shortSide < rules.width || this.probe.costOf(this.mask, patch, Run.None) === BLOCKED) return false;
    this.spot.setGrown(patch, 0);
    return true;
  }

  /** Whether the polygon that a shape is part of is large enough. */
  private hasArea(id: i32, least: f64): bool {
    const shapes = this.probe.shapes;
    const polygon = this.polygon;
    polygon.clear();
    polygon.push(id);
    for (let next = 0; next < polygon.length; next++) {
      const shape = shapes[polygon[next]];
      if (f64(shape.width) * shape.height >= least) return true;
      this.gatherOwn(shape);
      for (let i = 0; i < this.near.length; i++) {
        let isNew = shape.touches(shapes[this.near[i]]);
        for (let known = 0; isNew && known < polygon.length; known++) isNew = polygon[known] !== this.near[i];
        if (isNew) polygon.push(this.near[i]);
      }
    }
    return this.polygonArea() >= least;
  }

  /** Strip by strip between the shapes' left and right sides. */
  private polygonArea(): f64 {
    const shapes = this.probe.shapes;
    const edges = this.edges;
    const spans = this.spans;
    edges.clear();
    for (let i = 0; i < this.polygon.length; i++) {
      edges.push(shapes[this.polygon[i]].xlo);
      edges.push(shapes[this.polygon[i]].xhi);
    }
    edges.sort();
    let area = 0.0;
    for (let strip = 1; strip < edges.length; strip++) {
      spans.clear();
      for (let i = 0; i < this.polygon.length; i++) {
        const shape = shapes[this.polygon[i]];
        if (shape.xlo <= edges[strip - 1] && shape.xhi >= edges[strip])
          spans.push((i64(shape.ylo) << 32) | shape.height);
      }
      spans.sort();
      for (let i = 0, reached = i32.MIN_VALUE; i < spans.length; i++) {
        const bottom = i32(spans[i] >> 32);
        const top = max(bottom + i32(spans[i]), reached);
        area += f64(top - max(bottom, reached)) * (edges[strip] - edges[strip - 1]);
        reached = top;
      }
    }
    return area;
  }

  /** The cheapest strip through a shape that has enough area by itself: either way, as broad as it or as a wire. */
  private findExtension(shape: Rect, rules: Mask): bool {
    let least = BLOCKED;
    this.spot.setGrown(shape, 0);
    for (let choice = 0; choice < 12; choice++) {
      const isCrosswise = choice >= 6;
      const isAlongX = rules.isHorizontal !== isCrosswise;
      const breadth = isAlongX ? shape.height : shape.width;
      const inset =
        choice % 6 < 3 ? 0 : ((breadth - rules.width) / (2 * this.manufacturingGrid)) * this.manufacturingGrid;
      const length = i32(Math.ceil(rules.minArea / f64(breadth - 2 * inset)));
      const half = this.halfOf(length - (isAlongX ? shape.width : shape.height));
      // Evenly to both ends, or all to one.
      const before = half * ((choice + 1) % 3);
      const after = 2 * half - before;
      const patch = isAlongX
        ? this.trial.set(shape.xlo - before, shape.ylo + inset, shape.xhi + after, shape.yhi - inset)
        : this.trial.set(shape.xlo + inset, shape.ylo - before, shape.xhi - inset, shape.yhi + after);
      const cost = this.probe.costOf(this.mask, patch, Run.None) + (isCrosswise ? CROSSWISE : 0);
      if (cost >= least) continue;
      least = cost;
      this.spot.setGrown(patch, 0);
    }
    return least < BLOCKED;
  }

  /** Rounded up to the manufacturing grid, and never negative. */
  private halfOf(length: i32): i32 {
    const grid = this.manufacturingGrid;
    return ((max(length, 0) + 2 * grid - 1) / (2 * grid)) * grid;
  }
}
