/** Where in a file something is wrong. */
export interface Place {
  source: string;
  line?: number;
}

/** A message as compilers give them: the file, the line, then the problem. */
export function locate(problem: string, { source, line }: Place): string {
  return `${source}${line === undefined ? "" : `:${line}`}: ${problem}`;
}

/** The caller's data or options are at fault. The message is complete, and fit to show to a user. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly source: string | undefined;
  readonly line: number | undefined;

  constructor(problem: string, place?: Place) {
    super(place ? locate(problem, place) : problem);
    this.source = place?.source;
    this.line = place?.line;
  }
}

export function requireChoice(value: string, choices: readonly string[], what: string): void {
  if (!choices.includes(value)) throw new InputError(`${what} must be one of ${choices.join(", ")}, not ${value}`);
}

export function requireInteger(value: number, least: number, most: number, what: string): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${value}`);
  }
}
