import { readFileSync } from "node:fs";
import { Command } from "commander";
import { runCommand } from "./cli/faults.js";
import "./index.js";

const COMMANDS: Record<string, () => Promise<{ addCommand(program: Command): void }>> = {
  route: () => import("./cli/route-command.js"),
  check: () => import("./cli/check-command.js"),
  generate: () => import("./cli/generate-command.js"),
  tree: () => import("./cli/tree-command.js"),
  maze: () => import("./cli/maze-command.js"),
  sta: () => import("./cli/sta-command.js"),
  place: () => import("./cli/place-command.js"),
  spares: () => import("./cli/spares-command.js"),
  eco: () => import("./cli/eco-command.js"),
  resynth: () => import("./cli/resynth-command.js"),
  vdd: () => import("./cli/vdd-command.js"),
  fpga: () => import("./cli/fpga-command.js"),
  sweep: () => import("./cli/sweep-command.js"),
  playground: () => import("./cli/playground-command.js"),
};

const { version, description } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

runCommand(async () => {
  const program = new Command("gridloom").description(description).version(version).exitOverride();
  // Loading them all takes as long as a small job. Only help and sweeps need more than one.
  const name = process.argv[2];
  const loaders = name !== "sweep" && Object.hasOwn(COMMANDS, name) ? [COMMANDS[name]] : Object.values(COMMANDS);
  for (const load of loaders) (await load()).addCommand(program);
  await program.parseAsync();
});
