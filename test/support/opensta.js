// OpenSTA, as the judge of our timer: the `sta` on the PATH, or the build that `STA` names.
import { execFileSync, spawnSync } from "node:child_process";
import { expect } from "vitest";
import { workspace } from "./cli.js";
import { requireProgram } from "./programs.js";

const REPORT = `foreach side {max min} {
  foreach end [find_timing_paths -path_delay $side -group_count 100000 -endpoint_count 1] {
    puts "SLACK $side [get_full_name [[$end vertex] pin]] [expr {[$end slack] * 1e9}]"
  }
}
`;

const program = (context) => process.env.STA ?? requireProgram(context, "sta");

export function openStaVersion(context) {
  return execFileSync(program(context), ["-version"], { encoding: "utf8" }).trim();
}

/** Each endpoint's slacks, by name, from the contents of `lib` (one or a list), `verilog`, `sdc` and perhaps `spef`. */
export function openStaSlacks(context, top, { lib, ...files }) {
  const spef = files.spef ? "read_spef spef\n" : "";
  const libraries = [lib].flat().map((contents, i) => [`lib${i}`, contents]);
  const readLibraries = libraries.map(([name]) => `read_liberty ${name}\n`).join("");
  const { folder } = workspace({
    ...files,
    ...Object.fromEntries(libraries),
    script: `${readLibraries}read_verilog verilog\nlink_design ${top}\nsource sdc\n${spef}${REPORT}exit\n`,
  });
  const log = execFileSync(program(context), ["-no_splash", "script"], { cwd: folder, encoding: "utf8" });
  return slacksIn(log);
}

/** The same for many designs on one library, each a module `top`, in one process. */
export function openStaSlacksOfAll(context, lib, designs) {
  const files = designs.flatMap(({ verilog, sdc }, i) => [
    [`${i}.v`, verilog],
    [`${i}.sdc`, sdc],
  ]);
  const runs = designs.map((_, i) => `read_verilog ${i}.v\nlink_design top\nsource ${i}.sdc\n${REPORT}puts DONE\n`);
  const script = `read_liberty lib\n${runs.join("")}exit\n`;
  const { folder } = workspace({ ...Object.fromEntries(files), lib, script });
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 28, timeout: 10_000 + 200 * designs.length };
  const logs = spawnSync(program(context), ["-no_splash", "script"], options).stdout.split("DONE\n").slice(0, -1);
  expect(logs.length, `OpenSTA stopped at:\n${designs[logs.length]?.sdc}`).toBe(designs.length);
  return logs.map(slacksIn);
}

function slacksIn(log) {
  expect(log).not.toMatch(/^Error/m);
  const slacks = new Map();
  for (const [, side, name, slack] of log.matchAll(/^SLACK (\w+) (\S+) (\S+)$/gm)) {
    // OpenSTA lets a limit on delay end at any output that drives nothing.
    if (/\/[YQ]$/.test(name)) continue;
    const endpoint = slacks.get(name) ?? { setup: null, hold: null };
    const key = side === "max" ? "setup" : "hold";
    slacks.set(name, { ...endpoint, [key]: Math.min(endpoint[key] ?? Infinity, Number(slack)) });
  }
  return slacks;
}

/** The endpoints at which two timers differ by more than `tolerance` nanoseconds, in words. */
export function differences({ endpoints }, theirs, tolerance) {
  const ours = new Map(endpoints.map((endpoint) => [endpoint.name, endpoint]));
  return [...new Set([...ours.keys(), ...theirs.keys()])].flatMap((name) =>
    ["setup", "hold"].flatMap((side) => {
      const [a, b] = [ours, theirs].map((slacks) => slacks.get(name)?.[side] ?? null);
      const agree = a === null || b === null ? a === b : Math.abs(a - b) <= tolerance;
      return agree ? [] : [`${name} ${side}: ${a} against ${b}`];
    }),
  );
}
