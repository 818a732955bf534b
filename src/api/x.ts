// The X architecture has no functions of its own: `route`, `check` and `readRoutes` take these options.

export type { XAssignment, XFigures, XModel } from "../route/global/x-figures.js";
export type { XOptions, XStrategy } from "../studies/x/options.js";
