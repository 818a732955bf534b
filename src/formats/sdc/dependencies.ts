// What SDC files read besides themselves, found without a design.
import { InputError } from "../../base/errors.js";
import { SourceText } from "../source-text.js";
import { Interpreter } from "../tcl/interpreter.js";
import { type Surroundings, tclCommands } from "./reader.js";

const SOURCE = /(?<=^|[{;])[ \t]*source\s(?:\$\{\w+\}|[^\n;}]){1,999}/gm;
const VARIABLE = /\benv\((\w+)\)/g;

/**
 * Runs the files with every search finding nothing. That may take another branch than the real reading does, or stop
 * early, so each `source` in their text is then tried by itself. The paths include those that were not there.
 */
export function dependenciesOf(
  files: readonly SourceText[],
  { env, readFile }: Required<Surroundings>,
): { paths: string[]; envNames: string[] } {
  const paths = new Set<string>();
  const texts = new Set(files);
  const tcl = new Interpreter(tclCommands(), {
    env,
    readFile(path) {
      paths.add(path);
      const file = readFile(path);
      if (file) texts.add(file);
      return file;
    },
    warn() {},
    objectCount: 0,
  });
  const attempt = (file: SourceText): void => {
    try {
      tcl.read(file);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  };
  files.forEach(attempt);
  const { envNames } = tcl.variables;
  for (const { text, source } of texts) {
    for (const [command] of text.matchAll(SOURCE)) attempt(new SourceText(new TextEncoder().encode(command), source));
    for (const [, name] of text.matchAll(VARIABLE)) envNames.add(name);
  }
  return { paths: [...paths], envNames: [...envNames] };
}
