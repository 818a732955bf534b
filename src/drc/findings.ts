// Collects violations, says who takes part in each, and makes one of those that are the same fault.
import { addTo } from "../base/arrays.js";
import { boundingRect, type Rect } from "../base/geometry.js";
import { UnionFind } from "../base/union-find.js";
import type { Layout } from "../db/design.js";
import type { Piece, Source } from "./artwork.js";
import { RectIndex } from "./rect-index.js";
import { isCovered } from "./rects.js";
import { VIOLATION_KINDS, type Violation, type ViolationKind } from "./violations.js";

type Measure = Pick<Violation, "found" | "required">;

export class Findings {
  private readonly alike = new Map<string, Violation[]>();

  constructor(private readonly layout: Layout) {}

  add(
    kind: ViolationKind,
    layer: string,
    box: Rect,
    parties: ReadonlyArray<{ source: Source }>,
    measure?: Measure,
  ): void {
    const [nets, objects] = [new Set<string>(), new Set<string>()];
    for (const { source } of parties) {
      if (source.owner) (source.owner.kind === "net" ? nets : objects).add(source.owner.name);
      else
        objects.add(
          source.cell === undefined ? "fill" : `an obstruction of ${this.layout.instances[source.cell].name}`,
        );
    }
    const { xlo, ylo, xhi, yhi } = box;
    this.record({
      kind,
      layer,
      box: { xlo, ylo, xhi, yhi },
      nets: [...nets].sort(),
      objects: [...objects].sort(),
      ...measure,
    });
  }

  record(violation: Violation): void {
    const { kind, layer, nets, objects } = violation;
    addTo(this.alike, JSON.stringify([kind, layer, nets, objects]), violation);
  }

  /** By kind, then by layer, then by place. */
  list(): Violation[] {
    const levels = new Map(this.layout.technology.layers.map(({ name }, level) => [name, level]));
    const rank = ({ kind, layer }: Violation): number =>
      VIOLATION_KINDS.indexOf(kind) * levels.size + (levels.get(layer) ?? 0);
    return [...this.alike.values()]
      .flatMap(joinTouching)
      .sort((a, b) => rank(a) - rank(b) || a.box.ylo - b.box.ylo || a.box.xlo - b.box.xlo);
  }
}

/** Each group takes the figures of its worst member. */
function joinTouching(violations: Violation[]): Violation[] {
  if (violations.length === 1) return violations;
  const index = new RectIndex(violations.map(({ box }) => box));
  const sets = new UnionFind(violations.length);
  for (const [i, { box }] of violations.entries()) for (const j of index.search(box)) sets.join(i, j);
  const groups = new Map<number, Violation[]>();
  for (const [i, violation] of violations.entries()) addTo(groups, sets.find(i), violation);
  const shortfall = ({ found = 0, required = 0 }: Violation): number => required - found;
  return [...groups.values()].map((group) => ({
    ...group.reduce((worst, each) => (shortfall(each) > shortfall(worst) ? each : worst)),
    box: boundingRect(group.map(({ box }) => box)),
  }));
}

/** Whether one cell draws all these places by itself. What it does there is its library's affair. */
export function isOneCells(pieces: RectIndex<Piece>, ...places: Rect[]): boolean {
  const cells = new Set(pieces.overlapping(places[0]).map(({ source }) => source.cell));
  cells.delete(undefined);
  return [...cells].some((cell) =>
    places.every((place) =>
      isCovered(
        place,
        pieces.touching(place).filter(({ source }) => source.cell === cell),
      ),
    ),
  );
}
