// The published types of a built package, as TypeScript sees them.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

/** Those of a strict program that has no types for Node. */
export const USER_OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: [],
  skipDefaultLibCheck: true,
};

/** The paths of each entry point's code and declarations. */
export function entryPoints(root) {
  const { node, default: browser } = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).exports["."];
  const paths = (entry) => ({ code: join(root, entry.default), types: join(root, entry.types) });
  return { node: paths(node), browser: paths(browser) };
}

export const resolved = (checker, symbol) =>
  symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

/** A file's exported symbols, by name. */
export function exportsOf(program, path) {
  const checker = program.getTypeChecker();
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
  return new Map(symbols.map((symbol) => [symbol.name, resolved(checker, symbol)]));
}

/** The statement that declares a symbol at the top of one of the package's files, for each of its overloads. */
export function statementsOf(program, symbol) {
  return (symbol?.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter(({ parent }) => parent && ts.isSourceFile(parent) && !program.isSourceFileDefaultLibrary(parent));
}

/** All that the declarations of `roots` mention, however indirectly. Each symbol maps to the first one to mention it. */
export function reachableFrom(program, roots, isLeaf = () => false) {
  const checker = program.getTypeChecker();
  const reached = new Map([...roots].map((root) => [root, undefined]));
  for (const user of reached.keys()) {
    const visit = (node) => {
      const symbol = ts.isIdentifier(node) && resolved(checker, checker.getSymbolAtLocation(node));
      if (symbol && !reached.has(symbol) && statementsOf(program, symbol).length > 0) reached.set(symbol, user);
      ts.forEachChild(node, visit);
    };
    if (!isLeaf(user)) statementsOf(program, user).forEach(visit);
  }
  return reached;
}

/** What `tsc` would print, an entry for each error. */
export function errorsOf(program) {
  const host = ts.createCompilerHost(program.getCompilerOptions());
  return ts.getPreEmitDiagnostics(program).map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}
