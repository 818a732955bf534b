// Cuts the declarations down to what the entry points' exports mention, so that no internal class is published.
// Paths are those of the working directory.
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import ts from "typescript";
import { entryPoints, exportsOf, reachableFrom, resolved, statementsOf, USER_OPTIONS } from "./declarations.js";

const entries = Object.values(entryPoints(resolve())).map(({ types }) => types);
// Only the package's own names matter, and reading the built-in types would take most of the time.
const program = ts.createProgram(entries, { ...USER_OPTIONS, noLib: true });
const checker = program.getTypeChecker();
const symbols = reachableFrom(
  program,
  entries.flatMap((entry) => [...exportsOf(program, entry).values()]),
);
const declarations = new Set([...symbols.keys()].flatMap((symbol) => statementsOf(program, symbol)));
const isPublic = ({ name }) => symbols.has(resolved(checker, checker.getSymbolAtLocation(name)));

/** What remains of a statement, with its comments. */
function remainderOf(statement) {
  const text = statement.getFullText();
  if (ts.isExportDeclaration(statement) && !statement.exportClause) return text;
  const names = statement.importClause?.namedBindings ?? statement.exportClause;
  if (!names) return declarations.has(statement) ? text : "";
  if (!names.elements) return text;
  const kept = names.elements.filter(isPublic).map((name) => name.getText());
  return kept.length > 0 ? text.replace(names.getText(), () => `{ ${kept.join(", ")} }`) : "";
}

const files = new Set(entries);
for (const file of files) {
  // Without an empty export, a declaration file exports its private names too.
  const text = `${program.getSourceFile(file).statements.map(remainderOf).join("").trimStart()}\nexport {};\n`;
  writeFileSync(file, text);
  for (const { fileName } of ts.preProcessFile(text).importedFiles)
    files.add(resolve(file, "..", fileName.replace(/\.js$/, ".d.ts")));
}
for (const name of readdirSync("dist", { recursive: true }))
  if (name.endsWith(".d.ts") && !files.has(resolve("dist", name))) rmSync(resolve("dist", name));
