// Routing between blocks, behind `route` and `renderReport`.
import { InputError } from "../../base/errors.js";
import { Field } from "../../base/field.js";
import { type BlockFloorplan, checkFloorplan, type FloorplanRouting } from "./floorplan.js";
import type { FloorplanOptions } from "./run.js";

export type { FloorplanOptions };

export function isFloorplan(chip: object): chip is BlockFloorplan {
  const { outline, blocks } = (chip ?? {}) as Partial<BlockFloorplan>;
  return outline !== undefined || blocks !== undefined;
}

export async function routeFloorplan(floorplan: BlockFloorplan, options: FloorplanOptions): Promise<FloorplanRouting> {
  checkFloorplan(Field.of(floorplan));
  return (await import("./route.js")).routeBlocks(floorplan, options);
}

export async function reportFloorplan(
  title: string,
  floorplan: BlockFloorplan,
  routing: FloorplanRouting,
): Promise<string> {
  requireRouting(routing, floorplan.nets?.length ?? -1);
  return (await import("./report.js")).floorplanReport(title, floorplan, routing);
}

export function requireRouting(routing: FloorplanRouting, nets = routing?.nets): void {
  if (!Array.isArray(routing?.regions) || routing.routes?.length !== nets)
    throw new InputError("expected what `route` returns for this floorplan");
}
