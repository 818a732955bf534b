import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, ROOT, workspace } from "../support/cli.js";
import { examplePath } from "../support/examples.js";
import { generate, writeProblem } from "../support/library.js";
import { requireProgram } from "../support/programs.js";

const OLD = { old: "precious", "old.html": "precious" };
const OUTPUTS = ["-o", "old", "--report", "old.html"];
const LAYOUT = ["--lef", examplePath("cells.lef"), "--lib", examplePath("cells.lib"), "--def", examplePath("mac.def")];
const MAZE = ["maze", examplePath("maze.txt")];
const LONG_ROUTE = ["route", examplePath("chip.gr.gz"), "--threads", "2", "--effort", "best"];

/** Runs the CLI at the end of a shell's line, in a group of its own. It must leave no process, and no new file. */
async function suffer(args, { fault = "none", node = [], before = "", after = "", files, meanwhile, prepare } = {}) {
  const { folder, path } = workspace({ ...OLD, ...files });
  prepare?.(path);
  const contents = () =>
    readdirSync(folder, { recursive: true }).map((name) => [
      name,
      statSync(path(name)).isFile() && readFileSync(path(name), "latin1"),
    ]);
  const earlier = contents();
  const words = [process.execPath, ...node, "-r", join(ROOT, "test/support/faults.cjs"), CLI, ...args];
  const child = spawn("sh", ["-c", `${before} exec "$@" ${after}`, "sh", ...words], {
    cwd: folder,
    env: { ...process.env, FAULT: fault },
    detached: true,
  });
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].on("data", (chunk) => {
      text[name] += chunk;
    });
  const [[status, signal]] = await Promise.all([once(child, "close"), meanwhile?.(child, path)]);
  expect(() => process.kill(-child.pid, 0)).toThrow("ESRCH");
  expect(contents()).toEqual(earlier);
  return { status: status ?? signal, ...text };
}

const ending = (status, message) => ({ status, stdout: "", stderr: `gridloom: ${message}\n` });

test("a worker that dies in the middle of a pass", async () => {
  expect(await suffer([...LONG_ROUTE, ...OUTPUTS], { fault: "worker-dies" })).toEqual(
    ending(3, "a worker failed: it stopped unexpectedly"),
  );
});

test("a worker that exhausts the memory", async () => {
  const { status, stderr } = await suffer([...LONG_ROUTE, ...OUTPUTS], { fault: "worker-exhausts-memory" });
  expect(status).toBe(3);
  // The calling thread shares that memory, and may be the first to tell.
  expect(stderr).toMatch(/^gridloom: (a worker failed: )?out of memory: .* 4 GiB that WebAssembly allows\n$/);
});

test.for([
  ["cannot grow", 256],
  ["cannot be had at all", 100],
])("a kernel's memory that %s", async ([, pages]) => {
  const files = { map: `S${".".repeat(2047)}\n${`${".".repeat(2048)}\n`.repeat(1500)}${".".repeat(2047)}T` };
  const node = [`--wasm-max-mem-pages=${pages}`];
  expect(await suffer(["maze", "map", ...OUTPUTS], { files, node })).toEqual(ending(3, "out of memory"));
});

test("a solver that exhausts its memory says so, and solves the next programme", () => {
  const script = `import { Milp } from ${JSON.stringify(new URL("../../dist/runtime/milp.js", import.meta.url))};
    for (const size of [30_000, 200_000, 3]) {
      const milp = new Milp();
      for (let i = 0; i < size; i++) milp.binary(-1 - (i % 7));
      for (let i = 1; i < size; i++) milp.require([[i - 1, 1], [i, 1]], { most: 1 });
      console.log(await milp.solve({ presolve: false }).then(({ cost }) => cost, ({ message }) => message));
    }`;
  const flags = ["--wasm-max-mem-pages=400", "--input-type=module", "-e", script];
  expect(execFileSync(process.execPath, flags, { encoding: "utf8" })).toBe(
    `${"out of memory in the solver of integer programmes\n".repeat(2)}-4\n`,
  );
});

