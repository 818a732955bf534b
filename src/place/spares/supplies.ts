import { addTo } from "../../base/arrays.js";
import { PORT, type Terminal } from "../../db/design.js";
import { isStandardCell } from "../../db/roles.js";
import { isSupply } from "../../db/technology.js";
import { NearestPoint } from "../spare-distance.js";
import type { WorkingLayout } from "../working-layout.js";

/**
 * Of cells that are new and placed. A supply pin that no `( * VDD )` reaches joins the net that lists that pin of the
 * nearest cell, which holds where a layout has several supplies, and where it lists only some of its cells.
 */
export function connectSupplies(layout: WorkingLayout, newcomers: readonly number[]): void {
  if (newcomers.length === 0) return;
  const { nets, specialNets } = layout.db;
  const isSupplyPin = ({ instance, pin }: Terminal): boolean => {
    const master = layout.masterOf(instance);
    return isStandardCell(master) && isSupply(master.pins.get(pin) ?? { use: "signal" });
  };
  // The special nets are numbered first, and the others after them.
  const netAt = (number: number) =>
    number < specialNets.count ? ([specialNets, number] as const) : ([nets, number - specialNets.count] as const);
  const [listedCells, listedNets] = [new Map<string, number[]>(), new Map<string, number[]>()];
  for (let number = 0; number < specialNets.count + nets.count; number++) {
    const [table, net] = netAt(number);
    for (const terminal of table.terminalsOf(net)) {
      const { instance, pin } = terminal;
      if (instance === PORT || !isSupplyPin(terminal) || specialNets.globalNetOn(pin) !== undefined) continue;
      addTo(listedCells, pin, instance);
      addTo(listedNets, pin, number);
    }
  }
  for (const [pin, numbers] of listedNets) {
    const nearest = NearestPoint.amongCells(layout, listedCells.get(pin) as number[]);
    for (const instance of newcomers.filter((instance) => isSupplyPin({ instance, pin }))) {
      const [table, net] = netAt(numbers[nearest.to(layout.centreOf(instance)).index]);
      table.connect(net, { instance, pin });
    }
  }
}
