// Whether a process that makes many library calls stays correct, and keeps its size.
import { endure, mixedCalls } from "../test/support/endurance.js";
import { MACHINE, markdownTable } from "./measure.js";

const PERIODS = 5;

export function addEnduranceSuite(program) {
  program
    .command("endurance")
    .description("make many library calls in one process, up to four at once, and watch its memory")
    .option("--calls <n>", "how many", Number, 1000)
    .option("--only <name>", "make calls of one kind, such as maze or route")
    .action(async ({ calls: count, only }) => {
      const calls = mixedCalls(await import("../dist/node/index.js"));
      if (only && !Object.hasOwn(calls, only)) throw new Error(`the calls are: ${Object.keys(calls).join(", ")}`);
      const peaks = await endure(only ? { [only]: calls[only] } : calls, count, PERIODS);
      const ends = peaks.map((_, period) => Math.round(((period + 1) * count) / PERIODS));
      console.log(markdownTable(["Up to call", ...ends], [["Most resident MB", ...peaks]], 1));
      console.log(`\nEvery call gave the result of the first of its kind. ${MACHINE}.`);
    });
}
