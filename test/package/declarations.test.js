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
