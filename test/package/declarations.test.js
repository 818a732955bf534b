import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { entryPoints, exportsOf, reachableFrom, USER_OPTIONS } from "../../scripts/declarations.js";
import { ROOT } from "../support/cli.js";

test("the public types lead to no class but InputError", () => {
  const entries = Object.values(entryPoints(ROOT)).map(({ types }) => types);
  const program = ts.createProgram(entries, USER_OPTIONS);
  const exported = entries.flatMap((entry) => [...exportsOf(program, entry).values()]);
  const users = reachableFrom(program, exported);
  const wayTo = (symbol) => (users.get(symbol) ? `${wayTo(users.get(symbol))} > ${symbol.name}` : symbol.name);
  const classes = [...users.keys()].filter(({ flags }) => flags & ts.SymbolFlags.Class);
  expect(classes.map(wayTo)).toEqual(["InputError"]);
});

test("no other class is declared in the package", () => {
  const files = readdirSync(join(ROOT, "dist"), { recursive: true }).filter((name) => name.endsWith(".d.ts"));
  const classesIn = (name) =>
    readFileSync(join(ROOT, "dist", name), "utf8").match(/(?<=declare (abstract )?class )\w+/g);
  expect(files.flatMap((name) => classesIn(name) ?? [])).toEqual(["InputError"]);
});
