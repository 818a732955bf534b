// Takes the files that are dropped on a tab, or chosen in it.
import { html, type Markup } from "../../report/html.js";
import { acts, find, onAct, show } from "./dom.js";
import { kindOf } from "./files.js";
import { fileSize } from "./recipe.js";

export function fileTray(hint: string): Markup {
  return html`<label class="drop"><input type="file" multiple><span><b>Drop files</b> or <u>choose</u></span><small>${hint}</small></label>
<ul class="tray"></ul>`;
}

/** A run has one problem, or one DEF with any number of other files. */
function displaces(added: File, held: File): boolean {
  const kinds = [added, held].map(kindOf);
  return added.name === held.name || kinds.includes("problem") || kinds.every((kind) => kind === "def");
}

export class FileTray {
  files: File[] = [];

  constructor(
    private readonly root: HTMLElement,
    private readonly onChange: () => void,
  ) {
    const picker = find<HTMLInputElement>(root, "[type=file]");
    picker.addEventListener("change", () => {
      this.add([...(picker.files ?? [])]);
      picker.value = "";
    });
    for (const type of ["dragover", "dragleave", "drop"])
      root.addEventListener(type, () => root.classList.toggle("receiving", type === "dragover"));
    root.addEventListener("drop", ({ dataTransfer }) => this.add([...(dataTransfer?.files ?? [])]));
    onAct(root, "remove", (name) => this.hold(this.files.filter((file) => file.name !== name)));
  }

  set isShown(isShown: boolean) {
    find(this.root, ".tray").hidden = !isShown;
  }

  private add(added: File[]): void {
    if (added.length === 0) return;
    const files = [...this.files.filter((held) => !added.some((file) => displaces(file, held))), ...added];
    // Layers are defined before the cells that use them, as in any flow's script.
    const rank = ({ name }: File): number => (/tech|\.tlef/i.test(name) ? 0 : 1);
    this.hold(files.sort((a, b) => rank(a) - rank(b)));
  }

  private hold(files: File[]): void {
    this.files = files;
    const rows = files.map(
      (file) => html`<li><span>${file.name}</span><small>${fileSize(file)}</small>
<button type="button" class="plain" ${acts("remove", file.name)} aria-label="Remove ${file.name}">×</button></li>`,
    );
    show(find(this.root, ".tray"), rows);
    this.onChange();
  }
}
