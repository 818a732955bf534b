import type { EcoMethod } from "../../../eco/repair/repair.js";
import { SPARE_METHODS } from "../../../place/options.js";
import { html } from "../../../report/html.js";
import { acts, find, onAct, paste, show } from "../dom.js";
import { FileTray, fileTray } from "../file-tray.js";
import { stemOf } from "../files.js";
import { hidden, menu, numberField, runFields, textField, toggle } from "../settings.js";
import { Missing, Tab } from "../tab.js";
import { type ChipFiles, exampleChip, ownChip } from "./inputs.js";
import type { ChipTask } from "./job.js";
import type { StepResult } from "./step.js";

const STEPS = [
  { name: "place", title: "Place", purpose: "with spare cells" },
  { name: "route", title: "Route", purpose: "draw every wire" },
  { name: "time", title: "Time", purpose: "as taped out" },
  { name: "eco", title: "ECO", purpose: "change metal only" },
] as const;
const ECO_STEP = STEPS.length - 1;
/** A change of one of these leaves the chip as it is. */
const ECO_FIELDS = ["period", "logic", "method", "masks"];
/** Not imported, since that would load the methods themselves into the page. */
const ECO_METHODS: EcoMethod[] = ["default", "flow-ilp", "iterative-milp", "assignment", "greedy", "moess"];

const controls =
  () => html`<fieldset><legend>Design</legend>${menu("example", "Example", { mac: "Multiply and accumulate", files: "Your files" })}
${fileTray("LEF, DEF, Liberty, SDC, and any revised Verilog")}${runFields()}</fieldset>
<fieldset><legend>Placement</legend><div class="pair">${numberField("spare-rate", "Spare rate", 0.05, 0.01, "0")}${menu("spare-method", "Spare method", SPARE_METHODS)}</div></fieldset>
<fieldset><legend>ECO</legend>${toggle("logic", "Fix: clear only when valid", true)}
<div class="pair">${numberField("period", "New clock, ns", 2.22, 0.02, "2.5")}${menu("method", "Repair method", ECO_METHODS)}</div>
${textField("masks", "Masks that may change", "all")}</fieldset>${hidden("step")}`;

const STAGE = html`<ol class="steps"></ol><div class="toolbar"><div class="chips" role="group" aria-label="Pictures"></div></div><div class="picture"></div>`;

export class ChipTab extends Tab {
  /** Of the steps that are done, in order. */
  private results: StepResult[] = [];
  private shown: StepResult | undefined;
  private readonly tray = new FileTray(this.root, () => {
    this.settings.set("example", "files");
    this.update("example");
  });

  constructor(name: string, root: HTMLElement) {
    super(name, root, controls(), STAGE);
    onAct(root, "step", (step) => {
      this.settings.set("step", step);
      this.update("step");
    });
    onAct(root, "view", (index) => this.showView(Number(index)));
  }

  private get step(): number {
    return Math.max(
      STEPS.findIndex(({ name }) => name === this.settings.text("step")),
      0,
    );
  }

  protected refresh(cause: string): void {
    const { settings, step } = this;
    const isOwn = settings.text("example") === "files";
    this.tray.isShown = isOwn;
    settings.applyIf(!isOwn, "period", "logic");
    const kept = cause === "step" ? STEPS.length : ECO_FIELDS.includes(cause) ? ECO_STEP : cause === "run" ? step : 0;
    // A new list, so that work which is still ending cannot add to it.
    const results = this.results.slice(0, kept);
    this.results = results;
    this.run(async (signal) => {
      this.present(results, step);
      const changes = { period: settings.number("period"), gatesClear: settings.isOn("logic") };
      const files = isOwn ? ownChip(this.tray.files) : await exampleChip(changes);
      while (results.length <= step) {
        const { title } = STEPS[results.length];
        const onProgress = ({ text, fraction }: { text: string; fraction: number }): void =>
          this.report(`${title}, ${text}`, fraction);
        this.report(title);
        results.push(await this.runner.call("chip", this.nextTask(files, results), signal, onProgress));
        this.present(results, step);
      }
    });
  }

  private nextTask({ lef, lib, def, sdc, revised }: ChipFiles, results: readonly StepResult[]): ChipTask {
    const { settings } = this;
    const [placed, routed] = results.map(({ recipe }) => recipe.outputs[0]);
    const run = settings.runOptions();
    if (!placed) {
      const spareMethod = settings.text("spare-method") as (typeof SPARE_METHODS)[number];
      const options = { spareRate: settings.number("spare-rate"), spareMethod, ...run };
      return { step: "place", inputs: { lef, lib, def }, options, output: `${stemOf(def)}.placed.def` };
    }
    if (!routed)
      return { step: "route", inputs: { lef, def: placed }, options: run, output: `${stemOf(def)}.routed.def` };
    if (lib.length === 0) throw new Missing("Add a Liberty file to time the chip.");
    if (results.length < ECO_STEP) return { step: "time", inputs: { lef, lib, def: routed, sdc } };
    const masks = settings.text("masks")
      ? settings
          .text("masks")
          .split(/[\s,]+/)
          .filter(Boolean)
      : undefined;
    const options = { method: settings.text("method") as EcoMethod, masks, ...run };
    return { step: "eco", inputs: { lef, lib, def: routed, sdc: revised.sdc }, target: revised.target, options };
  }

  /** Shows the wanted step, or the last one before it that is done. */
  private present(results: readonly StepResult[], step: number): void {
    const steps = STEPS.map(({ name, title, purpose }, i) => {
      const state = results[i] ? (results[i].isGood ? "done" : "done bad") : "";
      return html`<li><button type="button" class="${state}" ${acts("step", name)} aria-pressed="${String(i === step)}"><b>${i + 1}. ${title}</b><small>${results[i]?.brief ?? purpose}</small></button></li>`;
    });
    show(find(this.root, ".steps"), steps);
    this.shown = results[step] ?? results.at(-1);
    paste(this.details, this.shown?.details ?? html``);
    this.recipe.show(...(this.shown ? [this.shown.recipe] : []));
    this.showView(Math.max(this.shown?.views.findIndex(({ note }) => note) ?? 0, 0));
  }

  private showView(index: number): void {
    const views = this.shown?.views ?? [];
    const buttons = views.map(
      ({ name, note }, i) =>
        html`<button type="button" ${acts("view", i)} aria-pressed="${String(i === index)}">${name}${note && html` <small class="over">${note}</small>`}</button>`,
    );
    show(find(this.root, ".chips"), buttons);
    paste(find(this.root, ".picture"), views[index]?.picture ?? html``);
  }
}
