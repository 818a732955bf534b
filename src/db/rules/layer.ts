// What routing layers and cut layers state alike.
import { type AntennaModel, antennaModels } from "./antenna.js";
import { numbersIn, type RuleStatements } from "./statements.js";

export interface LayerRules {
  /** How many masks, or colours, print the layer. */
  masks: number;
  /** One for each oxide that has rules. */
  antennas: AntennaModel[];
  currentLimits: CurrentLimit[];
}

/** In the LEF's units: mA for each micrometre of a wire's width, or for each square micrometre of cut. */
export interface CurrentLimit {
  current: "ac" | "dc";
  measure: "peak" | "average" | "rms";
  /** In MHz. Empty if the limit does not depend on it. */
  frequencies: number[];
  /** Wires' widths or cuts' areas. Empty if the limit does not depend on them. */
  sizes: number[];
  /** For each frequency, one for each size. */
  limits: number[];
}

export function layerRules(statements: RuleStatements<LayerRules>): LayerRules {
  return {
    masks: statements.takeOne("masks", "MASK ([1-9]\\d*)", ([, count]) => Number(count)) ?? 1,
    antennas: antennaModels(statements),
    currentLimits: statements.take(
      "currentLimits",
      "(AC|DC)CURRENTDENSITY (PEAK|AVERAGE|RMS) (?:#|(?:FREQUENCY ([^;]+); )?(?:(WIDTH|CUTAREA) ([^;]+); )?TABLEENTRIES (.*))",
      ([, current, measure, only, megahertz, sizeKind, sizeList, entries]) => {
        const frequencies = megahertz ? numbersIn(megahertz) : [];
        const sizes = sizeList ? numbersIn(sizeList, sizeKind === "WIDTH" ? statements.length : statements.area) : [];
        const limits = numbersIn(only ?? entries);
        const isWhole = limits.length === (frequencies.length || 1) * (sizes.length || 1);
        if (!isWhole || ![...frequencies, ...sizes, ...limits].every(Number.isFinite)) return undefined;
        const kind = { current: current.toLowerCase(), measure: measure.toLowerCase() };
        return { ...kind, frequencies, sizes, limits } as CurrentLimit;
      },
    ),
  };
}
