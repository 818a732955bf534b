// A person at the playground, who finds things by their roles and labels.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { openPage } from "../support/browser.js";
import { CLI, ROOT, workspace } from "../support/cli.js";
import { startPlayground } from "../support/playground-server.js";

const SUB_PATH = "/some/team/tools/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** The least that a host may do: no isolation, no type for WebAssembly, and nothing at its root. */
async function startStaticHost() {
  const server = createServer(async ({ url }, response) => {
    const path = url.startsWith(SUB_PATH) && join(ROOT, "dist/playground", url.slice(SUB_PATH.length) || "index.html");
    const body = path && (await readFile(path).catch(() => false));
    if (body) response.writeHead(200, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body);
    else response.writeHead(404).end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, close: () => server.close() };
}

/** Opens the site at a fragment. `leave` checks that nothing was logged, sent, or fetched from elsewhere. */
export async function visit(context, fragment, { isolated }) {
  const { page, errors } = await openPage(context);
  const site = await (isolated ? startPlayground() : startStaticHost());
  onTestFinished(site.close);
  const strays = [];
  page.on("request", (request) => {
    const isOwn = request.url().startsWith(site.url) || /^(blob|data):/.test(request.url());
    if (!isOwn || request.method() !== "GET") strays.push(request.url());
  });
  page.setDefaultTimeout(100_000);
  const tab = page.getByRole("tabpanel");
  const settled = () => page.waitForSelector("[role=tabpanel]:not([hidden])[aria-busy=false]");
  await page.goto(`${site.url}#${fragment}`);
  await settled();
  expect(await page.evaluate("crossOriginIsolated")).toBe(isolated);

  return {
    page,
    tab,
    settled,
    details: () => tab.getByRole("complementary").innerText(),
    figure: (label) => tab.getByRole("row", { name: label }).first().getByRole("cell").allTextContents(),
    command: () => tab.locator("pre").textContent(),
    button: (name) => tab.getByRole("button", { name, exact: typeof name === "string" }),
    async choose(label, value) {
      await tab.getByLabel(label, { exact: true }).selectOption(value);
      await settled();
    },
    async type(label, text) {
      await tab.getByLabel(label, { exact: true }).fill(text);
      await page.keyboard.press("Enter");
      await settled();
    },
    async drop(files) {
      const listed = Object.entries(files).map(([name, contents]) => [name, Buffer.from(contents).toString("base64")]);
      const dataTransfer = await page.evaluateHandle((entries) => {
        const transfer = new DataTransfer();
        for (const [name, text] of entries)
          transfer.items.add(new File([Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))], name));
        return transfer;
      }, listed);
      await tab.dispatchEvent("drop", { dataTransfer });
      await settled();
    },
    /** Between two places, each given as shares of an element's width and height. */
    async drag(element, from, to) {
      const { x, y, width, height } = await element.boundingBox();
      await page.mouse.move(x + from[0] * width, y + from[1] * height);
      await page.mouse.down();
      await page.mouse.move(x + to[0] * width, y + to[1] * height, { steps: 4 });
      await page.mouse.up();
      await settled();
    },
    async reload() {
      await page.reload();
      await settled();
    },
    reproduce: (folder = ".") => reproduce(page, tab, folder),
    leave: () => expect([...errors, ...strays]).toEqual([]),
  };
}

/** Downloads everything, runs the commands in a shell as they are shown, and compares. Returns the results' text. */
async function reproduce(page, tab, outputFolder) {
  const downloadAll = async (selector, { path }) => {
    const names = [];
    for (const link of await tab.locator(selector).all()) {
      const [download] = await Promise.all([page.waitForEvent("download"), link.click()]);
      names.push(download.suggestedFilename());
      await download.saveAs(path(names.at(-1)));
    }
    return names;
  };
  const [shell, downloads] = [workspace(), workspace()];
  await downloadAll(".downloads:not(.results) a", shell);
  const results = await downloadAll(".results a", downloads);
  const script = `gridloom() { "$NODE" "$CLI" "$@"; }\n${await tab.locator("pre").textContent()}`;
  const env = { NODE: process.execPath, CLI };
  const { stderr } = spawnSync("/bin/sh", ["-c", script], { cwd: shell.folder, env, encoding: "utf8" });
  expect(stderr).not.toMatch(/^(gridloom|error):/m);
  expect(results.length).toBeGreaterThan(0);
  const texts = results.map((name) => {
    const downloaded = readFileSync(downloads.path(name));
    expect(downloaded.equals(readFileSync(shell.path(join(outputFolder, name)))), name).toBe(true);
    return [name, String(downloaded)];
  });
  return Object.fromEntries(texts);
}
