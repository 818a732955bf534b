// The X architecture: wires may also run at 45 degrees.
import { InputError, requireChoice } from "./errors.js";

export const ARCHITECTURES = ["rectilinear", "x"] as const;
export const X_MODELS = ["shared", "layers"] as const;
export const X_ASSIGNMENTS = ["dynamic", "static"] as const;
export const X_STRATEGIES = ["e1", "e2", "e3"] as const;

/** "shared": diagonals draw on the rectilinear tracks. "layers": they have layers of their own. */
export type XModel = (typeof X_MODELS)[number];
/** How the shared tracks are divided: by the wires that come, or half and half beforehand. */
export type XAssignment = (typeof X_ASSIGNMENTS)[number];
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

/** What capacity the diagonals have. */
export interface XRules {
  xModel: XModel;
  /** Only under the shared model. */
  xAssignment?: XAssignment;
}

/** What results in the X architecture have beside the contest's figures. */
export interface XFigures extends XRules {
  architecture: "x";
  /** Each counts as the square root of 2 in `wire`. */
  diagonalSteps: number;
  /** Places where wires of two nets cross, seen from above. */
  crossovers: number;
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
