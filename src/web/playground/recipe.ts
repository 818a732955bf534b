// How to get a result without the page: the commands, and the files that go in and come out.
import { html, type Markup } from "../../report/html.js";
import { acts, onAct, show } from "./dom.js";

export interface Recipe {
  commands: string[];
  inputs: File[];
  outputs: File[];
}

type Flag = string | number | boolean | undefined | File | readonly (File | string)[];

const NOTICE_MS = 1500;

/** A word for a POSIX shell. */
function word(value: File | string | number): string {
  const text = value instanceof File ? value.name.replace(/^-/, "./-") : String(value);
  return /^[\w.,/=+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** `options` are the library's, whose names are the flags'. Those that are at their default of "default" are left out. */
export function commandLine(command: string, operands: File[], options: object, output: File | string): string {
  const flags = Object.entries<Flag>({ ...options }).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
    if (value === undefined || value === false || value === "default") return [];
    return value === true ? flag : [value].flat().flatMap((each) => [flag, word(each)]);
  });
  return ["gridloom", command, ...operands.map(word), ...flags, "-o", word(output)].join(" ");
}

/** What several recipes share is given once. */
function joinRecipes(recipes: readonly Recipe[]): Recipe {
  const distinct = (files: File[]): File[] => [...new Map(files.map((file) => [file.name, file])).values()];

  return {
    commands: [...new Set(recipes.flatMap(({ commands }) => commands))],
    inputs: distinct(recipes.flatMap(({ inputs }) => inputs)),
    outputs: distinct(recipes.flatMap(({ outputs }) => outputs)),
  };
}

export function fileSize({ size }: File): string {
  if (size < 1000) return `${size} B`;
  return size < 1e6 ? `${Math.round(size / 1e3)} kB` : `${(size / 1e6).toFixed(1)} MB`;
}

/** A line breaks before a flag, and never at its hyphens. */
function codeLine(line: string): Markup {
  return html`<code>${line.split(/(?<= )(?=-)/).map((part) => html`<span>${part}</span>`)}\n</code>`;
}

export class RecipeView {
  private urls: string[] = [];

  constructor(private readonly root: HTMLElement) {
    onAct(root, "copy", () => this.copy());
  }

  show(...recipes: Recipe[]): void {
    const recipe = joinRecipes(recipes);
    for (const url of this.urls.splice(0)) URL.revokeObjectURL(url);
    show(
      this.root,
      recipes.length > 0 &&
        html`<div><h2>The same bytes from the command line</h2>
<div class="command"><pre tabindex="0">${recipe.commands.map((line) => codeLine(line))}</pre><button type="button" ${acts("copy")}>Copy</button></div></div>
<div><h2>Inputs</h2><div class="downloads">${recipe.inputs.map((file) => this.link(file))}</div></div>
<div><h2>Results</h2><div class="downloads results">${recipe.outputs.map((file) => this.link(file))}</div></div>`,
    );
  }

  private link(file: File): Markup {
    // With a type of text, a browser may add an ending of its own to the name.
    const url = URL.createObjectURL(new Blob([file], { type: "application/octet-stream" }));
    this.urls.push(url);
    return html`<a download="${file.name}" href="${url}">${file.name} <small>${fileSize(file)}</small></a>`;
  }

  private async copy(): Promise<void> {
    const [text, button] = this.root.querySelectorAll(".command > *");
    try {
      await navigator.clipboard.writeText(text.textContent ?? "");
      button.textContent = "Copied";
    } catch {
      // There is no clipboard over plain HTTP.
      getSelection()?.selectAllChildren(text);
      button.textContent = "Selected";
    }
    setTimeout(() => show(button, "Copy"), NOTICE_MS);
  }
}
