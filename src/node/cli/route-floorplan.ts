import { basename } from "node:path";
import { constants, gunzipSync } from "node:zlib";
import { InputError } from "../../base/errors.js";
import { plainBytes } from "../../formats/text.js";
import { requireMethod } from "../../route/global/catalogue.js";
import { type RouteOptions, readFloorplan, renderReport, route, writeFloorplanRoutes } from "../index.js";
import { EXIT, type SummaryFlags } from "./common.js";
import { writeOutput } from "./files.js";
import { ProgressBar, printJson, printTable } from "./terminal.js";

const HEAD_BYTES = 1024;
const GATES_LISTED = 10;

/** No ISPD file starts with a brace. Only the file's head is unpacked to see. */
export function isFloorplanFile(contents: Uint8Array): boolean {
  try {
    const unpack = (bytes: Uint8Array): Uint8Array => gunzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH });
    const head = plainBytes(contents.subarray(0, HEAD_BYTES), "", unpack);
    return head.find((byte) => byte > " ".charCodeAt(0)) === "{".charCodeAt(0);
  } catch {
    // The problem's reader will say what is wrong with it.
    return false;
  }
}

/** `gridloom route` on a floorplan. Returns the exit status. */
export async function routeFloorplanFile(
  path: string,
  contents: Uint8Array,
  flags: SummaryFlags & RouteOptions & { output?: string },
): Promise<number> {
  const { output, report, json, quiet = false, method, effort, seed, threads, timeLimit, signal, ...others } = flags;
  const [stray] = Object.entries<unknown>(others).find((flag) => flag.join("=") !== "architecture=rectilinear") ?? [];
  if (stray) throw new InputError(`--${stray.replace(/[A-Z]/g, "-$&").toLowerCase()} does not apply to a floorplan`);
  const options = { method: requireMethod("floorplan", method), effort, seed, threads, timeLimit, signal };
  const floorplan = readFloorplan(contents, { source: path });
  const bar = new ProgressBar(quiet);
  bar.show("routing");
  const routing = await route(floorplan, {
    ...options,
    onProgress: ({ fraction, stage, totalOverflow }) => bar.update(fraction, `${stage}: overflow ${totalOverflow}`),
  }).finally(() => bar.show(""));

  if (output) await writeOutput(output, [writeFloorplanRoutes(routing)]);
  if (report) await writeOutput(report, [await renderReport(floorplan, routing, { title: basename(path) })]);
  const { regions, routes, ...summary } = routing;
  if (json) printJson(summary);
  else {
    const words = await import("../../studies/channels/text-report.js");
    const gates = summary.overflows.slice(0, GATES_LISTED).map((gate) => `  ${words.describeGate(gate)}`);
    const remarks = [...words.floorplanVerdict(summary), ...(gates.length > 0 ? ["Worst overflow:", ...gates] : [])];
    printTable(words.describeFloorplan(floorplan), words.floorplanFigures(summary), remarks, [output, report]);
  }
  return summary.verdict === "routable" ? EXIT.goalMet : EXIT.goalMissed;
}
