// Many library calls in one process, for a test and for the bench. It takes the library, so that either build will do.

import { createHash } from "node:crypto";
import { exampleBytes } from "./examples.js";

const MOST_AT_ONCE = 4;

/** Each call gives what must be the same every time, or fails on purpose. Every kernel and HiGHS have a part. */
export function mixedCalls(api) {
  const problem = api.generate({ nets: 200 });
  const library = api.readLiberty(exampleBytes("cells.lib"));
  const design = api.readDesign({ lef: exampleBytes("cells.lef"), def: exampleBytes("mac.def"), library });
  const constraints = api.readSdc(exampleBytes("mac.sdc"), design, library);
  const nets = api.readNets(exampleBytes("nets.jsonl"));
  const circuit = api.readCircuit(
    "INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(z)\nn = NAND(a, b)\ny = XOR(n, a)\nz = NOT(b)\n",
  );
  const openField = api.readMaze(`S${".".repeat(299)}\n${`${".".repeat(300)}\n`.repeat(298)}${".".repeat(299)}T`);
  const effort = "fast";
  const routed = async (options) => api.writeRoutes(problem, (await api.route(problem, { effort, ...options })).routes);
  const giveUp = () => {
    throw new Error("given up");
  };
  return {
    maze: async () => (await api.maze(openField, { method: "lee" })).paths,
    route: () => routed({ threads: 1 }),
    "route on two threads": () => routed({ threads: 2 }),
    "route that fails": () => routed({ threads: 2, onProgress: giveUp }).catch(({ message }) => message),
    tree: async () => (await api.tree(nets, { effort })).trees,
    sta: async () => (await api.sta(design, { library, constraints })).endpoints,
    vdd: async () => (await api.vdd(circuit, { effort, curvePoints: 0 })).assignment,
    guides: async () => (await api.route(design, { effort })).guides,
    place: async () => (await api.place(design, { effort })).hpwl,
    equivalence: async () => (await api.proveEquivalent(design, design, library)).status,
  };
}

/**
 * Makes the calls in turn, up to four at once, and throws if one differs from its first result. Returns the most
 * resident megabytes in each of `periods` equal parts of the run.
 */
export async function endure(calls, count, periods) {
  const entries = Object.entries(calls);
  const digests = new Map();
  const call = async (index) => {
    const [name, run] = entries[index % entries.length];
    const digest = createHash("sha256")
      .update(JSON.stringify(await run()))
      .digest("hex");
    if ((digests.get(name) ?? digest) !== digest) throw new Error(`call ${index}, of ${name}, gave another result`);
    digests.set(name, digest);
  };
  const peaks = Array(periods).fill(0);
  for (let done = 0, round = 0; done < count; round++) {
    const length = Math.min(1 + (round % MOST_AT_ONCE), count - done);
    await Promise.all(Array.from({ length }, (_, i) => call(done + i)));
    const period = Math.floor((done * periods) / count);
    peaks[period] = Math.max(peaks[period], Math.round(process.memoryUsage.rss() / 2 ** 20));
    done += length;
  }
  return peaks;
}
