// Runs the CLI's chunks from the bytecode that the build saved, since parsing them takes as long as a small job does.
// Another version of Node refuses the bytecode, and parses the source as usual.
const { readFileSync, writeFileSync } = require("node:fs");
const { wrap } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

/** These take milliseconds to load, and many runs import them and never call them. */
const ON_FIRST_USE = ["node:child_process", "node:worker_threads", "node:zlib"];

const chunks = new Map();

function requireForChunk(name) {
  if (name.startsWith("./")) return (chunks.get(name) ?? load(name)).module.exports;
  return ON_FIRST_USE.includes(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}

/**
 * V8 checks only the length of the source, and trusts the bytecode. So the file holds the source, then the bytecode
 * twice. Comparing copies takes 1 ms, where loading node:crypto for a hash would take 5.
 */
function saveBytecode({ filename, source, script }) {
  const bytecode = script.createCachedData();
  writeFileSync(`${filename}.bytecode`, Buffer.concat([source, bytecode, bytecode]));
}

/** Nothing, unless it is whole and was made from exactly this source. */
function savedBytecode(filename, source) {
  try {
    const saved = readFileSync(`${filename}.bytecode`);
    const middle = (source.length + saved.length) >> 1;
    const bytecode = saved.subarray(source.length, middle);
    const isSound = source.equals(saved.subarray(0, source.length)) && bytecode.equals(saved.subarray(middle));
    return isSound && bytecode.length > 0 ? bytecode : undefined;
  } catch {
    return undefined;
  }
}

function load(name) {
  const filename = join(__dirname, "../dist/cli", name);
  const source = readFileSync(filename);
  const script = new Script(wrap(source.toString()), { filename, cachedData: savedBytecode(filename, source) });
  const chunk = { filename, source, script, module: { exports: {} } };
  chunks.set(name, chunk);
  script.runInThisContext()(chunk.module.exports, requireForChunk, chunk.module, filename);
  return chunk;
}

exports.run = () => load("./main.cjs");

/** Runs the CLI under `node --eval`, and then adds all that it used to the saved bytecode. */
exports.record = () => {
  // The arguments as a script would get them.
  process.argv.splice(1, 0, "gridloom");
  process.execArgv = [];
  exports.run();
  process.on("exit", () => {
    for (const chunk of chunks.values()) saveBytecode(chunk);
  });
};
