import type { Corners } from "../../base/field.js";
import { counted } from "../../base/phrases.js";
import { html, type Markup } from "../../report/html.js";
import { figureCards, page, tableSection } from "../../report/page.js";
import { type BlockFloorplan, DIRECTIONS, type FloorplanRegion, type FloorplanRouting } from "./floorplan.js";
import { describeFloorplan, describeGate, floorplanFigures, floorplanVerdict } from "./text-report.js";

/** The pictures' longer side, in the units of their text. */
const SIDE = 720;
const COLOURS = { block: "#c9ced4", ink: "#1c2128", load: "#2171b5", overflow: "#ff7a00", proof: "#c2188f" };
const WIRES = ["#1f66a8", "#c4440a", "#13795b", "#7b3fb0", "#9a7200", "#0a8ea0", "#b0306a"];
/** With more, a picture has no room for each one's detail. */
const FEW = { nets: 60, regions: 3000 };
const GATES_LISTED = 20;
const LETTER_WIDTH = 7.5;

export function floorplanReport(title: string, floorplan: BlockFloorplan, routing: FloorplanRouting): string {
  const canvas = new Canvas(floorplan);
  const gates = routing.overflows.slice(0, GATES_LISTED).map((gate) => [describeGate(gate)]);
  return page(
    title,
    html`<p class="faint">${describeFloorplan(floorplan)}. Lengths are in the floorplan's units, overflow in tracks.</p>
<div class="verdict ${routing.verdict !== "routable" && "bad"}">${floorplanVerdict(routing).map((line) => html`<p>${line}</p>`)}</div>
${figureCards(floorplanFigures(routing))}
<h2>Regions and their loads</h2>
<div class="legend faint">
<span>empty<i class="scale" style="background:linear-gradient(90deg,#fff,${COLOURS.load})"></i>full</span>
<span><i style="background:${COLOURS.block}"></i>block</span>
${gates.length > 0 && html`<span><i style="background:${COLOURS.overflow}"></i>overflow</span>`}
${routing.proof?.kind === "cut" && html`<span><i style="background:${COLOURS.proof}"></i>border with too few tracks</span>`}
<span>A channel shows its load and its tracks.</span>
</div>
${canvas.picture("The regions and their loads", loads(canvas, routing))}
<h2>Routes</h2>
${canvas.picture("The routes", routes(canvas, floorplan, routing))}
${tableSection("Overflow", ["The worst places"], gates)}`,
  );
}

/** A floorplan's blocks on a white ground, with y upwards. */
class Canvas {
  readonly scale: number;

  constructor(private readonly floorplan: BlockFloorplan) {
    const [left, bottom, right, top] = floorplan.outline;
    this.scale = SIDE / Math.max(right - left, top - bottom);
  }

  x(value: number): string {
    return ((value - this.floorplan.outline[0]) * this.scale).toFixed(1);
  }

  y(value: number): string {
    return ((this.floorplan.outline[3] - value) * this.scale).toFixed(1);
  }

  line([x1, y1, x2, y2]: Corners): string {
    return `M${this.x(x1)} ${this.y(y1)}L${this.x(x2)} ${this.y(y2)}`;
  }

  box([left, bottom, right, top]: Corners): string {
    return `M${this.x(left)} ${this.y(bottom)}H${this.x(right)}V${this.y(top)}H${this.x(left)}z`;
  }

  /** In the middle of a box, if it fits. */
  label([left, bottom, right, top]: Corners, text: string, colour = COLOURS.ink): Markup | false {
    return (
      (right - left) * this.scale > LETTER_WIDTH * text.length &&
      (top - bottom) * this.scale > 2 * LETTER_WIDTH &&
      html`<text x="${this.x((left + right) / 2)}" y="${this.y((bottom + top) / 2)}" dy="4" text-anchor="middle" style="fill:${colour}">${text}</text>`
    );
  }

  picture(description: string, content: Markup): Markup {
    const { outline, blocks } = this.floorplan;
    const drawn = blocks.map(
      ({ name, rectangles }) =>
        html`<path d="${rectangles.map((box) => this.box(box))}" fill="${COLOURS.block}"><title>${name}</title></path>${this.label(rectangles[0], name)}`,
    );
    return html`<svg viewBox="0 0 ${this.x(outline[2])} ${this.y(outline[1])}" style="max-height:90vh" role="img" aria-label="${description}">
<path d="${this.box(outline)}" fill="#fff" stroke="#9aa3ad"/>${drawn}${content}</svg>`;
  }
}

function loads(canvas: Canvas, { regions, overflows, proof }: FloorplanRouting): Markup {
  const hasRoom = regions.length <= FEW.regions;
  const draw = (region: FloorplanRegion, index: number): Markup => {
    const uses = DIRECTIONS.flatMap((way) => (region[way] ? [{ way, ...region[way] }] : []));
    const share = Math.min(1, Math.max(...uses.map(({ load, tracks }) => load / Math.max(1, tracks))));
    const words = uses.map(({ way, load, tracks }) => `${load} of ${counted(tracks, `${way} track`)}`).join(", ");
    const figure = `${uses[0].load}/${uses[0].tracks}`;
    return html`<path d="${canvas.box(region.box)}" fill-opacity="${share.toFixed(2)}">${hasRoom && html`<title>${region.kind} ${index}: ${words}</title>`}</path>${region.kind === "channel" && canvas.label(region.box, figure, share > 0.7 ? "#fff" : COLOURS.ink)}`;
  };
  const gates = overflows.map(
    (gate) => html`<path d="${canvas.line(gate.line)}"><title>${describeGate(gate)}</title></path>`,
  );
  const border = proof?.kind === "cut" && proof.lines.map((line) => canvas.line(line));
  return html`<g fill="${COLOURS.load}" style="stroke:#9aa3ad;stroke-width:${hasRoom ? 0.3 : 0}">${regions.map(draw)}</g>
<g stroke="${COLOURS.overflow}" stroke-width="${hasRoom ? 5 : 2}" stroke-linecap="round">${gates}</g>
${border && html`<path d="${border}" stroke="${COLOURS.proof}" stroke-width="7" stroke-linecap="square"/>`}`;
}

/** Nets share the middle of a channel, so each is drawn a little aside. */
function routes(canvas: Canvas, { nets }: BlockFloorplan, routing: FloorplanRouting): Markup {
  const weight = nets.length <= FEW.nets ? 1.6 : 0.4;
  const wires = routing.routes.map(({ name, length, segments }, net) => {
    const turn = net % WIRES.length;
    const aside = (weight * (turn % 2 ? -(turn + 1) / 2 : turn / 2)).toFixed(1);
    const pins = nets[net].pins.map(([x, y]) => `M${canvas.x(x)} ${canvas.y(y)}h0`);
    return html`<g stroke="${WIRES[turn]}"><title>${name}: length ${length}</title><path d="${segments.map((segment) => canvas.line(segment))}" transform="translate(${aside} ${aside})"/><path d="${pins}" stroke-width="${5 * weight}"/></g>`;
  });
  return html`<g fill="none" stroke-width="${weight}" stroke-linecap="round">${wires}</g>`;
}
