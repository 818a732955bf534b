// A design uses few of a library's hundreds of macros, so most are only skimmed for their end.
import type { LazyMap } from "../../base/lazy-map.js";
import type { Master } from "../../db/technology.js";
import type { LefFile } from "./lef-file.js";
import { readMacro } from "./lef-macros.js";
import { SEMICOLON, SPACE } from "./tokens.js";

/** Comments and quotes, which hide words; END and LAYER with the next word; and the words that end a skim. */
const MARKS = /#[^\r\n]*|"[^"\\]*"?|\b(?:(END|LAYER)\s+(?=([^\s;]+))|(?:VIA|ITERATE|MACRO)\s)/gi;
const LINE_ENDS = /\r\n?|\n/g;

/**
 * Moves past what follows MACRO, to read it when it is first used. It returns false, and stays, if the macro could give
 * a warning, or could mean something else later: it has a name that is taken, a layer that is not defined, or a via.
 */
export function deferMacro(lef: LefFile, masters: LazyMap<string, Master>): boolean {
  const { start, line, word: name, punctuation } = lef;
  // With no layers at all, the first signal pin should say so.
  if (lef.atEnd || lef.at(SEMICOLON) || masters.has(name) || lef.definitions.layers.size === 0) return false;
  const end = findEnd(lef, name);
  if (end === undefined) return false;
  lef.moveTo(end, line + (lef.text.slice(start, end).match(LINE_ENDS)?.length ?? 0));
  // A pin may have its macro's name, and what follows its END shows that.
  if (!lef.atEnd && !lef.atKeyword("MACRO") && !/^END\s+LIBRARY\b/i.test(lef.text.slice(lef.start, lef.start + 40))) {
    lef.moveTo(start, line);
    return false;
  }
  masters.defer(name, () => {
    const resume = { start: lef.start, line: lef.line, punctuation: lef.punctuation };
    lef.moveTo(start, line);
    lef.punctuation = punctuation;
    try {
      return readMacro(lef);
    } finally {
      // A second definition asks for the first while its file is still being read.
      lef.moveTo(resume.start, resume.line);
      lef.punctuation = resume.punctuation;
    }
  });
  return true;
}

/** The offset after END and the macro's name, unless anything unusual comes before. */
function findEnd({ text, start, definitions, toleratedLayers }: LefFile, name: string): number | undefined {
  MARKS.lastIndex = start + name.length;
  for (let match = MARKS.exec(text); match; match = MARKS.exec(text)) {
    const { 0: mark, 1: keyword, 2: next, index } = match;
    if (text.charCodeAt(index - 1) > SPACE) return undefined;
    if (!keyword) {
      if (mark[0] !== "#" && !/^".*"$/s.test(mark)) return undefined;
    } else if (keyword.length === "END".length) {
      if (next === name) return MARKS.lastIndex + name.length;
    } else if (!definitions.layers.has(next) && !toleratedLayers.has(next)) return undefined;
  }
  return undefined;
}
