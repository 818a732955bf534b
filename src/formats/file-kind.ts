// Tells what a file is from its first bytes.

/** No more than this is looked at. It is enough to get past a licence. */
export const HEAD_BYTES = 16_384;

/** Matched at the very start, with each byte as one character. */
const SIGNATURES = {
  lfs: /^version https:\/\/(git-lfs|hawser)\.github\.com\/spec\//,
  html: /^\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)?<(!doctype html|html|head|body)\b/is,
  xml: /^\s*<\?xml\b/,
  pdf: /^%PDF-\d/,
  oasis: /^%SEMI-OASIS/,
  // "ATHENADB", as two little-endian words.
  odb: /^EHTABDAN/,
  bzip2: /^BZh[1-9]1AY&SY/,
  aiger: /^a[ai]g( \d+){5,}\r?\n/,
};

const MAGIC_BYTES = {
  gzip: "\x1f\x8b",
  zip: "PK\x03\x04",
  xz: "\xfd7zXZ\0",
  zstd: "\x28\xb5\x2f\xfd",
  "7z": "7z\xbc\xaf\x27\x1c",
  // The HEADER record.
  gds: "\0\x06\0\x02",
};

/** LEF and DEF open with the same statements. */
const PREAMBLE = "^(?:(?:VERSION|NAMESCASESENSITIVE|DIVIDERCHAR|BUSBITCHARS|NOWIREEXTENSIONATPIN)\\s[^;]*;\\s*)*";

/** Matched at the start of the text without its comments. The first to fit is taken. */
const OPENINGS = {
  def: new RegExp(`${PREAMBLE}(?:DESIGN\\s+[^\\s;]+\\s*;|UNITS\\s+DISTANCE\\s)`, "i"),
  lef: new RegExp(
    `${PREAMBLE}(?:UNITS\\s+(?:DATABASE|TIME|CAPACITANCE|RESISTANCE)\\s|MANUFACTURINGGRID\\s+[\\d.]|CLEARANCEMEASURE\\s|` +
      "USEMINSPACING\\s|PROPERTYDEFINITIONS\\s+(?:LAYER|LIBRARY|MACRO|PIN|VIA)\\s|LAYER\\s+\\S+\\s+TYPE\\s|" +
      "(?:MACRO|SITE)\\s+\\S+\\s+(?:CLASS|FOREIGN|ORIGIN|SIZE|SYMMETRY|PROPERTY)\\s)",
    "i",
  ),
  liberty: /^library\s*\([^()]*\)\s*\{/,
  verilog:
    /^(?:`(?:timescale|define|include|ifn?def|default_nettype|celldefine)\b|(?:\(\*(?:[^*]|\*(?!\)))*\*\)\s*)*module\s+[^\s(;]+\s*[(;#])/,
  spef: /^\*SPEF\s/i,
  sdf: /^\(\s*DELAYFILE\b/i,
  edif: /^\(\s*edif\s/i,
  spice: /^(?:\*[^\n]*\n\s*)*\.subckt\s/i,
  blif: /^\.(?:model|inputs)\s/,
  bench: /^(?:INPUT|OUTPUT)\s*\([^()\s]+\)/i,
  bookshelf: /^(?:UCLA\s+(?:nodes|nets|pl|scl|wts)\s|RowBasedPlacement\s*:)/i,
  problem: /^grid\s+\d+\s+\d+(?:\s+\d+)?\s+(?:vertical|horizontal)\s+capacity\s/i,
  routes: /^\S+\s+\d+(?:\s+\d+)?\s+\(\s*-?\d+\s*,\s*-?\d+\s*,\s*\d+\s*\)\s*-\s*\(/,
  guides: /^\S+\s+\(\s+(?:-?\d+\s+){4}\S+\s/,
  stp: /^33D32945\s/i,
  sdc: /^(?:set\s+\w+|current_design|create_(?:generated_)?clock|set_(?:units|(?:in|out)put_delay|clock_\w+|false_path))\s/,
  json: /^(?:\[\s*)?\{\s*"/,
};

export type FileKind = keyof (typeof SIGNATURES & typeof MAGIC_BYTES & typeof OPENINGS) | "tar";

/** Undefined if it is not plainly one of the kinds. The bytes are those after any gzip or UTF-16 is undone. */
export function fileKind(bytes: Uint8Array): FileKind | undefined {
  const head: string = Reflect.apply(String.fromCharCode, null, bytes.subarray(0, HEAD_BYTES));
  if (head.startsWith("ustar", 257) && head.includes("\0")) return "tar";
  const text = withoutComments(head);
  return (
    firstKey(MAGIC_BYTES, (magic) => head.startsWith(magic)) ??
    firstKey(SIGNATURES, (signature) => signature.test(head)) ??
    firstKey(OPENINGS, (opening) => opening.test(text))
  );
}

function firstKey<Key extends string, Value>(
  table: Record<Key, Value>,
  fits: (value: Value) => boolean,
): Key | undefined {
  return (Object.keys(table) as Key[]).find((key) => fits(table[key]));
}

/** Within a line, `#(` opens the parameters of a Verilog module. */
function withoutComments(head: string): string {
  const lines = head.replace(/\r\n?/g, "\n");
  return lines.replace(/\/\*.*?(?:\*\/|$)|(?:(?<=^|\s)(?:#(?! *\()|\/\/)|(?<=^|\n)#)[^\n]*/gs, " ").trimStart();
}
