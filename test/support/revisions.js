// Seeded changes to a netlist's logic, and resynthesis by Yosys and ABC.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../../src/base/random.js";

const pinsOf = (cell, direction) => cell.pins.filter((pin) => pin.direction === direction).map(({ name }) => name);
const isGate = (cell) =>
  cell?.storage.length === 0 &&
  pinsOf(cell, "output").length === 1 &&
  cell.pins.every(
    (pin) => pin.direction === "input" || (pin.direction === "output" && pin.function && !pin.threeState),
  );

function truthOf(cell) {
  const inputs = pinsOf(cell, "input");
  const at = (node, row) => {
    if (node.op === "constant") return node.value;
    if (node.op === "signal") return (row >> inputs.indexOf(node.name)) & 1;
    if (node.op === "not") return 1 - at(node.operand, row);
    const [a, b] = [at(node.left, row), at(node.right, row)];
    return { and: a & b, or: a | b, xor: a ^ b }[node.op];
  };
  const output = cell.pins.find((pin) => pin.function);
  return Array.from({ length: 2 ** inputs.length }, (_, row) => at(output.function, row)).join("");
}

/** A netlist that is changed in place, as a list of cells with the net on each pin. */
class Revision {
  constructor(design, library, seed) {
    Object.assign(this, { design, library, random: new Random(seed), nets: [...design.nets] });
    this.cells = design.instances.map((instance) => ({ ...instance, on: new Map() }));
    design.nets.forEach(({ terminals }, net) => {
      for (const { instance, pin } of terminals) this.cells[instance]?.on.set(pin, net);
    });
    this.byTruth = new Map();
    for (const cell of [...library.cells.values()].filter(isGate).sort((a, b) => b.area - a.area)) {
      if (!/lpflow/.test(cell.name)) this.byTruth.set(truthOf(cell), cell);
    }
  }

  typeOf = (cell) => this.library.cells.get(cell.cell);
  netsOf = (cell, direction) => pinsOf(this.typeOf(cell), direction).flatMap((pin) => cell.on.get(pin) ?? []);
  pick = (list) => list[this.random.below(list.length)];

  /** Gates of two inputs or more that lead to an output. */
  gates() {
    const known = this.cells.filter(this.typeOf);
    const drivers = new Map(known.flatMap((cell) => this.netsOf(cell, "output").map((net) => [net, cell])));
    const atPorts = this.nets.flatMap(({ terminals }, net) => (terminals.some((end) => end.instance < 0) ? net : []));
    const live = new Set(atPorts.flatMap((net) => drivers.get(net) ?? []));
    for (const cell of live)
      for (const net of this.netsOf(cell, "input")) if (drivers.has(net)) live.add(drivers.get(net));
    this.live = [...live];
    return this.live.filter((cell) => isGate(this.typeOf(cell)) && this.netsOf(cell, "input").length > 1);
  }

  /** A net that does not depend on the gate, from some gate that stands near it. */
  stranger(gate) {
    const gates = this.gates();
    const readers = new Map();
    for (const cell of this.cells.filter((each) => this.typeOf(each)?.storage.length === 0)) {
      for (const net of this.netsOf(cell, "input")) readers.set(net, [...(readers.get(net) ?? []), cell]);
    }
    const after = new Set([gate]);
    for (const cell of after) {
      for (const net of this.netsOf(cell, "output")) for (const reader of readers.get(net) ?? []) after.add(reader);
    }
    const away = ({ placement: a }, { placement: b } = gate) =>
      a && b ? Math.abs(a.x - b.x) + Math.abs(a.y - b.y) : 0;
    const others = gates.filter((cell) => !after.has(cell)).sort((a, b) => away(a) - away(b));
    return this.netsOf(this.pick(others.slice(0, 40)), "output")[0];
  }

  add(type, inputs) {
    const net = this.nets.push({ name: `revised_n${this.nets.length}`, use: "signal", terminals: [], paths: [] }) - 1;
    const on = new Map(pinsOf(type, "input").map((pin, i) => [pin, inputs[i]])).set(pinsOf(type, "output")[0], net);
    this.cells.push({ name: `revised_${this.cells.length}`, cell: type.name, on });
    return net;
  }

  /** Puts a function of the gate's output in the place of that output. */
  follow(gate, logicOf) {
    const [old] = this.netsOf(gate, "output");
    const readers = this.cells.filter((cell) => cell !== gate);
    const net = logicOf(old);
    for (const { on } of readers) for (const [pin, each] of on) if (each === old) on.set(pin, net);
  }

