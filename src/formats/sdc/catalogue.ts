// Finds the objects that a name or a pattern stands for.
import type { Constraints } from "../../db/constraints.js";
import { plainName } from "../../db/names.js";
import { matchesName } from "../tcl/glob.js";
import { Regex } from "../tcl/regex.js";
import { type Netlist, splitPin } from "./netlist.js";
import { type Found, found, type Kind } from "./objects.js";

export interface Search {
  /** The pattern may match the last levels of a name alone. */
  isHierarchical?: boolean;
  ignoresCase?: boolean;
  /** The pattern is a regular expression for the whole name. */
  isRegex?: boolean;
}

const IN_MODULES: Partial<Record<Kind, Kind>> = { cell: "module", pin: "module pin" };
const IN_LEVELS: readonly Kind[] = ["cell", "pin", "net"];
const WITH_BUSES: readonly Kind[] = ["port", "pin", "module pin", "net"];

export class Catalogue {
  private readonly names = new Map<Kind, string[]>();

  constructor(
    private readonly netlist: Netlist,
    private readonly constraints: Constraints,
  ) {}

  /** `*` and `?` are wildcards within one level of hierarchy, brackets are not, and a bus's name stands for its bits. */
  find(kind: Kind, pattern: string, search: Search = {}): Found[] {
    if (!/[*?]/.test(pattern) && !search.isHierarchical && !search.ignoresCase && !search.isRegex) {
      const exact = this.exactly(kind, pattern);
      if (exact) return [exact];
    }
    const matches = this.matching(kind, pattern, search);
    const moduleKind = this.netlist.modules.size > 0 && IN_MODULES[kind];
    return moduleKind ? matches.concat(this.matching(moduleKind, pattern, search)) : matches;
  }

  private matching(kind: Kind, pattern: string, search: Search): Found[] {
    const test = search.isRegex ? this.regexTest(kind, pattern, search) : this.wildcardTest(kind, pattern, search);
    const hasBuses = WITH_BUSES.includes(kind);
    const fits = (name: string): boolean =>
      test(name) || (hasBuses && name.endsWith("]") && test(name.replace(/\[\d+\]$/, "")));
    const names = this.all(kind);
    this.netlist.meter.spend(names.length / 16);
    return found(kind, names.filter(fits));
  }

  private wildcardTest(
    kind: Kind,
    pattern: string,
    { ignoresCase, isHierarchical }: Search,
  ): (name: string) => boolean {
    const { meter } = this.netlist;
    const fold = (text: string): string => (ignoresCase ? text.toLowerCase() : text);
    const levels = withoutLibrary(kind, fold(plainName(pattern)).split("/"));
    const wanted = levels.join("/");
    const below = `*/${wanted}`;
    if (kind === "module" || kind === "module pin") {
      return (name) => {
        const own = fold(name).split("/");
        if (own.length < levels.length || (own.length > levels.length && !isHierarchical)) return false;
        return matchesName(wanted, own.slice(-levels.length).join("/"), meter);
      };
    }
    const fitsFrom = (own: string[], first: number): boolean => {
      const depth = own.length - 1 - first;
      // A pin's name has a level more, its cell's.
      if (
        levels.length <= depth + Number(kind === "pin" && !isHierarchical) ||
        !matchesName(levels.slice(depth).join("/"), own[own.length - 1], meter)
      )
        return false;
      return levels.slice(0, depth).every((level, i) => matchesName(level, own[first + i], meter));
    };
    return (name) => {
      const own = this.netlist.modules.size > 0 && IN_LEVELS.includes(kind) ? this.levelsOf(name).map(fold) : undefined;
      if (own && own.length > 1)
        return isHierarchical ? own.some((_, first) => fitsFrom(own, first)) : fitsFrom(own, 0);
      return matchesName(wanted, fold(name), meter) || (!!isHierarchical && matchesName(below, fold(name), meter));
    };
  }

  /** The modules that an object lies in, then its name there. A slash in a flat name divides nothing. */
  private levelsOf(name: string): string[] {
    const parts = name.split("/");
    let depth = parts.length - 1;
    while (depth > 0 && !this.netlist.modules.has(parts.slice(0, depth).join("/"))) depth--;
    return [...parts.slice(0, depth), parts.slice(depth).join("/")];
  }

  private regexTest(kind: Kind, pattern: string, { ignoresCase, isHierarchical }: Search): (name: string) => boolean {
    const { meter } = this.netlist;
    const regex = new Regex(withoutLibrary(kind, pattern.split("/")).join("/"), !!ignoresCase, meter);
    return (name) => {
      const levels = isHierarchical ? name.split("/") : [name];
      meter.spend(levels.length);
      return levels.some((_, first) => regex.matchesWhole(levels.slice(first).join("/")));
    };
  }

  private exactly(kind: Kind, spelling: string): Found | undefined {
    const { netlist } = this;
    const name = plainName(spelling);
    if (kind === "clock") return this.constraints.clocks.has(name) ? { kind, name } : undefined;
    if (kind === "port" || kind === "cell" || kind === "net") {
      const object = netlist.named(kind === "port" ? "ports" : kind === "cell" ? "instances" : "nets", spelling);
      if (object) return { kind, name: object.name };
      return kind === "cell" && netlist.modules.has(name) ? { kind: "module", name } : undefined;
    }
    if (kind !== "pin") return undefined;
    const [owner, own] = splitPin(spelling);
    const known = netlist.cellPin(`${owner}/${plainName(own)}`);
    if (known) return { kind, name: `${known.instance.name}/${known.pin.name}` };
    return netlist.modulePin(name) && { kind: "module pin", name };
  }

  private all(kind: Kind): string[] {
    const names = this.names.get(kind) ?? this.list(kind);
    if (kind !== "clock") this.names.set(kind, names);
    return names;
  }

  private list(kind: Kind): string[] {
    const { design, library, modules } = this.netlist;
    const names = (objects: Array<{ name: string }>): string[] => objects.map(({ name }) => name);
    const pinNames = (owners: Iterable<{ name: string; pins: Array<{ name: string }> }>): string[] =>
      [...owners].flatMap((owner) => owner.pins.map((pin) => `${owner.name}/${pin.name}`));
    switch (kind) {
      case "port":
        return names(design.ports);
      case "cell":
        return names(design.instances);
      case "net":
        return names(design.nets);
      case "pin":
        return design.instances.flatMap((instance) => this.netlist.pinsOf(instance));
      case "module":
        return [...modules.keys()];
      case "module pin":
        return pinNames(modules.values());
      case "clock":
        return [...this.constraints.clocks.keys()];
      case "design":
        return [design.name];
      case "library cell":
        return [...library.cells.keys()];
      case "library pin":
        return pinNames(library.cells.values());
    }
  }
}

/** Libraries are merged, so the level that names one is dropped. */
function withoutLibrary(kind: Kind, levels: string[]): string[] {
  return kind === "library cell" ? levels.slice(-1) : kind === "library pin" ? levels.slice(-2) : levels;
}
