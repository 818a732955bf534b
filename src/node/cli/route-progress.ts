import { grouped } from "../../base/phrases.js";
import type { DetailedRouteOptions } from "../../route/detailed/route.js";
import { ProgressBar } from "./terminal.js";

export type Controls = Pick<DetailedRouteOptions, "signal" | "onProgress" | "onWiring">;

export function withProgress<T>(
  quiet: boolean,
  signal: AbortSignal,
  work: (controls: Controls) => Promise<T>,
): Promise<T> {
  const bar = new ProgressBar(quiet);
  bar.show("routing");
  signal.addEventListener("abort", () => bar.show("saving the best result so far; press Ctrl-C again to give it up"));
  return work({
    signal,
    onWiring: (fraction) => signal.aborted || bar.update(fraction, "drawing wires"),
    onProgress: ({ fraction, stage, totalOverflow, wirelength }) => {
      if (!signal.aborted)
        bar.update(fraction, `${stage}: overflow ${grouped(totalOverflow)}, length ${grouped(wirelength)}`);
    },
  }).finally(() => bar.show(""));
}
