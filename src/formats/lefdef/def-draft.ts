import { type Area, definingCorners, type Point } from "../../base/geometry.js";
import type { DefTokens } from "./def-tokens.js";
import { CLOSE, OPEN, PLUS, SEMICOLON } from "./tokens.js";

export const pointText = ({ x, y }: Point): string => `( ${Math.round(x)} ${Math.round(y)} )`;

export function cornersText(area: Area): string {
  return definingCorners(area).map(pointText).join(" ");
}

export const areaKeyword = ({ polygon }: Area): string => (polygon ? "POLYGON" : "RECT");

export interface Clause {
  /** Empty for the words before the first `+`. */
  keyword: string;
  text: string;
  /** The space and comments after it. */
  gap: string;
}

/** A statement that is being revised clause by clause. What is not replaced keeps its very characters. */
export class Draft {
  clauses: Clause[] = [];
  isRevised = false;
  private readonly before: string;
  private readonly after: string;

  constructor(def: DefTokens, statement: string) {
    def.restart(statement);
    this.before = statement.slice(0, def.start);
    for (let keyword = ""; !def.at(SEMICOLON); ) {
      const { start } = def;
      if (def.acceptSymbol(PLUS)) keyword = def.keyword;
      for (let isBracketed = false; !def.at(SEMICOLON) && (isBracketed || !def.at(PLUS)); def.name('";"')) {
        if (def.at(OPEN) || def.at(CLOSE)) isBracketed = def.at(OPEN);
      }
      this.clauses.push({
        keyword,
        text: statement.slice(start, def.lastEnd),
        gap: statement.slice(def.lastEnd, def.start) || " ",
      });
    }
    this.after = statement.slice(def.start);
  }

  set head(text: string) {
    this.clauses[0].text = text;
    this.isRevised = true;
  }

  /** Puts `text` where the first clause with one of the keywords is, or at the end, and drops all those clauses. */
  replace(keywords: readonly string[], text: string, gap = " "): void {
    const { clauses } = this;
    this.isRevised = true;
    const isReplaced = ({ keyword }: Clause): boolean => keywords.includes(keyword);
    const first = clauses.findIndex(isReplaced);
    const closingGap = clauses[clauses.length - 1].gap;
    const lastGap = clauses.findLast(isReplaced)?.gap ?? closingGap;
    this.clauses = clauses.filter((clause) => !isReplaced(clause));
    const last = this.clauses[this.clauses.length - 1];
    if (text) this.clauses.splice(first < 0 ? clauses.length : first, 0, { keyword: keywords[0], text, gap: lastGap });
    if (text && first < 0) last.gap = gap;
    else if (!text && !last.gap.includes("#")) last.gap = closingGap;
  }

  toString(): string {
    return this.before + this.clauses.map(({ text, gap }) => text + gap).join("") + this.after;
  }
}

/** Reads a statement again, to see what it says. `read` starts after the first word. */
export function reread<T>(def: DefTokens, statement: string, read: (def: DefTokens) => T): T {
  return read(def.enter(statement));
}
