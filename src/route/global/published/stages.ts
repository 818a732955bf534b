// The stages of the published routers. They work on two planes, under a cost law, and keep strictly to their order.

import type { Router, Stage } from "../router.js";
import { WIDEST_MARGIN } from "../stages.js";
import { StallDetector } from "../stall.js";
import { chooseCandidates } from "./candidates.js";
import { PublishedKernels } from "./kernels.js";
import type { BoundedStage, ChooseStage, RerouteStage, Ripping, Straying, TreesStage } from "./recipe.js";

const PROGRAMME_SIZE = 100;
/** What solving for a candidate is worth in search steps, when deciding that a stage has stalled. */
const STEPS_PER_CANDIDATE = 2000;

type Pass = (pass: number, shouldCancel: () => boolean) => Promise<void>;

export class PublishedStages {
  private readonly kernels: PublishedKernels;
  private solverSteps = 0;

  /** The router's grid must be empty. `limitScale` scales how long a stage goes on without a gain. */
  constructor(
    private readonly router: Router,
    private readonly limitScale: number,
  ) {
    this.kernels = new PublishedKernels(router.engine);
  }

  trees(stage: TreesStage): Stage {
    const { kernels } = this;
    return {
      name: "trees",
      run: (router) =>
        router.step(true, () => {
          kernels.enforce(stage.cost, 0);
          return kernels.layTrees(stage);
        }),
    };
  }

  reroute(stage: RerouteStage): Stage {
    const { searches, order = "shortest", allBranches } = stage;
    return this.ripping(searches.join("+"), stage, (pass, shouldCancel) => {
      this.kernels.listBranches(order, !allBranches, marginOf(stage, pass));
      return this.kernels.reroute(searches, shouldCancel);
    });
  }

  bounded(stage: BoundedStage): Stage {
    const { optimal = false, stretch, order = "shortest", allBranches } = stage;
    return this.ripping("bounded", stage, (pass, shouldCancel) => {
      this.kernels.listBranches(order, !allBranches, 0);
      return this.kernels.rerouteInWaves(stretch ?? this.kernels.stretchOf(pass), optimal, shouldCancel);
    });
  }

  /** One programme for all the branches if they are few enough, and otherwise one for each region of those that matter. */
  choose(stage: ChooseStage): Stage {
    const { kernels } = this;
    const { size = PROGRAMME_SIZE, allBranches } = stage;
    let isWhole: boolean | undefined;
    return this.ripping("choose", stage, async (pass, shouldCancel) => {
      isWhole ??= kernels.listBranches("place", false, 0) <= size;
      const branches = kernels.listBranches("place", !allBranches && !isWhole, marginOf(stage, pass));
      const regions = Math.ceil(branches / size);
      const startOf = (region: number): number => Math.floor((branches * region) / regions);
      // Asked after the last region too, since a time limit may have cut its programme short.
      for (let region = 0; !shouldCancel() && region < regions; region++) {
        const candidates = kernels.propose(startOf(region), startOf(region + 1));
        const chosen = await chooseCandidates(candidates, (edge) => kernels.edgeAt(edge), this.router.secondsLeft);
        for (const candidate of chosen) kernels.adopt(candidate);
        this.solverSteps += STEPS_PER_CANDIDATE * candidates.length;
        await this.router.engine.pool.yieldControl();
      }
    });
  }

  /** Starts from the best routing so far, and makes passes until they are used up, nothing overflows, or it stalls. */
  private ripping(
    name: string,
    { cost, allBranches, passes = allBranches ? 1 : Infinity }: Ripping,
    work: Pass,
  ): Stage {
    return {
      name,
      run: async (router) => {
        const stall = new StallDetector(this.limitScale);
        router.rewind();
        for (let pass = 0; pass < passes && !router.mustStop(); pass++) {
          const steps = router.engine.searchSteps + this.solverSteps;
          if (!allBranches && (router.score.totalOverflow === 0 || stall.isStalled(router.score, steps))) return;
          await router.step(false, (shouldCancel) => {
            this.kernels.enforce(cost, pass);
            return work(pass, shouldCancel);
          });
        }
      },
    };
  }
}

function marginOf({ margin = 10, widening = 1 }: Straying, pass: number): number {
  return Math.min(Math.floor(margin + widening * pass), Math.max(margin, WIDEST_MARGIN));
}
