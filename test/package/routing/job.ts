import { generate, type Routing, route, writeRoutes } from "gridloom";

const problem = generate({ nets: 300 });
const routing: Routing = await route(problem);

export const routes: string = new TextDecoder().decode(writeRoutes(problem, routing.routes));

export function misuse(): void {
  // @ts-expect-error There is no such effort.
  route(problem, { effort: "tireless" });
  // @ts-expect-error The length is a number.
  routing.wirelength.toUpperCase();
}
