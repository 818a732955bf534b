import { grouped } from "../base/phrases.js";
import { time } from "../sta/text-report.js";
import type { EcoSlacks } from "./slacks.js";

export function slackRows({
  before,
  after,
}: Record<"before" | "after", EcoSlacks>): Array<[label: string, before: string, after: string]> {
  const row = (label: string, text: (slacks: EcoSlacks) => string): [string, string, string] => [
    label,
    text(before),
    text(after),
  ];
  return [
    row("Worst setup, ns", ({ worstSlack }) => time(worstSlack)),
    row("Setup TNS, ns", ({ tns }) => time(tns)),
    row("Worst hold, ns", ({ hold }) => time(hold.worstSlack)),
    row("Failing checks", ({ failing, hold }) => grouped(failing + hold.failing)),
    row("Broken limits", ({ violations }) => grouped(violations)),
  ];
}
