// What a library's header settles for all its cells: units, defaults, bus types and table templates.
import { type InputError, locate } from "../../base/errors.js";
import type { Expression } from "../../db/expression.js";
import type { ByEdge, Table, Thresholds, Units } from "../../db/library.js";
import { Allowance } from "../allowance.js";
import type { SourceText } from "../source-text.js";
import { parseUnit, type Quantity } from "../units.js";
import { parseFunction } from "./functions.js";
import { childrenOf, type Group, textOf } from "./syntax.js";

const ROW_VARIABLES = ["input_net_transition", "input_transition_time", "related_pin_transition"];
const LOAD = "total_output_net_capacitance";
const COLUMN_VARIABLES = [LOAD, "constrained_pin_transition"];
const DELAY_TEMPLATE = "lu_table_template";
export const POWER_TEMPLATE = "power_lut_template";

export class LibraryContext {
  readonly units: Units;
  readonly thresholds: Thresholds;
  readonly busTypes: Map<string | undefined, Group>;
  private readonly allowance: Allowance;
  private readonly axes = new Map<string, number[]>();
  private readonly templates: Map<string, Group>;

  constructor(
    readonly file: SourceText,
    readonly library: Group,
  ) {
    this.allowance = new Allowance(file.text.length);
    const model = textOf(library, "delay_model") ?? "table_lookup";
    if (model !== "table_lookup") throw this.error(library, `the delay model must be table_lookup, not ${model}`);
    this.templates = new Map(
      childrenOf(library, DELAY_TEMPLATE, POWER_TEMPLATE).map((group) => [`${group.type} ${group.names[0]}`, group]),
    );
    this.busTypes = busTypesOf(library);
    this.units = {
      time: this.unit("time_unit", "time"),
      capacitance: this.unit("capacitive_load_unit", "capacitance"),
      resistance: this.unit("pulling_resistance_unit", "resistance"),
    };
    this.thresholds = this.readThresholds();
  }

  error({ offset }: Group, problem: string): InputError {
    return this.file.error(problem, offset);
  }

  warning({ offset }: Group, problem: string): string {
    return locate(problem, this.file.placeOf(offset));
  }

  /** Counts the pins or arcs that a group's buses stand for. */
  spend(group: Group, parts: number): void {
    this.allowance.spend(parts, (problem) => this.error(group, problem));
  }

  number(group: Group, attribute: string, unit = 1, position = 0): number | undefined {
    const text = group.attributes.get(attribute)?.[position];
    if (text === undefined) return undefined;
    if (text === "" || !Number.isFinite(Number(text)))
      throw this.error(group, `expected a number for ${attribute}, found "${text}"`);
    return Number(text) * unit;
  }

  function(group: Group, attribute: string): Expression | undefined {
    const text = textOf(group, attribute);
    if (!text) return undefined;
    const expression = parseFunction(text);
    if (!expression) throw this.error(group, `expected a Boolean function for ${attribute}, found "${text}"`);
    return expression;
  }

  /** Turned so that rows go by the input's slew. An axis that no timer here follows is read at its first entry. */
  table(group: Group, templateType = DELAY_TEMPLATE, valueUnit = this.units.time): Table {
    const [name = "scalar"] = group.names;
    const template = this.templates.get(`${templateType} ${name}`);
    if (!template && name !== "scalar") throw this.error(group, `there is no table template "${name}"`);
    const all = this.numbers(group, "values");
    const axes = { rows: { index: [0], stride: 0 }, columns: { index: [0], stride: 0 } };
    let size = 1;
    for (let axis = 3; template && axis > 0; axis--) {
      const variable = textOf(template, `variable_${axis}`);
      if (!variable) continue;
      const attribute = `index_${axis}`;
      const unit = variable === LOAD ? this.units.capacitance : this.units.time;
      const index = this.axis(group.attributes.has(attribute) ? group : template, attribute, unit);
      if (ROW_VARIABLES.includes(variable)) axes.rows = { index, stride: size };
      if (COLUMN_VARIABLES.includes(variable)) axes.columns = { index, stride: size };
      size *= index.length;
    }
    if (all.length !== size) throw this.error(group, `expected ${size} values in this table, found ${all.length}`);
    const { rows, columns } = axes;
    const width = columns.index.length;
    const isAsGiven = width * rows.index.length === size && columns.stride <= 1 && valueUnit === 1;
    const valueAt = (i: number): number => all[Math.floor(i / width) * rows.stride + (i % width) * columns.stride];
    const values = isAsGiven
      ? all
      : Array.from({ length: width * rows.index.length }, (_, i) => valueAt(i) * valueUnit);
    return { rows: rows.index, columns: columns.index, values };
  }

  /** Most tables of a library repeat a few axes. */
  private axis(group: Group, attribute: string, unit: number): number[] {
    const key = `${unit} ${group.attributes.get(attribute)}`;
    let index = this.axes.get(key);
    if (index) return index;
    index = this.numbers(group, attribute).map((x) => x * unit);
    if (index.some((x, i, all) => i > 0 && x <= all[i - 1])) throw this.error(group, `${attribute} must rise`);
    this.axes.set(key, index);
    return index;
  }

  private numbers(group: Group, attribute: string): number[] {
    const text = group.attributes.get(attribute)?.join() ?? "";
    const numbers = parseAsJson(text) ?? (text.match(/[^\s,]+/g) ?? []).map(Number);
    if (numbers.length === 0 || !numbers.every(Number.isFinite))
      throw this.error(group, `expected a list of numbers for ${attribute}`);
    return numbers;
  }

  unit(attribute: string, quantity: Quantity): number {
    const text = this.library.attributes.get(attribute)?.join("");
    const unit = text === undefined ? 1 : parseUnit(text, quantity);
    if (!unit) throw this.error(this.library, `expected a unit of ${quantity} for ${attribute}, found "${text}"`);
    return unit;
  }

  private readThresholds(): Thresholds {
    const shares = (name: string, percent: number): ByEdge<number> => [
      (this.number(this.library, `${name}_threshold_pct_rise`) ?? percent) / 100,
      (this.number(this.library, `${name}_threshold_pct_fall`) ?? percent) / 100,
    ];
    const [output, slewLower, slewUpper] = [shares("output", 50), shares("slew_lower", 20), shares("slew_upper", 80)];
    const slewDerate = this.number(this.library, "slew_derate_from_library") ?? 1;
    const isOrdered = output.every(
      (middle, edge) => 0 <= slewLower[edge] && slewLower[edge] < middle && middle < slewUpper[edge],
    );
    if (!isOrdered || Math.max(...slewUpper) > 1 || slewDerate <= 0)
      throw this.error(this.library, "the delay thresholds must lie between the slew thresholds, from 0 to 100%");
    return { input: shares("input", 50), output, slewLower, slewUpper, slewDerate };
  }
}

/** The first of each name. */
export function busTypesOf(group: Group): Map<string | undefined, Group> {
  return new Map(
    childrenOf(group, "type")
      .reverse()
      .map((type) => [type.names[0], type]),
  );
}

/** Nearly every list is valid JSON, whose parser is several times faster than splitting. */
function parseAsJson(list: string): number[] | undefined {
  try {
    return JSON.parse(`[${list}]`);
  } catch {
    return undefined;
  }
}
