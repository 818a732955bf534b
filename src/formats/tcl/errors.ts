import type { Place } from "../../base/errors.js";

/** Where some text came from: a file, or the command that made it. */
export interface Origin {
  placeOf(offset: number): Place;
}

/** A place whose line is only counted if a message needs it. */
export interface Site {
  origin: Origin;
  offset: number;
}

export function placeOf({ origin, offset }: Site): Place {
  return origin.placeOf(offset);
}

/** What `catch` can catch. Without a site, it is about the command that is running. */
export class TclError extends Error {
  constructor(
    problem: string,
    readonly site?: Site,
  ) {
    super(problem);
  }
}

/** Ends the reading, whatever `catch` stands round it. */
export class FatalError extends TclError {}

/** For a form of a command that is not supported. The command is then named in a warning, and has no effect. */
export class Unsupported extends Error {}

const LONGEST_QUOTE = 80;

export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}...` : text}"`;
}
