import { InputError } from "../../base/errors.js";
import { type Named, splitBit } from "../../db/names.js";
import type { Direction } from "../../db/technology.js";

const KEYWORDS = new Set(
  `always and assign automatic begin buf bufif0 bufif1 case casex casez cell cmos config deassign default defparam design
  disable edge else end endcase endconfig endfunction endgenerate endmodule endprimitive endspecify endtable endtask event
  for force forever fork function generate genvar highz0 highz1 if ifnone incdir include initial inout input instance int
  integer join large liblist library localparam logic macromodule medium module nand negedge nmos nor noshowcancelled not
  notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup pulsestyle_ondetect
  pulsestyle_onevent rcmos real realtime reg release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared showcancelled
  signed small specify specparam strong0 strong1 supply0 supply1 table task time tran tranif0 tranif1 tri tri0 tri1
  triand trior trireg unsigned use uwire vectored wait wand weak0 weak1 while wire wor xnor xor`.split(/\s+/),
);
/** A bus of wires may have unused bits, but not many more than it has nets. */
const SPARE_BITS = 64;

export function identifier(name: string): string {
  if (/^[a-z_][\w$]*$/i.test(name) && !KEYWORDS.has(name)) return name;
  if (/^$|\s/.test(name)) throw new InputError(`Verilog cannot hold the name "${name}"`);
  return `\\${name} `;
}

/** A name without the backslashes that keep it apart from another. */
export function unescaped(name: string): string {
  return name.includes("\\") ? name.replace(/\\([[\]/])/g, "$1") : name;
}

type Declarable = Named & { direction?: Direction };

export interface Declaration {
  name: string;
  /** Empty, or a range and a space. */
  range: string;
  direction?: Direction;
}

/** The names of one module, where ports, wires and instances must all differ. */
export class Namespace {
  readonly references = new Map<Declarable, string>();
  private readonly taken = new Set<string>();

  /** The identifier for a name, or for one like it if that is taken. */
  claim(name: string): string {
    let free = name;
    for (let attempt = 1; this.taken.has(free); attempt++) free = `${name}_${attempt}`;
    this.taken.add(free);
    return identifier(free);
  }

  /** Declares ports or wires, as buses where their names allow. With `isOrdered`, a bus runs as its bits are listed. */
  declare(objects: Declarable[], isOrdered: boolean): Declaration[] {
    const groups = new Map<string | Declarable, Array<{ object: Declarable; index: number }>>();
    const scalars = new Set<string>();
    for (const object of objects) {
      const bit = object.name.endsWith("\\]") || object.spelling?.endsWith("\\]") ? undefined : splitBit(object.name);
      const key = bit ? unescaped(bit.bus) : object;
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push({ object, index: bit?.index ?? 0 });
      if (!bit) scalars.add(object.name);
    }
    return [...groups].flatMap(([bus, bits]) => {
      const indices = bits.map(({ index }) => index).sort((a, b) => a - b);
      const [low, high] = [indices[0], indices[indices.length - 1]];
      const { direction } = bits[0].object;
      const holes = high - low + 1 - bits.length;
      const isWhole = holes <= (direction ? 0 : bits.length + SPARE_BITS) && new Set(indices).size === bits.length;
      if (
        typeof bus !== "string" ||
        !isWhole ||
        scalars.has(bus) ||
        this.taken.has(bus) ||
        bits.some(({ object }) => object.direction !== direction)
      ) {
        return bits.map(({ object }) => this.declareScalar(object));
      }
      const name = this.claim(bus);
      for (const { object, index } of bits) this.references.set(object, `${name}[${index}]`);
      return { name, direction, range: isOrdered && bits[0].index === low ? `[${low}:${high}] ` : `[${high}:${low}] ` };
    });
  }

  private declareScalar(object: Declarable): Declaration {
    const name = this.claim(unescaped(object.name));
    this.references.set(object, name);
    return { name, range: "", direction: object.direction };
  }
}
