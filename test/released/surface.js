// The names that a built package offers to programs and to shells, learnt as a user would learn them.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { entryPoints } from "../../scripts/declarations.js";

const node = (...words) => execFileSync(process.execPath, words, { encoding: "utf8" });

/** In a process of its own, since an entry point installs its platform's host. */
function runtimeExports(path) {
  const program = `for (const [name, value] of Object.entries(await import(process.argv[1])))
    console.log(typeof value, name);`;
  return node("--input-type=module", "--eval", program, pathToFileURL(path).href).trim().split("\n");
}

/** The term and the description of each entry under any heading of a help page. */
function entriesOf(help) {
  const entries = help.replace(/\n {3,}(?!-)/g, " ").matchAll(/^ {2,}(\S+(?: \S+)*)(.*)/gm);
  return [...entries].map(([, term, description]) => ({ term, description }));
}

/** A line for each spelling of each flag, which says whether it takes a value, and one for each choice. */
function flagsOf(help) {
  return entriesOf(help)
    .filter(({ term }) => term.startsWith("-"))
    .flatMap(({ term, description }) => {
      const spellings = term.match(/(?<=^|, )--?[\w-]+/g);
      const value = / [<[]/.test(term) ? " VALUE" : "";
      const choices = /\(choices: ((?:"[^"]*"(?:, )?)+)/.exec(description)?.[1].match(/"[^"]*"/g) ?? [];
      const long = spellings.at(-1);
      const shorts = spellings.slice(0, -1).map((short) => `${short} for ${long}`);
      return [long + value, ...shorts, ...choices.map((choice) => `${long} ${JSON.parse(choice)}`)];
    });
}

function commandLines(root) {
  const help = (...command) => node(join(root, "bin/gridloom.cjs"), ...command, "--help");
  const overview = help();
  const commands = entriesOf(overview)
    .map(({ term }) => term.split(/[ |]/)[0])
    .filter((name) => !name.startsWith("-"));
  const linesOf = (name) => (name === "help" ? [] : flagsOf(help(name))).map((flag) => `${name} ${flag}`);
  return [...flagsOf(overview), ...commands.flatMap((name) => [name, ...linesOf(name)])];
}

/** One line for each thing that must remain. */
export function surfaceOf(root) {
  const exported = Object.entries(entryPoints(root)).flatMap(([platform, { code }]) =>
    runtimeExports(code).map((line) => `${platform}: ${line}`),
  );
  return [...exported, ...commandLines(root).map((line) => `gridloom ${line}`)];
}
