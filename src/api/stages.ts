// The public face of composing a router.
export type { BranchOrder, CostLaw, NetOrder, RouteStage, Search } from "../model/recipe.js";
export { routeRecipe } from "../route/published/recipes.js";
