import type { AnyDesign } from "../db/handle.js";
import { addSpares } from "./edits.js";
import { withEngine } from "./engine.js";
import { FreeSites } from "./free-sites.js";
import { type PlaceOptions, withDefaults } from "./options.js";
import { Placer } from "./placer.js";
import { budget, clear, dropWiring } from "./prepare.js";
import type { AnyPlaceResult, Shortfall, SpareGroup } from "./results.js";
import { measureSpares } from "./spare-distance.js";
import type { PlacedSpare } from "./spare-lattice.js";
import { chooseSpareTypes, type SpareType } from "./spare-types.js";
import { halfPerimeterWirelength } from "./wirelength.js";
import { WorkingLayout } from "./working-layout.js";

/** Places every cell that is not fixed, from scratch and legally, and adds spares near to the cells that may need them. */
export async function place(design: AnyDesign, options: PlaceOptions = {}): Promise<AnyPlaceResult> {
  const warnings: string[] = [];
  const layout = new WorkingLayout(design);
  clear(layout, warnings);
  const moving = layout.instancesWhere((instance) => !layout.db.instances.isPlaced(instance));
  const settings = withDefaults(options, moving.length);
  const sites = new FreeSites(layout);
  if (sites.otherRows.length > 0)
    warnings.push(`rows of another site than most are left empty: ${sites.otherRows.length}`);
  const types = chooseSpareTypes(layout, sites, settings);
  if (settings.spareRate && types.length === 0) warnings.push("no logic cell asks for a spare, so there are none");
  const { density, utilisation } = budget(layout, moving, sites, types, settings.density);

  return withEngine(settings, async (engine) => {
    if (moving.length > 0) dropWiring(layout, moving, warnings);
    const placer = new Placer(engine, layout, types, density);
    await placer.run();
    const spareGroups = addSpareGroups(layout, types, placer.spares);
    return {
      cells: moving.length,
      hpwl: halfPerimeterWirelength(layout),
      utilisation,
      density,
      overflow: placer.overflow,
      ...measureSpares(layout, spareGroups),
      shortfalls: shortfallsOf(layout, placer.spares),
      warnings,
      design: layout.finish(),
      spareGroups,
      history: engine.history,
      times: engine.times,
    } as AnyPlaceResult;
  });
}

function addSpareGroups(
  layout: WorkingLayout,
  types: readonly SpareType[],
  spares: readonly PlacedSpare[],
): SpareGroup[] {
  const placed = spares.flatMap(({ master, placement }) => (placement ? [{ cell: master.name, placement }] : []));
  const added = addSpares(layout, placed);
  return types.map(({ master, served }) => ({
    cell: master.name,
    spares: added.filter((_, i) => placed[i].cell === master.name),
    served,
  }));
}

function shortfallsOf({ technology }: WorkingLayout, spares: readonly PlacedSpare[]): Shortfall[] {
  const shortfalls = new Map<string, Shortfall>();
  for (const { master, region } of spares.filter(({ placement }) => !placement)) {
    const [xlo, ylo, xhi, yhi] = [region.xlo, region.ylo, region.xhi, region.yhi].map(
      (at) => Math.round(at) / technology.unitsPerMicron,
    );
    const key = [master.name, xlo, ylo, xhi, yhi].join();
    shortfalls.set(key, {
      cell: master.name,
      missing: (shortfalls.get(key)?.missing ?? 0) + 1,
      region: { xlo, ylo, xhi, yhi },
    });
  }
  return [...shortfalls.values()];
}
