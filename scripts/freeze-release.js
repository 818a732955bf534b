// Records what a release offers and stores, as a folder of test/released/ that all later ones are tested against.
//   node scripts/freeze-release.js BUILT_CHECKOUT NAME
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { fieldsOf } from "../test/released/fields.js";
import { opened, READERS } from "../test/released/readers.js";
import { RELEASES_FOLDER, sha256 } from "../test/released/releases.js";
import { surfaceOf } from "../test/released/surface.js";
import { pagesOf } from "../test/support/manual.js";
import { isRun } from "../test/support/manual-examples.js";
import { entryPoints } from "./declarations.js";
import { apiSnapshot } from "./release/api-snapshot.js";
import { RUNS, WRITTEN_BY_HAND } from "./release/samples.js";

/** Larger examples are recorded by their hashes, and need a copy only once they change. */
const MOST_COPIED_BYTES = 4096;

const [checkout, name] = process.argv.slice(2);
if (!name || existsSync(join(RELEASES_FOLDER, name))) {
  console.error("usage: node scripts/freeze-release.js BUILT_CHECKOUT NAME, with a name that test/released/ lacks");
  process.exit(2);
}
const [root, target] = [resolve(checkout), join(RELEASES_FOLDER, name)];
const scratch = mkdtempSync(join(tmpdir(), "gridloom-release-"));
const read = (file) => readFileSync(join(scratch, file));
const store = (file) => cpSync(join(scratch, file), join(target, "stored", file), { recursive: true });
const write = (file, text) => writeFileSync(join(target, file), text);

function writeJson(file, entries) {
  const lines = entries.map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  write(file, `{\n${lines.join(",\n")}\n}\n`);
}

function freezeInputs() {
  cpSync(join(root, "examples"), join(scratch, "examples"), { recursive: true });
  for (const [file, text] of Object.entries(WRITTEN_BY_HAND)) {
    writeFileSync(join(scratch, file), text);
    store(file);
  }
  const hashes = [];
  for (const file of readdirSync(join(scratch, "examples"))) {
    const bytes = read(`examples/${file}`);
    if (bytes.length > MOST_COPIED_BYTES) hashes.push([file, sha256(bytes)]);
    else store(`examples/${file}`);
  }
  writeJson("large-examples.json", hashes);
}

function freezeRun([command, ...results]) {
  const words = [join(root, "bin/gridloom.cjs"), ...command.split(" "), "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: scratch, encoding: "utf8" });
  if (status !== 0 && status !== 1) throw new Error(`${command}\n${stderr}`);
  results.forEach(store);
  return [command, { status, results, summary: fieldsOf(JSON.parse(stdout)) }];
}

async function freeze() {
  const { code, types } = entryPoints(root).node;
  write("surface.txt", `${surfaceOf(root).join("\n")}\n`);
  write("api.ts", apiSnapshot(types));
  const pages = pagesOf(root).map(({ path, blocks }) => [path, blocks.filter(isRun)]);
  writeJson(
    "manual.json",
    pages.filter(([, blocks]) => blocks.length > 0),
  );
  freezeInputs();
  writeJson("runs.json", RUNS.map(freezeRun));
  const api = await import(pathToFileURL(code).href);
  writeJson(
    "opened.json",
    Object.keys(READERS).map((file) => [file, opened(api, file, read)]),
  );
}

mkdirSync(target);
try {
  await freeze();
  console.log(`Wrote ${target}. Add a program.ts there that uses what is new in this release.`);
} catch (error) {
  rmSync(target, { recursive: true });
  throw error;
} finally {
  rmSync(scratch, { recursive: true });
}
