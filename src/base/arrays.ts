type Numbers = Uint8Array | Uint16Array | Int32Array | Float64Array;

/** Returns the array itself if it has `length` elements, or else a copy with room to spare. */
export function withRoom<T extends Numbers>(array: T, length: number): T {
  if (length <= array.length) return array;
  const grown = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  grown.set(array);
  return grown;
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

/** A list that may make each item only when it is reached. */
export interface Sequence<T> extends Iterable<T> {
  readonly length: number;
}

/** Keeps no item, so `convert` runs again on each pass. */
export function mapped<From, To>(items: Sequence<From>, convert: (item: From, index: number) => To): Sequence<To> {
  return {
    length: items.length,
    *[Symbol.iterator]() {
      let index = 0;
      for (const item of items) yield convert(item, index++);
    },
  };
}
