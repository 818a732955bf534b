// The X architecture has no functions of its own: `route`, `check` and `readRoutes` take these options.
export type { XAssignment, XFigures, XModel, XOptions, XStrategy } from "../model/x.js";
