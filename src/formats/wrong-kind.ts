// A reader's complaint about a file of another kind says little, so it is replaced by what the file is.
import { InputError } from "../base/errors.js";
import { type FileKind, fileKind } from "./file-kind.js";

const unpack = (name: string): [string, string] => [name, "Unpack it first: only gzip is read as it is"];
const goesTo = (flag: string, reader: string): string => `This one goes to ${flag}, or to ${reader} in the library`;
const EXPORT_DEF = "Gridloom reads a layout as LEF and DEF, which the tool that made this can write";

/** What a file of each kind is called, and what to do with it. */
const FOUND: Record<FileKind, [name: string, advice?: string]> = {
  lfs: ["a Git LFS pointer", "Run `git lfs pull` in its repository to fetch the real file"],
  html: ["an HTML page", "If it was downloaded, fetch the raw file and not the page that shows it"],
  xml: ["an XML file"],
  pdf: ["a PDF document"],
  gzip: ["gzip data inside gzip data", "Unpack it once first"],
  zip: unpack("a zip archive"),
  tar: unpack("a tar archive"),
  "7z": unpack("a 7z archive"),
  xz: unpack("xz data"),
  bzip2: unpack("bzip2 data"),
  zstd: unpack("zstd data"),
  gds: ["a GDSII stream", EXPORT_DEF],
  oasis: ["an OASIS stream", EXPORT_DEF],
  odb: ["an OpenDB database", "OpenROAD's read_db and write_def make a DEF of it"],
  lef: ["a LEF file", goesTo("--lef", "readDesign's `lef`")],
  def: ["a DEF file", goesTo("--def", "readDesign's `def`")],
  verilog: ["a Verilog file", goesTo("--verilog", "readDesign's `verilog`")],
  liberty: ["a Liberty file", goesTo("--lib", "readLiberty")],
  sdc: ["an SDC file", goesTo("--sdc", "readSdc")],
  spef: ["a SPEF file", goesTo("--spef", "readSpef")],
  sdf: ["an SDF file", "Gridloom works out delays itself, from Liberty and SPEF"],
  edif: ["an EDIF netlist", "Gridloom reads a netlist as Verilog"],
  spice: ["a SPICE netlist", "Gridloom reads a netlist as Verilog"],
  aiger: ["an AIGER file", "ABC or Yosys can write it as BLIF"],
  blif: ["a BLIF file", goesTo("`gridloom fpga` or `gridloom vdd`", "readCircuit")],
  bench: ["a .bench file", goesTo("`gridloom fpga` or `gridloom vdd`", "readCircuit")],
  bookshelf: ["part of a Bookshelf design", "Its .aux file goes to `gridloom place`, or its parts to readBookshelf"],
  problem: ["an ISPD routing problem", goesTo("`gridloom route`", "readProblem")],
  routes: ["an ISPD route file", goesTo("`gridloom check` after its problem", "readRoutes")],
  guides: ["a file of route guides", "The library's readGuides reads this one"],
  stp: ["a Steiner tree problem in STP", goesTo("`gridloom tree`", "readNets")],
  json: ["a JSON file"],
};

/** By reader: what to give it, and the kinds that it reads. */
const WANTED = {
  LEF: ["a LEF file (.lef or .tlef)", "lef"],
  DEF: ["a DEF file (.def)", "def"],
  Verilog: ["a structural Verilog netlist (.v)", "verilog"],
  Liberty: ["a Liberty file (.lib)", "liberty"],
  SDC: ["an SDC file (.sdc)", "sdc"],
  SPEF: ["a SPEF file (.spef)", "spef"],
  "RC table": ["an RC table"],
  guides: ["route guides (.guide)", "guides"],
  problem: ["an ISPD routing problem (.gr)", "problem"],
  routes: ["an ISPD route file", "routes"],
  Bookshelf: ["a Bookshelf file", "bookshelf"],
  circuit: ["a circuit in .bench or BLIF", "bench", "blif"],
  nets: ["nets as JSON, STP or plain text", "json", "stp"],
  map: ["a maze map"],
  floorplan: ["a floorplan in JSON", "json"],
  power: ["a power plan in JSON", "json"],
  "gate array": ["a gate array in JSON", "json"],
  "supply model": ["a supply model in JSON", "json"],
  "sweep plan": ["a sweep plan in JSON", "json"],
  rows: ["a sweep's results in JSON Lines", "json"],
} satisfies Record<string, [name: string, ...kinds: FileKind[]]>;

export type Wanted = keyof typeof WANTED;

/** These readers skip what they do not know, so they would take a wrong file without an error. */
const LENIENT: readonly string[] = ["SDC", "rows"] satisfies Wanted[];

function refusal(wanted: Wanted, head: Uint8Array, source: string): InputError | undefined {
  const kind = fileKind(head);
  const [expected, ...kinds]: string[] = WANTED[wanted];
  if (!kind || kinds.includes(kind)) return undefined;
  const [name, advice] = FOUND[kind];
  return new InputError(`expected ${expected}, but this is ${name}${advice ? `. ${advice}` : ""}`, { source });
}

/**
 * What to throw when a reader fails: what the file is, if the error is about it and it is of another kind, or else the
 * error itself. `head` is at least the first HEAD_BYTES of its plain bytes, or all of them.
 */
export function explainWrongKind(error: unknown, wanted: Wanted, head: Uint8Array, source: string): unknown {
  const isAboutIt = error instanceof InputError && error.source === source;
  return (isAboutIt && refusal(wanted, head, source)) || error;
}

/** Runs a reader on some files, which are listed by what each should be. */
export function readAs<T>(
  files: { [Kind in Wanted]?: ReadonlyArray<{ source: string; bytes: Uint8Array }> },
  read: () => T,
): T {
  const listed = Object.entries(files).flatMap(([wanted, each]) =>
    each.map((file) => ({ ...file, wanted: wanted as Wanted })),
  );
  for (const { wanted, bytes, source } of listed) {
    const early = LENIENT.includes(wanted) && refusal(wanted, bytes, source);
    if (early) throw early;
  }
  try {
    return read();
  } catch (error) {
    const explained = listed.map(({ wanted, bytes, source }) => explainWrongKind(error, wanted, bytes, source));
    throw explained.find((each) => each !== error) ?? error;
  }
}
