// A user's project outside the checkout, and what must work in it once Gridloom is installed.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { generate, route, writeRoutes } from "gridloom";
import { build, createServer, preview } from "vite";
import { LEF, syntheticDef } from "../../bench/synthetic-layout.js";
import { watchedPage } from "../support/chromium.js";
import { beyondRouting } from "../support/loaded-code.js";
import { ISOLATION } from "../support/package-server.js";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const PAGES = ["routing", "threads"];
const SERVER = { host: "127.0.0.1", port: 0, headers: ISOLATION };

/** The program's output. A failure shows it. */
export function run(folder, program, ...args) {
  // The npm that started the tests must not pass its own project on.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_.*prefix$/i.test(name)));
  try {
    return execFileSync(program, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** A new folder with the user's sources, and nothing installed. */
export function createProject() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "gridloom-user-")));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  for (const page of PAGES) cpSync(new URL(page, import.meta.url), join(folder, page), { recursive: true });
  return folder;
}

/** What the checkout makes of the problem in routing/job.ts. */
async function expectedRoutes() {
  const problem = generate({ nets: 300 });
  return new TextDecoder().decode(writeRoutes(problem, (await route(problem)).routes));
}

function compile(folder, ...flags) {
  const sources = PAGES.map((page) => `${page}/main.ts`);
  run(folder, process.execPath, TSC, "--strict", "--skipDefaultLibCheck", "--target", "es2022", ...flags, ...sources);
}

async function visit(server, browser, use) {
  const watched = await watchedPage(browser);
  try {
    await watched.page.goto(server.resolvedUrls.local[0]);
    await use(watched);
    assert.deepEqual(watched.errors, []);
  } finally {
    await watched.page.close();
    await server.close();
  }
}

async function workEverywhere({ page, requests, workers }) {
  const files = { lef: LEF, def: syntheticDef({ cells: 200 }) };
  const inPage = await page.evaluate((given) => window.work(given), files);
  assert.ok(inPage.every((length) => length > 0));
  assert.deepEqual(await page.evaluate((given) => window.workInWorker(given), files), inPage);
  for (let waits = 0; workers.length < 3 && waits < 300; waits++) await page.waitForTimeout(100);
  assert.equal(workers.length, 3, "the user's worker, a thread for it, and one for the page");
  assert.equal(requests.filter((url) => /highs.*\.wasm$/.test(url)).length, 2);
}

/** Each takes the project's folder, and a function that gives a browser. */
export const CHECKS = {
  async "the CLI routes on two threads"(folder) {
    const gridloom = (...args) => run(folder, join(folder, "node_modules/.bin/gridloom"), ...args);
    gridloom("generate", "--nets", "300", "-o", "chip.gr");
    gridloom("route", "chip.gr", "--threads", "2", "-o", "chip.routes");
    assert.equal(readFileSync(join(folder, "chip.routes"), "utf8"), await expectedRoutes());
  },

  async "the CLI serves the playground"(folder) {
    const flags = ["playground", "--port", "0", "--json"];
    const server = spawn(join(folder, "node_modules/.bin/gridloom"), flags, { stdio: ["ignore", "pipe", "inherit"] });
    try {
      const [output] = await Promise.race([once(server.stdout, "data"), once(server, "close")]);
      const { url } = JSON.parse(output);
      const [, script] = /<script [^>]*src="([^"]+)"/.exec(await (await fetch(url)).text());
      assert.equal((await fetch(new URL(script, url))).status, 200);
    } finally {
      server.kill();
    }
  },

  async "a typed import routes in Node, and loads neither HiGHS nor another domain"(folder) {
    compile(folder, "--module", "nodenext", "--outDir", "out");
    const watcher = `import { Session } from "node:inspector";
      const { routes } = await import("./out/routing/job.js");
      const [session, scripts] = [new Session(), []];
      session.connect();
      session.on("Debugger.scriptParsed", ({ params }) => scripts.push(params.url));
      session.post("Debugger.enable");
      console.log(JSON.stringify({ routes, scripts }));`;
    const { routes, scripts } = JSON.parse(run(folder, process.execPath, "--input-type=module", "--eval", watcher));
    assert.equal(routes, await expectedRoutes());
    assert.ok(scripts.some((url) => url.endsWith("/gridloom/dist/route/global/route.js")));
    assert.deepEqual(beyondRouting(scripts), []);
  },

  "the types hold for a bundler"(folder) {
    compile(folder, "--module", "esnext", "--moduleResolution", "bundler", "--noEmit");
  },

  async "a Vite build routes in Chromium, and loads neither HiGHS nor another domain"(folder, browser) {
    const project = { root: join(folder, "routing"), logLevel: "error" };
    const { output } = await build(project);
    await visit(await preview({ ...project, preview: SERVER }), await browser(), async ({ page, requests }) => {
      assert.equal(await page.textContent("output"), await expectedRoutes());
      const loaded = output.filter(({ fileName }) => requests.some((url) => basename(url) === basename(fileName)));
      const modules = loaded.flatMap(({ moduleIds = [] }) => moduleIds);
      assert.ok(modules.some((id) => id.endsWith("/gridloom/dist/route/global/route.js")));
      assert.deepEqual(beyondRouting([...requests, ...modules]), []);
      const otherReaders = modules.filter((id) => /formats\/(lefdef|liberty|sdc|spef|verilog)\//.test(id));
      assert.deepEqual(otherReaders, []);
    });
  },

  async "threads and HiGHS load in a Vite build, from the page and from a worker"(folder, browser) {
    const project = { root: join(folder, "threads"), logLevel: "error" };
    await build(project);
    await visit(await preview({ ...project, preview: SERVER }), await browser(), workEverywhere);
  },

  async "so they do on Vite's dev server"(folder, browser) {
    const server = await createServer({ root: join(folder, "threads"), logLevel: "error", server: SERVER });
    await visit(await server.listen(), await browser(), workEverywhere);
  },
};
