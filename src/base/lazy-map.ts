/**
 * A map whose values may be made when they are first asked for. `has`, `keys` and `size` make none. `structuredClone`
 * does not ask, so data that leaves the program is copied first with `new Map`.
 */
export class LazyMap<Key, Value> extends Map<Key, Value> {
  private readonly makers = new Map<Key, () => Value>();

  /** Gives a key its place in the order now, and its value later. If `make` throws, it does so for each use. */
  defer(key: Key, make: () => Value): void {
    super.set(key, undefined as Value);
    this.makers.set(key, make);
  }

  override get(key: Key): Value | undefined {
    const known = super.get(key);
    const make = known === undefined && this.has(key) && this.makers.get(key);
    if (!make) return known;
    const value = make();
    this.set(key, value);
    return value;
  }

  override set(key: Key, value: Value): this {
    this.makers.delete(key);
    return super.set(key, value);
  }

  override *values(): MapIterator<Value> {
    for (const key of this.keys()) yield this.get(key) as Value;
  }

  override *entries(): MapIterator<[Key, Value]> {
    for (const key of this.keys()) yield [key, this.get(key) as Value];
  }

  override [Symbol.iterator](): MapIterator<[Key, Value]> {
    return this.entries();
  }

  override forEach(visit: (value: Value, key: Key, map: Map<Key, Value>) => void, thisArgument?: unknown): void {
    for (const [key, value] of this) visit.call(thisArgument, value, key, this);
  }
}
