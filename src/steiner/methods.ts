import type { instantiate } from "../../wasm/steiner.js";
import { InputError } from "../base/errors.js";
import { type NetList, TREE_LIMITS } from "./nets.js";

export const METRICS = ["rectilinear", "octilinear"] as const;
export type Metric = (typeof METRICS)[number];

interface MethodTraits {
  kernel: keyof Awaited<ReturnType<typeof instantiate>>["Method"];
  /** The first is the default. */
  metrics: readonly Metric[];
  mostPins: number;
  /** Zero if the method knows no obstacles. */
  mostPinsAmongObstacles: number;
  isTimingDriven?: boolean;
}

const ANY = TREE_LIMITS.pins;
const RECTILINEAR = ["rectilinear"] as const;
const X_FIRST = ["octilinear", "rectilinear"] as const;
const COLONY = { metrics: RECTILINEAR, mostPins: 32, mostPinsAmongObstacles: 32, isTimingDriven: true };
/** For the default method under limits, where each move times the whole tree. */
const MOST_LIMITED_PINS = 2000;

const TRAITS = {
  default: { kernel: "Default", metrics: METRICS, mostPins: ANY, mostPinsAmongObstacles: ANY },
  mst: { kernel: "Spanning", metrics: METRICS, mostPins: ANY, mostPinsAmongObstacles: ANY },
  overlap: { kernel: "Overlap", metrics: RECTILINEAR, mostPins: 10_000, mostPinsAmongObstacles: 0 },
  "one-steiner": { kernel: "OneSteiner", metrics: RECTILINEAR, mostPins: 250, mostPinsAmongObstacles: 0 },
  sequential: { kernel: "Sequential", metrics: RECTILINEAR, mostPins: 10_000, mostPinsAmongObstacles: 0 },
  exact: { kernel: "Exact", metrics: RECTILINEAR, mostPins: 16, mostPinsAmongObstacles: 12 },
  cdc: { kernel: "Cdc", metrics: RECTILINEAR, mostPins: 250, mostPinsAmongObstacles: 250 },
  "delay-reroute": {
    kernel: "DelayReroute",
    metrics: X_FIRST,
    mostPins: 2000,
    mostPinsAmongObstacles: 2000,
    isTimingDriven: true,
  },
  mopso: { kernel: "Mopso", metrics: ["octilinear"], mostPins: 50, mostPinsAmongObstacles: 0, isTimingDriven: true },
  "sfb-aco": { kernel: "SfbAco", ...COLONY },
  aco: { kernel: "Aco", ...COLONY },
  "aco-abandon": { kernel: "AcoAbandon", ...COLONY },
  "eco-aware": { kernel: "Default", metrics: X_FIRST, mostPins: ANY, mostPinsAmongObstacles: ANY },
} as const satisfies Record<string, MethodTraits>;

export type TreeMethod = keyof typeof TRAITS;
export const TREE_METHODS: Record<TreeMethod, MethodTraits> = TRAITS;
export const TREE_METHOD_NAMES = Object.keys(TRAITS) as TreeMethod[];

function methodsWhere(applies: (traits: MethodTraits) => boolean): string {
  return TREE_METHOD_NAMES.filter((name) => applies(TREE_METHODS[name])).join(", ");
}

export function requireMetric(method: TreeMethod, metric: Metric): void {
  if (TREE_METHODS[method].metrics.includes(metric)) return;
  throw new InputError(
    `${method} builds no ${metric} trees; these do: ${methodsWhere(({ metrics }) => metrics.includes(metric))}`,
  );
}

/** Refuses the first net that is beyond a method, before any work starts. */
export function requireFit(nets: NetList, method: TreeMethod, metric: Metric, limitsAllNets: boolean): void {
  const traits = TREE_METHODS[method];
  for (let net = 0; net < nets.count; net++) {
    const size = nets.sizeOf(net);
    const extras = nets.extras.size > 0 ? nets.extras.get(net) : undefined;
    const hasObstacles = Boolean(extras?.obstacles?.length);
    if (size > MOST_LIMITED_PINS && traits.kernel === "Default" && (limitsAllNets || extras?.limits)) {
      throw nets.error(net, `limits on delay or stretch work on at most ${MOST_LIMITED_PINS} pins, not ${size}`);
    }
    const most = hasObstacles ? traits.mostPinsAmongObstacles : traits.mostPins;
    if (size <= most) continue;
    const others = methodsWhere(
      (other) => other.metrics.includes(metric) && size <= other[hasObstacles ? "mostPinsAmongObstacles" : "mostPins"],
    );
    const reason =
      most === 0
        ? "does not avoid obstacles"
        : `takes at most ${most} pins${hasObstacles ? " among obstacles" : ""}, not ${size}`;
    throw nets.error(net, `${method} ${reason}; these methods apply: ${others}`);
  }
}
