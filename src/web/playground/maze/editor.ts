// The picture of a map and a search, and the pointer and keys that paint on it.

import { html, type Markup } from "../../../report/html.js";
import { indexOfCell, type MazeCell, type MazeMap } from "../../../studies/maze/maze.js";
import { cellColour, pathsAndPins } from "../../../studies/maze/pictures.js";
import type { MazeEvent } from "../../../studies/maze/results.js";
import { ARROWS, clamp, pointIn, show } from "../dom.js";
import { type Brush, hasPin, movePin, paint } from "./map.js";

/** A search as it stands after some events. */
interface Snapshot {
  visits: Uint8Array;
  labels: Map<number, number>;
  paths: MazeCell[][];
  latest?: MazeCell;
}

function replay(map: MazeMap, events: readonly MazeEvent[]): Snapshot {
  const state: Snapshot = { visits: new Uint8Array(map.weights.length), labels: new Map(), paths: [] };
  for (const event of events) {
    state.latest = event.kind === "clear" ? undefined : event.cell;
    if (event.kind === "clear") {
      state.visits.fill(0);
      state.labels.clear();
    } else if (event.kind === "path") {
      if (event.label === 0) state.paths.push([]);
      state.paths.at(-1)?.push(event.cell);
      state.labels.delete(indexOfCell(map, event.cell));
    } else {
      state.visits[indexOfCell(map, event.cell)] = event.kind === "source" ? 1 : 2;
      state.labels.set(indexOfCell(map, event.cell), event.label);
    }
  }
  return state;
}

export class MazeEditor {
  private map: MazeMap | undefined;
  private events: readonly MazeEvent[] = [];
  private cursor: MazeCell = [0, 0, 1];
  /** During a stroke: the brush, or "pin" if a pin is being dragged. */
  private stroke: Brush | "pin" | undefined;

  /** `onEdit` is told whether the stroke has ended. */
  constructor(
    private readonly root: HTMLElement,
    private readonly brush: () => Brush,
    private readonly onEdit: (map: MazeMap, isFinal: boolean) => void,
  ) {}

  draw(map: MazeMap, events: readonly MazeEvent[]): void {
    const shapeOf = (each?: MazeMap): string => String([each?.width, each?.height, each?.layers]);
    if (shapeOf(map) !== shapeOf(this.map)) this.layOut(map);
    [this.map, this.events] = [map, events];
    const state = replay(map, events);
    for (const [i, svg] of this.root.querySelectorAll("svg").entries()) show(svg, this.layer(map, state, i + 1));
  }

  private layOut({ width, height, layers, source }: MazeMap): void {
    this.cursor = source;
    const figures = Array.from(
      { length: layers },
      (_, i) => html`<figure>${layers > 1 && html`<figcaption>Layer ${i + 1}</figcaption>`}
<svg viewBox="-0.5 -0.5 ${width} ${height}" tabindex="0" role="application" aria-label="Layer ${i + 1} of the map. Arrow keys move, and Space paints."></svg></figure>`,
    );
    show(this.root, figures);
    for (const [i, svg] of this.root.querySelectorAll("svg").entries()) this.listen(svg, i + 1, width, height);
  }

  private layer(map: MazeMap, { visits, labels, paths, latest }: Snapshot, layer: number): Markup {
    const { width, height, weights } = map;
    const squares = new Map<string, string>();
    const texts: Markup[] = [];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const index = indexOfCell(map, [x, y, layer]);
        const colour = cellColour(visits[index], weights[index]);
        squares.set(colour, `${squares.get(colour) ?? ""}M${x - 0.47} ${y - 0.47}h.94v.94h-.94z`);
        if (labels.has(index)) texts.push(html`<text x="${20 * x}" y="${20 * y + 3}">${labels.get(index)}</text>`);
      }
    }
    const frame = (cell: MazeCell | undefined, kind: string): Markup | false =>
      cell?.[2] === layer &&
      html`<rect class="${kind}" x="${cell[0] - 0.5}" y="${cell[1] - 0.5}" width="1" height="1"/>`;
    return html`<rect class="seams" x="-.5" y="-.5" width="${width}" height="${height}"/>
${[...squares].map(([colour, outline]) => html`<path fill="${colour}" d="${outline}"/>`)}
<g class="labels" transform="scale(.05)">${texts}</g>
${pathsAndPins(map, paths, layer)}${frame(latest, "latest")}${frame([this.cursor[0], this.cursor[1], layer], "cursor")}`;
  }

  private listen(svg: SVGSVGElement, layer: number, width: number, height: number): void {
    const cellAt = (x: number, y: number): MazeCell => [
      clamp(Math.round(x), 0, width - 1),
      clamp(Math.round(y), 0, height - 1),
      layer,
    ];
    const under = (event: PointerEvent): MazeCell => cellAt(pointIn(svg, event).x, pointIn(svg, event).y);
    svg.addEventListener("pointerdown", (event) => {
      if (!this.map || event.button !== 0) return;
      svg.setPointerCapture(event.pointerId);
      this.cursor = under(event);
      this.stroke = hasPin(this.map, this.cursor) && this.brush() !== "erase" ? "pin" : this.brush();
      this.strokeTo(this.cursor);
      if (this.stroke === "source" || this.stroke === "target") this.stroke = "pin";
    });
    svg.addEventListener("pointermove", (event) => this.strokeTo(under(event)));
    svg.addEventListener("lostpointercapture", () => this.endStroke());
    svg.addEventListener("keydown", (event) => {
      const step = ARROWS[event.key];
      if (!this.map || !(step || event.key === " " || event.key === "Enter")) return;
      event.preventDefault();
      this.cursor = cellAt(this.cursor[0] + (step?.[0] ?? 0), this.cursor[1] + (step?.[1] ?? 0));
      if (step && !event.shiftKey) this.draw(this.map, this.events);
      else this.onEdit(paint(this.map, this.cursor, this.brush()), true);
    });
  }

  private strokeTo(to: MazeCell): void {
    const { stroke, cursor: from } = this;
    let { map } = this;
    if (!map || !stroke) return;
    if (stroke === "pin") map = movePin(map, from, to);
    else {
      // A quick pointer skips cells, and a wall with gaps would be no wall.
      const steps = Math.max(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1]), 1);
      const along = (axis: number, i: number): number => Math.round(from[axis] + ((to[axis] - from[axis]) * i) / steps);
      for (let i = 1; i <= steps; i++) map = paint(map, [along(0, i), along(1, i), to[2]], stroke);
    }
    if (stroke !== "pin" || map !== this.map) this.cursor = to;
    if (map !== this.map) this.onEdit(map, false);
  }

  private endStroke(): void {
    this.stroke = undefined;
    if (this.map) this.onEdit(this.map, true);
  }
}
