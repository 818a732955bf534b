import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.ts";
import { SourceText } from "../../src/formats/source-text.ts";
import { BUILTINS } from "../../src/formats/tcl/builtins.ts";
import { Interpreter } from "../../src/formats/tcl/interpreter.ts";
import { textOf } from "../../src/formats/tcl/values.ts";
import { workspace } from "../support/cli.js";
import { requireProgram } from "../support/programs.js";
import { randomScripts, WRITTEN } from "../support/tcl-scripts.js";

const FAILED = "an error";
const JUDGE = `set child [interp create]
while {[gets stdin line] >= 0} {
  if {[string index $line 0] eq "+"} {interp delete $child; set child [interp create]}
  set failed [catch {$child eval [binary decode hex [string range $line 1 end]]} result]
  puts [expr {$failed ? "!" : "=[binary encode hex $result]"}]
}`;

function ours(script) {
  const warn = (message) => expect.fail(message);
  const tcl = new Interpreter(new Map(Object.entries(BUILTINS)), { env: {}, warn, objectCount: 0 });
  tcl.variables.set("script", script);
  try {
    tcl.read(new SourceText(Buffer.from("set result [eval $script]"), "a.tcl"));
  } catch (error) {
    if (error instanceof InputError) return FAILED;
    throw error;
  }
  return textOf(tcl.variables.get("result"));
}

function differences(context, scripts, needsFreshState) {
  const input = scripts
    .map((script) => `${needsFreshState ? "+" : "-"}${Buffer.from(script).toString("hex")}\n`)
    .join("");
  const judge = workspace({ judge: JUDGE }).path("judge");
  const lines = execFileSync(requireProgram(context, "tclsh"), [judge], { input, encoding: "utf8" }).split("\n");
  return scripts.flatMap((script, i) => {
    const theirs = lines[i] === "!" ? FAILED : Buffer.from(lines[i].slice(1), "hex").toString();
    return ours(script) === theirs ? [] : `${script} gives <${ours(script)}>, not <${theirs}>`;
  });
}

test("written scripts give what tclsh gives", (context) => {
  expect(differences(context, WRITTEN, true)).toEqual([]);
});

test("random commands give what tclsh gives", (context) => {
  expect(differences(context, randomScripts(1, 4000), false)).toEqual([]);
});
