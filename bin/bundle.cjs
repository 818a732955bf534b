// Runs the CLI's chunks from the bytecode that the build saved, since parsing them takes as long as a small job does.
// Another version of Node refuses the bytecode, and parses the source as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { wrap } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

/** These take milliseconds to load, and many runs import them and never call them. */
const ON_FIRST_USE = ["node:child_process", "node:v8", "node:worker_threads", "node:zlib"];

const chunks = new Map();

function requireForChunk(name) {
  if (name.startsWith("./")) return (chunks.get(name) ?? load(name)).module.exports;
  return ON_FIRST_USE.includes(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}

function load(name) {
  const filename = join(__dirname, "../dist/cli", name);
  const bytecode = `${filename}.bytecode`;
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(wrap(readFileSync(filename, "utf8")), { filename, cachedData });
  const chunk = { script, bytecode, module: { exports: {} } };
  chunks.set(name, chunk);
  script.runInThisContext()(chunk.module.exports, requireForChunk, chunk.module, filename);
  return chunk;
}

exports.run = () => load("./main.cjs");

/** Runs the CLI under `node --eval`, and then adds all that it used to the saved bytecode. */
exports.record = () => {
  // Bytecode is good only under the flags that it was saved with, so the command must not change them.
  require("node:v8").setFlagsFromString = () => {};
  // The arguments as a script would get them.
  process.argv.splice(1, 0, "gridloom");
  process.execArgv = [];
  exports.run();
  process.on("exit", () => {
    for (const { script, bytecode } of chunks.values()) writeFileSync(bytecode, script.createCachedData());
  });
};
