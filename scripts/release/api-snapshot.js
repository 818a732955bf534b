// A release's public types as one file, which compiles for as long as the package still fits them.
import ts from "typescript";
import { exportsOf, reachableFrom, resolved, statementsOf, USER_OPTIONS } from "../declarations.js";

const { factory } = ts;

const HEAD = `// Written by scripts/freeze-release.js. Each function passes released arguments on, and returns a released result.
import * as now from "gridloom";
type Related<A, B> = [A] extends [B] ? true : [B] extends [A] ? true : false;`;

/** The text of a type that is only a list of choices, however it was worked out. */
function choicesOf(checker, symbol) {
  if (!(symbol.flags & ts.SymbolFlags.TypeAlias)) return undefined;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const members = type.isUnion() ? type.types : [type];
  if (!members.every((member) => member.isLiteral())) return undefined;
  return members.map(({ value }) => JSON.stringify(value)).join(" | ");
}

/** Exports go by their public names. The rest get a number if their name is taken. */
function uniqueNames(publicNames, symbols) {
  const names = new Map(publicNames);
  const taken = new Set(names.values());
  for (const symbol of symbols) {
    if (names.has(symbol)) continue;
    let name = symbol.name;
    for (let number = 2; taken.has(name); number++) name = `${symbol.name}${number}`;
    names.set(symbol, name);
    taken.add(name);
  }
  return names;
}

/** Prints a node on one line, with `nameOf` for each symbol that it mentions. */
function printerWith(checker, nameOf) {
  const printer = ts.createPrinter({ removeComments: true });
  const named = (node) => nameOf(resolved(checker, checker.getSymbolAtLocation(node)));
  const visit = (node) => {
    if (ts.isIdentifier(node)) return factory.createIdentifier(named(node) ?? node.text);
    if (ts.isImportTypeNode(node))
      return factory.createTypeReferenceNode(named(node.qualifier), node.typeArguments?.map(visit));
    const copy = ts.visitEachChild(node, visit, undefined);
    if (!ts.isMethodSignature(copy)) return copy;
    // TypeScript compares the parameters of methods loosely, and those of properties strictly.
    const type = factory.createFunctionTypeNode(copy.typeParameters, copy.parameters, copy.type);
    return factory.createPropertySignature(undefined, copy.name, copy.questionToken, type);
  };
  return (node) => printer.printNode(ts.EmitHint.Unspecified, visit(node), node.getSourceFile()).replace(/\s+/g, " ");
}

/** A call, and not an assignment, since a new overload can capture the calls of an old one. */
function forwarder(name, { typeParameters, parameters, type }, print) {
  const generics = typeParameters ? `<${typeParameters.map(print).join(", ")}>` : "";
  const words = parameters.map(({ dotDotDotToken }, i) => `${dotDotDotToken ? "..." : ""}a${i}`);
  const typed = parameters.map(
    ({ questionToken, type }, i) => `${words[i]}${questionToken ? "?" : ""}: ${print(type)}`,
  );
  const needed = parameters.filter(({ questionToken }) => !questionToken).length;
  const call = (count) => `now.${name}(${words.slice(0, count).join(", ")})`;
  const calls = needed < words.length ? `Math.random() ? ${call(needed)} : ${call(words.length)}` : call(needed);
  return `void (${generics}(${typed.join(", ")}): ${print(type)} => ${calls});`;
}

export function apiSnapshot(entry) {
  const program = ts.createProgram([entry], USER_OPTIONS);
  const checker = program.getTypeChecker();
  const publicNames = new Map([...exportsOf(program, entry)].map(([name, symbol]) => [symbol, name]));
  const symbols = [...reachableFrom(program, publicNames.keys(), (symbol) => choicesOf(checker, symbol)).keys()];
  const names = uniqueNames(publicNames, symbols);
  // A list of choices that programs can name may grow, so its uses refer to the list as it is now.
  const mayGrow = (symbol) => publicNames.has(symbol) && choicesOf(checker, symbol);
  const print = printerWith(checker, (symbol) => (mayGrow(symbol) ? `now.${names.get(symbol)}` : names.get(symbol)));

  const linesOf = (symbol) => {
    const [name, isPublic, choices] = [names.get(symbol), publicNames.has(symbol), choicesOf(checker, symbol)];
    const statements = statementsOf(program, symbol);
    const declarations = choices ? [`type ${name} = ${choices};`] : statements.map(print);
    const lines = declarations.map((text) => text.replace(/^(export )?/, isPublic ? "export " : ""));
    if (!isPublic) return lines;
    if (symbol.flags & ts.SymbolFlags.Function)
      return [...lines, ...statements.map((overload) => forwarder(name, overload, print))];
    if (symbol.flags & ts.SymbolFlags.Type) lines.push(`true satisfies Related<${name}, now.${name}>;`);
    // A class is matched without its constructor, unless it is named as a value.
    if (symbol.flags & ts.SymbolFlags.Value) lines.push(`now.${name} satisfies typeof ${name};`);
    return lines;
  };
  return `${[HEAD, ...symbols.flatMap(linesOf), "export {};"].join("\n")}\n`;
}
