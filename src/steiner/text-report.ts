import { counted, grouped } from "../base/phrases.js";
import type { TreeSummary } from "./trees.js";

export function treeFigures({ nets, length }: TreeSummary): Array<[label: string, value: string]> {
  const [whole, fraction] = String(length < 1e6 ? Number(length.toPrecision(9)) : Math.round(length * 100) / 100).split(
    ".",
  );
  return [
    ["Nets", grouped(nets)],
    ["Total length", length < 1e-6 ? String(length) : [grouped(Number(whole)), fraction].filter(Boolean).join(".")],
  ];
}

export function treeVerdict({ unmet }: TreeSummary): string {
  if (unmet === 0) return "Every net is connected.";
  return `Every net is connected, but the best that was found breaks a limit on ${counted(unmet, "net")}.`;
}
