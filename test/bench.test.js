import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ROOT, workspace } from "./support/cli.js";
import { SAMPLE_ISPD98 } from "./support/problems.js";

test("the benchmark judges each router by what it writes", () => {
  const detour = "alpha 0\n(0,0,1)-(0,2,1)\n(0,2,1)-(3,2,1)\n(3,2,1)-(3,0,1)\n!\n";
  const { folder, path } = workspace({ "tiny.txt.gz": gzipSync(SAMPLE_ISPD98), detour });
  const peers = [
    `longer=test -f {in} && cp '${path("detour")}' {out}; exit 1`,
    "silent=true {in} {out}",
    "lazy=touch {in} {out}",
  ];
  const args = [
    join(ROOT, "bench/main.js"),
    "route",
    "--data",
    folder,
    "--repeat",
    "1",
    ...peers.flatMap((peer) => ["--peer", peer]),
  ];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toContain("| tiny.txt | Gridloom | 0 | 5 | 0 | 5 |");
  expect(stdout).toMatch(/\| longer \| 0 \| 7 \| 0 \| 7 \|.*\| 0\.714 \|/);
  expect(stdout).toContain("| silent | no output |");
  expect(stdout).toContain("| lazy | 1 faults |");
});

test("the benchmark of scale checks the round trip, and sets a checkout against another", () => {
  const args = [join(ROOT, "bench/main.js"), "scale", "--repeat", "1", "--against", ROOT];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(status).toBe(0);
  expect(stdout).toMatch(/\| mac.def \| Read and write \|( [\d.]+ \|){7} same \|/);
  expect(stdout).toMatch(/\| mac.def \| To guides \|( [\d.]+ \|){7} same \|/);
});
