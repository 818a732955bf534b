// The one name model. Each format escapes names its own way and picks its own divider and brackets; the model holds
// them plain, so `a\[0\]` in DEF, `\a[0] ` in Verilog and `a\<0\>` in SPEF are all `a[0]`.

import type { Stated } from "./technology.js";

export interface Punctuation {
  divider: string;
  /** The opening and the closing one. */
  brackets: string;
}

export const PLAIN: Punctuation = { divider: "/", brackets: "[]" };

/** Drops the backslashes from a name in DEF, SPEF, SDC or guides, and translates the punctuation that had none. */
export function plainName(spelling: string, { divider, brackets }: Punctuation = PLAIN): string {
  if (divider === PLAIN.divider && brackets === PLAIN.brackets) {
    return spelling.includes("\\") ? spelling.replace(/\\(.)/g, "$1") : spelling;
  }
  const plain = { [divider]: "/", [brackets[0]]: "[", [brackets[1]]: "]" };
  return spelling.replace(/\\(.)|./g, (character, escaped) => escaped ?? plain[character] ?? character);
}

/** Whether a name needs no escape under any usual punctuation. */
export function isPlainWord(name: string): boolean {
  return /^[\w$]+$/.test(name);
}

const NO_ALIASES: string[] = [];

/** Finds objects by a name from any format. */
export class NameTable {
  private readonly indices = new Map<string, number>();

  /**
   * A scalar `a\[0\]` and bit 0 of a bus `a` may both exist. Readers then leave the scalar's backslashes in its name,
   * which is why `find` tries the spelling first.
   */
  constructor(objects: ReadonlyArray<Named & { aliases?: string[] }>) {
    for (let i = 0; i < objects.length; i++) for (const name of objects[i].aliases ?? NO_ALIASES) this.add(name, i);
    for (let i = 0; i < objects.length; i++) this.add(objects[i].name, i);
  }

  add(name: string, index: number): void {
    this.indices.set(name, index);
  }

  find(spelling: string, punctuation?: Punctuation): number | undefined {
    return this.indices.get(spelling) ?? this.indices.get(plainName(spelling, punctuation));
  }
}

/** Where two objects of one kind come to the same plain name, the one with escapes takes its spelling as its name. */
export function keepApart(a: Named, b: Named): boolean {
  const [first, second] = [a.spelling ?? a.name, b.spelling ?? b.name];
  if (first === second) return false;
  if (first.length > second.length) a.name = first;
  else b.name = second;
  return a.name !== b.name;
}

/** The two parts of a name such as `a[3]`. */
export function splitBit(name: string): { bus: string; index: number } | undefined {
  const match = name.endsWith("]") ? /^(.+)\[(0|-?[1-9]\d{0,8})\]$/.exec(name) : null;
  return match ? { bus: match[1], index: Number(match[2]) } : undefined;
}

export interface Named extends Stated {
  /** Free of any format's escapes, with `/` between levels and `[ ]` round a bit. See names.ts. */
  name: string;
  /** The name as its DEF spells it, where that differs. */
  spelling?: string;
  /** Where `source` declares it. */
  line?: number;
}
