import { InputError, requireChoice, requireInteger } from "../base/errors.js";
import { type RunOptions, runDefaults } from "../runtime/options.js";
import {
  METRICS,
  type Metric,
  requireFit,
  requireMetric,
  TREE_METHOD_NAMES,
  TREE_METHODS,
  type TreeMethod,
} from "./methods.js";
import { type NetList, requireAmount } from "./nets.js";
import { TECHNOLOGIES, type Technology, type TechnologyName } from "./technologies.js";

/** The electrical values override those of the preset. */
export interface TreeOptions extends RunOptions, Partial<Technology> {
  method?: TreeMethod;
  /** Default: rectilinear, or octilinear for a method that was published for it. */
  metric?: Metric;
  /** No pin's path may be longer than this many times its shortest way from the source. At least 1. */
  maxStretch?: number;
  /** In nanoseconds, for each sink that has no limit of its own. */
  maxDelay?: number;
  /** Default "tost". */
  technology?: TechnologyName;
  /** Measures radius, stretch, bends and delays even if nothing else asks for them. */
  details?: boolean;
  /** For delay-reroute without limits: sinks slower than this share of the worst are rerouted. Default 0.7. */
  delayRatio?: number;
  /** For eco-aware: how many to add to each net. Default 2. */
  virtualNodes?: number;
  /** For eco-aware: how far a spare may be from a wire, in x and in y. Default: a twentieth of the net's extent. */
  reach?: number;
  /** Rejects the call once the nets in hand are finished. */
  signal?: AbortSignal;
  /** Called now and then with the share of the nets that is done. */
  onProgress?: (progress: { fraction: number }) => void;
}

type Defaulted = "method" | "metric" | "details" | "delayRatio" | "virtualNodes";
export type TreeSettings = TreeOptions & Technology & Required<RunOptions & Pick<TreeOptions, Defaulted>>;

const MOST_VIRTUAL_NODES = 1000;
const ELECTRICAL = ["driverResistance", "wireResistance", "wireCapacitance", "sinkLoad"] as const;
// Roughly, the work of a net is one unit a pin if it is solved at once, and a thousand if it is searched.
const SMALL_NET = 9;
const SEARCH_WORK = 1000;
const WORK_PER_THREAD = 200_000;

export function withDefaults(options: TreeOptions, nets: NetList): TreeSettings {
  const {
    method = "default",
    technology = "tost",
    maxStretch,
    maxDelay,
    delayRatio = 0.7,
    virtualNodes = 2,
    reach,
  } = options;
  requireChoice(method, TREE_METHOD_NAMES, "method");
  const { metric = TREE_METHODS[method].metrics[0] } = options;
  requireChoice(metric, METRICS, "metric");
  requireChoice(technology, Object.keys(TECHNOLOGIES), "technology");
  if (maxStretch !== undefined && !(requireAmount(maxStretch, "the stretch limit") >= 1)) {
    throw new InputError(`the stretch limit must be at least 1, not ${maxStretch}`);
  }
  if (maxDelay !== undefined) requireAmount(maxDelay, "the delay limit");
  if (reach !== undefined) requireAmount(reach, "the reach");
  if (requireAmount(delayRatio, "the delay ratio") > 1)
    throw new InputError(`the delay ratio must be at most 1, not ${delayRatio}`);
  requireInteger(virtualNodes, 0, MOST_VIRTUAL_NODES, "the number of virtual nodes");
  const electrical: Technology = { ...TECHNOLOGIES[technology] };
  for (const key of ELECTRICAL) electrical[key] = requireAmount(options[key] ?? electrical[key], key);

  const isLimited = maxStretch !== undefined || maxDelay !== undefined;
  requireMetric(method, metric);
  requireFit(nets, method, metric, isLimited);
  const asksForTiming =
    isLimited ||
    [...ELECTRICAL, "technology" as const].some((key) => options[key] !== undefined) ||
    [...nets.extras.values()].some((net) => (net.loads ?? net.limits ?? net.driverResistance) !== undefined);
  const details = Boolean(options.details || asksForTiming || TREE_METHODS[method].isTimingDriven);
  const isPlain = method === "default" && metric === "rectilinear" && !isLimited;
  const run = runDefaults(options, Math.min(nets.count, estimateWork(nets, isPlain) / WORK_PER_THREAD));
  return { ...options, ...electrical, ...run, method, metric, details, delayRatio, virtualNodes };
}

function estimateWork(nets: NetList, isPlain: boolean): number {
  let work = 0;
  for (let net = 0; net < nets.count; net++) {
    const size = nets.sizeOf(net);
    work += isPlain && size <= SMALL_NET ? size : SEARCH_WORK * size;
  }
  for (const { obstacles = [] } of nets.extras.values()) work += SEARCH_WORK * obstacles.length;
  return work;
}
