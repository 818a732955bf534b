import type { ResourceOptions } from "../../route/global/layout/resources.js";
import type { ProblemRouteOptions } from "../index.js";
import type { SummaryFlags } from "./common.js";
import type { DesignFlags } from "./design-flags.js";
import type { PowerFlags } from "./power-flags.js";
import type { Controls } from "./route-progress.js";
import type { TimingFlags } from "./timing-flags.js";

export type RouteFlags = SummaryFlags &
  Omit<ProblemRouteOptions, keyof Controls | "power"> &
  PowerFlags & { output?: string };

export type LayoutFlags = RouteFlags & DesignFlags & TimingFlags & ResourceOptions & { detailed?: boolean };
