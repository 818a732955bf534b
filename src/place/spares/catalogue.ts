// The masters that can be added to a layout, and the choice among those that do one job.

import { InputError } from "../../base/errors.js";
import { type CellFunction, functionOf } from "../../db/cell-function.js";
import type { Library } from "../../db/library.js";
import { isFiller, isLogic, isStandardCell, signalPins } from "../../db/roles.js";
import { isSupply, type Master, routingLayers, type Technology } from "../../db/technology.js";
import type { FreeSites } from "../free-sites.js";
import { shapesOf } from "./obstacles.js";

export interface Offer extends CellFunction {
  master: Master;
}

/** Cells whose drives are within this factor of the nearest to the one wanted compete on size and speed. */
const DRIVE_TOLERANCE = 1.15;
/** A cell that the design uses is known to suit its flow and its threshold voltage. */
const STRANGER_COST = 1.5;
/** Metal on more layers than this marks a special cell, such as a probe point. */
const CELL_LAYERS = 2;

export class Catalogue {
  private knownOffers?: Offer[];
  private readonly used: Set<Master>;
  private readonly supplies: Set<string>;
  private readonly highLayers: Set<string>;

  /** `used` are the masters of the layout's cells. */
  constructor(
    private readonly technology: Technology,
    used: Iterable<Master>,
    private readonly sites: FreeSites,
    readonly library?: Library,
  ) {
    this.used = new Set([...used].filter(isStandardCell));
    this.supplies = new Set([...this.used].flatMap(supplyNames));
    this.highLayers = new Set(
      routingLayers(technology)
        .slice(CELL_LAYERS)
        .map(({ name }) => name),
    );
  }

  /** Logic cells that fit, and that Liberty describes and does not forbid. Finding them parses most of the LEF. */
  get offers(): Offer[] {
    const { technology, library } = this;
    this.knownOffers ??= [...technology.masters.keys()].flatMap((name) => {
      const cell = library?.cells.get(name);
      // Libraries forbid tie cells only to keep them from synthesis.
      const master = cell && (!cell.isDontUse || functionOf(cell).role === "tie") && technology.masters.get(name);
      return master && isLogic(master) && this.isOrdinary(master) && !this.objectionTo(master)
        ? { ...functionOf(cell), master }
        : [];
    });
    return this.knownOffers;
  }

  /** Why a master cannot stand in the rows. */
  objectionTo(master: Master): string | undefined {
    if (!isStandardCell(master) || !this.sites.isOneRowHigh(master)) return "it is not one row high";
    const foreign = supplyNames(master).find((name) => !this.supplies.has(name));
    if (foreign && this.supplies.size > 0) return `no cell of the design has its supply pin ${foreign}`;
    const pins = new Set(signalPins(master).map(({ name }) => name));
    const missing = this.library?.cells
      .get(master.name)
      ?.pins.find(({ name, direction }) => direction === "input" && !pins.has(name));
    return missing && `its LEF master has no pin ${missing.name}`;
  }

  /** A cell that the user asks for, who may overrule Liberty's `dont_use`. */
  named(name: string): Offer {
    const [master, cell] = [this.technology.masters.get(name), this.library?.cells.get(name)];
    const refusal = (reason: string): InputError => new InputError(`${name} cannot be a spare: ${reason}`);
    if (!master) throw refusal("no LEF defines it");
    if (!cell) throw refusal("no Liberty file defines it");
    const objection = isLogic(master) ? this.objectionTo(master) : "it is not a logic cell";
    if (objection) throw refusal(objection);
    return this.offers.find((offer) => offer.master === master) ?? { ...functionOf(cell), master };
  }

  /** Those that the design has come first, and the widest among them. Only macros that are allowed get parsed. */
  fillers(isAllowed: (name: string) => boolean): Master[] {
    const { masters } = this.technology;
    const isUsable = (master: Master): boolean => this.used.has(master) || master.kind.includes("SPACER");
    return [...masters.keys()]
      .filter(isAllowed)
      .map((name) => masters.get(name) as Master)
      .filter((master) => isFiller(master) && isUsable(master) && !this.objectionTo(master))
      .sort((a, b) => Number(this.used.has(b)) - Number(this.used.has(a)) || b.width - a.width);
  }

  /** The cell that drives about `strength` times as hard as the weakest of its family that the design uses. */
  choose(family: readonly Offer[], strength: number): Offer | undefined {
    const [weakest] = family
      .filter(({ master }) => this.used.has(master))
      .sort((a, b) => b.driveResistance - a.driveResistance);
    const [narrowest] = [...family].sort(
      (a, b) => a.master.width - b.master.width || a.driveResistance - b.driveResistance,
    );
    const unit = weakest ?? narrowest;
    if (!unit?.driveResistance) return unit;
    const wanted = unit.driveResistance / strength;
    const mismatch = ({ driveResistance }: Offer): number =>
      Math.max(driveResistance / wanted, wanted / driveResistance);
    const nearest = Math.min(...family.map(mismatch));
    // The delay is taken at the load that doubles the delay of an ideal cell of that strength.
    const cost = ({ master, ownDelay, driveResistance }: Offer): number =>
      master.width *
      (ownDelay + (unit.ownDelay * driveResistance) / wanted) *
      (this.used.has(master) ? 1 : STRANGER_COST);
    return family.filter((offer) => mismatch(offer) <= DRIVE_TOLERANCE * nearest).sort((a, b) => cost(a) - cost(b))[0];
  }

  private isOrdinary(master: Master): boolean {
    return this.used.has(master) || !shapesOf(master).some(({ layer }) => this.highLayers.has(layer));
  }
}

function supplyNames({ pins }: Master): string[] {
  return [...pins.values()].filter(isSupply).map(({ name }) => name);
}
