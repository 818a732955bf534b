// npm run bench -- SUITE [flags]. Tables go to standard output, progress to standard error.
import { Command } from "commander";
import { addBrowserSuite } from "./browser.js";
import { addDetailSuite } from "./detail.js";
import { addEcoSuite } from "./eco.js";
import { addEnduranceSuite } from "./endurance.js";
import { addFpgaSuite } from "./fpga.js";
import { addGuidesSuite } from "./guides.js";
import { addPlaceSuite } from "./place.js";
import { addPowerSuite } from "./power.js";
import { addResynthSuite } from "./resynth.js";
import { addRouteSuite } from "./route.js";
import { addScaleSuite } from "./scale.js";
import { addTimingSuite } from "./timing.js";
import { addTreeSuite } from "./tree.js";
import { addVddSuite } from "./vdd.js";
import { addXSuite } from "./x.js";

// npm runs scripts from the project's root, but paths on the command line are the caller's.
process.chdir(process.env.INIT_CWD ?? ".");

const program = new Command("npm run bench --");
addRouteSuite(program);
addTreeSuite(program);
addGuidesSuite(program);
addScaleSuite(program);
addPlaceSuite(program);
addEcoSuite(program);
addDetailSuite(program);
addTimingSuite(program);
addResynthSuite(program);
addVddSuite(program);
addFpgaSuite(program);
addXSuite(program);
addPowerSuite(program);
addBrowserSuite(program);
addEnduranceSuite(program);
try {
  await program.parseAsync();
} catch (error) {
  console.error(`bench: ${error.message}`);
  process.exitCode = 2;
}
