// Buttons and a slider that step through a recording.
import { html, type Markup } from "../../report/html.js";
import { acts, clamp, find, onAct, show } from "./dom.js";

const icon = (path: string): Markup => html`<svg viewBox="0 0 12 12" aria-hidden="true"><path d="${path}"/></svg>`;

export const PLAYER = html`<div class="player">
<button type="button" ${acts("seek", -Infinity)} aria-label="Go to the start">${icon("M1 1h2v10H1zM11 1v10L4 6z")}</button>
<button type="button" ${acts("seek", -1)} aria-label="Step back">${icon("M9 1v10L3 6z")}</button>
<button type="button" ${acts("play")}>Play</button>
<button type="button" ${acts("seek", 1)} aria-label="Step forward">${icon("M3 1v10l6-5z")}</button>
<button type="button" ${acts("seek", Infinity)} aria-label="Go to the end">${icon("M9 1h2v10H9zM1 1v10l7-5z")}</button>
<input type="range" min="0" max="0" aria-label="Step"><span class="caption faint"></span>
</div>`;

export class Player {
  private readonly slider: HTMLInputElement;
  private timer: number | undefined;

  /** `draw` shows a step, and returns a few words about it. */
  constructor(
    private readonly root: HTMLElement,
    private readonly stepMs: number,
    private readonly draw: (step: number) => string,
  ) {
    this.slider = find(root, ".player input");
    this.slider.addEventListener("input", () => this.stopAt(this.step));
    onAct(root, "seek", (steps) => this.stopAt(this.step + Number(steps)));
    onAct(root, "play", () => (this.timer === undefined ? this.play() : this.stopAt(this.step)));
  }

  get step(): number {
    return this.slider.valueAsNumber;
  }

  private get last(): number {
    return Number(this.slider.max);
  }

  /** Takes a new recording, and shows its last step. */
  load(last: number): void {
    this.slider.max = String(Math.max(last, 0));
    this.stopAt(last);
  }

  stopAt(step: number): void {
    clearInterval(this.timer);
    this.timer = undefined;
    show(find(this.root, "[data-act=play]"), "Play");
    this.goTo(step);
  }

  private play(): void {
    if (this.step === this.last) this.goTo(0);
    show(find(this.root, "[data-act=play]"), "Pause");
    const advance = (): void => (this.step + 1 < this.last ? this.goTo(this.step + 1) : this.stopAt(this.last));
    this.timer = window.setInterval(advance, this.stepMs);
  }

  private goTo(step: number): void {
    this.slider.valueAsNumber = clamp(step, 0, this.last);
    const caption = this.draw(this.step);
    this.slider.ariaValueText = caption;
    show(find(this.root, ".player .caption"), caption);
  }
}
