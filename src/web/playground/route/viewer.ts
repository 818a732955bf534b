// The maps of one run or two, with the tools for looking at them.

import { grouped } from "../../../base/phrases.js";
import { html } from "../../../report/html.js";
import { HEAT_PALETTE, heatLegend, heatShade, swatch } from "../../../report/layout-overlays.js";
import { css } from "../../../report/png.js";
import { TRACK_USE } from "../../../route/global/layout/track-use.js";
import type { TileBox } from "../../../route/global/results.js";
import { acts, find, onAct, show } from "../dom.js";
import { PLAYER, Player } from "../player.js";
import { Camera } from "./camera.js";
import { describeNet, describeSpot, describeTile, type Finished, spotsAndCharts, summaryOf } from "./details.js";
import { MARK_COLOURS, MapView, type Marks } from "./map-view.js";
import { extentOf, findNets, nameOf, shapeOf, type Tile } from "./nets.js";
import { type Heat, heatOf, type Pass, type Routed } from "./routed.js";

export interface Run {
  label: string;
  /** Those that have a picture. */
  passes: Pass[];
  routed?: Routed;
}

const PASS_MS = 160;
const SUGGESTIONS = 12;
const PANE = html`<figure><figcaption></figcaption>
<canvas tabindex="0" role="application" aria-label="Map of congestion. Arrow keys pan, plus and minus zoom, and Enter picks the middle tile."></canvas></figure>`;

export const VIEWER = html`<div class="toolbar"><div class="chips layers" role="group" aria-label="Layers"></div>
<div class="zoom"><input type="search" list="net-names" placeholder="Find a net" aria-label="Find a net" spellcheck="false" autocomplete="off"><datalist id="net-names"></datalist>
<button type="button" ${acts("zoom", 0.5)} aria-label="Zoom out">−</button><button type="button" ${acts("zoom", 2)} aria-label="Zoom in">+</button><button type="button" ${acts("fit")}>Fit</button></div></div>
<div class="maps">${PANE}${PANE}<span class="readout faint"></span></div>${PLAYER}
<div class="legend faint"><span>Tracks in use:</span>${heatLegend(TRACK_USE)}
${swatch(css(HEAT_PALETTE[heatShade(TRACK_USE, Number.NaN)]), "no capacity")}
<span><i style="border:2px solid ${MARK_COLOURS.ink};outline:1px solid ${MARK_COLOURS.halo}"></i>hot spot</span>
<span><i style="border:2px dashed ${MARK_COLOURS.proof}"></i>border with too few tracks</span></div>`;

export class Viewer {
  private runs: readonly Run[] = [];
  private finished: Finished[] = [];
  private layers = new Set<number>();
  /** By name, so that the choice outlasts a run. */
  private readonly hiddenLayers = new Set<string>();
  /** Of the results, on the chosen layers. */
  private heats: Array<Heat | undefined> = [];
  private picked: { pane?: number; tile?: Tile; spot?: number; net?: number } = {};
  private readonly camera = new Camera(() => {
    for (const view of this.views) view.redraw();
  });
  private readonly views: MapView[];
  private readonly player: Player;
  private readonly search: HTMLInputElement;

  constructor(private readonly root: HTMLElement) {
    show(
      find(root, ".details"),
      html`<div class="picked" aria-live="polite"></div><div class="summary"></div><div class="more"></div>`,
    );
    this.player = new Player(root, PASS_MS, (step) => this.drawStep(step));
    this.search = find(root, "[type=search]");
    this.views = [...root.querySelectorAll("canvas")].map((canvas, pane) => {
      this.camera.listen(canvas, (tile) => this.pickTile(pane, tile));
      canvas.addEventListener("pointermove", (event) => {
        // In a drag the same tile stays under the pointer, and new text would cost a layout in every frame.
        if (event.buttons !== 0) return;
        const tile = this.camera.tileUnder(canvas, event);
        show(find(root, ".readout"), tile && `tile (${tile[0]}, ${tile[1]})`);
      });
      canvas.addEventListener("pointerleave", () => show(find(root, ".readout"), ""));
      return new MapView(canvas, this.camera);
    });
    onAct(root, "zoom", (factor) => this.camera.zoomBy(Number(factor)));
    onAct(root, "fit", () => this.camera.showAll());
    onAct(root, "net", (name) => this.findNet(name));
    onAct(root, "spot", (place) => this.pickSpot(...(place.split(" ").map(Number) as [number, number])));
    find(root, ".layers").addEventListener("change", ({ target }) => {
      const { value, checked } = target as HTMLInputElement;
      this.hiddenLayers[checked ? "delete" : "add"](value);
      this.chooseLayers();
    });
    this.search.addEventListener("input", () => (this.search.value === "" ? this.findNet("") : this.suggest()));
    this.search.addEventListener("change", () => this.findNet(this.search.value.trim()));
  }

