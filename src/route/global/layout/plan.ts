// Turns a net of a layout into pins for the router, and the guides that it needs besides.

import { InputError } from "../../../base/errors.js";
import { centreOf, manhattan, type Point } from "../../../base/geometry.js";
import type { LayoutDatabase } from "../../../db/database.js";
import { PORT, type Terminal } from "../../../db/design.js";
import type { Named } from "../../../db/names.js";
import { isStandardCell } from "../../../db/roles.js";
import { requireMaster, shapesOfTerminal } from "../../../db/shapes.js";
import { isSupply } from "../../../db/technology.js";
import { LIMITS } from "../problem.js";
import { type Landing, landingOn, PinAccess, type PinPart } from "./access.js";
import type { Chip } from "./chip.js";
import { chooseLandings } from "./choice.js";
import { findPieces, prewiredSegments } from "./prewired.js";
import { onLevel, type Place, type Segment } from "./segments.js";

/** In tiles of wire: about the eight pitches that a via costs a detailed router. */
export const VIA_COST = 0.5;

export interface NetPlan {
  net: Named;
  rule: number;
  /** What the router must join, on layers that it routes on. */
  pins: Place[];
  /** For each terminal, an index into `pins`, and the middle of the part of it that the guides meet. */
  terminals: Array<{ pin: number; centre: Point }>;
  /** Fixed wiring, stubs and the via stacks of pins: they get guides, but take no tracks. */
  given: Segment[];
}

type Net = Named & { terminals: Terminal[] };

export class Planner {
  constructor(
    private readonly chip: Chip,
    private readonly db: LayoutDatabase,
    private readonly clockNets: ReadonlySet<string>,
  ) {}

  /** Undefined for a net that has nothing to join, or that the power wiring joins. */
  plan(row: number): NetPlan | undefined {
    const { chip, db } = this;
    const { nets, specialNets, source } = db;
    const { resources } = chip;
    const named = nets.namedOf(row);
    const net = { name: named.name, line: named.line, rule: nets.ruleOf(row), terminals: nets.terminalsOf(row) };
    const special = specialNets.named(net.name);
    const isRail = special !== undefined && isSupply({ use: specialNets.useOf(special) });
    if (net.terminals.length < 2 || (isRail && !net.terminals.some((end) => this.isTiedInput(end)))) return undefined;
    if (net.terminals.length > LIMITS.pinsPerNet)
      throw new InputError(`net ${net.name} has over ${LIMITS.pinsPerNet} pins`, { source, line: net.line });
    const isClock = nets.useOf(row) === "clock" || this.clockNets.has(net.name);
    const levels = isClock ? resources.clockLevels : resources.signalLevels;
    const access = new PinAccess(chip, net.name, levels);
    const parts = net.terminals.map((terminal) => this.partsOf(net, terminal, access));
    const specialPaths = special === undefined || isRail ? [] : specialNets.pathsOf(special);
    const given = prewiredSegments(db.technology, resources, nets.fixedPathsOf(row).concat(specialPaths));
    const pieces = given.length > 0 ? findPieces(given, parts) : undefined;

    // Each loose terminal is a pin for the router, and so is each piece of wiring.
    const loose = [...parts.keys()].filter((terminal) => pieces?.ofPin[terminal] === undefined);
    const landings = this.landingsOf(net, loose, parts, access, levels, !pieces);
    const terminals = parts.map(([part]) => ({ pin: 0, centre: centreOf(part.rect) }));
    for (const [piece, places] of pieces?.places ?? []) {
      for (const [i, terminal] of terminals.entries()) if (pieces?.ofPin[i] === piece) terminal.pin = landings.length;
      landings.push(places);
    }
    const chosen = chooseLandings(landings, (landing) => this.surcharge(landing));
    for (const [pin, terminal] of loose.entries())
      terminals[terminal] = { pin, centre: centreOf((chosen[pin].part as PinPart).rect) };

    const pins = chosen.map((landing) => onLevel(landing, resources.entryLevel(landing.level)));
    if (chosen.length > 1) {
      for (const [pin, landing] of chosen.entries()) {
        if (landing.stub) given.push(...landing.stub);
        given.push([landing, pins[pin]]);
      }
      if (pins.every((pin) => manhattan(pin, pins[0]) === 0)) given.push(this.localStack(pins[0], levels));
    }
    return { net: named, rule: resources.ruleOf(net, isClock, source), pins, terminals, given };
  }

