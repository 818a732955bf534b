import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FORMATS } from "../support/format-table.js";
import { meaningOf } from "../support/lefdef-samples.js";
import { InputError } from "../support/library.js";
import { mutationsOf } from "../support/mutations.js";

const source = "sample";
const { numRuns } = fc.readConfigureGlobal();

const utf16 = (text) => Buffer.from(text, "utf16le");
const SAVINGS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 LE": (text) => utf16(`\ufeff${text}`),
  "UTF-16 BE": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 LE without a mark": utf16,
  "UTF-16 BE without a mark": (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  // A space between quotes is part of a name.
  tabs: (text) => text.replace(/"[^"\n]*"| /g, (found) => (found === " " ? "\t" : found)),
  "no final newline": (text) => text.trimEnd(),
  "gzip of UTF-16 with CRLF": (text) => gzipSync(utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)),
};

/** What no one line is to blame for. */
const OF_THE_WHOLE_FILE =
  /there is no (module|DESIGN|net in it)|name the top module|the file is empty|the file has (0|none)$|, but this is /;

describe.for(FORMATS)("$name", ({ text, read, holds = () => true, use, names = [] }) => {
  test("is read the same however it was saved", () => {
    const clean = meaningOf(read({ source, contents: text }));
    for (const [how, save] of Object.entries(SAVINGS))
      expect(meaningOf(read({ source, contents: save(text) })), how).toEqual(clean);
  });

  test("when damaged, is read or refused with its place, and what is read can be used", async () => {
    let usesLeft = numRuns / 20;
    const check = async (damaged) => {
      let model;
      try {
        model = read({ source, contents: Buffer.from(damaged, "latin1") });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect([source, ...names], error.message).toContain(error.source);
        if (!OF_THE_WHOLE_FILE.test(error.message)) expect(error.line, error.message).toBeGreaterThan(0);
        if (error.source === source) expect(error.line ?? 0).toBeLessThanOrEqual(damaged.split(/\r\n?|\n/).length);
        return;
      }
      expect(holds(model, damaged)).toBe(true);
      try {
        if (usesLeft-- > 0) await use(model);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    await fc.assert(fc.asyncProperty(mutationsOf(text), check), { numRuns: 3 * numRuns });
  });
});
