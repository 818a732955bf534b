import { readFileSync } from "node:fs";
import { Command } from "commander";
import { addCheckCommand } from "./cli/check-command.js";
import { addEcoCommand } from "./cli/eco-command.js";
import { runCommand } from "./cli/faults.js";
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
import { addTreeCommand } from "./cli/tree-command.js";
import { addVddCommand } from "./cli/vdd-command.js";
import "./index.js";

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

runCommand(() => program.parseAsync());
