// Debian's OpenSTA as the judge of an ECO's files. It shares nothing with Gridloom.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const REPORT = String.raw`foreach side {max min} {
  foreach end [find_timing_paths -path_delay $side -group_count 1000000 -endpoint_count 1] {
    puts "SLACK\t$side\t[get_full_name [[$end vertex] pin]]\t[expr {[$end slack] * 1e9}]"
  }
}
report_check_types -max_transition -all_violators -digits 4`;

/**
 * Times a netlist in a folder that has cells.lib and design.sdc, after some more Tcl if there is any. Returns each
 * endpoint's setup and hold slack in nanoseconds, and how many pins break a slew limit.
 */
export function openSta(folder, { top, verilog, spef, script = "", after = "" }) {
  const steps = [
    "read_liberty cells.lib",
    `read_verilog ${verilog}`,
    `link_design ${top}`,
    "source design.sdc",
    script,
  ];
  writeFileSync(
    join(folder, "run.tcl"),
    [...steps, spef ? `read_spef ${spef}` : "", REPORT, after, "exit", ""].join("\n"),
  );
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 };
  const { error, stdout, stderr } = spawnSync("sta", ["-no_splash", "run.tcl"], options);
  if (error) throw new Error(`OpenSTA did not run: ${error.message}`);
  const slacks = { max: new Map(), min: new Map() };
  for (const [, side, name, slack] of stdout.matchAll(/^SLACK\t(\w+)\t(.*)\t(\S+)$/gm))
    slacks[side].set(name, Math.min(Number(slack), slacks[side].get(name) ?? Infinity));
  if (slacks.max.size === 0) throw new Error(`OpenSTA found no endpoint:\n${stderr}`);
  const failing = (side) => [...side].filter(([, slack]) => slack < 0);
  return {
    setup: slacks.max,
    hold: slacks.min,
    tns: failing(slacks.max).reduce((sum, [, slack]) => sum + slack, 0),
    failing: [
      ...failing(slacks.max).map(([name]) => `setup ${name}`),
      ...failing(slacks.min).map(([name]) => `hold ${name}`),
    ],
    slewViolations: stdout.match(/\(VIOLATED\)/g)?.length ?? 0,
    complaints: (stdout + stderr).match(/^(Warning|Error).*/gm)?.filter((line) => !/black box/.test(line)) ?? [],
  };
}

/** This OpenSTA does not check capacitance, so loads are added up from the SPEF's totals and the library's pins. */
export function loadViolations(folder, spef, { design, library, limit = Infinity }) {
  const cells = new Map(design.instances.map(({ name, cell }) => [name, library.cells.get(cell)]));
  const nets = readFileSync(join(folder, spef), "utf8").split("*D_NET ").slice(1);
  return nets.filter((text) => {
    const pins = [...text.matchAll(/^\*I (\S+):(\S+) [IO]$/gm)].map(([, instance, pin]) =>
      cells.get(instance.replaceAll("\\", ""))?.pins.find(({ name }) => name === pin),
    );
    const loads = [0, 1].map((edge) => pins.reduce((sum, pin) => sum + (pin?.leastCapacitance[edge] ?? 0), 0));
    const driver = pins.find((pin) => pin?.direction === "output");
    return (
      driver?.function?.op !== "constant" &&
      Number(text.split(/\s/)[1]) + Math.max(...loads) > Math.min(limit, driver?.maxCapacitance || Infinity)
    );
  }).length;
}

/** The judge must see no wire-load model, as Gridloom uses none. */
export function withoutWireLoads(liberty) {
  return liberty.replace(/^.*default_wire_load *:.*$/gm, "");
}
