import type { FloorplanRouting } from "./floorplan.js";

const VERSION = 1;

/** The result as JSON, with a region or a route on each line, so that two results can be compared by line. */
export function floorplanRoutesText({ regions, routes, ...summary }: FloorplanRouting): string {
  const list = (items: readonly object[]): string => `[${items.map((item) => `\n${JSON.stringify(item)}`)}\n]`;
  const head = JSON.stringify({ version: VERSION, ...summary }).slice(0, -1);
  return `${head},\n"regions":${list(regions)},\n"routes":${list(routes)}}\n`;
}
