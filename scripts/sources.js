// Tells whether a build is of the sources as they are now. Contents are compared, since checkouts reset dates.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = new URL("../", import.meta.url);

const inRoot = (path) => fileURLToPath(new URL(path, ROOT));

function filesUnder(path) {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** A record of the files that something was built from, which is kept beside what was built. */
function stamp(name, files) {
  const hash = createHash("sha256");
  let bytes = 0;
  for (const file of files) {
    const contents = readFileSync(file);
    hash.update(relative(inRoot("."), file)).update(contents);
    bytes += contents.length;
  }
  const [path, digest] = [inRoot(`${name}.sha256`), hash.digest("hex")];
  return {
    bytes,
    isCurrent: existsSync(path) && readFileSync(path, "utf8") === digest,
    write: () => writeFileSync(path, digest),
    erase: () => rmSync(path, { force: true }),
  };
}

export function hasDependencies() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(inRoot("package.json"), "utf8"));
  const isInstalled = (name) => existsSync(inRoot(`node_modules/${name}/package.json`));
  return Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled);
}

export function projectStamp() {
  const folders = ["assembly", "bin", "examples", "scripts", "src"];
  const settings = ["asconfig.json", "package.json", "package-lock.json", "tsconfig.json"];
  return stamp("dist/sources", [...folders, ...settings].map(inRoot).flatMap(filesUnder));
}

/**
 * Each folder of assembly/ with an index.ts is a module of its own, so that using one loads no other. Its name in wasm/
 * is its path with hyphens, less `studies/`: route/global is `route-global`, and studies/maze is `maze`.
 */
export function findKernels() {
  const assembly = inRoot("assembly");
  return filesUnder(assembly)
    .filter((file) => basename(file) === "index.ts")
    .map((file) => relative(assembly, dirname(file)).replaceAll("\\", "/"))
    .map((path) => ({ folder: `assembly/${path}`, name: path.replace(/^studies\//, "").replaceAll("/", "-") }));
}

export function kernelStamp({ folder, name }) {
  const files = new Set([inRoot(`${folder}/index.ts`), ...filesUnder(inRoot("assembly/runtime"))]);
  for (const file of files) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(/ from "(\.[^"]*)"/g))
      files.add(join(dirname(file), `${path}.ts`));
  }
  const tools = ["asconfig.json", "scripts/assume-no-traps.js", "node_modules/assemblyscript/package.json"];
  const ownConfig = [inRoot(`${folder}/asconfig.json`)].filter(existsSync);
  return stamp(`wasm/${name}`, [...files, ...ownConfig, ...tools.map(inRoot)]);
}
