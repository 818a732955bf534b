import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, closeSync, lstatSync, openSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { open } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CLI, workspace } from "../support/cli.js";
import { generate, readProblem, route, writeProblem, writeRoutes } from "../support/library.js";
import { SAMPLE } from "../support/problems.js";
import { requireProgram } from "../support/programs.js";

const FITS = SAMPLE.replace("beta 1 3 2", "beta 1 3 1");
const TOO_TIGHT = "grid 2 1\nvertical capacity 1\nhorizontal capacity 1\nnum net 2\na 0 2\n0 0\n1 0\nb 1 2\n0 0\n1 0\n";
const KEYS = ["totalOverflow", "maxOverflow", "wire", "vias", "wirelength", "lowerBound"];

test("route writes the library's bytes, and check gives the same figures", async () => {
  const { gridloom, path } = workspace({ "chip.gr": FITS });
  const routed = gridloom("route", "chip.gr", "-o", "chip.routes.gz", "--json", "--report", "chip.html", "--seed", "5");
  expect(routed).toMatchObject({ status: 0, stderr: "" });
  const problem = readProblem(FITS);
  const expected = writeRoutes(problem, (await route(problem, { seed: 5 })).routes);
  expect(gunzipSync(readFileSync(path("chip.routes.gz")))).toEqual(Buffer.from(expected));
  expect(readFileSync(path("chip.html"), "utf8")).toContain("Layer 2, vertical");

  const checked = gridloom("check", "chip.gr", "chip.routes.gz", "--json", "--report", "check.html");
  const [fromRoute, fromCheck] = [routed, checked].map(({ stdout }) => JSON.parse(stdout));
  for (const key of KEYS) expect([typeof fromRoute[key], fromCheck[key]]).toEqual(["number", fromRoute[key]]);
  expect([checked.status, fromCheck.faults]).toEqual([0, 0]);
});

test("overflow gives exit 1, a result and the reason", () => {
  const { gridloom, path } = workspace({ "chip.txt": TOO_TIGHT });
  const { status, stdout } = gridloom("route", "chip.txt", "-o", "out");
  expect(status).toBe(1);
  expect(stdout).toContain("No router can succeed");
  expect(stdout).toContain("2 nets must cross the cut between columns 0 and 1, which has 1 track.");
  expect(stdout).toMatch(/overflow 1 on layer 1\s+nets a, b/);
  expect(readFileSync(path("out"), "utf8")).toBe("a 0 1\n(0,0,1)-(1,0,1)\n!\nb 1 1\n(0,0,1)-(1,0,1)\n!\n");
});

test("faults give exit 1 from check", () => {
  const { status, stdout } = workspace({ "chip.gr": FITS, empty: "" }).gridloom("check", "chip.gr", "empty");
  expect(status).toBe(1);
  expect(stdout).toContain("net alpha is not routed");
});

test.for([
  [
    ["route", "bad.gr", "-o", "old"],
    /^gridloom: bad\.gr:12: expected a pin's x from 100 to 139, found "935" \(in net 1 of 2\)\n$/,
  ],
  [["route", "absent.gr", "-o", "old"], /^gridloom: absent\.gr: cannot read: no such file or directory\n$/],
  [["route", "chip.gr/x", "-o", "old"], /cannot read: not a directory/],
  [["route", "chip.gr", "-o", "nowhere/out"], /nowhere\/out: cannot write/],
  [["route", "chip.gr", "-o", "."], /expected a file's name/],
  [["route", "chip.gr", "-o", "./chip.gr"], /would overwrite/],
  [["route", "chip.gr", "-o", "old", "--report", "old"], /would overwrite/],
  [["route", "chip.gr", "-o", "old", "--threads", "0"], /number of threads must be/],
  [["route", "chip.gr", "-o", "old", "--seed", "x"], /Expected a number/],
  [["route", "chip.gr", "-o", "old", "--effort", "most"], /fast, default, best/],
  [["check", "chip.gr", "bad.gr"], /bad\.gr: expected an ISPD route file, but this is an ISPD routing problem/],
  [["route"], /missing required argument/],
  [[], /Usage/],
])("%j gives exit 2 and touches no file", ([args, message]) => {
  const files = { "bad.gr": FITS.replace("135 5", "935 5"), "chip.gr": FITS, old: "precious" };
  const { gridloom, folder, path } = workspace(files);
  const { status, stdout, stderr } = gridloom(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(path(name), "utf8")]))).toEqual(
    files,
  );
});

test("an output that is a link stays one", () => {
  const { gridloom, path } = workspace({ "chip.gr": FITS, target: "" });
  symlinkSync("target", path("link"));
  gridloom("route", "chip.gr", "-o", "link");
  expect(lstatSync(path("link")).isSymbolicLink()).toBe(true);
  expect(readFileSync(path("target"), "utf8")).toMatch(/^alpha 0/);
});

test("an output that is standard output is added to, and a replaced file keeps its mode", () => {
  const { folder, path, gridloom } = workspace({ "chip.gr": FITS, log: "earlier\n", old: "" });
  const log = openSync(path("log"), "a");
  execFileSync(process.execPath, [CLI, "route", "chip.gr", "-o", "/dev/stdout"], {
    cwd: folder,
    stdio: ["ignore", log],
  });
  closeSync(log);
  expect(readFileSync(path("log"), "utf8")).toMatch(/^earlier\nalpha 0.*Total overflow/s);

  chmodSync(path("old"), 0o666);
  gridloom("route", "chip.gr", "-o", "old");
  expect(lstatSync(path("old")).mode & 0o777).toBe(0o666);
});

test("generate writes the library's problem", () => {
  const { gridloom, path } = workspace();
  expect(gridloom("generate", "-o", "chip.gr", "--nets", "50", "--layers", "4", "--seed", "9").status).toBe(0);
  expect(readFileSync(path("chip.gr"), "utf8")).toBe(writeProblem(generate({ nets: 50, layers: 4, seed: 9 })));
});

test("Ctrl-C saves a complete routing and gives exit 130", async (context) => {
  const text = writeProblem(generate({ nets: 20_000, supply: 0.6 }));
  const { gridloom, path, folder } = workspace({ "chip.gr": text });
  // Opening a pipe waits for its reader, which shows that the command is under way.
  execFileSync(requireProgram(context, "mkfifo"), [path("pipe")]);
  const child = spawn(process.execPath, [CLI, "route", "pipe", "-o", "out", "--json", "--effort", "best"], {
    cwd: folder,
  });
  const output = child.stdout.toArray();
  const pipe = await open(path("pipe"), "w");
  await pipe.writeFile(text);
  await pipe.close();
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([130, null]);
  const { stoppedBy, totalOverflow } = JSON.parse(Buffer.concat(await output));
  expect(stoppedBy).toBe("abort");
  expect(JSON.parse(gridloom("check", "chip.gr", "out", "--json").stdout)).toMatchObject({ faults: 0, totalOverflow });
});
