// The bundled examples, by file name.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const examplePath = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
export const exampleBytes = (name) => readFileSync(examplePath(name));
export const example = (name) => readFileSync(examplePath(name), "utf8");