test("a disk that fills up at the second file leaves the first as it was", async () => {
  expect(await suffer([...MAZE, ...OUTPUTS], { before: "ulimit -f 8;" })).toEqual(
    ending(2, "old.html: cannot write: file too large"),
  );
});

test("a disk that fills up under gzip", async () => {
  expect(await suffer(["generate", "--nets", "2000", "-o", "new.gz"], { before: "ulimit -f 1;" })).toEqual(
    ending(2, "new.gz: cannot write: file too large"),
  );
});

test("a disk that fills up under the summary", async () => {
  const log = workspace().path("log");
  expect(
    await suffer(["sta", ...LAYOUT, "--sdc", examplePath("mac.sdc"), "--json"], {
      before: "ulimit -f 1;",
      after: `>'${log}'`,
    }),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^(warning: .*\n)*gridloom: standard output: cannot write: file too large\n$/),
  });
});

test.skipIf(!existsSync("/dev/full")).for([
  [["-o", "old", "--report", "/dev/full"], "", ending(2, "/dev/full: cannot write: no space left on device")],
  [[], ">/dev/full", ending(2, "standard output: cannot write: no space left on device")],
  [["--via-cost", "-1"], "2>/dev/full", { status: 2, stdout: "", stderr: "" }],
])("a full device: %j %s", async ([args, after, expected]) => {
  expect(await suffer([...MAZE, ...args], { after })).toEqual(expected);
});

test("a closed standard output or error changes no exit status", async () => {
  expect(await suffer(MAZE, { meanwhile: ({ stdout }) => stdout.destroy() })).toMatchObject({ status: 0, stderr: "" });
  expect(await suffer(["maze", "absent"], { meanwhile: ({ stderr }) => stderr.destroy() })).toMatchObject({
    status: 2,
  });
});

/** Lets `generate` fill a named pipe, and then gives its reader to `act`. */
function intoPipe(context, act) {
  const mkfifo = requireProgram(context, "mkfifo");
  return suffer(["generate", "--nets", "5000", "-o", "pipe"], {
    prepare: (path) => execFileSync(mkfifo, [path("pipe")]),
    async meanwhile(child, path) {
      const reader = await open(path("pipe"));
      await reader.read(Buffer.alloc(1));
      await act(child);
      await reader.close();
    },
  });
}

test("an output whose reader leaves", async (context) => {
  expect(await intoPipe(context, () => {})).toEqual(ending(2, "pipe: cannot write: broken pipe"));
});

test("Ctrl-C while an output's reader stalls", async (context) => {
  const interrupt = (child) => child.kill("SIGINT") && once(child, "exit");
  expect(await intoPipe(context, interrupt)).toEqual(ending("SIGINT", "interrupted"));
});

const SPARES = ["--spare-names", "*", "--sdc", examplePath("mac.sdc")];

test.for([
  ["SIGINT", "kernel", ["tree", examplePath("nets.jsonl"), ...OUTPUTS]],
  ["SIGTERM", "kernel", ["place", ...LAYOUT, ...OUTPUTS]],
  ["SIGINT", "kernel", ["eco", ...LAYOUT, ...SPARES, "-o", "new/folder"]],
  ["SIGTERM", "second-file", [...MAZE, ...OUTPUTS]],
])("%s at the %s leaves nothing (%#)", async ([signal, moment, args]) => {
  const { status, stdout, stderr } = await suffer(args, { fault: `signal-at-${moment} ${signal}` });
  expect({ status, stdout, stderr: stderr.replace(/^warning: .*\n/gm, "") }).toEqual(ending(130, "interrupted"));
});

test("SIGTERM lets a router save what it has", async () => {
  const output = workspace().path("routes");
  const files = { chip: writeProblem(generate({ nets: 300 })) };
  expect(await suffer(["route", "chip", "-o", output], { files, fault: "signal-at-kernel SIGTERM" })).toMatchObject({
    status: 130,
    stderr: "gridloom: interrupted; the result so far is saved\n",
  });
  expect(readFileSync(output, "utf8").match(/^!$/gm)).toHaveLength(300);
});
