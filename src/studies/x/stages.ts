// The stages that all X methods share. They negotiate, reshape and shorten with the rectilinear router's.

import type { Router, Stage } from "../../route/global/router.js";
import type { Routes } from "../../route/global/routes.js";
import { FORBIDDEN } from "../../route/global/stages.js";
import type { XEngine } from "./engine.js";

export type XStage = Stage<XEngine>;

export function hasLayers({ problem }: Router<XEngine>): boolean {
  return problem.layers.length > 1;
}

/** Octilinear Steiner trees, each edge with at most one bend, keeping clear of edges that are filling up. */
export function patterns(): XStage {
  return {
    name: "patterns",
    run: (router) => router.pass("Patterns", { caution: 0.8, slope: 0.12, penalty: 1.6 }),
  };
}

/** Lifts the planar routes onto the layers, small nets first. */
export function assignLayers(): XStage {
  return {
    name: "layers",
    applies: hasLayers,
    async run(router) {
      router.leaveGrid();
      router.engine.useGrid(router.engine.fullStack);
      await router.pass("AssignLayers", { caution: 0.85, slope: 0.12, penalty: FORBIDDEN }, { rounds: 12 });
    },
  };
}

/**
 * Offers the rectilinear router's result as one more routing. Where tracks are few, a diagonal wastes parts of them,
 * and negotiation may not find its way back to having none.
 */
export function tryRectilinear(route: () => Promise<Routes>): XStage {
  return {
    name: "rectilinear",
    run: (router) => router.step(false, async () => router.engine.adopt(await route())),
  };
}
