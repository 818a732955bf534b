// Every tree that was built, by its length and its worst delay, with the Pareto front among them.

import { grouped } from "../../../base/phrases.js";
import { html, type Markup } from "../../../report/html.js";
import type { Tree } from "../../../steiner/trees.js";
import { acts } from "../dom.js";

export interface Candidate {
  /** Names it in the address. */
  key: string;
  label: string;
  tree: Tree;
}

const PLOT = { left: 46, right: 312, top: 10, bottom: 208 };
const MOST_TICKS = 7;

export function worstDelay({ delays = [0] }: Tree): number {
  return Math.max(...delays);
}

/** Those that no other beats in both length and delay, shortest first. */
function paretoFront(candidates: readonly Candidate[]): Candidate[] {
  const front: Candidate[] = [];
  // Lengths are sums of roots, so equal ones may differ in their last digits.
  const order = (a: Tree, b: Tree): number => Math.round(a.length - b.length) || worstDelay(a) - worstDelay(b);
  for (const candidate of candidates.toSorted((a, b) => order(a.tree, b.tree)))
    if (front.every(({ tree }) => worstDelay(candidate.tree) < worstDelay(tree))) front.push(candidate);
  return front;
}

function axis(values: number[], from: number, to: number): { ticks: number[]; place: (value: number) => string } {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const margin = 0.08 * (most - least) || 0.05 * most || 1;
  const [low, high] = [least - margin, most + margin];
  const rough = (high - low) / MOST_TICKS;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(8)),
  );
  return { ticks, place: (value) => (from + ((to - from) * (value - low)) / (high - low)).toFixed(1) };
}

export function frontChart(candidates: readonly Candidate[], chosen: string): Markup {
  const x = axis(
    candidates.map(({ tree }) => tree.length / 1000),
    PLOT.left,
    PLOT.right,
  );
  const y = axis(
    candidates.map(({ tree }) => worstDelay(tree)),
    PLOT.bottom,
    PLOT.top,
  );
  const front = paretoFront(candidates);
  const at = ({ tree }: Candidate): string[] => [x.place(tree.length / 1000), y.place(worstDelay(tree))];
  const dot = (candidate: Candidate): Markup => {
    const { key, label, tree } = candidate;
    const title = `${label}: ${grouped(Math.round(tree.length))} µm, ${worstDelay(tree).toFixed(3)} ns`;
    const [cx, cy] = at(candidate);
    return html`<circle class="${front.includes(candidate) ? "best" : "beaten"}" cx="${cx}" cy="${cy}" r="5" ${acts("tree", key)} role="button" tabindex="0" aria-pressed="${String(key === chosen)}"><title>${title}</title></circle>`;
  };
  const ring = candidates.filter(({ key }) => key === chosen).map(at);
  return html`<svg class="front" viewBox="0 0 320 244" role="group" aria-label="Worst delay against length">
${y.ticks.map((tick) => html`<path class="rule" d="M${PLOT.left} ${y.place(tick)}H${PLOT.right}"/><text x="${PLOT.left - 5}" y="${y.place(tick)}" dy="4" text-anchor="end">${tick}</text>`)}
${x.ticks.map((tick) => html`<path class="rule" d="M${x.place(tick)} ${PLOT.top}V${PLOT.bottom}"/><text x="${x.place(tick)}" y="${PLOT.bottom + 15}" text-anchor="middle">${tick}</text>`)}
<text x="${(PLOT.left + PLOT.right) / 2}" y="${PLOT.bottom + 32}" text-anchor="middle">length, mm</text>
<text transform="translate(10 ${(PLOT.top + PLOT.bottom) / 2}) rotate(-90)" text-anchor="middle">worst delay, ns</text>
<polyline class="series" points="${front.map(at).join(" ")}"/>
${candidates.filter((candidate) => !front.includes(candidate)).map(dot)}${front.map(dot)}
${ring.map(([cx, cy]) => html`<circle class="ring" cx="${cx}" cy="${cy}" r="8.5"/>`)}
</svg>
<div class="legend faint"><span><i class="dot best"></i>on the front</span><span><i class="dot"></i>beaten</span><span><i class="dot ring"></i>shown</span></div>`;
}
