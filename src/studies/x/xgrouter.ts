// Liu, Zhuang, Guo and Chen, "A High Performance X-architecture Multilayer Global Router for VLSI".

import type { Router } from "../../route/global/router.js";
import { FORBIDDEN, WIDEST_MARGIN } from "../../route/global/stages.js";
import { currentHost } from "../../runtime/host.js";
import type { XEngine } from "./engine.js";
import type { XStrategy } from "./options.js";
import type { XStage } from "./stages.js";

/** The maze router's edge cost, which rises over an edge's last tracks. */
const COSTS = { caution: 0.5, slope: 0.1, penalty: FORBIDDEN };
/** How far the maze router of strategy E2 may leave a connection's box. */
const NEAR_THE_BOX = 8;
const CONNECTIONS_PER_YIELD = 32;

/** Splits the nets into connections, and lays the straight ones that fit. Strategy E3 holds half of every edge back. */
export function preroute(strategies: readonly XStrategy[]): XStage {
  return {
    name: "preroute",
    async run(router) {
      router.engine.updateCosts(COSTS);
      router.engine.kernel.preroute(strategies.includes("e3") ? 0.5 : 0);
    },
  };
}

/** Grows a box over the chip. A swarm chooses the shapes of the connections that each step takes in. */
export function expandBox(strategies: readonly XStrategy[], iterations: number): XStage {
  const mazeMargin = strategies.includes("e2") ? NEAR_THE_BOX : 0;
  return {
    name: "boxes",
    run: (router) =>
      repeat(router, () => router.engine.kernel.growBox(strategies.includes("e1"), mazeMargin, iterations)),
  };
}

/** Maze-routes the connections that are left, and joins each net's connections into its route. */
export function finishByMaze(): XStage {
  return {
    name: "maze",
    async run(router) {
      const { kernel } = router.engine;
      await repeat(router, () => kernel.finishConnections(CONNECTIONS_PER_YIELD, WIDEST_MARGIN));
      await router.step(true, async () => kernel.assembleConnections());
    },
  };
}

/** Until the work says that it is done, or the run must stop. */
async function repeat(router: Router<XEngine>, work: () => boolean): Promise<void> {
  while (!router.mustStop() && work()) await currentHost().yieldControl();
}
