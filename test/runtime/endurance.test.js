import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { endure, mixedCalls } from "../support/endurance.js";
import * as api from "../support/library.js";

test("calls of all kinds, alone and at once, give the same results", async () => {
  const { place, guides, ...calls } = mixedCalls(api);
  await expect(endure(calls, 3 * Object.keys(calls).length, 1)).resolves.toHaveLength(1);
});

// In a process of its own, where no other test's garbage brings the collector out.
test("the memories of finished jobs do not pile up", () => {
  const url = (path) => JSON.stringify(new URL(path, import.meta.url));
  const script = `import { maze, readMaze } from ${url("../../dist/node/index.js")};
    import { endure } from ${url("../support/endurance.js")};
    const map = readMaze("ST" + ".".repeat(9998));
    console.log(JSON.stringify(await endure({ maze: async () => (await maze(map)).paths }, 600, 3)));`;
  const [early, , late] = JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", script]));
  expect(Math.max(early, late)).toBeLessThan(300);
  expect(late).toBeLessThan(early + 50);
});
