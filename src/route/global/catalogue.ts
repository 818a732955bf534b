// Which routing methods apply to which input.
import { InputError } from "../../base/errors.js";

const RECTILINEAR = ["default", "rrr", "fastroute", "nthu", "nctu", "grace", "ilp"] as const;

const CATALOGUE = {
  grid: { input: "a rectilinear problem", methods: RECTILINEAR },
  x: { input: "the X architecture", methods: ["default", "drax", "xgrouter"] },
  power: { input: "a problem with power domains", methods: ["default", "mdsv"] },
  floorplan: { input: "a floorplan of blocks", methods: ["default", "connectivity", "channel-intersection"] },
  layout: { input: "a LEF/DEF design", methods: RECTILINEAR },
} as const;

export type InputKind = keyof typeof CATALOGUE;
export type MethodFor<Kind extends InputKind> = (typeof CATALOGUE)[Kind]["methods"][number];
export type RouteMethod = MethodFor<InputKind>;

export const METHODS: RouteMethod[] = [...new Set(Object.values(CATALOGUE).flatMap(({ methods }) => methods))];

export function methodsFor(kind: InputKind): readonly RouteMethod[] {
  return CATALOGUE[kind].methods;
}

export function requireMethod<Kind extends InputKind>(kind: Kind, method = "default"): MethodFor<Kind> {
  const has = ({ methods }: { methods: readonly string[] }): boolean => methods.includes(method);
  const { input, methods } = CATALOGUE[kind];
  if (has({ methods })) return method as MethodFor<Kind>;
  const home = Object.values(CATALOGUE).find(has);
  if (!home) throw new InputError(`method must be one of ${methods.join(", ")}, not ${method}`);
  throw new InputError(`${method} is for ${home.input}; the methods for ${input} are ${methods.join(", ")}`);
}
