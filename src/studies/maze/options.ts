import { InputError, requireChoice } from "../../base/errors.js";
import { DEFAULT_METHOD, type LeeSwitches, METHOD_NAMES } from "./methods.js";
import type { MazeMethod } from "./results.js";

export interface MazeOptions extends LeeSwitches {
  /** Default "astar", which finds a cheapest path on any map. */
  method?: MazeMethod;
  /** Overrides the map's own. */
  viaCost?: number;
  /** Records every step of the search in the result's `trace`. */
  trace?: boolean;
}

export type MazeSettings = MazeOptions & { method: MazeMethod };

export function withDefaults(options: MazeOptions): MazeSettings {
  const { method = DEFAULT_METHOD, framing, doubleFanOut } = options;
  requireChoice(method, METHOD_NAMES, "method");
  if ((framing || doubleFanOut) && method !== "lee") {
    throw new InputError(`${framing ? "framing" : "double fan-out"} applies only to the method lee, not to ${method}`);
  }
  return { ...options, method };
}
