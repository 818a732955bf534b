import type { Design, Layout } from "../db/design.js";
import { requireLayout } from "../db/layout.js";
import { addSpares } from "./edits.js";
import { withEngine } from "./engine.js";
import { FreeSites } from "./free-sites.js";
import { type PlaceOptions, withDefaults } from "./options.js";
import { Placer } from "./placer.js";
import { budget, clear, dropWiring } from "./prepare.js";
import type { PlaceResult, Shortfall, SpareGroup } from "./results.js";
import { measureSpares } from "./spare-distance.js";
import type { PlacedSpare } from "./spare-lattice.js";
import { chooseSpareTypes, type SpareType } from "./spare-types.js";
import { halfPerimeterWirelength } from "./wirelength.js";

/** Places every cell that is not fixed, from scratch and legally, and adds spares near to the cells that may need them. */
export async function place(design: Design, options: PlaceOptions = {}): Promise<PlaceResult> {
  const warnings: string[] = [];
  const cleared = clear(requireLayout(design), warnings);
  const moving = cleared.instances.flatMap(({ placement }, index) => (placement ? [] : [index]));
  const settings = withDefaults(options, moving.length);
  const sites = new FreeSites(cleared, cleared.instances);
  if (sites.otherRows.length > 0)
    warnings.push(`rows of another site than most are left empty: ${sites.otherRows.length}`);
  const types = chooseSpareTypes(cleared, sites, settings);
  if (settings.spareRate && types.length === 0) warnings.push("no logic cell asks for a spare, so there are none");
  const { density, utilisation } = budget(cleared, sites, types, settings.density);

  return withEngine(settings, async (engine) => {
    const unwired = moving.length > 0 ? dropWiring(cleared, moving, warnings) : cleared;
    const placer = new Placer(engine, unwired, types, density);
    await placer.run();
    const { layout, spareGroups } = withSpares(placer.layout, types, placer.spares);
    return {
      cells: moving.length,
      hpwl: halfPerimeterWirelength(layout),
      utilisation,
      density,
      overflow: placer.overflow,
      ...measureSpares(layout, spareGroups),
      shortfalls: shortfallsOf(layout, placer.spares),
      warnings,
      design: layout,
      spareGroups,
      history: engine.history,
      times: engine.times,
    };
  });
}

function withSpares(
  layout: Layout,
  types: readonly SpareType[],
  spares: readonly PlacedSpare[],
): { layout: Layout; spareGroups: SpareGroup[] } {
  const placed = spares.flatMap(({ master, placement }) => (placement ? [{ cell: master.name, placement }] : []));
  const spareGroups = types.map(({ master, served }) => ({
    cell: master.name,
    spares: placed.flatMap(({ cell }, i) => (cell === master.name ? [layout.instances.length + i] : [])),
    served,
  }));
  return { layout: addSpares(layout, placed), spareGroups };
}

function shortfallsOf({ technology }: Layout, spares: readonly PlacedSpare[]): Shortfall[] {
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
