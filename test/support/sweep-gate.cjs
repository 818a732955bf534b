// Loaded into every process of a sweep. It logs each run as it reads its problem, and there holds up the main thread,
// as a long kernel would, for as long as the file `hold` has a pattern that fits the run's command line.
const fs = require("node:fs");

if (process.argv.includes("sweep-run")) {
  const { readFileSync } = fs;
  const words = process.argv.filter((word) => /^--seed=|\.gr$/.test(word)).join(" ");
  const isHeld = () => {
    try {
      return new RegExp(readFileSync("hold", "utf8")).test(words);
    } catch {
      return false;
    }
  };
  fs.readFileSync = (path, ...rest) => {
    if (String(path).endsWith(".gr")) {
      fs.appendFileSync(
        "starts",
        `${JSON.stringify({ pid: process.pid, words, job: process.env.SLURM_ARRAY_JOB_ID })}\n`,
      );
      while (isHeld()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
    }
    return readFileSync(path, ...rest);
  };
}
