import type { Command } from "commander";
import { requireInteger } from "../../base/errors.js";
import { parseNumber } from "./common.js";
import { printJson } from "./terminal.js";

const USUAL_PORT = 8642;

export function addCommand(program: Command): void {
  program
    .command("playground")
    .description("serve the browser playground to this machine alone, until Ctrl-C")
    .option("--port <n>", `0 takes any free port (default: ${USUAL_PORT}, or a free one if that is taken)`, parseNumber)
    .option("--json", "print the address as one JSON object")
    .option("--quiet", "accepted as by other commands, with no effect")
    .action(async ({ port, json }: { port?: number; json?: boolean }) => {
      if (port !== undefined) requireInteger(port, 0, 65_535, "the port");
      const { servePlayground } = await import("./playground-server.js");
      const url = await (port === undefined
        ? servePlayground(USUAL_PORT).catch(() => servePlayground(0))
        : servePlayground(port));
      if (json) printJson({ url });
      else process.stdout.write(`The playground is at ${url}\nPress Ctrl-C to stop.\n`);
    });
}
