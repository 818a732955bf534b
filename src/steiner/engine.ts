import { instantiate } from "../../wasm/steiner.js";
import { cornersOf } from "../base/polygon.js";
import { compileOnce, createMemory, Spans } from "../runtime/kernel.js";
import { EFFORTS } from "../runtime/options.js";
import { WorkerPool } from "../runtime/worker-pool.js";
import { TREE_METHODS } from "./methods.js";
import type { NetList } from "./nets.js";
import type { TreeSettings } from "./options.js";
import { TreeList } from "./trees.js";

type Kernel = Awaited<ReturnType<typeof instantiate>>;

/** An ohm times a femtofarad, in nanoseconds. Resistances carry the factor, so that the kernels work in nanoseconds. */
const NANOSECONDS = 1e-6;

/** Why a net has no tree, and the pin to blame if there is one. */
export interface NetFault {
  net: number;
  pin?: number;
  problem: string;
}

/** Builds every net's tree in the kernels, or throws for the first net that has none. */
export async function runKernels(nets: NetList, settings: TreeSettings): Promise<TreeList> {
  const { trees, faults } = await tryKernels(nets, settings);
  for (const { net, problem } of faults) throw nets.error(net, problem);
  return trees;
}

export async function tryKernels(
  nets: NetList,
  settings: TreeSettings,
): Promise<{ trees: TreeList; faults: Iterable<NetFault> }> {
  const module = await compileOnce(new URL("../../wasm/steiner.wasm", import.meta.url));
  const memory = createMemory();
  const kernel = await instantiate(module, { env: { memory } });
  const spans = new Spans(kernel, memory);
  const obstacles = packObstacles(nets);
  const timing = packTiming(nets, settings);
  const job = kernel.createJob(
    spans.upload(packSettings(kernel, settings)),
    spans.upload(nets.firstPin.subarray(0, nets.count + 1)),
    spans.upload(nets.pins.subarray(0, 2 * nets.firstPin[nets.count])),
    spans.upload(obstacles.firstObstacle),
    spans.upload(obstacles.firstCorner),
    spans.upload(obstacles.corners),
    spans.upload(timing.loads),
    spans.upload(timing.limits),
    spans.upload(timing.drivers),
  );
  const pool = new WorkerPool(kernel, { module, memory, job });
  try {
    pool.growTo(settings.threads);
    await pool.finishPass(() => {
      settings.signal?.throwIfAborted();
      settings.onProgress?.({ fraction: kernel.finishedNets() / nets.count });
    });
  } finally {
    await pool.dismiss();
  }
  const starts = spans.download(Int32Array, kernel.recordStarts());
  const pinCounts = settings.details ? starts.map((_, net) => nets.sizeOf(net)) : undefined;
  // The records stay where they were written, since copying those of a million nets would take a tenth of the run.
  const trees = new TreeList(nets.names, starts, new Float64Array(memory.buffer), pinCounts);
  return { trees, faults: faultsIn(kernel, nets, trees, settings) };
}

/** In the order that assembly/steiner/settings.ts reads. */
function packSettings(kernel: Kernel, settings: TreeSettings): Float64Array {
  return Float64Array.of(
    kernel.Method[TREE_METHODS[settings.method].kernel],
    EFFORTS.indexOf(settings.effort),
    settings.seed,
    Number(settings.metric === "octilinear"),
    Number(settings.details),
    settings.maxStretch ?? Number.POSITIVE_INFINITY,
    settings.delayRatio,
    settings.wireResistance * NANOSECONDS,
    settings.wireCapacitance,
  );
}

function packObstacles(nets: NetList): { firstObstacle: Int32Array; firstCorner: Int32Array; corners: Float64Array } {
  const firstObstacle = new Int32Array(nets.count + 1);
  const firstCorner = [0];
  const corners: number[] = [];
  for (const [net, { obstacles = [] }] of nets.extras) {
    firstObstacle[net + 1] = obstacles.length;
    for (const obstacle of obstacles) {
      for (const [x, y] of cornersOf(obstacle)) corners.push(x, y);
      firstCorner.push(corners.length / 2);
    }
  }
  for (let net = 0; net < nets.count; net++) firstObstacle[net + 1] += firstObstacle[net];
  return { firstObstacle, firstCorner: Int32Array.from(firstCorner), corners: Float64Array.from(corners) };
}

function packTiming(nets: NetList, settings: TreeSettings): Record<"loads" | "limits" | "drivers", Float64Array> {
  const count = settings.details ? nets.count : 0;
  const loads = new Float64Array(nets.firstPin[count]);
  const limits = new Float64Array(nets.firstPin[count]);
  const drivers = new Float64Array(count);
  for (let net = 0; net < count; net++) {
    const extras = nets.extras.get(net);
    drivers[net] = (extras?.driverResistance ?? settings.driverResistance) * NANOSECONDS;
    for (let pin = 0; pin < nets.sizeOf(net); pin++) {
      loads[nets.firstPin[net] + pin] = extras?.loads?.[pin] ?? (pin === 0 ? 0 : settings.sinkLoad);
      limits[nets.firstPin[net] + pin] = extras?.limits?.[pin] ?? settings.maxDelay ?? Number.POSITIVE_INFINITY;
    }
  }
  return { loads, limits, drivers };
}

function* faultsIn(
  { Fault }: Kernel,
  nets: NetList,
  { starts, values }: TreeList,
  settings: TreeSettings,
): Generator<NetFault> {
  for (let net = 0; net < nets.count; net++) {
    const kind = -values[starts[net]];
    if (kind <= 0) continue;
    const pin = values[starts[net] + 1];
    const { pins } = nets.at(net);
    const named = `pin ${pin + 1} at (${pins[pin]?.join(", ")})`;
    if (kind === Fault.PinInObstacle) yield { net, pin, problem: `${named} is inside an obstacle` };
    else if (kind === Fault.PinWalledOff) {
      const source = `the source at (${pins[0].join(", ")})`;
      yield { net, pin, problem: `${named} is walled off from ${source}: no ${settings.metric} wire can join them` };
    } else
      yield {
        net,
        problem: `its pins and obstacles make a graph past the size limit of the method "${settings.method}"`,
      };
  }
}
