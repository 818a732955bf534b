import { instantiate } from "../../../wasm/power.js";
import type { PowerMap } from "../../model/power-map.js";
import type { RoutingProblem } from "../../model/problem.js";
import { Engine } from "../engine.js";
import { kernelCost, RouteKernel } from "../kernel.js";
import { compilePowerModule } from "../power-module.js";
import { contestRefinements } from "../refinements.js";
import { domainTables } from "./tables.js";

type PowerKernel = Awaited<ReturnType<typeof instantiate>>;

/** The engine on assembly/power. No pass leaves a net further from the power plan than it was. */
export class PowerEngine extends Engine<PowerKernel> {
  /** `isPublished` picks the paper's spanning trees and its look-ahead search. */
  static async under(map: PowerMap, problem: RoutingProblem, seed: number, isPublished: boolean): Promise<PowerEngine> {
    const instance = await RouteKernel.from(compilePowerModule(), instantiate);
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

  /** Whether any net breaks a rule that a search may yet mend. */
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
