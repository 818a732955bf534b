// A net's wiring is a run of records, one for each point. A record is a word with a bit for each field that it has,
// and then those fields in order. Equal wiring thus has equal words. src/db/wires.ts reads and writes the same.
import { List } from "../core/list";
import { Span } from "../core/span";

export enum Field {
  X,
  Y,
  /** It starts a path or a figure, which the fields up to `FigureMask` describe. */
  Layer,
  /** Left out for ROUTED. */
  Status,
  Width,
  /** A rule, or `NONE` for the default one. */
  Taper,
  Purpose,
  Style,
  Shielded,
  Subnet,
  Rule,
  /** The points are the corners of a special net's shape, not a path: 0 for a rectangle, and 1 for a polygon. */
  Figure,
  Clauses,
  FigureMask,
  Extension,
  Virtual,
  Via,
  ViaOrientation,
  Mask,
  ViaMask,
  PatchMask,
  PatchXlo,
  PatchYlo,
  PatchXhi,
  PatchYhi,
  CountX,
  CountY,
  StepX,
  StepY,
}

/** One record, unpacked. A field keeps its value when the record is cleared, as a `*` in DEF needs. */
@final
@unmanaged
export class WireRecord {
  private fields: u32 = 0;
  private readonly values: Span<i32> = Span.of<i32>(32);

  @inline
  has(field: Field): bool {
    return (this.fields & (1 << field)) !== 0;
  }

  @inline
  @operator("[]")
  get(field: Field): i32 {
    return this.values[field];
  }

  @inline
  @operator("[]=")
  set(field: Field, value: i32): void {
    this.fields |= 1 << field;
    this.values[field] = value;
  }

  clear(): void {
    this.fields = 0;
  }

  /** Packs it at the end of a list, and clears it. */
  flush(words: List<i32>): void {
    let at = words.length;
    words.resize(at + 1 + popcnt(this.fields));
    words[at++] = this.fields;
    for (; this.fields !== 0; this.fields &= this.fields - 1) words[at++] = this.values[ctz(this.fields)];
  }
}
