import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { nodeHost } from "../../src/node/host.js";
import { debugHost, generate, onHost, route, writeRoutes } from "../support/library.js";

async function fingerprint(problem, options) {
  const { routes, times, ...rest } = await route(problem, options);
  return { ...rest, bytes: createHash("sha256").update(writeRoutes(problem, routes)).digest("hex") };
}

test.for([
  ["two layers", { nets: 30_000, layers: 2 }],
  ["six layers", { nets: 30_000 }],
])("on %s, 1, 2 and 4 threads and both builds give the same bytes", async ([, options]) => {
  const problem = generate(options);
  const expected = await fingerprint(problem, { threads: 1 });
  expect(await fingerprint(problem, { threads: 4 })).toEqual(expected);
  for (const threads of [1, 2, 4])
    expect(await onHost(nodeHost, () => fingerprint(problem, { threads }))).toEqual(expected);
});

test("another seed gives other bytes", async () => {
  const problem = generate({ nets: 2000 });
  expect((await fingerprint(problem, { seed: 2 })).bytes).not.toBe((await fingerprint(problem, { seed: 1 })).bytes);
});

test("a worker that dies fails the run, and the others are stopped", async () => {
  let stopped = 0;
  const startWorker = (_, onFailure) => {
    setTimeout(() => onFailure(new Error("gone")));
    return { stop: async () => stopped++ };
  };
  const run = onHost({ ...debugHost, startWorker }, () => route(generate({ nets: 10_000 }), { threads: 3 }));
  await expect(run).rejects.toThrow("a worker failed: gone");
  expect(stopped).toBe(2);
});
