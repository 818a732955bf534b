import { InputError } from "./errors.js";

/** The keys and indices that lead from the root of some data to one of its values. */
export type Path = ReadonlyArray<string | number>;
export type Blame = (problem: string, path: Path) => InputError;
export type Corners = readonly [xlo: number, ylo: number, xhi: number, yhi: number];

const LONGEST_NAME = 200;
const LONGEST_QUOTE = 40;

/** A value in plain data that nobody has checked yet. It knows where it stands, so that a complaint can say so. */
export class Field {
  private constructor(
    readonly value: unknown,
    private readonly blame: Blame,
    private readonly path: Path,
  ) {}

  static of(value: unknown, blame: Blame = (problem) => new InputError(problem)): Field {
    return new Field(value, blame, []);
  }

  /** Undefined if the data leaves this field out. */
  get optional(): Field | undefined {
    return this.value === undefined ? undefined : this;
  }

  error(problem: string): InputError {
    const where = this.path.map((key, i) => (typeof key === "number" ? `[${key}]` : i > 0 ? `.${key}` : key)).join("");
    return this.blame(where ? `${where}: ${problem}` : problem, this.path);
  }

  unexpected(expected: string): InputError {
    return this.error(`expected ${expected}, found ${describe(this.value)}`);
  }

  /** The fields of an object. Any other key is an error, since a misspelt rule would otherwise go unenforced. */
  object<Key extends string>(...keys: Key[]): Record<Key, Field> {
    for (const [key, field] of this.entries()) {
      if (!keys.includes(key as Key)) throw field.error(`unknown key; the keys here are ${keys.join(", ")}`);
    }
    return Object.fromEntries(keys.map((key) => [key, this.at(key)])) as Record<Key, Field>;
  }

  entries(): Array<[key: string, field: Field]> {
    if (typeof this.value !== "object" || !this.value || Array.isArray(this.value)) throw this.unexpected("an object");
    return Object.keys(this.value).map((key) => [key, this.at(key)]);
  }

  list(least: number, most: number): Field[] {
    const { value } = this;
    if (Array.isArray(value) && value.length >= least && value.length <= most)
      return Array.from(value, (_, index) => this.at(index));
    throw this.unexpected(`a list of ${least === most ? least : `${least} to ${most}`} entries`);
  }

  number(least: number, most: number): number {
    if (typeof this.value === "number" && this.value >= least && this.value <= most) return this.value;
    throw this.unexpected(`a number from ${least} to ${most}`);
  }

  integer(least: number, most: number): number {
    if (Number.isInteger(this.value)) return this.number(least, most);
    throw this.unexpected(`a whole number from ${least} to ${most}`);
  }

  /** A name that is not among those `taken`, which it then joins. */
  newName(taken: Set<string>): string {
    const { value } = this;
    if (typeof value !== "string" || value === "" || value.length > LONGEST_NAME)
      throw this.unexpected(`a name of up to ${LONGEST_NAME} characters`);
    if (taken.has(value)) throw this.error(`the name ${value} is used twice`);
    taken.add(value);
    return value;
  }

  /** [xlo, ylo, xhi, yhi], in that order. `read` is told each coordinate's axis: 0 for x, 1 for y. */
  corners(read: (coordinate: Field, axis: number) => number): Corners {
    const [xlo, ylo, xhi, yhi] = this.list(4, 4).map((coordinate, i) => read(coordinate, i % 2));
    if (xlo > xhi || ylo > yhi) throw this.error("expected [xlo, ylo, xhi, yhi], with the lower left corner first");
    return [xlo, ylo, xhi, yhi];
  }

  /** A member of what is known to be an object or a list. */
  at(key: string | number): Field {
    return new Field((this.value as Record<string | number, unknown>)[key], this.blame, [...this.path, key]);
  }
}

function describe(value: unknown): string {
  if (value === undefined) return "nothing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "string") return JSON.stringify(value.slice(0, LONGEST_QUOTE));
  return typeof value === "object" && value ? "an object" : String(value);
}
