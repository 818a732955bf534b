// A layer's limits on the metal that may hang on a gate while it is etched.
import { matchWhole, numbersIn, type RuleStatements } from "./statements.js";

/** Piecewise linear in the area of diffusion, which ascends. A constant has one point. */
export type DiffusionTable = Array<{ diffusionArea: number; value: number }>;

export interface AntennaModel {
  /** The gates that it is for: 1 for OXIDE1, which is the default. */
  oxide: number;
  /** For the area of the metal or of the cuts. */
  area: AntennaRatios;
  /** For the metal's perimeter times its thickness. */
  sideArea: AntennaRatios;
  /** The cumulative ratios add up metal and cut layers together. */
  isRoutingPlusCut?: true;
  /** This many times the area of diffusion is added to that of the gates. */
  gatePlusDiffusion?: number;
  /** This many times the area of diffusion is taken off that of the metal. */
  areaMinusDiffusion?: number;
  /** Scales the metal's area. */
  diffusionReduction?: DiffusionTable;
}

/** The most metal for each unit of gate area. */
export interface AntennaRatios {
  /** Of this layer alone, with no diffusion connected. */
  ratio?: number;
  diffusionRatio?: DiffusionTable;
  /** Of this layer and those below. */
  cumulativeRatio?: number;
  cumulativeDiffusionRatio?: DiffusionTable;
  /** Scales the metal's area, always or only where diffusion is connected. */
  factor?: { value: number; isDiffusionOnly: boolean };
}

type Statements = RuleStatements<{ antennas: unknown }>;

export function antennaModels(statements: Statements): AntennaModel[] {
  const models = new Map<number, AntennaModel>();
  let oxide = 1;
  // An ANTENNAMODEL holds for the statements after it, so they are read in their order.
  statements.take("antennas", "ANTENNA(\\w+) ?(.*)", ([, keyword, rest]) => {
    if (keyword === "MODEL") oxide = Number(/^OXIDE([1-9]\d*)$/.exec(rest)?.[1]);
    if (Number.isNaN(oxide)) return undefined;
    if (keyword === "MODEL") return true;
    const model = models.get(oxide) ?? { oxide, area: {}, sideArea: {} };
    if (!readInto(model, keyword, rest, statements)) return undefined;
    models.set(oxide, model);
    return true;
  });
  return [...models.values()];
}

/** Whether the statement is understood. `keyword` is what follows ANTENNA. */
function readInto(model: AntennaModel, keyword: string, rest: string, statements: Statements): boolean {
  const number = matchWhole("#", rest) ? Number(rest) : undefined;
  const table = number === undefined ? readTable(rest, statements) : [{ diffusionArea: 0, value: number }];
  const ratios = keyword.includes("SIDE") ? model.sideArea : model.area;
  if (/^(SIDE)?AREARATIO$/.test(keyword)) return state(ratios, "ratio", number);
  if (/^DIFF(SIDE)?AREARATIO$/.test(keyword)) return state(ratios, "diffusionRatio", table);
  if (/^CUM(SIDE)?AREARATIO$/.test(keyword)) return state(ratios, "cumulativeRatio", number);
  if (/^CUMDIFF(SIDE)?AREARATIO$/.test(keyword)) return state(ratios, "cumulativeDiffusionRatio", table);
  if (/^(SIDE)?AREAFACTOR$/.test(keyword)) {
    const match = matchWhole("#( DIFFUSEONLY)?", rest);
    return match !== null && state(ratios, "factor", { value: Number(match[1]), isDiffusionOnly: Boolean(match[2]) });
  }
  if (keyword === "CUMROUTINGPLUSCUT") return rest === "" && state(model, "isRoutingPlusCut", true);
  if (keyword === "GATEPLUSDIFF") return state(model, "gatePlusDiffusion", number);
  if (keyword === "AREAMINUSDIFF") return state(model, "areaMinusDiffusion", number);
  return keyword === "AREADIFFREDUCEPWL" && state(model, "diffusionReduction", readTable(rest, statements));
}

/** A second value that differs from the first is not taken. */
function state<T, Key extends keyof T>(rules: T, key: Key, value: T[Key] | undefined): boolean {
  if (value === undefined) return false;
  rules[key] ??= value;
  return JSON.stringify(rules[key]) === JSON.stringify(value);
}

function readTable(text: string, { area }: Statements): DiffusionTable | undefined {
  const pairs = /^(?:PWL ?)?\( ?\((.*)\) ?\)$/.exec(text)?.[1].split(/\) ?\(/);
  const points = pairs?.map((pair) => numbersIn(pair));
  const isSound = points?.every(
    (point, i) => point.length === 2 && point.every(Number.isFinite) && (i === 0 || point[0] >= points[i - 1][0]),
  );
  return isSound ? points?.map(([at, value]) => ({ diffusionArea: area(String(at)), value })) : undefined;
}
