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

/** The objects whose names are bits of one bus, and those bits. */
interface Bus {
  members: number[];
  bits: number[];
  /** A scalar has its name, or its members differ in direction. */
  isBroken: boolean;
  direction?: Direction;
}

/** The names of one module, where ports, wires and instances must all differ. */
export class Namespace {
  private readonly taken = new Set<string>();

  /** The identifier for a name, or for one like it if that is taken. */
  claim(name: string): string {
    let free = name;
    for (let attempt = 1; this.taken.has(free); attempt++) free = `${name}_${attempt}`;
    this.taken.add(free);
    return identifier(free);
  }

  /**
   * Declares ports or wires, given by number, as buses where their names allow, and notes in `references` what each is
   * called. With `isOrdered`, a bus runs as its bits are listed.
   */
  *declare(
    members: readonly number[],
    objectOf: (member: number) => Declarable,
    references: string[],
    isOrdered: boolean,
  ): Generator<Declaration> {
    const scalar = (member: number): Declaration => {
      const { name, direction } = objectOf(member);
      references[member] = this.claim(unescaped(name));
      return { name: references[member], range: "", direction };
    };
    const buses = gatherBuses(members, objectOf);
    for (const member of members) {
      const busName = bitOf(objectOf(member))?.bus;
      if (busName === undefined) {
        yield scalar(member);
        continue;
      }
      const bus = buses.get(busName) as Bus;
      if (bus.members[0] !== member) continue;
      const { bits, direction } = bus;
      const sorted = Int32Array.from(bits).sort();
      const [low, high] = [sorted[0], sorted[sorted.length - 1]];
      const holes = high - low + 1 - bits.length;
      const isWhole = holes <= (direction ? 0 : bits.length + SPARE_BITS) && new Set(bits).size === bits.length;
      if (!isWhole || bus.isBroken || this.taken.has(busName)) {
        yield* bus.members.map(scalar);
        continue;
      }
      const name = this.claim(busName);
      for (const [i, each] of bus.members.entries()) references[each] = `${name}[${bits[i]}]`;
      yield { name, direction, range: isOrdered && bits[0] === low ? `[${low}:${high}] ` : `[${high}:${low}] ` };
    }
  }
}

function bitOf({ name, spelling }: Named): ReturnType<typeof splitBit> {
  const bit = name.endsWith("\\]") || spelling?.endsWith("\\]") ? undefined : splitBit(name);
  return bit && { bus: unescaped(bit.bus), index: bit.index };
}

function gatherBuses(members: readonly number[], objectOf: (member: number) => Declarable): Map<string, Bus> {
  const buses = new Map<string, Bus>();
  for (const member of members) {
    const object = objectOf(member);
    const bit = bitOf(object);
    if (!bit) continue;
    const bus = buses.get(bit.bus) ?? { members: [], bits: [], isBroken: false, direction: object.direction };
    buses.set(bit.bus, bus);
    bus.members.push(member);
    bus.bits.push(bit.index);
    bus.isBroken ||= object.direction !== bus.direction;
  }
  for (const member of buses.size > 0 ? members : []) {
    const object = objectOf(member);
    const namesake = buses.get(object.name);
    if (namesake && !bitOf(object)) namesake.isBroken = true;
  }
  return buses;
}
