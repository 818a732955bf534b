import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "./support/cli.js";
import * as library from "./support/library.js";

/** The folders of src/. Each imports only from those before it, and assembly/ follows the same order. */
const LAYERS = [
  ...["base", "core", "runtime", "db", "formats", "report", "steiner", "logic", "sta", "drc", "place"],
  ...["route/global", "route/detailed", "opt", "eco", "flow", "studies", "api", "index.ts", "node", "web"],
];
/** The layer that may import each package. */
const PACKAGES = { highs: "runtime", "node:": "node", commander: "node", fflate: "web" };

const rankOf = (file) => LAYERS.findIndex((layer) => `${file}/`.startsWith(`${layer}/`));
const layerOf = (file) => LAYERS[rankOf(file)];

/** For each file of a tree, the files of that tree and the packages that it imports, lazily and as types too. */
function readImports(tree) {
  const files = readdirSync(join(ROOT, tree), { recursive: true }).filter((file) => file.endsWith(".ts"));
  return new Map(
    files.map((native) => {
      const file = native.replaceAll("\\", "/");
      const text = readFileSync(join(ROOT, tree, file), "utf8");
      const targets = [...text.matchAll(/(?:from |import\(?\s*)"([^"]+)"[;)]/g)].map((match) => match[1]);
      const paths = targets.filter((target) => target.startsWith(".")).map((target) => posix.join(file, "..", target));
      const files = paths
        .filter((path) => !/^\.\.\/wasm\/|\.css$/.test(path))
        .map((path) => path.replace(/(\.js)?$/, ".ts"));
      // The kernels' allocator is a library of the compiler's, which they import by its bare name.
      const packages = targets.filter((target) => !/^\.|^arena$/.test(target)).map((name) => name.replace(/:.*/, ":"));
      return [file, { files, packages }];
    }),
  );
}

function findCycles(imports) {
  const [cycles, done] = [[], new Set()];
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" -> "));
    else if (!done.has(file)) {
      for (const target of imports.get(file).files) visit(target, [...path, file]);
      done.add(file);
    }
  };
  for (const file of imports.keys()) visit(file, []);
  return cycles;
}

describe.each(["src", "assembly"])("in %s/", (tree) => {
  const imports = readImports(tree);
  const pairs = (kind) => [...imports].flatMap(([file, targets]) => targets[kind].map((target) => ({ file, target })));

  test("every file is in a known folder", () => {
    expect([...imports.keys()].filter((file) => !layerOf(file))).toEqual([]);
  });

  test("imports point one way", () => {
    const isAllowed = ({ file, target }) =>
      imports.has(target) && rankOf(target) <= rankOf(file) && !(layerOf(file) === "web" && layerOf(target) === "node");
    expect(pairs("files").length).toBeGreaterThan(50);
    expect(pairs("files").filter((pair) => !isAllowed(pair))).toEqual([]);
  });

  test("no file imports itself through a cycle", () => {
    expect(findCycles(imports)).toEqual([]);
  });

  test("each package is used in one folder", () => {
    expect(pairs("packages").filter(({ file, target }) => PACKAGES[target] !== layerOf(file))).toEqual([]);
  });
});

test("the package exports exactly what the manual documents", async () => {
  const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const manual = pages.map((name) => readFileSync(join(ROOT, "docs", name), "utf8")).join("\n");
  const documented = [...manual.matchAll(/^\| `(\w+)(?:\(.*?\))?` +\| (?:function|class) +\|/gm)];
  const { debugHost, onHost, ...exported } = library;
  expect(Object.keys(exported).sort()).toEqual(documented.map((match) => match[1]).sort());
});
