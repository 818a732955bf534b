import { setMaxListeners } from "node:events";
import { type Executor, perform } from "./perform.js";
import { cancelLeftovers } from "./slurm.js";
import { lanesFor } from "./tasks.js";

/** Runs the tasks in order, as many at once as `threads` has room for. */
export function localExecutor(threads: number): Executor {
  return async (tasks, { store, signal, onRow }) => {
    await cancelLeftovers(store);
    setMaxListeners(0, signal);
    // The lanes share one generator, so an error in one of them closes it for all.
    const queue = (function* () {
      yield* tasks;
    })();
    const lanes = Array.from({ length: lanesFor(tasks, threads) }, async () => {
      for (const task of queue) {
        if (signal.aborted) return;
        onRow(store.read(task.head.id) ?? (await perform(task, store, signal)));
      }
    });
    await Promise.allSettled(lanes);
    await Promise.all(lanes);
  };
}
