import { InputError } from "../../base/errors.js";
import { isPlainWord, type Named, PLAIN, type Punctuation, plainName } from "../../db/names.js";

/** Escapes a name for DEF. Only one that `mayBeBit` keeps a closing index as the bit of a bus. */
export function escapeName(name: string, mayBeBit: boolean, { divider, brackets }: Punctuation = PLAIN): string {
  if (isPlainWord(name)) return name;
  if (/^$|\s/.test(name)) throw new InputError(`DEF cannot hold the name "${name}"`);
  if (name === "-" || name === "+" || name === "(" || name === ")") return `\\${name}`;
  const [, stem = name, bit] = (mayBeBit && /^(.*[^\\])\[(-?\d+)\]$/.exec(name)) || [];
  // Backslashes before punctuation are there to keep a scalar apart from the bit of a bus, and stay as they are.
  const escaped = stem.replace(/\\[[\]/]|[^\w$]/g, (character) => {
    if (character === "/") return divider;
    return character.length === 1 && `[]\\#*;"${divider}${brackets}`.includes(character) ? `\\${character}` : character;
  });
  return bit === undefined ? escaped : `${escaped}${brackets[0]}${bit}${brackets[1]}`;
}

/** An object's name in DEF: as it was read, unless it is new or has been renamed. */
export function defName({ name, spelling }: Named, mayBeBit: boolean, punctuation: Punctuation = PLAIN): string {
  const isCurrent = spelling !== undefined && (spelling === name || plainName(spelling, punctuation) === name);
  return isCurrent ? spelling : escapeName(name, mayBeBit, punctuation);
}
