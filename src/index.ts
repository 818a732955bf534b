// The public API. Whatever is exported here keeps working in later releases.

export * from "./api/check-layout.js";
export * from "./api/circuits.js";
export type { ReadOptions, ReportOptions } from "./api/common.js";
export * from "./api/design.js";
export * from "./api/detail.js";
export * from "./api/eco.js";
export * from "./api/equivalence.js";
export * from "./api/floorplan.js";
export * from "./api/fpga.js";
export * from "./api/guides.js";
export * from "./api/maze.js";
export * from "./api/place.js";
export * from "./api/power.js";
export * from "./api/resynth.js";
export * from "./api/route.js";
export * from "./api/spares.js";
export * from "./api/stages.js";
export * from "./api/sweep.js";
export * from "./api/timing.js";
export * from "./api/tree.js";
export * from "./api/vdd.js";
export * from "./api/x.js";
export { InputError } from "./base/errors.js";
export type { InputFile } from "./formats/input-file.js";
export type { FileContents } from "./formats/text.js";
export type { Effort, RunOptions } from "./runtime/options.js";
