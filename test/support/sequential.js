// Random sequential circuits, and judges of BLIF that share no code with the product.
import { spawnSync } from "node:child_process";
import { Random } from "../../src/base/random.js";
import { workspace } from "./cli.js";
import { requireProgram } from "./programs.js";

/** For each pair of texts, in BLIF or .bench, whether ABC proves that they behave alike from their initial states. */
export function abcVerdicts(context, pairs) {
  const files = {};
  const commands = pairs.map((texts, pair) => {
    const names = texts.map((text, side) => `${pair}-${side}.${/^\.(model|inputs)/m.test(text) ? "blif" : "bench"}`);
    for (const [side, name] of names.entries()) files[name] = texts[side];
    const registers = texts.map((text) => /^\.latch|= DFF/m.test(text));
    // `dsec` refuses a circuit with no register, so such a one is given a register that nothing reads.
    if (registers[0] && !registers[1]) files[names[1]] = texts[1].replace(".end", ".latch idle idle 0\n.end");
    return `${registers[0] ? "dsec" : "cec"} ${names.join(" ")}`;
  });
  const { stdout } = spawnSync(requireProgram(context, "berkeley-abc", "yosys-abc"), ["-c", commands.join("; ")], {
    cwd: workspace(files).folder,
    encoding: "utf8",
  });
  return [...stdout.matchAll(/Networks are (equivalent|NOT EQUIVALENT|UNDECIDED)/g)].map(
    ([, word]) => word === "equivalent",
  );
}

/** BLIF with chains, rings and nested loops of registers, which start at either level. */
export function randomBlif(seed, { gates = 14, registers = 8, loops = true } = {}) {
  const random = new Random(seed);
  const signals = ["a", "b", "c"];
  const pick = () => signals[signals.length - 1 - random.below(Math.min(signals.length, 7))];
  const lines = [];
  const feedback = loops ? Array.from({ length: 1 + random.below(3) }, (_, i) => `f${i}`) : [];
  signals.push(...feedback);
  for (let i = 0; i < gates + registers; i++) {
    if (random.below(gates + registers) < registers) lines.push(`.latch ${pick()} s${i} ${random.below(2)}`);
    else {
      const inputs = [...new Set([pick(), pick(), pick(), signals[random.below(signals.length)]])];
      const row = () => inputs.map((_, at) => (at === 0 ? "01"[random.below(2)] : "01-"[random.below(3)])).join("");
      const level = random.below(2);
      lines.push(`.names ${inputs.join(" ")} s${i}`, ...[row(), row()].map((each) => `${each} ${level}`));
    }
    signals.push(`s${i}`);
  }
  for (const name of feedback)
    lines.push(`.latch ${signals[3 + random.below(signals.length - 3)]} ${name} ${random.below(2)}`);
  lines.push(`.latch ${signals.at(-1)} last ${random.below(2)}`);
  return `.model random\n.inputs a b c\n.outputs ${[...new Set(["last", pick(), pick()])].join(" ")}\n${lines.join("\n")}\n.end\n`;
}

/** The statements of flat BLIF, each cover with its function and the pins that the comment above it gives. */
export function partsOf(blif) {
  const text = blif.replaceAll("\\\n", " ");
  const covers = [...text.matchAll(/^(?:# (.*)\n)?\.names (.*)\n((?:[01-].*\n)*)/gm)].map(
    ([, comment, names, body]) => {
      const inputs = names.trim().split(/\s+/);
      const rows = body.split("\n").filter(Boolean);
      const matches = (row, levels) => inputs.every((input, i) => row[i] === "-" || Number(row[i]) === levels[input]);
      return {
        output: inputs.pop(),
        inputs,
        pins: comment && Object.fromEntries(comment.split(" ").map((pin) => pin.split("="))),
        at: (levels) => Number(rows.some((row) => matches(row, levels)) === !rows[0]?.endsWith("0")),
      };
    },
  );
  const latches = [...text.matchAll(/^\.latch (\S+) (\S+)/gm)].map(([, data, output]) => ({ data, output }));
  return { covers, latches, outputs: /^\.outputs(.*)/m.exec(text)[1].trim().split(/\s+/) };
}

/** Whether a cover is what an ACT 1 module computes with those pins. */
export function isMuxModule({ inputs, pins, at }) {
  return Array.from({ length: 1 << inputs.length }).every((_, row) => {
    const levels = { GND: 0, VCC: 1, ...Object.fromEntries(inputs.map((input, i) => [input, (row >> i) & 1])) };
    const { A0, A1, SA, B0, B1, SB, S0, S1 } = Object.fromEntries(
      Object.entries(pins).map(([pin, net]) => [pin, levels[net] ?? 0]),
    );
    return at(levels) === (S0 || S1 ? (SB ? B1 : B0) : SA ? A1 : A0);
  });
}

/** A register shares a module with the cover before it, if nothing else reads that. */
export function countsOf({ covers, latches, outputs }) {
  const reads = [...outputs, ...covers.flatMap(({ inputs }) => inputs), ...latches.map(({ data }) => data)];
  const isMerged = ({ output }) =>
    latches.some(({ data }) => data === output) && reads.filter((net) => net === output).length === 1;
  const combinational = covers.filter((cover) => !isMerged(cover)).length;
  return { modules: latches.length + combinational, sequential: latches.length, combinational };
}
