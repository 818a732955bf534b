// One map of congestion. The heat is a picture with a pixel for each tile, so a frame costs the same on any chip.

import { HEAT_PALETTE, TONES } from "../../../report/layout-overlays.js";
import { LAYER_TONES } from "../../../report/layout-picture.js";
import type { TileBox } from "../../../route/global/results.js";
import type { Camera } from "./camera.js";
import type { NetShape, Tile } from "./nets.js";
import type { Heat } from "./routed.js";

export interface Marks {
  spots?: readonly TileBox[];
  proofs?: readonly TileBox[];
  tile?: Tile;
  net?: NetShape;
}

/** The heat is the same in both themes, so what lies on it is too. */
export const MARK_COLOURS = { ink: "#000", halo: "#fff", proof: "#c2188f", tile: "#ffe600" };
/** Pixels to a tile from which its borders are drawn. */
const RULED_SCALE = 14;

export function layerColour(layer: number): string {
  const tone = LAYER_TONES[layer % LAYER_TONES.length];
  return tone === TONES.ink ? "#777" : tone;
}

export class MapView {
  private readonly picture = document.createElement("canvas");
  private heat: Heat | undefined;
  private marks: Marks = {};
  private isDue = false;

  constructor(
    readonly canvas: HTMLCanvasElement,
    private readonly camera: Camera,
  ) {
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  show(heat: Heat | undefined, marks: Marks): void {
    if (heat && heat !== this.heat) this.develop(heat);
    [this.heat, this.marks] = [heat, marks];
    this.redraw();
  }

  redraw(): void {
    if (!this.isDue) requestAnimationFrame(() => this.draw());
    this.isDue = true;
  }

  private develop({ width, height, shades }: Heat): void {
    const image = new ImageData(width, height);
    const colours = new Uint32Array(Uint8Array.from(HEAT_PALETTE.flatMap((colour) => [...colour, 255])).buffer);
    const pixels = new Uint32Array(image.data.buffer);
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) pixels[(height - 1 - y) * width + x] = colours[shades[y * width + x]];
    Object.assign(this.picture, { width, height }).getContext("2d")?.putImageData(image, 0, 0);
  }

  private draw(): void {
    this.isDue = false;
    const { canvas, heat, marks } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d");
    context?.reset();
    if (!context || !heat) return;
    const { scale, left, bottom } = this.camera.projection(canvas);
    const pen = new Pen(context, scale, left, bottom);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.imageSmoothingEnabled = scale * devicePixelRatio < 1;
    const chip = [left, bottom - heat.height * scale, heat.width * scale, heat.height * scale] as const;
    context.drawImage(this.picture, ...chip);
    if (scale >= RULED_SCALE) pen.rule(heat, canvas);
    if (marks.net) {
      // The heat is washed out, so that the wires stand clear of it.
      context.fillStyle = "#fffa";
      context.fillRect(...chip);
    }
    for (const box of marks.proofs ?? []) pen.box(box, MARK_COLOURS.proof, MARK_COLOURS.halo, [6, 4]);
    for (const [i, box] of (marks.spots ?? []).entries()) pen.spot(box, i + 1);
    if (marks.net) pen.net(marks.net);
    if (marks.tile) {
      const [x, y] = marks.tile;
      pen.box({ left: x, bottom: y, right: x, top: y }, MARK_COLOURS.tile, MARK_COLOURS.ink);
    }
  }
}

/** Draws things that are given in tiles, with lines whose widths are in pixels. */
class Pen {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly scale: number,
    private readonly left: number,
    private readonly bottom: number,
  ) {}

  rule({ width, height }: Heat, { clientWidth, clientHeight }: HTMLElement): void {
    const { context, scale } = this;
    context.fillStyle = "#fff3";
    for (let x = Math.max(1, Math.ceil(-this.left / scale)); x < width && this.x(x) < clientWidth; x++)
      context.fillRect(Math.round(this.x(x)), this.y(height), 1, height * scale);
    for (let y = Math.max(1, Math.ceil((this.bottom - clientHeight) / scale)); y < height && this.y(y) > 0; y++)
      context.fillRect(this.x(0), Math.round(this.y(y)), width * scale, 1);
  }

  box({ left, bottom, right, top }: TileBox, colour: string, halo: string, dashes: number[] = []): void {
    const path = new Path2D();
    path.rect(this.x(left), this.y(top + 1), (right - left + 1) * this.scale, (top - bottom + 1) * this.scale);
    this.stroke(path, halo, 4);
    this.stroke(path, colour, 2, dashes);
  }

  spot(box: TileBox, number: number): void {
    const { context } = this;
    this.box(box, MARK_COLOURS.ink, MARK_COLOURS.halo);
    const [x, y] = [this.x(box.left) - 1, Math.max(this.y(box.top + 1) - 16, Math.min(this.y(box.bottom), 0))];
    context.fillStyle = MARK_COLOURS.ink;
    context.fillRect(x, y, 17, 15);
    Object.assign(context, { fillStyle: MARK_COLOURS.halo, font: "bold 11px sans-serif", textAlign: "center" });
    context.fillText(String(number), x + 8.5, y + 11.5);
  }

  net({ segments, pins }: NetShape): void {
    const { context } = this;
    const width = Math.min(Math.max(this.scale / 4, 2.5), 6);
    const centre = ([x, y]: Tile): [number, number] => [this.x(x + 0.5), this.y(y + 0.5)];
    context.lineCap = "round";
    for (const { from, to, layer } of segments) {
      if (String(from) === String(to)) continue;
      const path = new Path2D(`M${centre(from)}L${centre(to)}`);
      this.stroke(path, MARK_COLOURS.ink, width + 1.5);
      this.stroke(path, layerColour(layer), width);
    }
    context.fillStyle = MARK_COLOURS.ink;
    for (const [x, y] of pins.map(centre)) context.fillRect(x - width - 1, y - width - 1, 2 * width + 2, 2 * width + 2);
  }

  private stroke(path: Path2D, strokeStyle: string, lineWidth: number, dashes: number[] = []): void {
    Object.assign(this.context, { strokeStyle, lineWidth }).setLineDash(dashes);
    this.context.stroke(path);
  }

  private x(x: number): number {
    return this.left + x * this.scale;
  }

  private y(y: number): number {
    return this.bottom - y * this.scale;
  }
}
