import { expect, test } from "vitest";
import "../support/library.js";
import { Random } from "../../src/base/random.js";
import { Aig, FALSE, or, xor } from "../../src/logic/aig.js";
import { Solver } from "../../src/logic/solver.js";
import { Sweeper } from "../../src/logic/sweeper.js";

const anyOf = (aig, literals) => literals.reduce((sum, literal) => or(aig, sum, literal), FALSE);

test("one solver answers a stream of questions as brute force does, with true solutions", async () => {
  const random = new Random(1);
  const aig = new Aig();
  const inputs = Array.from({ length: 10 }, () => aig.input());
  const solver = await Solver.load(aig);
  const counts = { possible: 0, impossible: 0 };
  for (let question = 0; question < 600; question++) {
    const pick = () => ({ variable: random.below(10), sign: random.below(2) });
    const clauses = Array.from({ length: 48 }, () => [pick(), pick(), pick()]);
    const holds = (levelOf) =>
      clauses.every((clause) => clause.some(({ variable, sign }) => levelOf(variable) !== sign));
    const isPossible = Array.from({ length: 1024 }).some((_, bits) => holds((variable) => (bits >> variable) & 1));
    const literals = clauses.map((clause) =>
      anyOf(
        aig,
        clause.map(({ variable, sign }) => inputs[variable] ^ sign),
      ),
    );
    const answer = solver.solve(question % 2 ? literals : [literals.reduce((a, b) => aig.and(a, b))], 1e6);
    expect(answer).toBe(isPossible ? "possible" : "impossible");
    if (isPossible) expect(holds((variable) => solver.levelOf(inputs[variable] >> 1) ?? 0)).toBe(true);
    counts[answer]++;
  }
  expect(Math.min(counts.possible, counts.impossible)).toBeGreaterThan(100);
});

test("nine pigeons fit no eight holes, and a small budget says that it does not know", async () => {
  const aig = new Aig();
  const seats = Array.from({ length: 9 }, () => Array.from({ length: 8 }, () => aig.input()));
  const apart = seats.flatMap((a, i) => seats.slice(0, i).flatMap((b) => a.map((seat, j) => aig.and(seat, b[j]) ^ 1)));
  const seated = seats.map((row) => anyOf(aig, row));
  const solver = await Solver.load(aig);
  expect(solver.solve([...apart, ...seated], 50)).toBe("unknown");
  expect(solver.solve([...apart, ...seated], 1e7)).toBe("impossible");
  expect(solver.solve([...apart, ...seated.slice(1)], 1e7)).toBe("possible");
});

test("the sweeper gives two gates one literal exactly when their truth tables are equal", async () => {
  const random = new Random(2);
  const sweeper = await Sweeper.load(1);
  const rows = Array.from({ length: 2 ** 13 }, (_, row) => row);
  const all = 2n ** BigInt(rows.length) - 1n;
  const gates = Array.from({ length: 13 }, (_, i) => ({
    literal: sweeper.input(),
    table: BigInt(`0b${rows.map((row) => (row >> i) & 1).join("")}`),
  }));
  while (gates.length < 4000) {
    const [a, b] = [0, 1].map(() => {
      const { literal, table } = gates[random.below(gates.length)];
      return random.below(5) === 0 ? { literal: literal ^ 1, table: table ^ all } : { literal, table };
    });
    if (random.below(8) > 0) gates.push({ literal: sweeper.and(a.literal, b.literal), table: a.table & b.table });
    else gates.push({ literal: xor(sweeper, a.literal, b.literal), table: a.table ^ b.table });
  }
  const distinct = (keyOf) => new Set(gates.map(keyOf)).size;
  const functions = distinct(({ table }) => table.toString(32));
  expect(distinct(({ literal }) => literal)).toBe(functions);
  expect(distinct(({ literal, table }) => `${literal} ${table.toString(32)}`)).toBe(functions);
});
