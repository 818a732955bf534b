import { instantiate } from "../../../wasm/maze.js";
import { InputError } from "../../base/errors.js";
import { compileOnce, createMemory, Spans } from "../../runtime/kernel.js";
import { cellAtIndex, indexOfCell, type MazeCell, type MazeMap } from "./maze.js";
import { METHODS } from "./methods.js";
import type { MazeSettings } from "./options.js";
import type { MazeEvent, MazeResult } from "./results.js";

/** These mirror assembly/studies/maze/recorder.ts and grid.ts. */
const EVENT_KINDS = ["source", "target", "path", "clear"] as const;
const EVENT_FIELDS = 3;
const NO_CELL = -1;

const MAX_EVENTS = 1_000_000;

type Findings = Pick<MazeResult, "visited" | "unreached" | "paths" | "visits" | "trace">;

/** Runs a method in the kernels, on a map that has been checked. */
export async function search(map: MazeMap, settings: MazeSettings): Promise<Findings> {
  const module = await compileOnce(new URL("../../../wasm/maze.wasm", import.meta.url));
  const memory = createMemory();
  const kernel = await instantiate(module, { env: { memory } });
  const spans = new Spans(kernel, memory);
  const { width, height, layers, weights, viaCost = 1 } = map;
  const pins = Int32Array.from([map.source, ...map.targets], (pin) => indexOfCell(map, pin));
  // One event past the limit shows that the trace is too long.
  const maxEvents = settings.trace ? MAX_EVENTS + 1 : 0;
  // A copy, since a Node Buffer's class cannot make views.
  kernel.createNet(
    width,
    height,
    layers,
    spans.upload(new Uint8Array(weights)),
    viaCost,
    spans.upload(pins),
    maxEvents,
  );
  METHODS[settings.method].run(kernel, settings);
  return {
    visited: kernel.visitedCount(),
    unreached: Array.from(spans.download(Int32Array, kernel.unreachedSpan()), (index) => cellAtIndex(map, index)),
    paths: splitPaths(map, spans.download(Int32Array, kernel.pathSpan())),
    visits: spans.download(Uint8Array, kernel.visitSpan()),
    ...(settings.trace && { trace: decodeEvents(map, spans.download(Int32Array, kernel.eventSpan())) }),
  };
}

function splitPaths(map: MazeMap, indices: Int32Array): MazeCell[][] {
  const paths: MazeCell[][] = [[]];
  for (const index of indices) {
    if (index === NO_CELL) paths.push([]);
    else paths[paths.length - 1].push(cellAtIndex(map, index));
  }
  return paths.slice(0, -1);
}

function decodeEvents(map: MazeMap, fields: Int32Array): MazeEvent[] {
  const length = fields.length / EVENT_FIELDS;
  if (length > MAX_EVENTS) {
    throw new InputError(`the trace is past the limit of ${MAX_EVENTS} events; use a smaller map, or no trace`);
  }
  return Array.from({ length }, (_, event) => {
    const at = event * EVENT_FIELDS;
    const kind = EVENT_KINDS[fields[at]];
    return kind === "clear" ? { kind } : { kind, cell: cellAtIndex(map, fields[at + 1]), label: fields[at + 2] };
  });
}
