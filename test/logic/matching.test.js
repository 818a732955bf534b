import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { matchCircuits } from "../../src/logic/matching.js";
import { extractBoth } from "../../src/logic/prove.js";
import { readDesign, readLiberty } from "../support/library.js";
import { anonymous } from "../support/revisions.js";

const library = readLiberty(readFileSync(new URL("../../examples/cells.lib", import.meta.url), "utf8"));
const [ADDRESS_BITS, WIDTH, KEY_BITS] = [4, 4, 14];
const range = (length) => Array.from({ length }, (_, i) => i);

/** It is written only while all bits of a key are right. Bits that are `changed` take another function of the data. */
function registerFile(changed) {
  const lines = [];
  const gate = (cell, ...inputs) => {
    const pins = inputs.map((net, i) => `.${"ABS"[i]}(${net})`);
    return `n${lines.push(`${cell}_X1 g${lines.length}(${pins}, .Y(n${lines.length + 1}));`)}`;
  };
  const allOf = (nets, value) =>
    nets.map((net, i) => ((value >> i) & 1 ? net : gate("INV", net))).reduce((all, net) => gate("AND2", all, net));
  const bus = (name, width) => range(width).map((i) => `${name}${i}`);
  const [key, written, read] = [bus("k", KEY_BITS), bus("w", ADDRESS_BITS), bus("r", ADDRESS_BITS)];
  const [data, outputs] = [bus("d", WIDTH), bus("y", WIDTH)];
  const enables = range(2 ** ADDRESS_BITS).map((word) => gate("AND2", allOf(key, 0x1555), allOf(written, word)));
  const select = (nets, level = 0) => {
    const halves = [0, 1].map((half) => nets.slice((half * nets.length) / 2, ((half + 1) * nets.length) / 2));
    return nets.length === 1 ? nets[0] : gate("MUX2", ...halves.map((half) => select(half, level + 1)), read[level]);
  };
  data.forEach((net, bit) => {
    const value = gate(changed.includes(bit) ? "XOR2" : "AND2", net, "mask");
    const states = enables.map((enable, word) => {
      const state = `q${word}_${bit}`;
      lines.push(`DFF_X1 r${word}_${bit}(.D(${gate("MUX2", state, value, enable)}), .CK(ck), .Q(${state}));`);
      return state;
    });
    lines.push(`assign ${outputs[bit]} = ${select(states)};`);
  });
  const inputs = [...key, ...written, ...read, ...data, "mask", "ck"];
  const verilog = `module file(${inputs}, ${outputs}); input ${inputs}; output ${outputs}; ${lines.join("\n")} endmodule`;
  return readDesign({ verilog, library });
}

test.for([[[2]], [range(WIDTH)]])(
  "the nameless words of a register file are told apart after a change to bits %j",
  async ([changed]) => {
    const [design, target] = [registerFile([]), registerFile(changed)];
    const { matches } = await matchCircuits(extractBoth(design, anonymous(target), library), 1);
    const lostNames = target.instances.map(({ name }) => name).toReversed();
    expect(matches).toHaveLength(WIDTH * 2 ** ADDRESS_BITS);
    expect(matches.map(({ members }) => lostNames[members[1][0].instance])).toEqual(
      matches.map(({ members }) => members[0][0].name),
    );
  },
);
