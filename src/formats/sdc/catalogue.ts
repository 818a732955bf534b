// Everything that an SDC file can name.
import type { Constraints } from "../../db/constraints.js";
import { type Design, type Instance, PORT, type Port, terminalName } from "../../db/design.js";
import type { Cell, Library } from "../../db/library.js";
import { NameTable, plainName } from "../../db/names.js";
import type { Found } from "./tcl.js";

export interface Search {
  /** The pattern may match the last levels of a name alone. */
  isHierarchical?: boolean;
  ignoresCase?: boolean;
}

export class Catalogue {
  private readonly tables = new Map<"ports" | "instances" | "nets", NameTable>();

  constructor(
    readonly design: Design,
    readonly library: Library,
    private readonly constraints: Constraints,
  ) {}

  /** The names that match. `*` and `?` are wildcards, brackets are not, and a bus's name stands for its bits. */
  find(kind: Found["kind"], pattern: string, search: Search = {}): string[] {
    const plain = plainName(pattern);
    if (!/[*?]/.test(plain) && !search.isHierarchical && !search.ignoresCase) {
      const exact = this.exactly(kind, pattern);
      if (exact !== undefined) return [exact];
    }
    const fold = (text: string): string => (search.ignoresCase ? text.toLowerCase() : text);
    // Libraries are merged, so the level that names one is dropped.
    const levels = kind === "library cell" ? 1 : kind === "library pin" ? 2 : Number.POSITIVE_INFINITY;
    const wanted = fold(plain).split("/").slice(-levels).join("/");
    const fits = (name: string): boolean =>
      matchesGlob(wanted, name) || (search.isHierarchical === true && matchesGlob(`*/${wanted}`, name));
    const hasBuses = kind === "port" || kind === "pin" || kind === "net";
    return this.all(kind).filter(
      (name) => fits(fold(name)) || (hasBuses && name.endsWith("]") && fits(fold(name).replace(/\[\d+\]$/, ""))),
    );
  }

  instance(name: string): Instance {
    return this.design.instances[this.table("instances").find(name) as number];
  }

  port(name: string): Port | undefined {
    return this.design.ports[this.table("ports").find(name) ?? -1];
  }

  cellOf({ cell }: Instance): Cell | undefined {
    return this.library.cells.get(cell);
  }

  pinsOf(instance: Instance, keep: (pin: Cell["pins"][number], index: number) => boolean = () => true): string[] {
    return (this.cellOf(instance)?.pins ?? []).filter(keep).map((pin) => `${instance.name}/${pin.name}`);
  }

  terminalsOf(net: string): Found[] {
    const { design } = this;
    return design.nets[this.table("nets").find(net) as number].terminals.map((terminal) => ({
      kind: terminal.instance === PORT ? "port" : "pin",
      name: terminalName(design, terminal),
    }));
  }

  /** The pins and input ports that drive a net. */
  driversOf(net: string): string[] {
    const { design } = this;
    const { terminals } = design.nets[this.table("nets").find(net) as number];
    const drivers = terminals.filter(({ instance, pin }) => {
      if (instance === PORT) return this.port(pin)?.direction !== "output";
      return this.cellOf(design.instances[instance])?.pins.some((p) => p.name === pin && p.direction !== "input");
    });
    return drivers.map((terminal) => terminalName(design, terminal));
  }

  private exactly(kind: Found["kind"], spelling: string): string | undefined {
    if (kind === "port" || kind === "cell" || kind === "net") {
      const list = kind === "port" ? "ports" : kind === "cell" ? "instances" : "nets";
      return this.design[list][this.table(list).find(spelling) ?? -1]?.name;
    }
    if (kind !== "pin") return undefined;
    const split = spelling.lastIndexOf("/");
    const instance = this.design.instances[this.table("instances").find(spelling.slice(0, split)) ?? -1];
    return instance && this.pinsOf(instance, ({ name }) => name === plainName(spelling.slice(split + 1)))[0];
  }

  private all(kind: Found["kind"]): string[] {
    const { design, library } = this;
    const names = (objects: Iterable<{ name: string }>): string[] => Array.from(objects, ({ name }) => name);
    switch (kind) {
      case "port":
        return names(design.ports);
      case "cell":
        return names(design.instances);
      case "net":
        return names(design.nets);
      case "pin":
        return design.instances.flatMap((instance) => this.pinsOf(instance));
      case "clock":
        return [...this.constraints.clocks.keys()];
      case "design":
        return [design.name];
      case "library cell":
        return [...library.cells.keys()];
      case "library pin":
        return [...library.cells.values()].flatMap((cell) => cell.pins.map((pin) => `${cell.name}/${pin.name}`));
    }
  }

  private table(list: "ports" | "instances" | "nets"): NameTable {
    const table = this.tables.get(list) ?? new NameTable(this.design[list]);
    this.tables.set(list, table);
    return table;
  }
}

/** Only the last star is ever retried, so no pattern takes long. */
function matchesGlob(pattern: string, text: string): boolean {
  let star = -1;
  let resume = 0;
  let p = 0;
  for (let t = 0; t < text.length; ) {
    if (pattern[p] === "*") {
      star = p++;
      resume = t;
    } else if (pattern[p] === "?" || pattern[p] === text[t]) {
      p++;
      t++;
    } else if (star < 0) return false;
    else {
      p = star + 1;
      t = ++resume;
    }
  }
  while (pattern[p] === "*") p++;
  return p === pattern.length;
}
