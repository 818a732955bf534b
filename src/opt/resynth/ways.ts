// The ways to a gate's function from a window behind it. Dynamic programming over the recipes finds, on a linear model
// of delay, a fast and a cheap way to each function, and takes any that the design has already.

import { manhattan } from "../../base/geometry.js";
import { least } from "../fits.js";
import type { Forecaster } from "./forecast.js";
import { type Family, type GateType, mean, SLEW_EFFECT } from "./gate-types.js";
import type { Cookbook, Formula } from "./recipes.js";
import { dyingWith, type Gate, type Signal, weightOf } from "./rewrite.js";
import { later } from "./smooth.js";
import type { Window } from "./windows.js";
import { nearestSink } from "./wiring.js";

/** One way to have a function: a signal of the design, or a new gate. */
export interface Way {
  /** When it comes and what it costs with no reader, and what each picofarad adds to the two. */
  time: number;
  price: number;
  resistance: number;
  burden: number;
  signal: Signal | undefined;
  type: GateType | undefined;
  inputs: Way[];
}

interface Ways {
  fast: Way | undefined;
  cheap: Way | undefined;
}

/** For one function: the signals that have it, its best ways with no inverter on top, and its best of all. */
interface Options {
  present: Way[];
  direct: Ways | undefined;
  all: Ways | undefined;
}

/** Between two new gates, in rows. */
const SHORT_WIRE = 1.5;
/** Below the top gate, only the smallest few recipes of a function are tried. */
const INNER_RECIPES = 5;

export class WayFinder {
  private readonly dying: Gate[];
  private readonly weight: number;
  private readonly shortWire: number;
  /** What a gate inside the window is taken to drive. */
  private readonly pinLoad: number;
  private readonly signals = new Map<Signal, Way>();
  /** For the window in hand. */
  private known = new Map<Formula, Options>();
  /** What `join` returns. Most of its results lose, so only the others are copied. */
  private readonly trial: Way = {
    time: 0,
    price: 0,
    resistance: 0,
    burden: 0,
    signal: undefined,
    type: undefined,
    inputs: [],
  };

  constructor(
    private readonly forecaster: Forecaster,
    private readonly book: Cookbook,
    private readonly root: Gate,
  ) {
    const { sites, wireRc } = forecaster.context;
    this.dying = dyingWith(root, () => false);
    this.weight = weightOf(root.output);
    this.shortWire = SHORT_WIRE * sites.rowHeight * wireRc.capacitance;
    this.pinLoad = mean((root.type.family.types[0] ?? root.type).capacitances);
  }

  /** To the root's function. A lower merit is better. */
  waysIn({ word, divisors }: Window): Array<{ way: Way; merit: number }> {
    const { book, root } = this;
    this.known = new Map();
    for (const [signal, own] of divisors) this.optionsOf(book.formula(own)).present.push(this.wayOf(signal));
    const formula = book.formula(word);
    const { inverters, buffers } = this.forecaster.context.types;
    const tops = [
      ...book.recipesFor(formula),
      ...(inverters ? [{ family: inverters, inputs: [formula.inverse] }] : []),
      ...(buffers ? [{ family: buffers, inputs: [formula] }] : []),
    ];
    const load = mean(root.output.load);
    const ways = root.output.sinks.every(({ isLoose }) => isLoose) ? [...this.optionsOf(formula).present] : [];
    for (const { family, inputs } of tops) {
      const offers = this.waysToAll(inputs);
      for (const isHurried of offers ? [true, false] : []) {
        const joined = (type: GateType): Way => this.join(type, offers as Ways[], isHurried);
        ways.push(copyOf(joined(least(family.types, (type) => this.merit(joined(type), load)) as GateType)));
      }
    }
    return ways.map((way) => ({ way, merit: this.merit(way, load) }));
  }

  private optionsOf(formula: Formula): Options {
    let options = this.known.get(formula);
    if (!options) {
      options = { present: [], direct: undefined, all: undefined };
      this.known.set(formula, options);
    }
    return options;
  }

  /** Undefined if there is no way to one of them. */
  private waysToAll(formulas: readonly Formula[]): Ways[] | undefined {
    const offers = new Array<Ways>(formulas.length);
    for (let i = 0; i < formulas.length; i++) {
      offers[i] = this.optionsOf(formulas[i]).all ?? this.waysTo(formulas[i]);
      if (!offers[i].fast) return undefined;
    }
    return offers;
  }

  private waysTo(formula: Formula): Ways {
    const { fast, cheap } = this.directWaysTo(formula);
    const ways = { fast, cheap };
    const { inverters } = this.forecaster.context.types;
    const inverse = this.directWaysTo(formula.inverse);
    if (inverters && inverse.fast) this.offerGate(ways, inverters, [inverse]);
    this.optionsOf(formula).all = ways;
    return ways;
  }

