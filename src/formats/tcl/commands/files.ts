// `source`, and what scripts use to find the file for it. Nothing here can write.
import { InputError } from "../../../base/errors.js";
import type { SourceText } from "../../source-text.js";
import { FatalError, Unsupported } from "../errors.js";
import { type Handler, MESSAGE_STEPS } from "../interpreter.js";
import { ensemble, type Invocation, linear, MANY } from "../invocation.js";
import { List, textOf, truth, type Value } from "../values.js";

/** A file that guards itself may be entered once more from within, and then returns. */
const MAX_REENTRIES = 2;
const MAX_SOURCE_DEPTH = 32;

/** The error is that of a file which is there, but cannot be read. */
function open(call: Invocation): SourceText | InputError | undefined {
  const { host, meter } = call.tcl;
  if (!host.readFile) throw new Unsupported(`${call.text(0)}, with no way to read other files,`);
  meter.spend(10 * MESSAGE_STEPS);
  try {
    return host.readFile(call.text(0));
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function source(call: Invocation): Value {
  const { tcl } = call;
  call.options(1, "echo verbose", "encoding");
  call.expectCount(1, 1);
  const file = open(call);
  if (file === undefined) throw call.error(`there is no file ${call.text(0)}`);
  if (file instanceof InputError) throw call.error(file.message);
  // By its text, since a file has many names.
  const entries = tcl.files.flatMap(({ text }, at) => (text === file.text ? at : []));
  if (entries.length >= MAX_REENTRIES) {
    const cycle = [...tcl.files.slice(entries.at(-1)), file].map((each) => each.source);
    throw new FatalError(`source: the files form a cycle: ${cycle.join(" -> ")}`);
  }
  if (tcl.files.length > MAX_SOURCE_DEPTH)
    throw new FatalError(`source: files are nested more than ${MAX_SOURCE_DEPTH} deep`);
  return tcl.source(file);
}

/** The root, if there is one, and the names after it. */
function partsOf(path: string): string[] {
  const windows = /^(?:[a-z]:|\.\.?|[\w-]+)\\/i.test(path) ? path.replaceAll("\\", "/") : path;
  const root = /^(?:[a-z]:)?\//i.exec(windows)?.[0] ?? "";
  return [root, ...windows.slice(root.length).split("/")].filter(Boolean);
}

function pathOf(parts: string[]): string {
  return parts.reduce(
    (path, part) => (part.endsWith("/") ? part : path === "" || path.endsWith("/") ? path + part : `${path}/${part}`),
    "",
  );
}

/** By the names alone: the result is not made absolute, and links are not followed. */
function normalize(path: string): string {
  const kept: string[] = [];
  for (const part of partsOf(path)) {
    if (part === ".." && kept.length > 0 && !/^\.\.$|\/$/.test(kept[kept.length - 1])) kept.pop();
    else if (part !== ".") kept.push(part);
  }
  return pathOf(kept) || ".";
}

function dirname(path: string): string {
  const parts = partsOf(path);
  return pathOf(parts.at(-1)?.endsWith("/") ? parts : parts.slice(0, -1)) || ".";
}

function extension(path: string): string {
  return path.lastIndexOf(".") > path.lastIndexOf("/") ? path.slice(path.lastIndexOf(".")) : "";
}

const onPath = (change: (path: string) => Value): Handler => linear(1, 1, (call) => change(call.text(0)));
const isReadable = linear(1, 1, (call) => {
  const file = open(call);
  return truth(file !== undefined && !(file instanceof InputError));
});

export const FILE_COMMANDS: Record<string, Handler> = {
  source: linear(1, MANY, source),
  file: ensemble({
    exists: linear(1, 1, (call) => truth(open(call) !== undefined)),
    isfile: isReadable,
    readable: isReadable,
    join: linear(1, MANY, ({ words }) => pathOf(words.map(textOf).flatMap(partsOf))),
    split: onPath((path) => List.of(partsOf(path))),
    dirname: onPath(dirname),
    tail: onPath(
      (path) =>
        partsOf(path)
          .at(-1)
          ?.replace(/^.*\/$/, "") ?? "",
    ),
    extension: onPath(extension),
    rootname: onPath((path) => path.slice(0, path.length - extension(path).length)),
    normalize: onPath(normalize),
  }),
};
