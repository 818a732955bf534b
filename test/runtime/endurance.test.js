import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { endure, mixedCalls } from "../support/endurance.js";
import * as api from "../support/library.js";

test("calls of all kinds, alone and at once, give the same results", async () => {
  const { place, guides, ...calls } = mixedCalls(api);
  await expect(endure(calls, 3 * Object.keys(calls).length, 1)).resolves.toHaveLength(1);
});

// In a process of its own, where no other test's garbage brings the collector out. Each memory reserves some 10 GiB
// of addresses, so those count the memories that remain, however little of each a small job has touched.
test.skipIf(!existsSync("/proc/self/status"))("the memories of finished jobs do not pile up", () => {
  const script = `import { readFileSync } from "node:fs";
    import { maze } from ${JSON.stringify(new URL("../../dist/node/index.js", import.meta.url))};
    for (let call = 0; call < 1000; call++) await maze("S.T");
    console.log(readFileSync("/proc/self/status", "utf8"));`;
  const status = execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(Number(/VmPeak:\s*(\d+) kB/.exec(status)[1]) / (10 << 20)).toBeLessThan(100);
});
