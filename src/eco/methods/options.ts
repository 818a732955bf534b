// What the published methods choose among: sizing a gate with a spare, and putting a spare buffer after it.
import type { Point } from "../../base/geometry.js";
import { manhattan } from "../../base/geometry.js";
import { BUFFER } from "../../opt/fits.js";
import { nearest, type Run, type Spare } from "../pool.js";
import { improves, type RepairEvaluator } from "../repair/evaluator.js";
import { labelOf, type Move, sparesOf } from "../repair/moves.js";
import { type FailingPath, type Forecast, Outlook, shiftOf } from "../repair/outlook.js";
import { Site, unique } from "../repair/proposals.js";
import { Stock } from "../repair/stock.js";
import { pointsOf } from "../wire-estimates.js";

export type Region = (point: Point) => boolean;

/** The spares and runs that one gate looks at, for each of sizing and buffering. */
const NEAREST_PLACES = 5;
/** A round takes the paths to this many of the worst endpoints. The others follow as those are met. */
const PATHS_IN_A_ROUND = 40;

/** One round of a method: the failing paths, and the gates on them. */
export class Round {
  readonly outlook: Outlook;
  readonly stock: Stock;
  readonly paths: FailingPath[];
  private readonly sites = new Map<number, Site | undefined>();

  constructor(
    readonly evaluator: RepairEvaluator,
    /** The keys of the moves that the timer has refused. It lasts from round to round. */
    private readonly refused: Set<string>,
  ) {
    this.outlook = new Outlook(evaluator);
    this.stock = new Stock(evaluator.state);
    this.paths = this.outlook.paths.setup.slice(0, PATHS_IN_A_ROUND);
  }

  siteOf(net: number): Site | undefined {
    if (!this.sites.has(net)) this.sites.set(net, Site.of(this.outlook, this.stock, net));
    return this.sites.get(net);
  }

  /** Each once. */
  sitesOnPaths(): Site[] {
    const nets = new Set(this.paths.flatMap(({ hops }) => hops.map(({ net }) => net)));
    return [...nets].flatMap((net) => this.siteOf(net) ?? []);
  }

  sizings(site: Site, region: Region): Forecast[] {
    const spares = site.job ? nearestPlaces(this.stock.able(site.job), site.at, region) : [];
    return this.helpful(spares.flatMap((spare) => site.sizing(spare) ?? []));
  }

  /** A buffer takes all the loads, or those on failing paths, or the others. */
  bufferings(site: Site, spares: readonly Spare[]): Forecast[] {
    const [critical, others] = [true, false].map((is) =>
      site.loads.filter((load) => this.outlook.isOnPath(load, "setup") === is),
    );
    const groups = unique([site.loads, critical, others, site.loads.slice(1)]);
    return this.helpful(
      spares.flatMap((spare) => groups.map((loads): Move => ({ kind: "buffer", loads, spares: [spare] }))),
    );
  }

  /** Both kinds, the most helpful first. */
  optionsAt(site: Site, region: Region): Forecast[] {
    const buffers = nearestPlaces(this.stock.able(BUFFER), site.at, region);
    return [...this.sizings(site, region), ...this.bufferings(site, buffers)].sort(byGain);
  }

  helpful(moves: readonly Move[]): Forecast[] {
    return moves
      .flatMap((move) => this.outlook.forecast(move) ?? [])
      .filter((each) => each.gains.setup > 0 && !each.isRisky && !this.refused.has(this.keyOf(each)));
  }

  /**
   * For each path in turn that those before leave failing, the gate on it whose best option does most. No two share a
   * net, so by the shielding effect their gains add up.
   */
  criticalGates(best: ReadonlyMap<number, Forecast>): number[] {
    const chosen = new Map<number, Forecast>();
    const claimed = new Set<number>();
    for (const path of this.paths) {
      if ([...chosen.values()].reduce((lack, each) => lack + shiftOf(path, each), path.lack) <= 0) continue;
      const fixable = path.hops.flatMap(({ net }) => {
        const forecast = best.get(net);
        const isFree = forecast && shiftOf(path, forecast) < 0 && !forecast.nets.some((each) => claimed.has(each));
        return isFree ? [{ net, forecast }] : [];
      });
      const [first] = fixable.sort((a, b) => byGain(a.forecast, b.forecast));
      if (!first) continue;
      chosen.set(first.net, first.forecast);
      for (const net of first.forecast.nets) claimed.add(net);
    }
    return [...chosen.keys()];
  }

  /** Has the timer confirm each in turn. The round is over after this. */
  commit(forecasts: readonly Forecast[]): void {
    const keys = forecasts.map((forecast) => this.keyOf(forecast));
    forecasts.forEach(({ move }, i) => {
      if (!this.evaluator.attempt(move, improves("setup"))) this.refused.add(keys[i]);
    });
  }

  private keyOf({ move, draft }: Forecast): string {
    return labelOf(this.evaluator.state, move, draft).key;
  }
}

/** Runs rounds until setup is met, the effort is spent, or a round finds nothing to try. */
export async function inRounds(
  evaluator: RepairEvaluator,
  trials: number,
  choose: (round: Round) => Forecast[] | Promise<Forecast[]>,
): Promise<void> {
  const refused = new Set<string>();
  while (evaluator.score.setup > 0 && evaluator.trials < trials) {
    const round = new Round(evaluator, refused);
    const chosen = await choose(round);
    if (chosen.length === 0) return;
    // A round's forecasts cost about as much as this many changes do.
    evaluator.trials += round.paths.length;
    round.commit(chosen);
  }
}

export function byGain(a: Forecast, b: Forecast): number {
  return b.gains.setup - a.gains.setup;
}

/** The instance or the run that an option draws on, if any. */
export function placeOf({ move }: Forecast): number | Run | undefined {
  const [spare] = sparesOf(move);
  return spare && (spare.run ?? spare.instance);
}

/** The gate, and the pins that it is wired to. */
export function neighbourhoodOf({ state: { netlist }, at, loads, driver }: Site): Point[] {
  const feeders = netlist.netsOn(netlist.inputsOf(driver.instance).filter((pin) => !netlist.specOf(pin)?.isClock));
  const drivers = feeders.flatMap((net) => (netlist.levelOf(net) === undefined && netlist.driverOf(net)) || []);
  return [at, ...pointsOf(netlist, [...drivers, ...loads])];
}

/**
 * The bounding polygon: a diamond round the gate and round each neighbour, as wide as the length of wire that weighs as
 * much as the gate's whole load. The wire to any spare outside it would cost more than the spare could take away.
 */
export function boundingPolygon(site: Site): Region {
  const { horizontal, vertical } = site.state.wires.rates.between(site.at, site.at);
  const radius = site.outlook.sketch.wire(site.net).load / Math.min(horizontal, vertical);
  const centres = neighbourhoodOf(site);
  return (point) => centres.some((centre) => manhattan(centre, point) <= radius);
}

/** All that the nearest few instances and runs in a region offer. */
export function nearestPlaces(spares: readonly Spare[], to: Point, region: Region): Spare[] {
  const firsts = new Map(spares.map((spare) => [spare.run ?? spare.instance, spare]));
  const inside = [...firsts.values()].filter(({ at }) => region(at));
  const places = new Set(nearest(inside, to, NEAREST_PLACES).map((spare) => spare.run ?? spare.instance));
  return spares.filter((spare) => places.has(spare.run ?? spare.instance));
}
