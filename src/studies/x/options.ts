// The X architecture: wires may also run at 45 degrees.
import { InputError, requireChoice } from "../../base/errors.js";
import { X_ASSIGNMENTS, X_MODELS, type XAssignment, type XModel, type XRules } from "../../route/global/x-figures.js";

export const ARCHITECTURES = ["rectilinear", "x"] as const;
export const X_STRATEGIES = ["e1", "e2", "e3"] as const;

/** Of `xgrouter`. "e1": detours among the candidates. "e2": maze routing after each box. "e3": a reserve of tracks. */
export type XStrategy = (typeof X_STRATEGIES)[number];

export interface XOptions {
  /** Default "rectilinear". */
  architecture?: (typeof ARCHITECTURES)[number];
  /** Default "shared". */
  xModel?: XModel;
  /** Default "dynamic". Only for the shared model. */
  xAssignment?: XAssignment;
}

/** Throws if the options contradict each other. */
export function isX(options: XOptions & { xStrategies?: unknown }): boolean {
  const { architecture = "rectilinear", xModel, xAssignment, xStrategies } = options;
  requireChoice(architecture, ARCHITECTURES, "the architecture");
  if (architecture !== "x" && (xModel ?? xAssignment ?? xStrategies) !== undefined)
    throw new InputError("an X model, assignment or strategy needs the architecture x");
  return architecture === "x";
}

export function xRules({ xModel = "shared", xAssignment }: XOptions): XRules {
  requireChoice(xModel, X_MODELS, "the X model");
  if (xAssignment === undefined) return xModel === "shared" ? { xModel, xAssignment: "dynamic" } : { xModel };
  requireChoice(xAssignment, X_ASSIGNMENTS, "the X assignment");
  if (xModel !== "shared") throw new InputError("an X assignment is for the shared model: layers shares no tracks");
  return { xModel, xAssignment };
}
