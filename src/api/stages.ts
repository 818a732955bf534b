// The public face of composing a router.
export type { BranchOrder, CostLaw, NetOrder, RouteStage, Search } from "../route/global/published/recipe.js";
export { routeRecipe } from "../route/global/published/recipes.js";
