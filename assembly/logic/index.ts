// Satisfiability on an and-inverter graph. A question loads, and decides on, only the cone that it is about: any
// consistent values in a cone extend to the rest of the graph.
import { List } from "../core/list";
import { Solver } from "./solver";

/** The left fanin of an input. Mirrors src/logic/aig.ts. */
const INPUT = -1;
/** Clauses of other cones slow propagation down, so all are dropped now and then. */
const QUESTIONS_PER_ERA = 200;

let solver = changetype<Solver>(0);
let fanins = changetype<List<i32>>(0);
/** By node, the era in which its clauses were loaded. */
let eras = changetype<List<i32>>(0);
let assumptions = changetype<List<i32>>(0);
let cone = changetype<List<i32>>(0);
let questions = 0;

/** Adds node 0, which is false. */
export function start(): void {
  solver = new Solver();
  fanins = new List<i32>();
  eras = new List<i32>();
  assumptions = new List<i32>();
  cone = new List<i32>();
  addNode(INPUT, INPUT);
  solver.addClause(1);
}

export function addNode(left: i32, right: i32): void {
  solver.addVariable();
  fanins.push(left);
  fanins.push(right);
  eras.push(-1);
}

/** For the next `solve` alone. */
export function assume(literal: i32): void {
  assumptions.push(literal);
}

export function solve(maxConflicts: i32): i32 {
  if (++questions % QUESTIONS_PER_ERA === 0) solver.clauses.clear();
  const era = questions / QUESTIONS_PER_ERA;
  solver.clearScope();
  cone.clear();
  for (let i = 0; i < assumptions.length; i++) reach(assumptions[i] >> 1);
  for (let i = 0; i < cone.length; i++) {
    const node = cone[i];
    const left = fanins[2 * node];
    const right = fanins[2 * node + 1];
    if (left === INPUT) continue;
    reach(left >> 1);
    reach(right >> 1);
    if (eras[node] === era) continue;
    eras[node] = era;
    solver.addClause(2 * node + 1, left);
    solver.addClause(2 * node + 1, right);
    solver.addClause(2 * node, left ^ 1, right ^ 1);
  }
  const answer = solver.solve(assumptions, maxConflicts);
  assumptions.clear();
  return answer;
}

/** In the last solution: 0, 1, or -1 for a node that had no part in the question. */
export function levelOf(node: i32): i32 {
  return solver.isInScope(node) ? i32(solver.phases[node]) : -1;
}

function reach(node: i32): void {
  if (solver.isInScope(node)) return;
  solver.addToScope(node);
  cone.push(node);
}
