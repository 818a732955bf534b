// What part of the chip the maps show. There is one for all maps, so that they move together.
import type { TileBox } from "../../../route/global/results.js";
import { ARROWS, clamp } from "../dom.js";
import type { Tile } from "./nets.js";
import type { Grid } from "./routed.js";

/** Of the map, when it shows the whole chip. */
const FILL = 0.97;
const FEWEST_TILES = 6;
const TILES_ROUND_A_SUBJECT = 8;
const WHEEL_PER_DOUBLING = 300;
const WHEEL_LINE = 33;
const KEY_STEP = 60;
/** A pointer that moves less than this many pixels has clicked. */
const SLOP = 4;

export class Camera {
  private grid: Grid = { width: 1, height: 1 };
  /** The middle of the map, in tiles from the chip's lower left. */
  private x = 0;
  private y = 0;
  private zoom = 1;

  constructor(private readonly onMove: () => void) {}

  /** Stays where it is, unless this is another grid. */
  lookAt({ width, height }: Grid): void {
    if (width === this.grid.width && height === this.grid.height) return;
    this.grid = { width, height };
    this.showAll();
  }

  showAll(): void {
    this.moveTo(this.grid.width / 2, this.grid.height / 2, 1);
  }

  showBox({ left, bottom, right, top }: TileBox): void {
    const { width, height } = this.grid;
    const margin = 2 * TILES_ROUND_A_SUBJECT;
    const zoom = Math.min(width / (right - left + margin), height / (top - bottom + margin));
    if (zoom <= 1) this.showAll();
    else this.moveTo((left + right + 1) / 2, (bottom + top + 1) / 2, zoom);
  }

  zoomBy(factor: number): void {
    this.moveTo(this.x, this.y, this.zoom * factor);
  }

  /** From tiles to a map's CSS pixels: x goes to `left + x * scale`, and y to `bottom - y * scale`. */
  projection({ clientWidth, clientHeight }: HTMLElement): { scale: number; left: number; bottom: number } {
    const scale = FILL * this.zoom * Math.min(clientWidth / this.grid.width, clientHeight / this.grid.height);
    return { scale, left: clientWidth / 2 - this.x * scale, bottom: clientHeight / 2 + this.y * scale };
  }

  tileUnder(map: HTMLElement, { offsetX, offsetY }: MouseEvent): Tile | undefined {
    const { scale, left, bottom } = this.projection(map);
    return this.tileAt((offsetX - left) / scale, (bottom - offsetY) / scale);
  }

  /** Lets pointers, the wheel and keys move the camera from a map, and pick tiles on it. */
  listen(map: HTMLElement, onPick: (tile: Tile | undefined) => void): void {
    const pointers = new Map<number, PointerEvent>();
    let travel = 0;
    map.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      map.setPointerCapture(event.pointerId);
      pointers.set(event.pointerId, event);
      travel = pointers.size > 1 ? Infinity : 0;
    });
    map.addEventListener("pointermove", (event) => {
      const last = pointers.get(event.pointerId);
      if (!last) return;
      pointers.set(event.pointerId, event);
      const gap = (a: MouseEvent, b: MouseEvent): number => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
      travel += gap(last, event);
      const other = [...pointers.values()].find((pointer) => pointer !== event);
      if (other) this.zoomBy((gap(event, other) || 1) / (gap(last, other) || 1));
      this.pan(map, (last.clientX - event.clientX) / pointers.size, (last.clientY - event.clientY) / pointers.size);
    });
    map.addEventListener("lostpointercapture", ({ pointerId }) => pointers.delete(pointerId));
    map.addEventListener("click", (event) => travel < SLOP && onPick(this.tileUnder(map, event)));
    map.addEventListener("wheel", (event) => this.turnWheel(map, event), { passive: false });
    map.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const step = ARROWS[event.key];
      if (step) this.pan(map, KEY_STEP * step[0], KEY_STEP * step[1]);
      else if (event.key === "+" || event.key === "=") this.zoomBy(2);
      else if (event.key === "-") this.zoomBy(1 / 2);
      else if (event.key === "0") this.showAll();
      else if (event.key === "Enter") onPick(this.tileAt(this.x, this.y));
      else if (event.key === "Escape") onPick(undefined);
      else return;
      event.preventDefault();
    });
  }

  /** The point under the pointer stays where it is. */
  private turnWheel(map: HTMLElement, event: WheelEvent): void {
    event.preventDefault();
    const [dx, dy] = [event.offsetX - map.clientWidth / 2, event.offsetY - map.clientHeight / 2];
    const before = this.projection(map).scale;
    const zoom = this.allowed(
      this.zoom * 2 ** (-(event.deltaMode ? WHEEL_LINE : 1) * (event.deltaY / WHEEL_PER_DOUBLING)),
    );
    const shift = (1 - this.zoom / zoom) / before;
    this.moveTo(this.x + dx * shift, this.y - dy * shift, zoom);
  }

  private pan(map: HTMLElement, dx: number, dy: number): void {
    const { scale } = this.projection(map);
    this.moveTo(this.x + dx / scale, this.y - dy / scale, this.zoom);
  }

  private tileAt(x: number, y: number): Tile | undefined {
    const isOnChip = x >= 0 && y >= 0 && x < this.grid.width && y < this.grid.height;
    return isOnChip ? [Math.floor(x), Math.floor(y)] : undefined;
  }

  private allowed(zoom: number): number {
    return clamp(zoom, 1, Math.max(1, this.grid.width / FEWEST_TILES, this.grid.height / FEWEST_TILES));
  }

  private moveTo(x: number, y: number, zoom: number): void {
    [this.x, this.y, this.zoom] = [clamp(x, 0, this.grid.width), clamp(y, 0, this.grid.height), this.allowed(zoom)];
    this.onMove();
  }
}