  private directWaysTo(formula: Formula): Ways {
    const options = this.optionsOf(formula);
    if (options.direct) return options.direct;
    const ways: Ways = { fast: undefined, cheap: undefined };
    for (const way of options.present) this.offer(ways, way);
    const recipes = this.book.recipesFor(formula);
    for (let i = 0; i < recipes.length && i < INNER_RECIPES; i++) {
      const offers = this.waysToAll(recipes[i].inputs);
      if (offers) this.offerGate(ways, recipes[i].family, offers);
    }
    options.direct = ways;
    return ways;
  }

  private offerGate(ways: Ways, { types }: Family, offers: readonly Ways[]): void {
    const hasChoice = offers.some(isChoice);
    this.offer(ways, this.join(types[0], offers, false));
    if (hasChoice) this.offer(ways, this.join(types[0], offers, true));
  }

  private offer(ways: Ways, way: Way): void {
    const { fast, cheap } = ways;
    const load = this.pinLoad;
    const isFaster = !fast || this.merit(way, load) < this.merit(fast, load);
    const isCheaper = !cheap || way.price + way.burden * load < cheap.price + cheap.burden * load;
    if (!isFaster && !isCheaper) return;
    const kept = way === this.trial ? copyOf(way) : way;
    if (isFaster) ways.fast = kept;
    if (isCheaper) ways.cheap = kept;
  }

  private merit({ time, resistance, price, burden }: Way, load: number): number {
    return this.weight * (time + resistance * load) + price + burden * load;
  }

  /** A gate on some inputs. Even in a hurry, an input comes the cheap way if that is still in good time. */
  private join(type: GateType, offers: readonly Ways[], isHurried: boolean): Way {
    const { trial } = this;
    const { prices, softness } = this.forecaster;
    let deadline = isHurried ? -Infinity : Infinity;
    for (let pin = 0; isHurried && pin < offers.length; pin++)
      deadline = Math.max(deadline, this.through(type, pin, offers[pin].fast as Way) - softness);
    let time = -Infinity;
    let price = prices.cell + prices.site * type.sites;
    for (let pin = 0; pin < offers.length; pin++) {
      const { fast, cheap } = offers[pin];
      const input = (this.through(type, pin, cheap as Way) <= deadline ? cheap : fast) as Way;
      time = later(time, this.through(type, pin, input), softness);
      price += input.price + input.burden * type.capacitances[pin];
      trial.inputs[pin] = input;
    }
    trial.time = time + type.resistance * this.shortWire;
    trial.price = price;
    trial.resistance = type.resistance;
    trial.type = type;
    return trial;
  }

  /** The latest input will get the fastest of the pins that it may have. */
  private through(type: GateType, pin: number, { time, resistance }: Way): number {
    return time + resistance * type.capacitances[pin] + type.leastLags[pin];
  }

  /** As it would be without the root and the gates that only it needs. To read one of those is to pay for it again. */
  private wayOf(signal: Signal): Way {
    const known = this.signals.get(signal);
    if (known) return known;
    const { forecaster, dying, root } = this;
    const { prices, context } = forecaster;
    const nearest = nearestSink(signal, root.at);
    const reach = Math.min(manhattan(signal.at, root.at), manhattan((nearest ?? signal).at, root.at));
    let [addedLoad, weight, price] = [0, 0, 0];
    for (const sink of signal.sinks) {
      if (sink.gate && dying.includes(sink.gate)) addedLoad -= mean(sink.capacitance);
      else weight += weightOf(sink);
    }
    if (addedLoad === 0) addedLoad = reach * context.wireRc.capacitance;
    const { gate } = signal;
    if (gate && dying.includes(gate)) {
      price = prices.cell + prices.site * gate.type.sites;
      gate.inputs.forEach((input, pin) => {
        price += this.wayOf(input).price + this.wayOf(input).burden * gate.type.capacitances[pin];
      });
    }
    const resistance = forecaster.resistanceOf(signal);
    const time = mean(signal.time) + SLEW_EFFECT * mean(signal.slew) + (nearest?.delay ?? 0) + resistance * addedLoad;
    const burden = weight * resistance;
    price += burden * Math.max(0, addedLoad);
    const way = { time, price, resistance, burden, signal, type: undefined, inputs: [] };
    this.signals.set(signal, way);
    return way;
  }
}

function isChoice({ fast, cheap }: Ways): boolean {
  return fast !== cheap;
}

function copyOf({ time, price, resistance, burden, signal, type, inputs }: Way): Way {
  return { time, price, resistance, burden, signal, type, inputs: inputs.slice(0, type?.inputs.length) };
}
