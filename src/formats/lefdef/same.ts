/** Whether two pieces of plain data are equal, but for some keys. A property that is undefined counts as absent. */
export function same(a: unknown, b: unknown, ignored?: ReadonlySet<string>): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((item, i) => same(item, b[i], ignored));
  if (a instanceof Map) return b instanceof Map && same([...a], [...b], ignored);
  const [first, second] = [a as Record<string, unknown>, b as Record<string, unknown>];
  for (const key in first) if (!ignored?.has(key) && !same(first[key], second[key], ignored)) return false;
  for (const key in second)
    if (first[key] === undefined && second[key] !== undefined && !ignored?.has(key)) return false;
  return true;
}
