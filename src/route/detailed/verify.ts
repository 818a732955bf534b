// The router's results are judged by the checker, which shares none of its search.
import type { Layout } from "../../db/design.js";
import { inMicrons } from "../../drc/check.js";
import { findViolations, splitOffExisting } from "../../drc/inspect.js";
import type { Violation } from "../../drc/violations.js";
import type { Task } from "./inherit.js";
import type { Written } from "./write-back.js";

/** The violations of the nets that were routed, moved or left floating, less those that `before` had. */
export function newViolations(before: Layout, task: Task, { layout, rewired }: Written): Violation[] {
  const untouched = new Set(task.layout.nets);
  const edited = [...task.changed.filter((net) => net < task.netCount), ...rewired].map((net) => layout.nets[net]);
  const leftOver = layout.nets.slice(task.netCount).filter((net) => !untouched.has(net));
  const nets = [...new Set([...edited, ...leftOver].map(({ name }) => name))];
  if (nets.length === 0) return [];
  const found = findViolations(layout, 2 * nets.length > layout.nets.length ? {} : { nets });
  return splitOffExisting(before, found).fresh.map((each) => inMicrons(each, layout.technology.unitsPerMicron));
}
