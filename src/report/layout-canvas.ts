// Draws layers of a layout in SVG, where the longer side of the view has SIZE units and y points down.
import { type Area, type Point, type Rect, rectanglesOf } from "../base/geometry.js";
import { html, type Markup } from "./html.js";
import { type Colour, pngUrl } from "./png.js";

const SIZE = 800;
/** A sheet with more shapes than this becomes a picture, whose size does not grow with the design. */
const MOST_OUTLINES = 4000;
const SHADES = 8;
const GREYS = Array.from({ length: SHADES }, (_, shade): Colour => {
  const grey = Math.round((255 * shade) / (SHADES - 1));
  return [grey, grey, grey];
});

const tidy = (value: number): number => Math.round(100 * value) / 100;

export class Canvas {
  readonly width: number;
  readonly height: number;
  readonly scale: number;

  constructor(readonly view: Rect) {
    this.scale = SIZE / Math.max(view.xhi - view.xlo, view.yhi - view.ylo, 1);
    this.width = Math.max(this.x(view.xhi), 1);
    this.height = Math.max(this.y(view.ylo), 1);
  }

  x(x: number): number {
    return tidy((x - this.view.xlo) * this.scale);
  }

  y(y: number): number {
    return tidy((this.view.yhi - y) * this.scale);
  }

  shows({ xlo, ylo, xhi, yhi }: Rect): boolean {
    const { view } = this;
    return xlo <= view.xhi && xhi >= view.xlo && ylo <= view.yhi && yhi >= view.ylo;
  }

  line(points: readonly Point[]): string {
    return `M${points.map(({ x, y }) => `${this.x(x)} ${this.y(y)}`).join(" ")}`;
  }

  outline({ xlo, ylo, xhi, yhi, polygon }: Area): string {
    return polygon
      ? `${this.line(polygon)}z`
      : `M${this.x(xlo)} ${this.y(ylo)}H${this.x(xhi)}V${this.y(yhi)}H${this.x(xlo)}z`;
  }
}

/** Any number of shapes in one colour. */
export class Sheet {
  count = 0;
  private readonly columns: number;
  private readonly rows: number;
  private areas: Area[] = [];
  /** How much of each pixel is covered, once there are too many shapes to list. */
  private coverage: Float32Array | undefined;

  constructor(private readonly canvas: Canvas) {
    this.columns = Math.ceil(canvas.width);
    this.rows = Math.ceil(canvas.height);
  }

  add(area: Area): void {
    if (!this.canvas.shows(area)) return;
    this.count++;
    this.areas.push(area);
    if (this.count <= MOST_OUTLINES) return;
    this.coverage ??= new Float32Array(this.columns * this.rows);
    for (const waiting of this.areas) this.cover(this.coverage, waiting);
    this.areas = [];
  }

  /** `edges` is the class that outlines the shapes, if they are drawn one by one. */
  async draw(colour: string, opacity: number, edges = ""): Promise<Markup | false> {
    const { canvas, coverage, columns, rows } = this;
    const style = `fill:${colour};opacity:${opacity}`;
    if (!coverage) {
      return (
        this.count > 0 &&
        html`<path class="${edges}" style="${style}" d="${this.areas.map((area) => canvas.outline(area))}"/>`
      );
    }
    // A mask and not a coloured picture, so that the colour can follow the page's theme.
    const shade = (x: number, y: number): number => Math.round((SHADES - 1) * Math.min(coverage[y * columns + x], 1));
    const url = await pngUrl(columns, rows, GREYS, shade);
    const id = `sheet-${fingerprint(url)}`;
    return html`<mask id="${id}"><image class="smooth" width="${columns}" height="${rows}" href="${url}"/></mask>
<rect width="${columns}" height="${rows}" style="${style}" mask="url(#${id})"/>`;
  }

  private cover(coverage: Float32Array, area: Area): void {
    const { canvas, columns, rows } = this;
    for (const rect of rectanglesOf(area)) {
      const [left, right] = [Math.max(canvas.x(rect.xlo), 0), Math.min(canvas.x(rect.xhi), columns)];
      const [top, bottom] = [Math.max(canvas.y(rect.yhi), 0), Math.min(canvas.y(rect.ylo), rows)];
      for (let y = Math.floor(top); y < bottom; y++) {
        const share = Math.min(y + 1, bottom) - Math.max(y, top);
        for (let x = Math.floor(left); x < right; x++) {
          coverage[y * columns + x] += share * (Math.min(x + 1, right) - Math.max(x, left));
        }
      }
    }
  }
}

/** Keeps the masks of several pictures on one page apart. */
function fingerprint(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) | 0;
  return (hash >>> 0).toString(36);
}
