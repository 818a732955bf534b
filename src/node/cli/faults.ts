// However a command ends, it says so once, sets its exit status and leaves no draft behind.
import { setImmediate } from "node:timers/promises";
import { CommanderError } from "commander";
import { InputError } from "../../base/errors.js";
import { EXIT } from "./common.js";
import { discardDrafts, publishDrafts } from "./drafts.js";
import { explain } from "./files.js";
import { catchInterrupts } from "./interrupts.js";
import { printError } from "./terminal.js";

/** How the engine says that the system has refused it memory. */
const REFUSED_MEMORY = /(could not|cannot) allocate|allocation failed|out of memory: wasm/i;
/** The kernels' bindings add this to a message that names no place in the source. */
const NO_PLACE = " in null:0:0";

export async function runCommand(command: () => Promise<unknown>): Promise<void> {
  let failure: number | undefined;
  const fail = (error: unknown): void => {
    failure ??= report(error);
  };
  catchInterrupts();
  process.on("exit", () => {
    discardDrafts();
    if (failure !== undefined) process.exitCode = failure;
  });
  process.on("uncaughtException", (error) => {
    fail(error);
    process.exit();
  });
  // A reader that has seen enough, such as `head`, is no failure, and nor is having nowhere to put warnings.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") fail(explain(error, "write", "standard output"));
  });
  process.stderr.on("error", () => {});
  try {
    // An interrupt that is still waiting for its turn comes first, since it may have cut an input short.
    await command().finally(setImmediate);
    publishDrafts();
  } catch (error) {
    fail(error);
  }
}

/** Returns the exit status. */
function report(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.goalMet : EXIT.badInput;
  if (error instanceof InputError) {
    printError(error.message);
    return EXIT.badInput;
  }
  const message = error instanceof Error ? error.message : String(error);
  printError(REFUSED_MEMORY.test(message) ? "out of memory" : message.replace(NO_PLACE, ""));
  if (process.env.GRIDLOOM_DEBUG) console.error(error);
  return EXIT.failure;
}
