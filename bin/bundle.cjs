// Runs the bundled CLI from the bytecode that the build saved, since parsing it takes as long as a small job does.
// Another version of Node refuses the bytecode, and parses the source as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { wrap } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

const filename = join(__dirname, "../dist/node/cli.cjs");

/** `route` has its own. That of `sta` has the readers of designs, and so suits the rest. */
const bytecodeOf = (command) => `${filename}.${command === "route" ? "route" : "sta"}.bytecode`;

/** These take milliseconds to load, and most runs import them and never call them. */
const ON_FIRST_USE = ["node:child_process", "node:v8", "node:zlib"];

function requireForBundle(name) {
  return ON_FIRST_USE.includes(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name);
}

function start(cachedData) {
  const script = new Script(wrap(readFileSync(filename, "latin1")), { filename, cachedData });
  script.runInThisContext()({}, requireForBundle, {}, filename);
  return script;
}

exports.run = () => {
  const bytecode = bytecodeOf(process.argv[2]);
  start(existsSync(bytecode) ? readFileSync(bytecode) : undefined);
};

/** Runs the CLI under `node --eval`, and then saves the bytecode of all that it used. */
exports.record = () => {
  // Bytecode is good only under the flags that it was saved with, so the command must not change them.
  require("node:v8").setFlagsFromString = () => {};
  const script = start();
  process.on("exit", () => writeFileSync(bytecodeOf(process.argv[1]), script.createCachedData()));
};
