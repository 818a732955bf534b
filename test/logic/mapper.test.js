import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { Aig, xor } from "../../src/logic/aig.js";
import { mapLogic } from "../../src/logic/mapper.js";

const [INV, NAND, NOR, AND, XOR, AOI] = ["1 1", "2 7", "2 1", "2 8", "2 6", "3 7"];
const pricesFor = (aig, ...kinds) => ({
  isFree: (literal) => aig.inputs.includes(literal / 2),
  of: (table, arity) => (kinds.includes(`${arity} ${table}`) ? 1 : Infinity),
});

test.for([
  [INV, NAND],
  [INV, NOR],
  [INV, AND, XOR, AOI],
])("random logic keeps its function on the gates %s", (kinds) => {
  for (let seed = 1; seed <= 10; seed++) {
    const [random, aig] = [new Random(seed), new Aig()];
    const literals = Array.from({ length: 5 }, () => aig.input());
    const pick = () => literals[random.below(literals.length)] ^ random.below(2);
    while (literals.length < 25) literals.push(random.below(4) ? aig.and(pick(), pick()) : xor(aig, pick(), pick()));
    const outputs = literals.slice(-4).filter((literal) => literal > 1);
    const gates = mapLogic(aig, outputs, pricesFor(aig, ...kinds));
    expect(gates.every(({ table, inputs }) => kinds.includes(`${inputs.length} ${table}`))).toBe(true);
    for (let row = 0; row < 32; row++) {
      const levelOf = (literal, node = literal >> 1) =>
        (literal & 1) ^
        (aig.isAnd(node) ? levelOf(aig.left(node)) & levelOf(aig.right(node)) : (row >> (node - 1)) & 1);
      const levels = new Map(aig.inputs.map((node) => [2 * node, levelOf(2 * node)]));
      for (const { literal, inputs, table } of gates) {
        expect(inputs.every((input) => levels.has(input))).toBe(true);
        levels.set(
          literal,
          (Number(table) >> inputs.reduce((bits, input, i) => bits | (levels.get(input) << i), 0)) & 1,
        );
      }
      expect(outputs.map((literal) => levels.get(literal))).toEqual(outputs.map((literal) => levelOf(literal)));
    }
  }
});

test("an exclusive or takes one gate if there is one, and none can make it without inversion", () => {
  const aig = new Aig();
  const outputs = [xor(aig, aig.input(), aig.input())];
  expect(mapLogic(aig, outputs, pricesFor(aig, INV, NAND, XOR))).toHaveLength(1);
  expect(mapLogic(aig, outputs, pricesFor(aig, AND))).toBeUndefined();
});
