// What the four tabs have in common: a form, a stage, details, a recipe, and one piece of work at a time.
import { type Content, html, type Markup } from "../../report/html.js";
import { acts, find, onAct, show } from "./dom.js";
import { JobRunner } from "./job-runner.js";
import { RecipeView } from "./recipe.js";
import { Settings } from "./settings.js";

/** Not a fault: the work waits for a file, and the message asks for it. */
export class Missing extends Error {}

export abstract class Tab {
  protected readonly runner = new JobRunner();
  protected readonly settings: Settings;
  protected readonly recipe: RecipeView;
  protected readonly details: HTMLElement;
  private controller = new AbortController();
  private work = Promise.resolve();
  private query: string | undefined;

  constructor(
    private readonly name: string,
    protected readonly root: HTMLElement,
    controls: Markup,
    stage: Markup,
  ) {
    show(
      root,
      html`<div class="sidebar"><form novalidate autocomplete="off">${controls}</form>
<div class="runner">
<div class="pair"><button type="button" class="primary" ${acts("run")}>Run</button><button type="button" ${acts("cancel")} disabled>Cancel</button></div>
<progress aria-label="Progress" value="0"></progress><p role="status" class="faint"></p>
</div></div>
<div class="stage">${stage}</div><p role="alert"></p><p class="request"></p>
<aside class="details" aria-label="Details"></aside>
<footer></footer>`,
    );
    const form = find<HTMLFormElement>(root, "form");
    this.settings = new Settings(form);
    this.recipe = new RecipeView(find(root, "footer"));
    this.details = find(root, ".details");
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("change", ({ target }) => {
      const { name } = target as HTMLInputElement;
      if (name) this.update(name);
    });
    onAct(root, "run", () => this.update("run"));
    onAct(root, "cancel", () => this.controller.abort());
  }

  /** Brings everything into line with the settings. `cause` is the field that changed, "address" or "run". */
  protected abstract refresh(cause: string): void;

  open(query: string): void {
    if (query === this.query) return;
    this.settings.load(query);
    this.update("address");
  }

  protected update(cause: string): void {
    this.refresh(cause);
    this.writeAddress();
  }

  protected writeAddress(): void {
    this.query = this.settings.query();
    const address = `#${this.name}?${this.query}`;
    find<HTMLAnchorElement>(document, `#${this.name}-tab`).href = address;
    if (!this.root.hidden) history.replaceState(null, "", address);
  }

  /** Stops the work in hand, and starts this once that has ended, so that their effects never mix. */
  protected run(work: (signal: AbortSignal) => Promise<void>): void {
    this.controller.abort();
    this.controller = new AbortController();
    const { signal } = this.controller;
    this.setBusy(true);
    this.work = this.work.then(async () => {
      const start = performance.now();
      let [outcome, complaint, request] = ["", "", ""];
      try {
        signal.throwIfAborted();
        this.report("Starting");
        await work(signal);
        outcome = `Done in ${((performance.now() - start) / 1000).toFixed(2)} s.`;
      } catch (error) {
        if (signal.aborted) outcome = "Cancelled.";
        else if (error instanceof Missing) [outcome, request] = ["Waiting for files.", error.message];
        else [outcome, complaint] = ["Failed.", `gridloom: ${(error as Error).message}`];
      }
      if (this.isSuperseded(signal)) return;
      show(find(this.root, "[role=alert]"), complaint);
      show(find(this.root, ".request"), request);
      this.report(outcome, 0);
      this.setBusy(false);
    });
  }

  protected isSuperseded(signal: AbortSignal): boolean {
    return signal !== this.controller.signal;
  }

  /** Without a fraction, the bar only shows that work goes on. */
  protected report(status: Content, fraction?: number): void {
    show(find(this.root, "[role=status]"), status);
    const bar = find<HTMLProgressElement>(this.root, "progress");
    if (fraction === undefined) bar.removeAttribute("value");
    else bar.value = fraction;
  }

  private setBusy(isBusy: boolean): void {
    this.root.ariaBusy = String(isBusy);
    find<HTMLButtonElement>(this.root, "[data-act=cancel]").disabled = !isBusy;
    if (isBusy) for (const notice of this.root.querySelectorAll(":scope > p")) show(notice, "");
  }
}
