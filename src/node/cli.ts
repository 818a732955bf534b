import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { addCheckCommand } from "./cli/check-command.js";
import { EXIT } from "./cli/common.js";
import { addEcoCommand } from "./cli/eco-command.js";
import { addFpgaCommand } from "./cli/fpga-command.js";
import { addGenerateCommand } from "./cli/generate-command.js";
import { addMazeCommand } from "./cli/maze-command.js";
import { addPlaceCommand } from "./cli/place-command.js";
import { addPlaygroundCommand } from "./cli/playground-command.js";
import { addResynthCommand } from "./cli/resynth-command.js";
import { addRouteCommand } from "./cli/route-command.js";
import { addSparesCommand } from "./cli/spares-command.js";
import { addStaCommand } from "./cli/sta-command.js";
import { addSweepCommand } from "./cli/sweep-command.js";
import { printable } from "./cli/terminal.js";
import { addTreeCommand } from "./cli/tree-command.js";
import { addVddCommand } from "./cli/vdd-command.js";
import { InputError } from "./index.js";

function exitStatusFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.goalMet : EXIT.badInput;
  process.stderr.write(`gridloom: ${printable(error instanceof Error ? error.message : String(error))}\n`);
  if (error instanceof InputError) return EXIT.badInput;
  if (process.env.GRIDLOOM_DEBUG) console.error(error);
  return EXIT.failure;
}

const { version, description } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const program = new Command("gridloom").description(description).version(version).exitOverride();
for (const addCommand of [
  addRouteCommand,
  addCheckCommand,
  addGenerateCommand,
  addTreeCommand,
  addMazeCommand,
  addStaCommand,
  addPlaceCommand,
  addSparesCommand,
  addEcoCommand,
  addResynthCommand,
  addVddCommand,
  addFpgaCommand,
  addSweepCommand,
  addPlaygroundCommand,
])
  addCommand(program);

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.exitCode = exitStatusFor(error);
});

program.parseAsync().catch((error) => {
  process.exitCode = exitStatusFor(error);
});
