// Loaded before the CLI, to bring about the fault that FAULT names at an exact moment.
const fs = require("node:fs");
const threads = require("node:worker_threads");

const [fault, detail] = process.env.FAULT.split(" ");

/** Makes a worker do something else at its first turn to work. */
function inWorker(code) {
  const { Worker } = threads;
  threads.Worker = class extends Worker {
    constructor(url) {
      const script = `const { Instance } = WebAssembly;
        WebAssembly.Instance = function (module, imports) {
          const { exports } = new Instance(module, imports);
          return { exports: { ...exports, work(items) { exports.work(1); ${code} } } };
        };
        require(${JSON.stringify(require("node:url").fileURLToPath(url))});`;
      super(script, { eval: true, execArgv: [] });
    }
  };
}

/** Sends a signal as a file with this in its name is opened or read. */
function signalAt(call, part) {
  const original = fs[call];
  fs[call] = (path, ...rest) => {
    if (String(path).includes(part)) process.kill(process.pid, detail);
    return original(path, ...rest);
  };
}

if (fault === "worker-dies") inWorker("process.exit(1);");
if (fault === "worker-exhausts-memory") inWorker("exports.allocateSpan(2 ** 30, 8);");
if (fault === "signal-at-kernel") signalAt("readFileSync", ".wasm");
if (fault === "signal-at-second-file") signalAt("openSync", "-1.tmp");
