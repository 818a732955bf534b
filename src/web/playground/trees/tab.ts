import { InputError } from "../../../base/errors.js";
import { grouped } from "../../../base/phrases.js";
import { html, type Markup } from "../../../report/html.js";
import { swatch } from "../../../report/layout-overlays.js";
import { METRICS, type Metric, TREE_METHOD_NAMES, type TreeMethod } from "../../../steiner/methods.js";
import type { TreeOptions } from "../../../steiner/options.js";
import { treePicture } from "../../../steiner/picture.js";
import { TECHNOLOGIES, type TechnologyName } from "../../../steiner/technologies.js";
import { acts, find, onAct, show } from "../dom.js";
import { figureTable } from "../parts.js";
import type { Recipe } from "../recipe.js";
import { hidden, menu, runFields } from "../settings.js";
import { Tab } from "../tab.js";
import { COLOURS, EDITOR, Editor, LOOK } from "./editor.js";
import { type Candidate, frontChart, worstDelay } from "./front.js";
import { EXAMPLES, type Net, pack, unpackNet, withObstacle, without, withPin } from "./net.js";

/** A method, and for the default one perhaps a limit on delay, as a share of the delay that it has without. */
interface Entry {
  key: string;
  method: TreeMethod;
  share?: number;
}
type Built = Candidate & { recipe: Recipe; isMethod: boolean };

const DELAY_SHARES = [0.9, 0.8, 0.7, 0.6, 0.5];
/** The first has wires of enough resistance that the shortest tree is not the fastest. */
const TECHNOLOGY_NAMES = [...new Set(["ic2", ...Object.keys(TECHNOLOGIES)])];

const controls = () => html`<fieldset><legend>Net</legend>
${menu("example", "Example", Object.fromEntries(Object.entries(EXAMPLES).map(([name, { label }]) => [name, label])))}
<div class="pair"><button type="button" ${acts("add-pin")}>Add pin</button><button type="button" ${acts("add-obstacle")}>Add obstacle</button></div>
<div class="pair"><button type="button" ${acts("remove")} title="Remove the pin or obstacle that was last touched">Remove</button><button type="button" ${acts("reset")}>Reset</button></div></fieldset>
<fieldset><legend>Trees</legend>${menu("metric", "Metric", METRICS)}${menu("technology", "Technology", TECHNOLOGY_NAMES)}${runFields()}</fieldset>
${hidden("tree", "pins", "obstacles")}`;

const STAGE = html`<div class="bench"><figure>${EDITOR}
<div class="legend faint">${(["source", "sink", "wire", "obstacle"] as const).map((part) => swatch(COLOURS[part], part))}<span>Labels are Elmore delays in ns. The square is 10 mm wide.</span></div>
<p class="faint">Drag pins, obstacles and corners, or Tab to one and use the arrow keys. Double-click adds a pin, and Delete removes.</p></figure>
<div class="gallery" role="group" aria-label="Methods"></div></div>`;

/** With no spares to reach, eco-aware builds the default's tree. */
const METHODS = TREE_METHOD_NAMES.filter((method) => method !== "eco-aware");

export class TreesTab extends Tab {
  private net: Net = { pins: [], obstacles: [] };
  private built: Built[] = [];
  private readonly editor = new Editor(find<SVGSVGElement>(this.root, ".editor"), (net, isFinal) =>
    this.edit(net, isFinal),
  );

  constructor(name: string, root: HTMLElement) {
    super(name, root, controls(), STAGE);
    onAct(root, "reset", () => this.update("example"));
    onAct(root, "add-pin", () => this.edit(withPin(this.net), true));
    onAct(root, "add-obstacle", () => this.edit(withObstacle(this.net), true));
    onAct(root, "remove", () => {
      const { held = { pin: this.net.pins.length - 1 } } = this.editor;
      this.editor.held = undefined;
      this.edit(without(this.net, held), true);
    });
    onAct(root, "tree", (key) => {
      this.settings.set("tree", key);
      this.writeAddress();
      this.present(this.net);
    });
  }

  protected refresh(cause: string): void {
    const { settings } = this;
    if (cause === "example") for (const name of ["pins", "obstacles", "tree"]) settings.set(name, "");
    this.run(async (signal) => {
      try {
        if (cause !== "drag") this.loadNet();
        await this.build(this.net, cause === "drag", signal);
      } catch (error) {
        // The last trees stay in view while newer work takes over from this.
        if (!this.isSuperseded(signal)) {
          this.built = [];
          this.present(this.net);
        }
        throw error;
      }
    });
  }

