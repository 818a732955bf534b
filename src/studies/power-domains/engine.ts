import { instantiate } from "../../../wasm/power-domains.js";
import { RoutingEngine } from "../../route/global/engine.js";
import { kernelCost, RouteKernel } from "../../route/global/kernel.js";
import type { RoutingProblem } from "../../route/global/problem.js";
import { contestRefinements } from "../../route/global/refinements.js";
import { compileOnce } from "../../runtime/kernel.js";
import type { PowerMap } from "./power-map.js";
import { domainTables } from "./tables.js";

type PowerKernel = Awaited<ReturnType<typeof instantiate>>;

/** The engine on assembly/studies/power-domains. No pass leaves a net further from the power plan than it was. */
export class PowerEngine extends RoutingEngine<PowerKernel> {
  /** `isPublished` picks the paper's spanning trees and its look-ahead search. */
  static async under(map: PowerMap, problem: RoutingProblem, seed: number, isPublished: boolean): Promise<PowerEngine> {
    const module = compileOnce(new URL("../../../wasm/power-domains.wasm", import.meta.url));
    const instance = await RouteKernel.from(module, instantiate);
    const { exports: kernel, spans } = instance;
    const { higher, unpowered, drivingLengths } = domainTables(map);
    const domains = kernel.createDomains(
      spans.upload(map.domainAt),
      spans.upload(map.forbiddenAt),
      map.plan.forbidden?.length ?? 0,
      spans.upload(higher),
      spans.upload(unpowered),
      spans.upload(drivingLengths),
      Math.round(kernelCost(map.shifterCost)),
    );
    const extendJob = (routing: number): number => kernel.createPowerJob(routing, domains, isPublished);
    return new PowerEngine(instance, problem, seed, contestRefinements(problem), extendJob);
  }

  /** Whether any net breaks a rule that a search may yet repair. */
  get mayLegalise(): boolean {
    return this.kernel.mayLegalise();
  }

  /** Reroutes the branches that break a rule. */
  legalise(margin: number, shouldCancel: () => boolean): Promise<void> {
    this.kernel.setRerouteRules(margin, 0, false, 0);
    this.kernel.startLegalising();
    return this.finishPass(shouldCancel);
  }
}
