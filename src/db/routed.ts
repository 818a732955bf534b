import type { DesignHandle, Layout } from "./design.js";
import { databaseIn, isHandle } from "./handle.js";
import { isSupply, type Use } from "./technology.js";

/** A placed layout may have a few wires, such as a clock's. A routed one has them on most of its nets. */
export function isRouted(layout: Layout | DesignHandle): boolean {
  let [wanted, wired] = [0, 0];
  const count = (use: Use, pins: number, isWired: boolean): void => {
    if (pins < 2 || isSupply({ use })) return;
    wanted++;
    if (isWired) wired++;
  };
  if (isHandle(layout)) {
    const { nets } = databaseIn(layout);
    for (let net = 0; net < nets.count; net++) count(nets.useOf(net), nets.terminalsOf(net).length, nets.isWired(net));
  } else for (const { use, terminals, paths } of layout.nets) count(use, terminals.length, paths.length > 0);
  return 2 * wired > wanted;
}
