// The large picture of the net, whose pins and obstacles can be moved by pointer and by keys.
import { cornersOf, type Point } from "../../../base/polygon.js";
import { html, type Markup } from "../../../report/html.js";
import { PADDING, SIDE, TREE_COLOURS, type TreeLook, treeDrawing } from "../../../steiner/picture.js";
import type { Tree } from "../../../steiner/trees.js";
import { ARROWS, acts, find, pointIn, show } from "../dom.js";
import { FIELD, type Handle, moved, type Net, SNAP, without, withPin } from "./net.js";

export const COLOURS = {
  ...TREE_COLOURS,
  wire: "var(--line)",
  sink: "var(--ink)",
  obstacle: "var(--rule)",
  ground: "var(--card)",
  frame: "var(--rule)",
};
export const LOOK: TreeLook = { bounds: [0, 0, FIELD, FIELD], colours: COLOURS };
export const EDITOR = html`<svg class="editor" viewBox="0 0 ${SIDE} ${SIDE}" role="group" aria-label="The net"><g class="drawing"></g><g class="handles"></g></svg>`;

const SCALE = (SIDE - 2 * PADDING) / FIELD;
const NO_TREE: Tree = { length: 0, segments: [] };
/** On a net with more pins than this, their delays would cover each other. */
const MOST_LABELS = 40;

const onScreen = ([x, y]: Point): Point => [PADDING + x * SCALE, SIDE - PADDING - y * SCALE];

function handleOf(target: EventTarget | null): Handle | undefined {
  const { act, value = "" } = (target as SVGElement | null)?.dataset ?? {};
  return act === "handle" ? JSON.parse(value) : undefined;
}

export class Editor {
  /** What was last taken hold of. */
  held: Handle | undefined;
  private net: Net = { pins: [], obstacles: [] };
  private drag: { handle: Handle; net: Net; from: Point; last: string } | undefined;

  /** `onEdit` is told whether the edit is complete, or part of a drag. */
  constructor(
    private readonly svg: SVGSVGElement,
    private readonly onEdit: (net: Net, isFinal: boolean) => void,
  ) {
    svg.addEventListener("focusin", ({ target }) => {
      this.held = handleOf(target);
    });
    svg.addEventListener("pointerdown", (event) => {
      const handle = handleOf(event.target);
      if (!handle || event.button !== 0) return;
      event.preventDefault();
      (event.target as SVGElement).focus({ preventScroll: true });
      svg.setPointerCapture(event.pointerId);
      this.drag = { handle, net: this.net, from: this.under(event), last: JSON.stringify(this.net) };
    });
    svg.addEventListener("pointermove", (event) => this.dragTo(this.under(event)));
    svg.addEventListener("lostpointercapture", () => {
      const hasMoved = this.drag && this.drag.net !== this.net;
      this.drag = undefined;
      if (hasMoved) onEdit(this.net, true);
    });
    svg.addEventListener("dblclick", (event) => {
      if (!handleOf(document.elementFromPoint(event.clientX, event.clientY)))
        onEdit(withPin(this.net, this.under(event)), true);
    });
    svg.addEventListener("keydown", (event) => this.press(event));
  }

  draw(net: Net, tree = NO_TREE): void {
    this.net = net;
    show(find(this.svg, ".drawing"), [treeDrawing(net, tree, LOOK), delayLabels(net, tree)]);
    show(find(this.svg, ".handles"), handles(net));
  }

  private under(event: MouseEvent): Point {
    const { x, y } = pointIn(this.svg, event);
    return [(x - PADDING) / SCALE, (SIDE - PADDING - y) / SCALE];
  }

  private dragTo([x, y]: Point): void {
    if (!this.drag) return;
    const { handle, from, last } = this.drag;
    const net = moved(this.drag.net, handle, [x - from[0], y - from[1]]);
    this.drag.last = JSON.stringify(net);
    if (this.drag.last !== last) this.onEdit(net, false);
  }

  private press(event: KeyboardEvent): void {
    const [handle, step] = [handleOf(event.target), ARROWS[event.key]];
    if (!handle || !(step || event.key === "Delete" || event.key === "Backspace")) return;
    event.preventDefault();
    const stride = (event.shiftKey ? 5 : 1) * SNAP;
    this.onEdit(
      step ? moved(this.net, handle, [stride * step[0], -stride * step[1]]) : without(this.net, handle),
      true,
    );
  }
}

/** Each is on the side of its pin that faces away from the wire, unless that is off the picture. */
function delayLabels({ pins }: Net, { segments, delays = [] }: Tree): Markup[] {
  if (delays.length !== pins.length || pins.length > MOST_LABELS) return [];
  const worst = Math.max(...delays);
  return pins.map((pin, i) => {
    const [x1, y1, x2, y2] = segments.find((ends) =>
      [ends.slice(0, 2), ends.slice(2)].some((end) => String(end) === String(pin)),
    ) ?? [...pin, ...pin];
    const away = (wire: number, at: number, margin: number): number =>
      at < margin ? 1 : at > FIELD - margin || wire > 2 * at ? -1 : 1;
    const [side, rise] = [away(x1 + x2, pin[0], FIELD / 12), away(y1 + y2, pin[1], FIELD / 30)];
    const [x, y] = onScreen(pin);
    return html`<text class="${delays[i] === worst && "worst"}" x="${x + 5 * side}" y="${y - 10 * rise}" dy=".35em" text-anchor="${side < 0 ? "end" : "start"}">${i === 0 ? "source" : delays[i].toFixed(2)}</text>`;
  });
}

function handles({ pins, obstacles }: Net): Markup {
  const grip = (handle: Handle, label: string): Markup =>
    html`${acts("handle", JSON.stringify(handle))} tabindex="0" role="button" aria-label="${label}"`;
  const dot = (point: Point, kind: string, attributes: Markup): Markup => {
    const [x, y] = onScreen(point);
    return html`<circle class="${kind}" cx="${x}" cy="${y}" r="${kind === "pin" ? 9 : 5}" ${attributes}/>`;
  };
  return html`${obstacles.map(cornersOf).map(
    (
      corners,
      obstacle,
    ) => html`<path d="M${corners.map(onScreen).join("L")}z" ${grip({ obstacle }, `Obstacle ${obstacle + 1}`)}/>
${corners.map((at, corner) => dot(at, "corner", grip({ obstacle, corner }, `Corner ${corner + 1} of obstacle ${obstacle + 1}`)))}`,
  )}${pins.map((at, pin) => dot(at, "pin", grip({ pin }, `${pin === 0 ? "Source" : `Pin ${pin + 1}`} at ${at[0]}, ${at[1]}`)))}`;
}
