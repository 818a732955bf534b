// Mapping to FPGA modules, and rewiring of the result. Modules cross the boundary through one gate, the one in hand.
import { Random } from "../../core/random";
import { Gate } from "./gate";
import { Mapper } from "./mapper";
import { Rewirer } from "./rewirer";
import { Target } from "./target";

let mapper = changetype<Mapper>(0);
let rewirer = changetype<Rewirer>(0);
let inHand = changetype<Gate>(0);

/** With no `lutInputs`, the target is the multiplexer module. */
export function start(lutInputs: i32, seed: u32): void {
  const target = new Target(lutInputs);
  const random = new Random();
  random.start(seed);
  mapper = new Mapper(target, random);
  rewirer = new Rewirer(target, random);
  inHand = Gate.create();
}

export function startGate(program: u64): void {
  inHand.start(program);
}

export function addInput(signal: i32): void {
  inHand.push(signal);
}

export function program(): u64 {
  return inHand.bits;
}

export function arity(): i32 {
  return inHand.arity;
}

export function input(index: i32): i32 {
  return inHand[index];
}

export function startGraph(): void {
  mapper.cuts.clear();
  mapper.outputs.clear();
  mapper.nexts.clear();
  mapper.states.clear();
}

export function addNode(left: i32, right: i32): void {
  mapper.cuts.addNode(left, right);
}

export function addOutput(literal: i32): void {
  mapper.outputs.push(literal);
}

export function addRegister(state: i32, next: i32): void {
  mapper.states.push(state);
  mapper.nexts.push(next);
}

export function finishGraph(): void {
  mapper.prepare();
}

/** A place is a literal, or past those a register. */
export function putHint(place: i32): void {
  mapper.hints[place].copy(inHand);
}

export function map(hasHints: bool): void {
  mapper.map(hasHints);
}

export function takeMatch(place: i32): void {
  inHand.copy(mapper.cover.matches[place]);
}

/** The literal that the register holds in the end. */
export function stateOf(register: i32): i32 {
  return mapper.states[register];
}

/** Each node is a source until it is given a module. */
export function startNetwork(size: i32): void {
  rewirer.network.reset(size);
}

export function putModule(node: i32, role: i32): void {
  rewirer.network.set(node, inHand);
  rewirer.network.roles[node] = role;
}

export function setLag(node: i32, lag: i32): void {
  rewirer.network.lags[node] = lag;
}

export function rewire(node: i32): void {
  rewirer.visit(node);
}

export function takeModule(node: i32): void {
  inHand.copy(rewirer.network.gates[node]);
}
