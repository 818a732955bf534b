// A router of one's own: FastRoute's trees, NTHU-Route's order and costs, Grace's searches, and Gridloom's finish.
import { readFileSync } from "node:fs";
import { readProblem, route, routeRecipe } from "gridloom";

const [trees] = routeRecipe("fastroute");
const stages = [
  trees,
  {
    stage: "reroute",
    order: "regions-longest",
    searches: ["L", "unilateral", "hybrid"],
    cost: { law: "power", history: 1, adaptive: true },
  },
  { stage: "layers" },
  { stage: "shorten", passes: 2 },
];

const problem = readProblem(readFileSync(process.argv[2] ?? new URL("chip.gr.gz", import.meta.url)));
const { totalOverflow, wirelength } = await route(problem, { stages });
console.log(`overflow ${totalOverflow}, wire and vias ${wirelength}`);
