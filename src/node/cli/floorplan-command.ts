import { InputError } from "../../model/errors.js";
import type { RouteOptions } from "../index.js";
import type { SummaryFlags } from "./common.js";

export function isFloorplanFile(_contents: Uint8Array): boolean {
  return false;
}

/** `gridloom route` on a floorplan. Returns the exit status. */
export async function routeFloorplanFile(
  path: string,
  _contents: Uint8Array,
  _flags: SummaryFlags & RouteOptions & { output?: string },
): Promise<number> {
  throw new InputError("floorplans are not available", { source: path });
}
