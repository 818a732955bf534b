import { type Command, Option } from "commander";
import { EFFORTS } from "../../runtime/options.js";
import type { SweepCommandFlags } from "../sweep/run.js";
import { addSummaryFlags, interruptibly, parseNumber, repeatable } from "./common.js";

export function addCommand(program: Command): void {
  const command = program
    .command("sweep")
    .description("run a command over inputs, methods, options and seeds, and tabulate the results")
    .argument("<plan>", "the experiment, in JSON")
    .requiredOption("-o, --output <dir>", "where the tables, the page and the runs go; finished runs there are kept")
    .addOption(new Option("--executor <name>", "where to run").choices(["local", "slurm"]).default("local"))
    .option("--sbatch <flag>", "pass a flag to sbatch, as in --sbatch=--mem=4G; repeat it for several", repeatable)
    .option("--retry", "run again what failed before")
    .addOption(
      new Option("--verify", "run everything again, and compare with the recorded hashes").conflicts([
        "retry",
        "report",
      ]),
    )
    .option("--threads <n>", "for all runs together (default: the cores, or no limit on Slurm)", parseNumber)
    .option("--seed <n>", "for a plan that lists no seeds (default: 1)", parseNumber)
    .addOption(new Option("--effort <level>", "for a plan that sets none").choices(EFFORTS));
  addSummaryFlags(command).action(async (path: string, flags: SweepCommandFlags) => {
    const { runSweep } = await import("../sweep/run.js");
    // A dropped connection to the login node must not cancel the cluster's work, so it simply kills the sweep.
    if (flags.executor === "slurm") process.removeAllListeners("SIGHUP");
    process.exitCode = await interruptibly((signal) => runSweep(program, path, flags, signal));
  });
  addInnerCommands(program);
}

/** How a sweep starts its own processes. These are no part of the interface. */
function addInnerCommands(program: Command): void {
  program.command("sweep-run <words...>", { hidden: true }).action(async (words: string[]) => {
    (await import("../sweep/tether.js")).tether();
    await program.parseAsync(words, { from: "user" });
  });
  program.command("sweep-job <folder> <index>", { hidden: true }).action(async (folder: string, index: string) => {
    await (await import("../sweep/slurm.js")).runJob(folder, Number(index));
  });
}
