// How the suites name and read their input files.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const example = (name) => fileURLToPath(new URL(`../examples/${name}`, import.meta.url));
export const named = (path) => ({ source: path, contents: readFileSync(path) });
export const repeatable = (value, earlier = []) => [...earlier, value];
export const list = (text) => text.split(",");
