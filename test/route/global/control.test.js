import { expect, test } from "vitest";
import { check, generate, route } from "../../support/library.js";

const problem = generate({ nets: 4000 });

async function expectComplete({ routes, totalOverflow, wirelength }) {
  expect(await check(problem, routes)).toMatchObject({ faults: 0, totalOverflow, wirelength });
}

test("progress follows the history and never goes back", async () => {
  const seen = [];
  const { history, times } = await route(problem, { onProgress: (progress) => seen.push(progress) });
  expect(seen).toMatchObject(history.map((pass, i) => ({ ...pass, iteration: i + 1 })));
  const fractions = seen.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBeLessThanOrEqual(1);
  expect(times.map(({ stage }) => stage)).toEqual([
    "bound",
    "patterns",
    "reshape",
    "negotiate",
    "layers",
    "shorten",
    "result",
  ]);
});

test("progress hands out the congestion of the moment, and can still be cloned", async () => {
  const onProgress = (progress) => {
    const excess = ({ capacity, demand }) =>
      demand.reduce((sum, units, i) => sum + Math.max(0, units - capacity[i]), 0);
    expect(progress.congestion().reduce((sum, map) => sum + excess(map), 0)).toBe(progress.totalOverflow);
    expect(structuredClone(progress)).toEqual(progress);
  };
  expect((await route(problem, { onProgress })).history[0].totalOverflow).toBeGreaterThan(0);
});

test("an abort gives the best routing so far, on all its layers", async () => {
  const controller = new AbortController();
  const result = await route(problem, {
    signal: controller.signal,
    onProgress: ({ iteration }) => iteration === 3 && controller.abort(),
  });
  expect(result.stoppedBy).toBe("abort");
  expect(result.history.map(({ stage }) => stage)).toEqual(["patterns", "reshape", "negotiate", "layers"]);
  expect(result.totalOverflow).toBe(Math.min(...result.history.map((pass) => pass.totalOverflow)));
  await expectComplete(result);
});

test("an abort while overflow is up again returns to the earlier routing without any", async () => {
  const controller = new AbortController();
  let hasLayers = false;
  const onProgress = ({ stage, totalOverflow }) => {
    hasLayers ||= stage === "layers";
    if (hasLayers && totalOverflow > 0) controller.abort();
  };
  const result = await route(problem, { effort: "best", signal: controller.signal, onProgress });
  expect(result).toMatchObject({ stoppedBy: "abort", totalOverflow: 0 });
  await expectComplete(result);
});

test("timers get their turn during a run, so they can abort it", async () => {
  const result = await route(problem, { effort: "best", threads: 2, signal: AbortSignal.timeout(1) });
  expect(result.stoppedBy).toBe("abort");
  await expectComplete(result);
});

test("a signal that is already aborted rejects", () =>
  expect(route(problem, { signal: AbortSignal.abort("no") })).rejects.toBe("no"));

test("a time limit of zero still gives a complete routing, and says so", async () => {
  const result = await route(problem, { timeLimit: 0 });
  expect(result).toMatchObject({ stoppedBy: "time-limit", timeLimit: 0 });
  await expectComplete(result);
});

test("a time limit that is not reached changes nothing", async () => {
  const [limited, free] = await Promise.all([route(problem, { timeLimit: 1e6 }), route(problem)]);
  expect(limited.stoppedBy).toBe("done");
  expect(Buffer.from(limited.routes.segments.buffer).equals(Buffer.from(free.routes.segments.buffer))).toBe(true);
});

test("an error in the progress callback rejects the run", async () => {
  const onProgress = () => {
    throw new Error("from the callback");
  };
  await expect(route(problem, { threads: 2, onProgress })).rejects.toThrow("from the callback");
});
