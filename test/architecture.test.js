import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";
import * as library from "./support/library.js";

/** Each domain may use those before it. */
const DOMAINS = ["maze", "tree", "route", "timing", "place", "detail", "boolean", "eco", "logic"];
const SHARED = ["model", "runtime", "formats", "report", ...DOMAINS];
const MAY_IMPORT = {
  model: [],
  runtime: ["model", "highs"],
  formats: ["model", "runtime", "wasm"],
  report: ["model"],
  ...Object.fromEntries(DOMAINS.map((domain, i) => [domain, ["model", "runtime", "wasm", ...DOMAINS.slice(0, i)]])),
  api: SHARED,
  index: ["api", ...SHARED],
  node: ["index", "api", ...SHARED, "node:", "commander"],
  web: ["index", "api", ...SHARED, "fflate"],
};

const layerOf = (file) => file.replace(/^\.\.\//, "").split(/[/.]/)[0];

test("imports point one way", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((file) => file.endsWith(".ts"));
  const imports = files.flatMap((native) => {
    const file = native.replaceAll("\\", "/");
    const targets = [
      ...readFileSync(join(ROOT, "src", file), "utf8").matchAll(/(?:from |import\(?\s*)"([^"]+)"[;)]/g),
    ].map((match) => match[1]);
    const layers = targets.map((target) =>
      target.startsWith(".") ? layerOf(posix.join(file, "..", target)) : target.replace(/:.*/, ":"),
    );
    return layers.filter((layer) => layer !== layerOf(file)).map((layer) => ({ file, layer }));
  });
  expect(imports.length).toBeGreaterThan(50);
  expect(imports.filter(({ file, layer }) => !MAY_IMPORT[layerOf(file)].includes(layer))).toEqual([]);
});

test("the package exports exactly what the manual documents", async () => {
  const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const manual = pages.map((name) => readFileSync(join(ROOT, "docs", name), "utf8")).join("\n");
  const documented = [...manual.matchAll(/^\| `(\w+)(?:\(.*?\))?` +\| (?:function|class) +\|/gm)];
  const { debugHost, onHost, ...exported } = library;
  expect(Object.keys(exported).sort()).toEqual(documented.map((match) => match[1]).sort());
});