  /** Power wiring reaches supply pins, but not the inputs that are tied to it, such as a spare's. */
  private isTiedInput({ instance, pin }: Terminal): boolean {
    const drawn = instance === PORT ? undefined : requireMaster(this.db, instance).pins.get(pin);
    return drawn !== undefined && !isSupply(drawn);
  }

  private partsOf(net: Net, terminal: Terminal, access: PinAccess): PinPart[] {
    const shapes = shapesOfTerminal(this.db, terminal);
    const parts = access.partsOf(shapes);
    if (parts.length > 0) return parts;
    if (shapes.length === 0)
      throw this.fault(net, terminal, terminal.instance === PORT ? "is not placed" : "has no shape");
    const isOnMetal = shapes.some(({ layer }) => this.chip.resources.levelOf(layer) !== undefined);
    throw this.fault(net, terminal, isOnMetal ? "has no metal inside the die" : "is not on a routing layer");
  }

  /** For each loose terminal, the landings from which it can reach the others. */
  private landingsOf(
    net: Net,
    loose: number[],
    parts: PinPart[][],
    access: PinAccess,
    levels: number[],
    isWholeNet: boolean,
  ): Landing[][] {
    const exposed = loose.map((terminal) => {
      const free = parts[terminal].filter((part) => !access.isBuried(part));
      if (free.length > 0) return free;
      throw this.fault(net, net.terminals[terminal], "cannot escape: obstructions cover it");
    });
    const direct = exposed.map((free) => access.landingsOn(free));
    if (isWholeNet && direct.every(([first]) => manhattan(first, direct[0][0]) === 0)) return direct;

    const { of, largest } = this.chip.islandsOn(levels);
    const islandOf = ({ x, y }: Place): number => of.find(this.chip.gcells.tileAt(x, y));
    const isShared = (island: number): boolean => direct.every((each) => each.some((at) => islandOf(at) === island));
    const island = direct[0]?.map(islandOf).find((each) => isWholeNet && isShared(each)) ?? largest;
    const isUsable = (place: Place): boolean => islandOf(place) === island && access.isOpen(place);
    return loose.map((index, i) => {
      const terminal = net.terminals[index];
      const usable = direct[i].filter(isUsable);
      const needsStub =
        usable.length === 0 || (usable.every((at) => access.isHemmedIn(at)) && this.isOnMacro(terminal));
      const stubs = needsStub ? access.stubsFrom(exposed[i], isUsable, usable.length === 0) : [];
      if (stubs.length > 0) return stubs;
      if (usable.length > 0) return usable;
      const slivers = exposed[i].filter(isUsable);
      if (slivers.length > 0) return slivers.map(landingOn);
      const { metals } = this.chip.resources;
      const range = `${metals[levels[0]].name} to ${metals[levels[levels.length - 1]].name}`;
      throw this.fault(net, terminal, `cannot escape: no track on ${range} leads from it to the rest of its net`);
    });
  }

  private isOnMacro({ instance }: Terminal): boolean {
    return instance !== PORT && !isStandardCell(requireMaster(this.db, instance));
  }

  private surcharge({ level, stub }: Landing): number {
    const vias = Math.abs(level - this.chip.resources.entryLevel(level));
    return VIA_COST * vias + (stub ? manhattan(...stub[1]) : 0);
  }

  /** Inside one gcell, a detailed router still needs a layer for each direction: the nearest two that it may use. */
  private localStack(pin: Place, levels: number[]): Segment {
    const { metals } = this.chip.resources;
    const byDistance = levels.toSorted((a, b) => Math.abs(a - pin.level) - Math.abs(b - pin.level));
    const other = byDistance.find((level) => metals[level].axis !== metals[byDistance[0]].axis) as number;
    const stack = [pin.level, byDistance[0], other];
    return [onLevel(pin, Math.min(...stack)), onLevel(pin, Math.max(...stack))];
  }

  private fault(net: Net, terminal: Terminal, problem: string): InputError {
    const { db } = this;
    const line = terminal.instance === PORT ? db.portNamed(terminal.pin)?.line : db.instances.lineOf(terminal.instance);
    return new InputError(`pin ${db.terminalName(terminal)} of net ${net.name} ${problem}`, {
      source: db.source,
      line,
    });
  }
}
