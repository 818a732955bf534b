// What a result of global routing says about the X architecture.

export const X_MODELS = ["shared", "layers"] as const;

export const X_ASSIGNMENTS = ["dynamic", "static"] as const;

/** "shared": diagonals draw on the rectilinear tracks. "layers": they have layers of their own. */
export type XModel = (typeof X_MODELS)[number];

/** How the shared tracks are divided: by the wires that come, or half and half beforehand. */
export type XAssignment = (typeof X_ASSIGNMENTS)[number];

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
