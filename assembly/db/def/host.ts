// What the DEF reader asks of src/formats/lefdef/def-scanner.ts. The first three throw, which unwinds the kernel.
// That is safe, since a statement changes nothing until all of it has been read.

/** The window ends inside the statement. */
export declare function starve(): void;
/** The next word is not what it should be. */
export declare function unexpected(expected: string): void;
/** In `problem`, % stands for the next value as a name, and # as a number. */
export declare function fault(problem: string, line: i32, first: i32, second: i32, third: i32): void;

export declare function warn(problem: string, line: i32): void;
/** The next word as a whole number, however oddly it is written. */
export declare function oddInteger(expected: string): i32;
/** Counts what a repetition or a pattern stands for against the file's allowance. */
export declare function spendCopies(countX: i32, countY: i32, line: i32): void;
export declare function spend(parts: i32): void;
/** Has the LEF macro parsed, and returns its row among the masters. */
export declare function useMaster(name: i32, spelling: i32, line: i32): i32;
/** The statement that was just cut is a MUSTJOIN, not a net. */
export declare function keepMustJoin(): void;