  private loadNet(): void {
    const { settings } = this;
    const example = EXAMPLES[settings.text("example") as keyof typeof EXAMPLES];
    const { pins, obstacles } = settings.text("pins")
      ? { pins: settings.text("pins"), obstacles: settings.text("obstacles") }
      : example;
    this.net = unpackNet(pins, obstacles);
  }

  private edit(net: Net, isFinal: boolean): void {
    this.net = net;
    this.editor.draw(net, this.chosen()?.tree);
    this.settings.set("pins", pack(net.pins));
    this.settings.set("obstacles", pack(net.obstacles));
    if (isFinal) this.update("edit");
    else this.refresh("drag");
  }

  /** During a drag, only the tree that is shown is built. */
  private async build(net: Net, isDrag: boolean, signal: AbortSignal): Promise<void> {
    const { settings } = this;

    const common: TreeOptions = {
      metric: settings.text("metric") as Metric,
      technology: settings.text("technology") as TechnologyName,
      ...settings.runOptions(),
    };
    const entries: Entry[] = [
      ...METHODS.map((method) => ({ key: method, method })),
      ...DELAY_SHARES.map((share): Entry => ({ key: `limit-${100 * share}`, method: "default", share })),
    ];
    const shown = settings.text("tree").split(".")[0] || "default";
    const wanted = isDrag ? entries.filter(({ key }, i) => i === 0 || key === shown) : entries;
    const built: Built[] = [];
    for (const [i, { key, method, share }] of wanted.entries()) {
      this.report(`Building ${method}`, i / wanted.length);
      const maxDelay = share && Number((share * worstDelay(built[0].tree)).toPrecision(3));
      const task = { net, options: { method, maxDelay, ...common } };
      const result = await this.runner.call("tree", task, signal).catch((error) => {
        // What the default method takes is a good net, so another that refuses it does not apply.
        if (i === 0 || !(error instanceof InputError)) throw error;
      });
      if (!result) continue;
      const { tree, recipe } = result;
      if (key === shown) this.editor.draw(this.net, tree);
      built.push({ key, label: share ? `${method}, limit ${maxDelay} ns` : method, tree, recipe, isMethod: !share });
      for (const [n, member] of (tree.front ?? []).entries())
        built.push({
          key: `${key}.${n + 1}`,
          label: `${method}, tree ${n + 1} of its front`,
          tree: member,
          recipe,
          isMethod: false,
        });
    }
    this.built = built;
    if (!isDrag) this.present(net);
  }

  private chosen(): Built | undefined {
    return this.built.find(({ key }) => key === this.settings.text("tree")) ?? this.built[0];
  }

  private present(net: Net): void {
    const { built } = this;
    const chosen = this.chosen();
    this.editor.draw(this.net, chosen?.tree);
    const methods = built.filter(({ isMethod }) => isMethod);
    show(
      find(this.root, ".gallery"),
      methods.map((each) => card(net, each, each === chosen, built[0])),
    );
    this.recipe.show(...(chosen ? [chosen.recipe] : []));
    const absent = METHODS.filter((method) => !methods.some(({ key }) => key === method));
    show(
      this.details,
      chosen &&
        html`<h2>Shown: ${chosen.label}</h2>${figuresOf(chosen)}
<h2>Pareto front</h2>${frontChart(built, chosen.key)}
<p class="faint">Every method, and the default under tighter and tighter limits on delay. Click a point to see its tree.</p>
${absent.length > 0 && html`<h2>Not for this net and metric</h2><p class="faint">${absent.join(", ")}</p>`}`,
    );
  }
}

function card(net: Net, { key, label, tree }: Built, isChosen: boolean, reference: Built): Markup {
  const excess = 100 * (tree.length / (reference.tree.length || 1) - 1);
  return html`<button type="button" ${acts("tree", key)} aria-pressed="${String(isChosen)}">
<span><b>${label}</b>${Math.abs(excess) >= 0.05 && tree.length > 0 && html`<small>${excess > 0 && "+"}${excess.toFixed(1)}%</small>`}</span>
${treePicture(net, tree, "", LOOK)}<span><small>${(tree.length / 1000).toFixed(2)} mm</small><small>${worstDelay(tree).toFixed(2)} ns</small></span></button>`;
}

function figuresOf({ tree }: Built): Markup {
  const { length, radius = 0, stretch = 1, bends = 0, meetsLimits } = tree;
  return html`${figureTable([
    ["Length, µm", grouped(Math.round(length))],
    ["Worst delay, ns", worstDelay(tree).toFixed(3)],
    ["Longest path, µm", grouped(Math.round(radius))],
    ["Stretch", stretch.toFixed(3)],
    ["Bends", bends],
  ])}${meetsLimits === false && html`<p class="faint">It misses the limit; this is the best that was found.</p>`}`;
}
