import { expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { Boundary } from "../../../src/studies/fpga/boundary.js";
import { Justifier } from "../../../src/studies/fpga/justifier.js";
import { Kernel } from "../../../src/studies/fpga/kernel.js";
import { tidied } from "../../../src/studies/fpga/network.js";
import { cutLoops, pushBack } from "../../../src/studies/fpga/replication.js";
import { pushForward, retime, wander } from "../../../src/studies/fpga/retiming.js";
import { RetimingGraph } from "../../../src/studies/fpga/retiming-graph.js";
import { lookupTable } from "../../../src/studies/fpga/target.js";
import { readCircuit } from "../../support/library.js";
import { blifOf } from "../../support/logic-text.js";
import { abcVerdicts, randomBlif } from "../../support/sequential.js";

const target = lookupTable(2);
const AND = 0x8888888888888888n;

/** The fewest modules of any retiming by up to two cycles each way. */
function bruteForce(vertices) {
  const logic = vertices.filter(({ program }) => program !== undefined);
  let fewest = Infinity;
  for (let code = 0; code < 5 ** logic.length; code++) {
    const lagOf = (vertex) => (logic.includes(vertex) ? (Math.floor(code / 5 ** logic.indexOf(vertex)) % 5) - 2 : 0);
    const costs = vertices.map((vertex) => {
      const counts = vertex.readers.map(({ to, registers }) => registers + lagOf(to) - lagOf(vertex));
      if (Math.min(...counts) < 0) return Infinity;
      return Math.max(0, ...counts) + Number(logic.includes(vertex) && counts.includes(0));
    });
    fewest = Math.min(
      fewest,
      costs.reduce((a, b) => a + b),
    );
  }
  return fewest;
}

test("where initial values are no obstacle, retiming finds the fewest modules", async () => {
  const justifier = await Justifier.load();
  let saved = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const modules = Array.from({ length: 11 }, (_, i) => {
      const recent = () => i + 1 - random.below(Math.min(i + 2, 4));
      if (i % 3 !== 2 && i !== 10)
        return { program: target.buffer, inputs: [random.below(8) ? recent() : 12], initial: 0 };
      return { program: AND, inputs: [recent(), recent()] };
    });
    const network = tidied({ inputs: 2, modules, outputs: [12, 8 + random.below(4)] });
    const graph = new RetimingGraph(network, target, justifier);
    const fewest = bruteForce(graph.vertices);
    retime(graph);
    expect(graph.toNetwork().modules.length).toBe(fewest);
    saved += network.modules.length - fewest;
  }
  expect(saved).toBeGreaterThan(30);
});

test("every kind of move keeps the behaviour, even where it saves nothing", async (context) => {
  const [kernel, justifier] = [await Kernel.load(target, 1), await Justifier.load()];
  const pairs = [];
  let cyclesMoved = 0;
  for (let seed = 0; seed < 16; seed++) {
    const text = randomBlif(seed, { loops: seed % 2 === 0 });
    const boundary = new Boundary(readCircuit(text));
    const { machine, cycles } = pushBack(boundary.machine, justifier);
    const graph = new RetimingGraph(kernel.map(machine), target, justifier);
    pushForward(graph, cycles);
    const random = new Random(seed);
    for (let step = 0; step < 4; step++) wander(graph, random);
    pairs.push([text, blifOf(boundary.circuitOf(graph.toNetwork(), target))]);
    cyclesMoved += cycles;
  }
  expect(cyclesMoved).toBeGreaterThan(10);
  expect(abcVerdicts(context, pairs)).toEqual(pairs.map(() => true));
});

test("nested loops are cut at their own registers, and no others", () => {
  const inner = "n = AND(m, inner)\ninner = DFF(n)";
  const text = `INPUT(a)\nOUTPUT(y)\nfirst = DFF(a)\nm = OR(first, outer)\n${inner}\nouter = DFF(n)\ny = DFF(n)`;
  expect([...cutLoops(new Boundary(readCircuit(text)).machine)].sort()).toEqual([1, 2]);
});