  /** Call it at the start, and whenever a run has ended. */
  show(runs: readonly Run[]): void {
    this.runs = runs;
    this.finished = runs.flatMap(({ label, routed }) => (routed ? { label, routed } : []));
    for (const [pane, figure] of this.root.querySelectorAll<HTMLElement>(".maps figure").entries())
      figure.hidden = pane >= Math.max(runs.length, 1);
    const chips = this.finished[0]?.routed.layerNames.map(
      (name) =>
        html`<label><input type="checkbox" value="${name}" ${!this.hiddenLayers.has(name) && "checked"}>${name}</label>`,
    );
    show(find(this.root, ".layers"), chips);
    show(find(this.root, ".summary"), this.finished.length > 0 && summaryOf(this.finished));
    show(find(this.root, ".more"), spotsAndCharts(this.finished));
    this.search.value = "";
    this.search.disabled = this.finished.length === 0;
    this.picked = {};
    this.chooseLayers();
  }

  /** Goes to the latest pass of each run, or to its result. */
  follow(): void {
    this.player.load(Math.max(...this.runs.map(({ passes, routed }) => passes.length - (routed ? 0 : 1))));
  }

  private chooseLayers(): void {
    const boxes = [...this.root.querySelectorAll<HTMLInputElement>(".layers input")];
    this.layers = new Set(boxes.flatMap(({ checked }, layer) => (checked ? layer : [])));
    this.heats = this.runs.map(
      ({ routed }) =>
        routed &&
        heatOf(
          routed,
          routed.maps.filter(({ layer }) => this.layers.has(layer)),
        ),
    );
    this.pick(this.picked);
  }

  private drawStep(step: number): string {
    const captions = this.root.querySelectorAll(".maps figcaption");
    const states = this.views.map((view, pane) => {
      const { label = "", passes = [], routed } = this.runs[pane] ?? {};
      const pass = routed && step >= passes.length ? undefined : passes[Math.min(step, passes.length - 1)];
      const heat = pass?.heat ?? this.heats[pane];
      if (heat) this.camera.lookAt(heat);
      view.show(heat, routed && !pass ? this.marksOn(routed, pane) : {});
      const state = pass ? `Iteration ${pass.iteration}, ${pass.stage}` : routed && "Result";
      const overflow = (pass ?? routed?.summary)?.totalOverflow ?? 0;
      show(captions[pane], html`<b>${label}</b><span>${state && `${state}: overflow ${grouped(overflow)}`}</span>`);
      return state;
    });
    return states.find((state) => state && state !== "Result") ?? states[0] ?? "";
  }

  private marksOn(routed: Routed, pane: number): Marks {
    const { net, tile } = this.picked;
    return {
      spots: routed.spots.map(({ box }) => box),
      proofs: routed.summary.bottlenecks.map(({ box }) => box),
      tile: this.picked.pane === pane ? tile : undefined,
      net: net === undefined ? undefined : shapeOf(routed, net),
    };
  }

  private pick(picked: Viewer["picked"]): void {
    this.picked = picked;
    const { pane = 0, tile, spot, net } = picked;
    const routed = this.runs[pane]?.routed;
    show(
      find(this.root, ".picked"),
      routed && [
        net !== undefined && describeNet(this.finished, net),
        spot !== undefined && describeSpot(routed, spot),
        tile && describeTile(routed, tile, this.layers),
      ],
    );
    find(this.root, ".details").scrollTop = 0;
    this.follow();
  }

  /** The smallest hot spot that holds the tile comes with it. */
  private pickTile(pane: number, tile: Tile | undefined): void {
    const boxes = this.runs[pane]?.routed?.spots.map(({ box }) => box) ?? [];
    const area = ({ left, bottom, right, top }: TileBox): number => (right - left + 1) * (top - bottom + 1);
    const [x, y] = tile ?? [-1, -1];
    const [box] = boxes
      .filter(({ left, bottom, right, top }) => x >= left && x <= right && y >= bottom && y <= top)
      .sort((a, b) => area(a) - area(b));
    this.search.value = "";
    this.pick({ pane, tile, spot: box && boxes.indexOf(box) });
  }

  private pickSpot(pane: number, spot: number): void {
    const box = this.runs[pane].routed?.spots[spot].box;
    if (box) this.camera.showBox(box);
    this.search.value = "";
    this.pick({ pane, spot });
  }

  private suggest(): void {
    const { routed } = this.finished[0];
    const names = findNets(routed, this.search.value.trim(), SUGGESTIONS).map((net) => nameOf(routed, net));
    show(
      find(this.root, "datalist"),
      names.map((name) => html`<option value="${name}"></option>`),
    );
  }

  private findNet(name: string): void {
    const routed = this.finished[0]?.routed;
    if (!routed) return;
    const net = name === "" ? undefined : findNets(routed, name, 1).at(0);
    this.search.value = name;
    this.pick({ ...this.picked, net });
    if (net !== undefined) this.camera.showBox(extentOf(shapeOf(routed, net)));
    else if (name !== "") show(find(this.root, ".picked"), html`<h2>No net is named ${name}</h2>`);
  }
}
