// The playground's speed: routing in the page against Node, and panning its map.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { example } from "./inputs.js";
import { MACHINE, markdownTable, median } from "./measure.js";

/** For about a second after a page opens, Chromium is still starting processes, which takes one core. */
const PAUSES_MS = [0, 2000];
const MOUSE = { moves: 360, periodMs: 8 };
/** The work of the page's job, timed from inside a new process, so that Node's own start does not count. */
const IN_NODE = `
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
const start = performance.now();
const { readProblem, route, writeRoutes } = await import("gridloom");
const problem = readProblem(readFileSync(process.argv[1]));
const bytes = writeRoutes(problem, (await route(problem)).routes);
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, hash: createHash("sha256").update(bytes).digest("hex") }));`;

export function addBrowserSuite(program) {
  program
    .command("browser")
    .description("time a routing in the playground against Node, and the frames of panning a map")
    .option("--route <file>", "the problem to time", example("chip.gr.gz"))
    .option("--pan <file>", "the problem whose map is panned", example("chip.gr.gz"))
    .option("--repeat <n>", "runs in each", Number, 5)
    .action(runSuite);
}

async function runSuite({ route, pan, repeat }) {
  const { launchChromium } = await import("../test/support/chromium.js");
  const { startPlayground } = await import("../test/support/playground-server.js");
  const browser = await launchChromium();
  const site = await startPlayground().catch((error) => browser.close().then(() => Promise.reject(error)));
  try {
    console.log(`${MACHINE}, Chromium ${browser.version()}\n`);
    const rows = [];
    for (const pauseMs of PAUSES_MS)
      rows.push(await compareRouting(browser, site.url, resolve(route), repeat, pauseMs));
    console.log(`${markdownTable(["Problem", "Chosen after, s", "Node, s", "Page, s", "Ratio"], rows, 1)}\n`);
    console.log(await timePanning(browser, site.url, resolve(pan)));
  } finally {
    site.close();
    await browser.close();
  }
}

/** In a new page with nothing cached, from the choice of the file until the result is on the screen. */
async function routeInPage(browser, url, path, pauseMs = 0) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(0);
  await page.goto(`${url}#route?example=files`);
  await page.getByText("Waiting for files").waitFor();
  await setTimeout(pauseMs);
  await page.evaluate(() => {
    const tab = document.querySelector("#route-panel");
    globalThis.seconds = new Promise((done) => {
      tab.addEventListener("change", ({ timeStamp }) => {
        const stop = () => done((performance.now() - timeStamp) / 1000);
        new MutationObserver(() => tab.ariaBusy === "false" && requestAnimationFrame(stop)).observe(tab, {
          attributes: true,
        });
      });
    });
  });
  await page.locator("[type=file]").setInputFiles(path);
  const seconds = await page.evaluate("seconds");
  const complaint = await page.locator("#route-panel [role=alert]").textContent();
  if (complaint) throw new Error(complaint);
  return { page, seconds };
}

async function compareRouting(browser, url, path, repeat, pauseMs) {
  const times = { node: [], page: [] };
  for (let run = 0; run < repeat; run++) {
    const cwd = fileURLToPath(new URL("..", import.meta.url));
    const inNode = JSON.parse(
      execFileSync(process.execPath, ["--input-type=module", "--eval", IN_NODE, path], { cwd }),
    );
    const { page, seconds } = await routeInPage(browser, url, path, pauseMs);
    const [download] = await Promise.all([page.waitForEvent("download"), page.locator(".results a").click()]);
    const hash = createHash("sha256")
      .update(readFileSync(await download.path()))
      .digest("hex");
    if (hash !== inNode.hash) throw new Error("the page's routes are not Node's");
    await page.close();
    times.node.push(inNode.seconds);
    times.page.push(seconds);
    console.error(`Node ${inNode.seconds.toFixed(2)} s, page ${seconds.toFixed(2)} s`);
  }
  const [node, page] = [times.node, times.page].map(median);
  return [basename(path), pauseMs / 1000, ...[node, page, page / node].map((value) => value.toFixed(2))];
}

/** Runs in the page: the time between frames while nothing happens. */
async function restingGaps() {
  const times = [];
  while (times.length < 60) times.push(await new Promise(requestAnimationFrame));
  return times.slice(1).map((time, i) => time - times[i]);
}

/** Runs in the page: notes the time of each frame in which the map is drawn. */
function watchMap(canvas) {
  const context = canvas.getContext("2d");
  const { drawImage } = context;
  globalThis.drawn = [];
  context.drawImage = (...args) => {
    globalThis.drawn.push(document.timeline.currentTime);
    drawImage.apply(context, args);
  };
}

/** The gaps between drawings of the map, under a mouse that circles and does not wait for the page. */
async function draggedGaps(page, { x, y, width, height }) {
  const moveTo = (turns) =>
    page.mouse.move(
      x + width / 2 + 150 * Math.cos(2 * Math.PI * turns),
      y + height / 2 + 150 * Math.sin(2 * Math.PI * turns),
    );
  await moveTo(0);
  await page.mouse.down();
  await page.evaluate("drawn.length = 0");
  const moves = [];
  for (let move = 1; move <= MOUSE.moves; move++) {
    moves.push(moveTo((2 * move) / MOUSE.moves));
    await setTimeout(MOUSE.periodMs);
  }
  await Promise.all(moves);
  await page.mouse.up();
  const times = await page.evaluate("drawn");
  return times.slice(1).map((time, i) => time - times[i]);
}

async function timePanning(browser, url, path) {
  const { page } = await routeInPage(browser, url, path);
  const map = page.getByRole("application");
  await map.evaluate(watchMap);
  const session = await browser.newBrowserCDPSession();
  const cpuSeconds = async () =>
    (await session.send("SystemInfo.getProcessInfo")).processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  const measure = async (name, gapsOf) => {
    const start = await cpuSeconds();
    const gaps = await gapsOf();
    return { name, gaps, cpuMs: (1000 * ((await cpuSeconds()) - start)) / gaps.length };
  };
  const cases = [await measure("at rest", () => page.evaluate(restingGaps))];
  for (const zoom of [1, 4, 16]) {
    cases.push(await measure(`dragged at ${zoom}x`, async () => draggedGaps(page, await map.boundingBox())));
    await page.getByLabel("Zoom in").dblclick();
  }
  const rows = cases.map(({ name, gaps, cpuMs }) => {
    const late = gaps.filter((gap) => gap > 1.5 * median(cases[0].gaps)).length;
    const times = [median(gaps), Math.max(...gaps), cpuMs].map((ms) => ms.toFixed(1));
    return [`${basename(path)}, ${name}`, gaps.length, late, ...times];
  });
  return markdownTable(["Map", "Frames", "Late", "Median, ms", "Longest, ms", "CPU a frame, ms"], rows, 1);
}
