import { grouped } from "../../../base/phrases.js";
import { html } from "../../../report/html.js";
import type { MazeMap } from "../../../studies/maze/maze.js";
import { METHOD_NAMES } from "../../../studies/maze/methods.js";
import { mazeLegend } from "../../../studies/maze/pictures.js";
import type { MazeEvent, MazeMethod } from "../../../studies/maze/results.js";
import { describeMaze, mazeFigures, mazeVerdict } from "../../../studies/maze/text-report.js";
import { acts, find, onAct, show } from "../dom.js";
import { exampleFile } from "../files.js";
import { figureTable, verdictBox } from "../parts.js";
import { PLAYER, Player } from "../player.js";
import { hidden, menu, numberField, toggle } from "../settings.js";
import { Tab } from "../tab.js";
import { MazeEditor } from "./editor.js";
import type { MazeRun } from "./job.js";
import { BRUSHES, type Brush, mapOf, mapText, packMap, unpackMap } from "./map.js";

const EXAMPLES = { pocket: "A pocket", layers: "Two layers, with weights", empty: "Empty" };
const EMPTY = `${"40o_".repeat(9)}8oS22oT8o_${"40o_".repeat(10)}`;
const STEP_MS = 30;

const EXPLANATIONS: Record<MazeMethod, string> = {
  astar: "Goes on from the cell with the least cost so far plus distance to go. A label is the cost so far.",
  "bidirectional-astar": "A* from both ends at once. A label is the cost from that end.",
  dijkstra: "Goes on from the cell with the least cost so far, which is its label.",
  lee: "Spreads a wave labelled 1, 1, 2, 2, which takes two bits a cell, and retraces it.",
  hadlock: "Goes on from the cell with the fewest steps away from the target, which is its label.",
  soukup: "Runs straight at the target, and spreads a wave only round walls. Labels give the order.",
  mikami: "Draws lines from both ends, and branches at every cell. A label is the level of its line.",
  hightower: "Draws lines from both ends, and branches once on each. A label is the level of its line.",
};

const controls = () => html`<fieldset><legend>Map</legend>${menu("example", "Example", EXAMPLES)}${hidden("map")}
<button type="button" ${acts("reset")}>Reset</button></fieldset>
<fieldset><legend>Search</legend>${menu("method", "Method", METHOD_NAMES)}
${toggle("framing", "Framing")}${toggle("double-fan-out", "Double fan-out")}
${numberField("via-cost", "Via cost", 3, 1, "1")}</fieldset>`;

const STAGE = html`<div class="toolbar"><div class="chips" role="radiogroup" aria-label="Brush">${Object.entries(
  BRUSHES,
).map(
  ([brush, label], i) =>
    html`<label><input type="radio" name="brush" value="${brush}" ${i === 0 && "checked"}>${label}</label>`,
)}</div><span class="faint">Drag to paint, or to move a pin. Arrow keys move, and Space paints.</span></div>
<div class="board"></div>${PLAYER}<div class="key"></div>`;

export class MazeTab extends Tab {
  private map: MazeMap | undefined;
  private trace: MazeEvent[] = [];
  private readonly player = new Player(this.root, STEP_MS, (step) => this.drawStep(step));
  private readonly editor = new MazeEditor(
    find(this.root, ".board"),
    () => find<HTMLInputElement>(this.root, "[name=brush]:checked").value as Brush,
    (map, isFinal) => this.edit(map, isFinal),
  );

  constructor(name: string, root: HTMLElement) {
    super(name, root, controls(), STAGE);
    onAct(root, "reset", () => this.update("example"));
    onAct(root, "method", (method) => {
      this.settings.set("method", method);
      this.update("method");
    });
  }

  protected refresh(cause: string): void {
    const { settings } = this;
    if (cause === "example") settings.set("map", "");
    if (cause === "example" || cause === "address") this.map = undefined;
    settings.applyIf(settings.text("method") === "lee", "framing", "double-fan-out");
    settings.applyIf(settings.text("example") === "layers", "via-cost");
    const options = {
      method: settings.text("method") as MazeMethod,
      framing: settings.isOn("framing"),
      doubleFanOut: settings.isOn("double-fan-out"),
      viaCost: settings.number("via-cost"),
    };
    this.run(async (signal) => {
      try {
        const map = this.map ?? (await this.loadMap());
        signal.throwIfAborted();
        if (!this.map) this.present(map, []);
        const run = await this.runner.call("maze", { text: mapText(map), options }, signal);
        if (!signal.aborted) this.describe(map, run);
      } catch (error) {
        if (!this.isSuperseded(signal)) {
          this.present(this.map, []);
          show(this.details, "");
          this.recipe.show();
        }
        throw error;
      }
    });
  }

  private async loadMap(): Promise<MazeMap> {
    const [packed, example] = [this.settings.text("map"), this.settings.text("example")];
    if (packed || example === "empty") return unpackMap(packed || EMPTY);
    return mapOf(await (await exampleFile(example === "layers" ? "maze-layers.txt" : "maze.txt")).text());
  }

  private edit(map: MazeMap, isFinal: boolean): void {
    // The last search stays in view until the next one is there.
    this.present(map, this.trace);
    this.settings.set("map", packMap(map));
    if (isFinal) this.update("map");
    else this.refresh("map");
  }

  private present(map: MazeMap | undefined, trace: MazeEvent[]): void {
    [this.map, this.trace] = [map, trace];
    this.player.load(trace.length);
  }

  private drawStep(step: number): string {
    if (this.map) this.editor.draw(this.map, this.trace.slice(0, step));
    const event = this.trace[step - 1];
    const place = `Step ${grouped(step)} of ${grouped(this.trace.length)}`;
    if (!event) return place;
    if (event.kind === "clear") return `${place}: the labels are wiped`;
    const cell = `(${event.cell[0]}, ${event.cell[1]})`;
    return `${place}: ${cell} ${event.kind === "path" ? "joins the path" : `gets the label ${event.label}`}`;
  }

  private describe(map: MazeMap, { result, recipe, field }: MazeRun): void {
    this.present(map, result.trace ?? []);
    this.recipe.show(recipe);
    show(find(this.root, ".key"), mazeLegend(map, result));
    const rows = field.map(([method, summary]) => [
      html`<button type="button" class="plain" ${acts("method", method)} aria-pressed="${String(method === result.method)}" ${!summary && "disabled"}>${method}</button>`,
      ...(summary?.found ? [summary.cost, summary.bends] : ["–", "–"]),
      summary ? grouped(summary.visited) : "–",
    ]);
    show(
      this.details,
      html`<p class="faint">${describeMaze(map, result)}</p>
${verdictBox(result.found, mazeVerdict(map, result))}${figureTable(mazeFigures(result))}
<h2>How it searches</h2><p>${EXPLANATIONS[result.method]}</p>
<h2>Every method on this map</h2>${figureTable(rows, ["Method", "Cost", "Bends", "Visited"])}`,
    );
  }
}
