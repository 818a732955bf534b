import type { instantiate } from "../../../wasm/maze.js";
import { InputError } from "../../base/errors.js";
import type { MazeMap } from "./maze.js";
import type { MazeMethod } from "./results.js";

type Kernel = Awaited<ReturnType<typeof instantiate>>;
type Feature = "weights" | "layers" | "a via cost other than 1";

export interface LeeSwitches {
  /** Lee only: search a box around the pins first, and widen it if need be. */
  framing?: boolean;
  /** Lee only: spread waves from both ends. */
  doubleFanOut?: boolean;
}

interface Method {
  handles: readonly Feature[];
  /** Whether it finds a path whenever there is one. */
  isComplete: boolean;
  run(kernel: Kernel, switches: LeeSwitches): void;
}

const ANY_MAP: readonly Feature[] = ["weights", "layers", "a via cost other than 1"];

export const METHODS: Record<MazeMethod, Method> = {
  astar: { handles: ANY_MAP, isComplete: true, run: (kernel) => kernel.aStar() },
  "bidirectional-astar": { handles: ANY_MAP, isComplete: true, run: (kernel) => kernel.bidirectionalAStar() },
  dijkstra: { handles: ANY_MAP, isComplete: true, run: (kernel) => kernel.dijkstra() },
  lee: {
    handles: ["layers"],
    isComplete: true,
    run: (kernel, { framing = false, doubleFanOut = false }) => kernel.lee(framing, doubleFanOut),
  },
  hadlock: { handles: ["layers"], isComplete: true, run: (kernel) => kernel.hadlock() },
  soukup: { handles: ["layers"], isComplete: true, run: (kernel) => kernel.soukup() },
  mikami: { handles: [], isComplete: true, run: (kernel) => kernel.mikami() },
  hightower: { handles: [], isComplete: false, run: (kernel) => kernel.hightower() },
};

export const METHOD_NAMES = Object.keys(METHODS) as MazeMethod[];
export const DEFAULT_METHOD: MazeMethod = "astar";

export function requireApplicable(method: MazeMethod, { weights, layers, viaCost = 1 }: MazeMap): void {
  const features: Feature[] = [];
  if (weights.some((weight) => weight > 1)) features.push("weights");
  if (layers > 1) features.push("layers");
  if (layers > 1 && viaCost !== 1) features.push("a via cost other than 1");
  const lacking = (name: MazeMethod): Feature[] => features.filter((it) => !METHODS[name].handles.includes(it));
  if (lacking(method).length === 0) return;
  const able = METHOD_NAMES.filter((name) => lacking(name).length === 0);
  throw new InputError(
    `${method} does not apply to a map with ${lacking(method).join(" and ")}; these methods do: ${able.join(", ")}`,
  );
}
