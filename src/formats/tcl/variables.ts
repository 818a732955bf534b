// Scalars and arrays, in the global frame and in those of procedures.
import { quoted, TclError } from "./errors.js";
import type { Value } from "./values.js";

/** It has a value, or elements, or is not set. `upvar` gives it further names. */
export interface Variable {
  value?: Value;
  elements?: Map<string, Variable>;
}

export interface Frame {
  variables: Map<string, Variable>;
  caller?: Frame;
  level: number;
}

export type Environment = Readonly<Record<string, string | undefined>>;

export class Variables {
  readonly global: Frame = { variables: new Map(), level: 0 };
  frame = this.global;
  /** The names that the script has looked for in `env`, whether or not they are there. */
  readonly envNames = new Set<string>();
  private readonly env: Variable;

  /** The script works on a copy of the environment. */
  constructor(env: Environment) {
    this.env = { elements: new Map(Object.entries(env).map(([name, value]) => [name, { value }])) };
    this.global.variables.set("env", this.env);
  }

  /** `name` may hold the index, as in `a(i)`. */
  find(name: string, index?: string, frame = this.frame): Variable | undefined {
    if (index === undefined && isElement(name)) return this.find(...splitElement(name), frame);
    const variable = name.includes("::") ? this.global.variables.get(globalName(name)) : frame.variables.get(name);
    if (index === undefined) return variable;
    if (variable === this.env) this.envNames.add(index);
    return variable?.elements?.get(index);
  }

  findOrAdd(name: string, frame = this.frame): Variable {
    const known = this.find(name, undefined, frame);
    if (known) return known;
    const added: Variable = { value: undefined, elements: undefined };
    if (isElement(name)) {
      const [array, index] = splitElement(name);
      this.elementsOf(array, frame).set(index, added);
    } else (name.includes("::") ? this.global : frame).variables.set(globalName(name), added);
    return added;
  }

  /** Makes the array if there is none. */
  elementsOf(name: string, frame = this.frame): Map<string, Variable> {
    const array = this.findOrAdd(name, frame);
    if (array.value !== undefined) throw new TclError(`the variable ${name} is not an array`);
    array.elements ??= new Map();
    return array.elements;
  }

  get(name: string, index?: string): Value {
    const variable = this.find(name, index);
    if (variable?.value !== undefined) return variable.value;
    const fullName = index === undefined ? name : `${name}(${index})`;
    const shown = /^\S{1,200}$/.test(fullName) ? fullName : quoted(fullName);
    throw new TclError(`the variable ${shown} is ${variable?.elements ? "an array" : "not set"}`);
  }

  set(name: string, value: Value): Value {
    const variable = this.findOrAdd(name);
    if (variable.elements) throw new TclError(`the variable ${name} is an array`);
    variable.value = value;
    return value;
  }

  exists(name: string): boolean {
    const variable = this.find(name);
    return (variable?.value ?? variable?.elements) !== undefined;
  }

  unset(name: string): void {
    const variable = this.find(name);
    if (variable) variable.value = variable.elements = undefined;
  }

  link(local: string, frame: Frame, name: string): void {
    this.frame.variables.set(local, this.findOrAdd(name, frame));
  }

  /** `1` is the caller's frame, and `#0` the global one. */
  frameAt(level: string): Frame {
    const wanted = level.startsWith("#") ? Number(level.slice(1)) : this.frame.level - Number(level);
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.caller)
      if (frame.level === wanted) return frame;
    throw new TclError(`there is no level ${level}`);
  }

  within<T>(frame: Frame, work: () => T): T {
    const before = this.frame;
    this.frame = frame;
    try {
      return work();
    } finally {
      this.frame = before;
    }
  }
}

/** There are no namespaces: a name with `::` in it is just a global one. */
export function globalName(name: string): string {
  return name.startsWith("::") ? name.slice(2) : name;
}

function isElement(name: string): boolean {
  return name.endsWith(")") && name.includes("(");
}

function splitElement(name: string): [array: string, index: string] {
  const open = name.indexOf("(");
  return [name.slice(0, open), name.slice(open + 1, -1)];
}
