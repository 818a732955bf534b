// Each folder here is a release, frozen by scripts/freeze-release.js. A failing test is never a reason to edit one.
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, userProject } from "../support/cli.js";
import { exampleBytes, examplePath } from "../support/examples.js";

export const RELEASES_FOLDER = join(ROOT, "test/released");

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

function release(name) {
  const path = (file) => join(RELEASES_FOLDER, name, file);
  const text = (file) => readFileSync(path(file), "utf8");
  const json = (file) => JSON.parse(text(file));

  /** A user's folder, with what the release stored and the examples that it came with. */
  const project = (files) => {
    const space = userProject(files);
    cpSync(path("stored"), space.folder, { recursive: true });
    for (const [file, hash] of Object.entries(json("large-examples.json"))) {
      const copy = space.path(`examples/${file}`);
      if (existsSync(copy)) continue;
      if (!existsSync(examplePath(file)) || sha256(exampleBytes(file)) !== hash)
        throw new Error(`examples/${file} has changed: put the released one in ${path("stored/examples")}`);
      cpSync(examplePath(file), copy);
    }
    return space;
  };
  return { name, path, text, json, project };
}

export const RELEASES = readdirSync(RELEASES_FOLDER, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => release(name));
