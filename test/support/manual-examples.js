// Runs the manual's examples as a user would, in a folder that has examples/ and the built package.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { expect } from "vitest";
import { CLI } from "./cli.js";

/** A shell block is run if it calls gridloom on files that it can have: the bundled examples, or a generated chip. */
export const isRun = ({ language, code }) =>
  language === "js" || (language === "sh" && /^(npx )?gridloom /m.test(code) && /examples\/|generate --/.test(code));

/** These runs are too short to repay V8 for optimising the kernels as eagerly as it does. */
const NODE_FLAG = "--wasm-tiering-budget=30000000";
const PRELUDE = `gridloom() { "$NODE" ${NODE_FLAG} "$CLI" "$@"; }; npx() { "$@"; }`;
/** A command must succeed, unless its comment starts with "exits with N". */
const shellScript = (code) =>
  code.replaceAll("\\\n", "").replace(/^(.*)# exits with (\d+).*/gm, "status=0; $1 || status=$?; [ $status = $2 ]");

const RUNNERS = {
  sh: (code) => ["sh", ["-exc", `${PRELUDE}\n${shellScript(code)}`]],
  js: (code) => [process.execPath, [NODE_FLAG, "--input-type=module", "--eval", code]],
};
const OUTPUT = /(?: -o | --report | --netlist |writeFileSync\(")([^\s"]+)/g;

/** The blocks of one page, in order, since an example may use the files of those before it. */
export function runExamples({ folder, path }, blocks, { skip }) {
  skip(process.platform === "win32", "the examples are for a POSIX shell");
  const options = { cwd: folder, encoding: "utf8", env: { ...process.env, NODE: process.execPath, CLI } };
  for (const { language, code } of blocks) {
    const { status, stdout, stderr } = spawnSync(...RUNNERS[language](code), options);
    expect(status, `${code}\n${stdout}\n${stderr}`).toBe(0);
    if (language === "js") expect(stdout, code).not.toMatch(/undefined|NaN/);
    for (const [, name] of code.matchAll(OUTPUT)) expect(existsSync(path(name)), name).toBe(true);
  }
}
