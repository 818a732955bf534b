// A tab's form, which is all of its state that goes into the address.
import { type Content, html, type Markup } from "../../report/html.js";
import { EFFORTS, type Effort } from "../../runtime/options.js";
import { find } from "./dom.js";

type Field = HTMLInputElement | HTMLSelectElement;
/** Values, or values with their labels. The first is the default. */
export type Choices = readonly string[] | Record<string, string>;

function options(choices: Choices): Content {
  const entries = Array.isArray(choices) ? choices.map((value) => [value, value]) : Object.entries(choices);
  return entries.map(([value, label]) => html`<option value="${value}">${label}</option>`);
}

function labelled(label: string, name: string, control: (id: string) => Markup): Markup {
  const id = `${name}-${++fieldCount}`;
  return html`<div class="field"><label for="${id}">${label}</label>${control(id)}</div>`;
}
let fieldCount = 0;

export function menu(name: string, label: string, choices: Choices): Markup {
  return labelled(label, name, (id) => html`<select id="${id}" name="${name}">${options(choices)}</select>`);
}

/** `hint` shows while the field is empty, which leaves the choice to the engine. */
export function numberField(name: string, label: string, initial: number | "", step: number, hint = ""): Markup {
  return labelled(
    label,
    name,
    (id) =>
      html`<input id="${id}" name="${name}" type="number" min="0" step="${step}" value="${initial}" placeholder="${hint}">`,
  );
}

export function textField(name: string, label: string, hint: string): Markup {
  return labelled(
    label,
    name,
    (id) => html`<input id="${id}" name="${name}" placeholder="${hint}" spellcheck="false">`,
  );
}

export function toggle(name: string, label: string, isOn = false): Markup {
  return html`<label class="field toggle"><input name="${name}" type="checkbox" ${isOn && "checked"}>${label}</label>`;
}

/** State that is edited in the picture, not in the form. */
export function hidden(...names: string[]): Content {
  return names.map((name) => html`<input type="hidden" name="${name}">`);
}

export function runFields(): Markup {
  const efforts = [...new Set(["default", ...EFFORTS])];
  return html`<div class="pair">${menu("effort", "Effort", efforts)}${numberField("seed", "Seed", 1, 1)}</div>`;
}

export class Settings {
  private readonly fields: Field[];
  private readonly defaults: string[];

  constructor(private readonly form: HTMLFormElement) {
    this.fields = [...form.querySelectorAll<Field>("[name]")];
    this.defaults = this.fields.map(read);
  }

  /** Empty for a field that does not apply. */
  text(name: string): string {
    const field = this.field(name);
    return field.disabled ? "" : read(field).trim();
  }

  number(name: string): number | undefined {
    return this.text(name) === "" ? undefined : Number(this.text(name));
  }

  isOn(name: string): boolean {
    return this.text(name) === "on";
  }

  runOptions(): { effort: Effort; seed: number } {
    return { effort: this.text("effort") as Effort, seed: this.number("seed") ?? 1 };
  }

  set(name: string, value: string): void {
    write(this.field(name), value);
  }

  /** Hides the fields, and leaves them out of the address, unless they apply. */
  applyIf(applies: boolean, ...names: string[]): void {
    for (const name of names) this.field(name).disabled = !applies;
  }

  /** Leaves only these of a menu's values. If another was chosen, the first takes its place. */
  limit(name: string, values: readonly string[]): void {
    const menu = this.field(name) as HTMLSelectElement;
    for (const option of menu.options) option.hidden = option.disabled = !values.includes(option.value);
    if (!values.includes(menu.value)) menu.selectedIndex = 0;
  }

  load(query: string): void {
    const given = new URLSearchParams(query);
    for (const [i, field] of this.fields.entries()) write(field, given.get(field.name) ?? this.defaults[i]);
  }

  query(): string {
    const fields = this.fields.filter((field, i) => !field.disabled && (read(field) || this.defaults[i]));
    return String(new URLSearchParams(fields.map((field) => [field.name, read(field)])));
  }

  private field(name: string): Field {
    return find(this.form, `[name=${name}]`);
  }
}

function read(field: Field): string {
  return field.type === "checkbox" ? ((field as HTMLInputElement).checked ? "on" : "off") : field.value;
}

function write(field: Field, value: string): void {
  if (field.type === "checkbox") (field as HTMLInputElement).checked = value === "on";
  else field.value = value;
  if (field instanceof HTMLSelectElement && field.selectedIndex < 0) field.selectedIndex = 0;
}
