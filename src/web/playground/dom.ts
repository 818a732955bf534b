import { type Content, html, type Markup } from "../../report/html.js";

export function find<Found extends Element = HTMLElement>(root: ParentNode, selector: string): Found {
  const element = root.querySelector<Found>(selector);
  if (!element) throw new Error(`the page has no ${selector}`);
  return element;
}

/** Replaces an element's content. Whatever is not markup stays text. */
export function show(element: Element, content: Content): void {
  paste(element, html`${content}`);
}

/** The same for markup from a worker, which arrives without its class. A control that is drawn again keeps the focus. */
export function paste(element: Element, { text }: Markup): void {
  const focused = element.contains(document.activeElement) ? (document.activeElement as HTMLElement).dataset : {};
  element.innerHTML = text;
  if (!focused.act) return;
  [...element.querySelectorAll<HTMLElement>(`[data-act=${focused.act}]`)]
    .find(({ dataset }) => dataset.value === focused.value)
    ?.focus({ preventScroll: true });
}

/** The attributes of a control that `onAct` listens to. */
export function acts(act: string, value: string | number = ""): Markup {
  return html`data-act="${act}" data-value="${value}"`;
}

/** Listens to all such controls under `root`, present and to come. Those that are not buttons work as if they were. */
export function onAct(root: HTMLElement, act: string, handle: (value: string) => void): void {
  const listen = ({ target }: Event): void => {
    const control = (target as Element).closest<HTMLElement>(`[data-act=${act}]`);
    if (control) handle(control.dataset.value ?? "");
  };
  root.addEventListener("click", listen);
  root.addEventListener("keydown", (event) => {
    if (!["Enter", " "].includes(event.key) || !(event.target as Element).matches(`[role=button][data-act=${act}]`))
      return;
    event.preventDefault();
    listen(event);
  });
}

/** Where a pointer is, in the units of an SVG's view box. */
export function pointIn(svg: SVGSVGElement, { clientX, clientY }: MouseEvent): DOMPoint {
  return new DOMPoint(clientX, clientY).matrixTransform(svg.getScreenCTM()?.inverse());
}

/** The steps of the arrow keys on the screen, where y points down. */
export const ARROWS: Record<string, readonly [x: number, y: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}
