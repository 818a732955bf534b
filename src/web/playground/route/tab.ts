import { grouped } from "../../../base/phrases.js";
import { html } from "../../../report/html.js";
import { methodsFor, type RouteMethod } from "../../../route/global/catalogue.js";
import { FileTray, fileTray } from "../file-tray.js";
import { exampleFile, ofKind } from "../files.js";
import { menu, runFields, textField } from "../settings.js";
import { Missing, Tab } from "../tab.js";
import type { Pass } from "./routed.js";
import type { RouteTask, Source } from "./task.js";
import { type Run, VIEWER, Viewer } from "./viewer.js";

const EXAMPLES = {
  chip: "20,000 nets on six layers",
  small: "2,000 nets on two layers",
  choked: "A chip with hot spots",
  mac: "A LEF/DEF design",
  files: "Your files",
};
/** Marks a method of the X architecture. */
const X = "x-";
/** The pictures of a run's passes may take this many bytes. Past that, each replaces the last. */
const FILM_BYTES = 2 ** 27;

const METHOD_LABELS = Object.fromEntries([
  ...methodsFor("grid").map((method) => [method, method]),
  ...methodsFor("x").map((method) => [X + method, `${method}, with diagonals`]),
]);

const controls = () => html`<fieldset><legend>Input</legend>${menu("example", "Example", EXAMPLES)}
${fileTray("An ISPD problem, or LEF and DEF. Gzip is fine.")}</fieldset>
<fieldset><legend>Router</legend>${menu("method", "Method", METHOD_LABELS)}
${menu("versus", "Compare with", { "": "nothing", ...METHOD_LABELS })}
${textField("layers", "Layer range", "such as metal2-metal4")}${textField("derate", "Derate", "such as 0.3")}${runFields()}</fieldset>`;

export class RouteTab extends Tab {
  private readonly viewer = new Viewer(this.root);
  private readonly tray = new FileTray(this.root, () => {
    this.settings.set("example", "files");
    this.update("example");
  });
  private runs: Run[] = [];

  constructor(name: string, root: HTMLElement) {
    super(name, root, controls(), VIEWER);
    this.runner.prepare("route");
  }

  protected refresh(cause: string): void {
    const { settings, tray } = this;
    const example = settings.text("example");
    const hasLayoutFiles = tray.files.length > ofKind(tray.files, "problem").length;
    const isLayout = example === "mac" || (example === "files" && hasLayoutFiles);
    tray.isShown = example === "files";
    for (const name of ["method", "versus"])
      settings.limit(name, ["", ...(isLayout ? methodsFor("layout") : Object.keys(METHOD_LABELS))]);
    settings.applyIf(isLayout, "layers", "derate");
    const methods = [settings.text("method"), settings.text("versus")].filter(Boolean);
    // A change of one method leaves the other's result as it is.
    if (cause !== "method" && cause !== "versus") this.runs = [];
    const runs = methods.map((method): Run => {
      const label = METHOD_LABELS[method];
      return this.runs.find((run) => run.routed && run.label === label) ?? { label, passes: [] };
    });
    this.runs = runs;
    this.run(async (signal) => {
      this.present(runs);
      const source = await this.sourceOf(example);
      for (const [i, run] of runs.entries()) {
        if (run.routed) continue;
        const task = { source, ...this.taskFor(methods[i]) };
        run.routed = await this.runner.call("route", task, signal, (pass) => this.record(run, pass));
        this.present(runs);
      }
    });
  }

  private present(runs: readonly Run[]): void {
    this.viewer.show(runs);
    this.recipe.show(...runs.flatMap(({ routed }) => routed?.recipe ?? []));
  }

  private async sourceOf(example: string): Promise<Source> {
    if (example === "chip") return { problem: await exampleFile("chip.gr.gz") };
    if (example === "mac")
      return { design: { lef: [await exampleFile("cells.lef")], def: await exampleFile("mac.def") } };
    if (example === "small" || example === "choked") return { made: example };
    const { files } = this.tray;
    const [[problem], [def]] = [ofKind(files, "problem"), ofKind(files, "def")];
    if (def)
      return { design: { lef: ofKind(files, "lef"), def, lib: ofKind(files, "lib"), sdc: ofKind(files, "sdc") } };
    if (problem) return { problem };
    throw new Missing(files.length > 0 ? "Add the DEF." : "Drop a problem, or LEF and DEF files.");
  }

  private taskFor(choice: string): Omit<RouteTask, "source"> {
    const { settings } = this;
    const isX = choice.startsWith(X);
    const options = {
      architecture: isX ? ("x" as const) : undefined,
      method: choice.slice(isX ? X.length : 0) as RouteMethod,
      layers: settings.text("layers") || undefined,
      derate: settings.text("derate") ? settings.text("derate").split(/[\s,]+/) : undefined,
      ...settings.runOptions(),
    };
    return { options, tag: choice === "default" ? "" : `.${choice}` };
  }

  private record({ label, passes }: Run, pass: Pass): void {
    const { stage, totalOverflow, fraction, heat } = pass;
    this.report(`${label}, ${stage}: overflow ${grouped(totalOverflow)}`, fraction);
    if (!heat) return;
    if (passes.length * heat.shades.length > FILM_BYTES) passes.pop();
    passes.push(pass);
    this.viewer.follow();
  }
}
