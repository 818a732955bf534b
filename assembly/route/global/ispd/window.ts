// A stretch of a file, and the same nets as data. Ends count from the start of the whole file's names and rows.
import { List } from "../../../core/list";

export const text = new List<u8>();
export const nameBytes = new List<u8>();
export const nameEnds = new List<i32>();
export const ids = new List<i32>();
export const widths = new List<u16>();
/** Pins or segments. */
export const rowEnds = new List<i32>();
export const rows = new List<u16>();

export const TAB = 9;
export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;
export const SPACE = 32;
export const EXCLAMATION_MARK = 33;
export const ZERO = 48;