  result() {
    const nets = this.nets.map((net) => ({ ...net, terminals: net.terminals.filter(({ instance }) => instance < 0) }));
    this.cells.forEach(({ on }, instance) => {
      for (const [pin, net] of on) nets[net].terminals.push({ instance, pin });
    });
    return { ...this.design, instances: this.cells.map(({ on, ...instance }) => instance), nets };
  }
}

const TWO_INPUTS = ["0001", "0111", "1110", "1000", "0110", "1001"];
const inputPin = (it, gate) => it.pick(pinsOf(it.typeOf(gate), "input"));

const CHANGES = {
  gate(it) {
    const gate = it.pick(it.gates().filter((cell) => it.netsOf(cell, "input").length === 2));
    const type = it.byTruth.get(it.pick(TWO_INPUTS.filter((truth) => truth !== truthOf(it.typeOf(gate)))));
    const nets = [...it.netsOf(gate, "input"), ...it.netsOf(gate, "output")];
    gate.on = new Map([...pinsOf(type, "input"), ...pinsOf(type, "output")].map((pin, i) => [pin, nets[i]]));
    gate.cell = type.name;
  },
  invert(it, gate = it.pick(it.gates()), pin = inputPin(it, gate)) {
    gate.on.set(pin, it.add(it.byTruth.get("10"), [gate.on.get(pin)]));
  },
  rewire(it, gate = it.pick(it.gates())) {
    gate.on.set(inputPin(it, gate), it.stranger(gate));
  },
  logic(it, gate = it.pick(it.gates())) {
    const either = () => it.byTruth.get(it.pick(TWO_INPUTS));
    const others = [it.stranger(gate), it.stranger(gate)];
    it.follow(gate, (old) => it.add(either(), [old, it.add(either(), others)]));
  },
  register(it, gate = it.pick(it.gates())) {
    const data = it.stranger(gate);
    const isPlain = (type) => type.storage[0]?.kind === "flip-flop" && pinsOf(type, "input").length === 2;
    const type = [...it.library.cells.values()].find((cell) => isPlain(cell) && cell.storage[0].clock.op === "signal");
    const model = it.live.find((cell) => it.typeOf(cell).storage[0]?.kind === "flip-flop");
    const clock = model.on.get(it.typeOf(model).storage[0].clock.name);
    const inputs = pinsOf(type, "input").map((pin) => (pin === type.storage[0].clock.name ? clock : data));
    it.follow(gate, (old) => it.add(it.byTruth.get("0001"), [old, it.add(type, inputs)]));
  },
};

/** The design after each of the named `CHANGES`. */
export function revise(design, library, seed, ...changes) {
  const revision = new Revision(design, library, seed);
  for (const change of changes) CHANGES[change](revision);
  return revision.result();
}

/** The same netlist with other names for all but its ports, and its cells in another order. */
export function anonymous(design) {
  const last = design.instances.length - 1;
  const turned = (end) => (end.instance < 0 ? end : { ...end, instance: last - end.instance });
  return {
    ...design,
    instances: design.instances.toReversed().map(({ cell }, i) => ({ name: `g${i}`, cell })),
    nets: design.nets.map(({ use, constant, terminals }, i) => {
      return { name: `w${i}`, use, constant, terminals: terminals.map(turned), paths: [] };
    }),
  };
}

/** Verilog with the same registers, and the logic between them restructured and mapped afresh. */
export function resynthesise(lib, verilog) {
  const folder = mkdtempSync(join(tmpdir(), "gridloom-test-"));
  const script = `read_liberty -ignore_miss_func cells.lib; read_verilog old.v; hierarchy -auto-top; flatten
    delete t:* t:$* %d; hierarchy -auto-top; techmap; opt_clean -purge; dfflibmap -liberty cells.lib
    abc -liberty cells.lib -script +strash;dc2;dch;map,-a;topo; opt_clean -purge; write_verilog -noattr -noexpr new.v`;
  try {
    for (const [name, text] of [
      ["cells.lib", lib],
      ["old.v", verilog],
      ["run.ys", script],
    ])
      writeFileSync(join(folder, name), text);
    execFileSync("yosys", ["-q", "run.ys"], { cwd: folder, stdio: "pipe" });
    return readFileSync(join(folder, "new.v"), "utf8");
  } finally {
    rmSync(folder, { recursive: true });
  }
}
