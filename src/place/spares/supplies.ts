import { type Instance, type Layout, type Net, PORT, type Terminal } from "../../db/design.js";
import { masterOf } from "../../db/layout.js";
import { isStandardCell } from "../../db/roles.js";
import { isSupply } from "../../db/technology.js";
import { instanceCentres, NearestPoint } from "../spare-distance.js";

/**
 * Appends placed cells. A supply pin that no `( * VDD )` reaches joins the net that lists that pin of the nearest
 * cell, which holds where a layout has several supplies, and where it lists only some of its cells.
 */
export function addSupplied(layout: Layout, added: readonly Instance[]): Layout {
  const { floorplan } = layout;
  const grown = { ...layout, instances: [...layout.instances, ...added] };
  const newcomers = added.map((_, i) => layout.instances.length + i);
  const global = new Set(floorplan.specialNets.flatMap(({ globalPins = [] }) => globalPins));
  const isSupplyPin = ({ instance, pin }: Terminal): boolean => {
    const master = masterOf(grown, grown.instances[instance]);
    return isStandardCell(master) && isSupply(master.pins.get(pin) ?? { use: "signal" });
  };
  const listed = new Map<string, Array<{ net: Net; instance: number }>>();
  for (const net of [...floorplan.specialNets, ...layout.nets]) {
    for (const { instance, pin } of net.terminals) {
      if (instance === PORT || global.has(pin) || !isSupplyPin({ instance, pin })) continue;
      if (!listed.has(pin)) listed.set(pin, []);
      listed.get(pin)?.push({ net, instance });
    }
  }
  const gains = new Map<Net, Terminal[]>();
  for (const [pin, models] of listed) {
    const nearest = new NearestPoint(
      instanceCentres(
        grown,
        models.map(({ instance }) => instance),
      ),
    );
    const takers = newcomers.filter((instance) => isSupplyPin({ instance, pin }));
    for (const [i, centre] of instanceCentres(grown, takers).entries()) {
      const { net } = models[nearest.to(centre).index];
      if (!gains.has(net)) gains.set(net, []);
      gains.get(net)?.push({ instance: takers[i], pin });
    }
  }
  const joined = <T extends Net>(net: T): T =>
    gains.has(net) ? { ...net, terminals: net.terminals.concat(gains.get(net) ?? []) } : net;
  return {
    ...grown,
    nets: layout.nets.map(joined),
    floorplan: { ...floorplan, specialNets: floorplan.specialNets.map(joined) },
  };
}
