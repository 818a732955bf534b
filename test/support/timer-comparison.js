// Runs generated designs through our timer, by its public API, and through OpenSTA.
import { library } from "./circuits.js";
import { constrainedDesign } from "./constrained-designs.js";
import { exampleBytes } from "./examples.js";
import { readDesign, readSdc, sta } from "./library.js";
import { differences, openStaSlacksOfAll, openStaVersion } from "./opensta.js";

const PICOSECOND = 0.001;
const BATCH = 250;

/** Where OpenSTA 2.0.17 differs from 3.1.0, as what the generator must then leave out. */
const OLD_VERSION = {
  always: [
    "latches", // It can hang or crash on them.
    "disabled checks", // It leaves checks on under -to alone.
    "source latency on a port", // The clock's own outranks it.
    "limits without latency", // It counts the time of the launching edge as latency.
  ],
  // It gives a CRPR credit on ideal clocks. So either all clocks are propagated, or none has a spread.
  // It takes no uncertainty from a limit on delay to an output, and can lose a CRPR credit beside an exception.
  propagated: [
    "ideal clocks",
    "network latency",
    "latency on a pin",
    "clocks defined again",
    "uncertainty",
    "uncertainty between clocks",
    "false paths",
  ],
  ideal: [
    "derates",
    "drivers",
    "source latency",
    "early and late source latency",
    "source latency on generated clocks",
    "limits on delay",
  ],
};

/** The seeds on which the two differ at some endpoint, each with the differences and its constraints. */
export async function disagreements(context, firstSeed, count) {
  const isOld = openStaVersion(context).startsWith("2.0.");
  const leftOut = (seed) => (isOld ? [...OLD_VERSION.always, ...OLD_VERSION[seed % 2 ? "ideal" : "propagated"]] : []);
  const found = [];
  for (let done = 0; done < count; done += BATCH) {
    const seeds = Array.from({ length: Math.min(BATCH, count - done) }, (_, i) => firstSeed + done + i);
    const designs = seeds.map((seed) => constrainedDesign(seed, leftOut(seed)));
    const results = openStaSlacksOfAll(context, exampleBytes("cells.lib"), designs);
    for (const [i, design] of designs.entries()) {
      const apart = await compare(design, results[i]);
      if (apart.length > 0) found.push({ seed: seeds[i], apart, sdc: design.sdc });
    }
  }
  return found;
}

async function compare({ verilog, sdc }, theirs) {
  const design = readDesign({ verilog });
  const timing = await sta(design, { library, constraints: readSdc(sdc, design, library), paths: 100 });
  // OpenSTA also ends a limit on delay at any pin of a gate from which no path goes on.
  for (const name of theirs.keys()) if (/^(?!gate\/B).*\/(A\d?|B|S)$/.test(name)) theirs.delete(name);
  // It does not end one at a pin whose checks or output delays are all for another side or edge.
  const unchecked = timing.paths.flatMap(({ check, endpoint, side }) =>
    check === "delay" ? `${endpoint} ${side}` : [],
  );
  // Data that misses a latch's closing edge has no time at which it truly passes.
  const missesLatch = timing.paths.some(({ check, slack }) => check === "latch" && slack < 0);
  // OpenSTA takes slews from some arcs that no signal can pass. 2.0.17 also times a multiplexer's select both ways.
  const tolerance = /set_case_analysis|set_disable_timing/.test(sdc) ? 20 * PICOSECOND : PICOSECOND;
  return differences(timing, theirs, tolerance).filter((line) => {
    const [end] = line.split(":");
    return !unchecked.includes(end) && !(missesLatch && end.endsWith("setup"));
  });
}
