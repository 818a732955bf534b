// Assignability overlooks a lost optional field or choice, so released types are also compared part by part.
import ts from "typescript";

const isObject = ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);

/** Returns a function that names each field and choice, at any depth, that one type has and another lacks. */
export function lossFinder(program) {
  const checker = program.getTypeChecker();
  const compared = new Set();
  /** A type that has gained a parameter is, to an older program, what the default makes it. */
  const membersOf = (type) => (type.isUnion() ? type.types : type.getDefault() ? membersOf(type.getDefault()) : [type]);
  const isBuiltIn = ({ symbol }) =>
    symbol?.flags & ts.SymbolFlags.Interface &&
    symbol.declarations.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));

  /** Pairs of a step, as it is written in a path, and the type that it leads to. */
  function* partsOf(type) {
    if (type.isLiteral()) yield [` = ${JSON.stringify(type.value)}`];
    if (!isObject(type)) return;
    if (checker.isTupleType(type) || isBuiltIn(type)) {
      for (const [i, argument] of (type.target ? checker.getTypeArguments(type) : []).entries())
        yield [`<${i}>`, argument];
      return;
    }
    for (const field of type.getProperties()) yield [`.${field.name}`, checker.getTypeOfSymbol(field)];
    for (const index of checker.getIndexInfosOfType(type)) yield ["[]", index.type];
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      for (const [i, parameter] of signature.parameters.entries())
        yield [`(argument ${i + 1})`, checker.getTypeOfSymbol(parameter)];
      yield ["()", signature.getReturnType()];
    }
  }

  /** The members of a union, and the overloads of a function, are taken together. */
  function partsByStep(types) {
    const parts = new Map();
    for (const [step, part] of types.flatMap(membersOf).flatMap((type) => [...partsOf(type)]))
      parts.set(step, [...new Set([...(parts.get(step) ?? []), ...(part ? [part] : [])])]);
    return parts;
  }

  function lost(path, before, now) {
    const key = [before, now].map((types) => types.map(({ id }) => id)).join(" ");
    if (compared.has(key)) return [];
    compared.add(key);
    const kept = partsByStep(now);
    const takesAnyText = now.flatMap(membersOf).some(({ flags }) => flags & ts.TypeFlags.String);
    return [...partsByStep(before)].flatMap(([step, parts]) => {
      if (kept.has(step)) return lost(path + step, parts, kept.get(step));
      return takesAnyText && step.startsWith(' = "') ? [] : [path + step];
    });
  }

  const typeOf = (symbol) =>
    symbol.flags & ts.SymbolFlags.Value ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
  return (name, before, now) => (now ? lost(name, [typeOf(before)], [typeOf(now)]) : [name]);
}
