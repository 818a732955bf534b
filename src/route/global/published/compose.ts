// Turns a recipe into stages that the router can run.

import type { Effort } from "../../../runtime/options.js";
import { layersMayOverflow, NEGOTIATIONS } from "../methods.js";
import type { Router, Stage } from "../router.js";
import { assignLayers, negotiate, patterns, reshape, shorten, when } from "../stages.js";
import { checkRecipe } from "./check-recipe.js";
import type { RouteStage } from "./recipe.js";
import { PublishedStages } from "./stages.js";

/** The published costs clear their last few overflows more slowly than the default's. */
const LIMIT_SCALE = 2.5;

/** Checks the recipe now, and returns what makes its stages for a router whose grid is empty. */
export function compose(recipe: readonly RouteStage[], effort: Effort): (router: Router) => Stage[] {
  checkRecipe(recipe);
  return (router) => stagesOf(recipe, router, effort);
}

/** Layers are assigned last, unless the recipe says when. */
function stagesOf(recipe: readonly RouteStage[], router: Router, effort: Effort): Stage[] {
  const negotiation = NEGOTIATIONS[effort];
  const published = new PublishedStages(router, LIMIT_SCALE * negotiation.limitScale);
  const lifting = [assignLayers(), when(layersMayOverflow, negotiate(negotiation))];
  const stages = recipe.flatMap((step): Stage | Stage[] => {
    switch (step.stage) {
      case "trees":
        return published.trees(step);
      case "reroute":
        return published.reroute(step);
      case "bounded":
        return published.bounded(step);
      case "choose":
        return published.choose(step);
      case "patterns":
        return patterns();
      case "reshape":
        return reshape({ passes: step.passes ?? 1, rise: 0.07 });
      case "negotiate":
        return negotiate({ ...negotiation, pace: step.pace ?? negotiation.pace });
      case "shorten":
        return shorten({ passes: step.passes ?? 1 });
      default:
        return lifting;
    }
  });
  return recipe.some(({ stage }) => stage === "layers") ? stages : [...stages, ...lifting];
}
