import type { Corners, Field } from "../../base/field.js";
import type { PowerPlan } from "../../route/global/power-plan.js";

/** A set of domains is the bits of one integer. */
const MOST_DOMAINS = 32;
const MOST_ENTRIES = 1000;
const LONGEST_DRIVE = 1_000_000;
const VOLTS = [0.001, 1000] as const;
const SHIFTER_COST = { usual: 10, most: 500 };
const NO_DOMAIN = 0xff;

interface Chip {
  width: number;
  height: number;
}

/** A plan that has been checked and laid over a chip. Tile (x, y) is at y x width + x. */
export interface PowerMap {
  plan: PowerPlan;
  domainAt: Uint8Array;
  /** Forbidden regions count from 1. */
  forbiddenAt: Uint16Array;
  /** For each mode and domain; 0 if it is off. */
  voltages: number[][];
  /** For each domain of a driver, and each domain from which its net enters a stretch without repeaters. */
  drivingLengths: number[][];
  shifterCost: number;
}

/** Throws unless the field is a `PowerPlan` that fits the chip. */
export function mapPower(root: Field, chip: Chip): PowerMap {
  const plan = root.object("version", "domains", "modes", "forbidden", "shifterCost");
  plan.version.optional?.integer(1, 1);
  const taken = new Set<string>();
  const domains = plan.domains
    .list(1, MOST_DOMAINS)
    .map((domain) => domain.object("name", "voltage", "rectangles", "drivingLength", "drivingLengthFrom"));
  const names = domains.map(({ name }) => name.newName(taken));
  const indexOf = (name: unknown, field: Field): number => {
    if (names.includes(name as string)) return names.indexOf(name as string);
    throw field.error(`expected one of the domains ${names.join(", ")}`);
  };
  const override = (values: number[], byName: Field, read: (field: Field) => number): number[] => {
    for (const [name, field] of byName.optional?.entries() ?? []) values[indexOf(name, field)] = read(field);
    return values;
  };
  const length = (field: Field): number => field.integer(0, LONGEST_DRIVE);
  const volts = (field: Field): number => field.number(...VOLTS);

  const usual = domains.map(({ voltage }) => volts(voltage));
  const modeNames = new Set<string>();
  const voltages = (plan.modes.optional?.list(0, MOST_ENTRIES) ?? []).map((field) => {
    const mode = field.object("name", "off", "voltages");
    mode.name.newName(modeNames);
    const levels = override([...usual], mode.voltages, volts);
    for (const name of mode.off.optional?.list(0, MOST_DOMAINS) ?? []) levels[indexOf(name.value, name)] = 0;
    return levels;
  });
  return {
    plan: root.value as PowerPlan,
    domainAt: paintDomains(plan.domains, domains, chip),
    forbiddenAt: paintForbidden(plan.forbidden, chip),
    voltages: voltages.length > 0 ? voltages : [usual],
    drivingLengths: domains.map(({ drivingLength, drivingLengthFrom }) =>
      override(new Array(names.length).fill(length(drivingLength)), drivingLengthFrom, length),
    ),
    shifterCost: plan.shifterCost.optional?.number(0, SHIFTER_COST.most) ?? SHIFTER_COST.usual,
  };
}

/** Calls `visit` with each row of each rectangle, as a range of tiles. */
function forEachRow(rectangles: Field, chip: Chip, visit: (first: number, end: number, field: Field) => void): void {
  const { width, height } = chip;
  for (const field of rectangles.list(1, MOST_ENTRIES)) {
    const [left, bottom, right, top]: Corners = field.corners((at, axis) => at.integer(0, [width, height][axis] - 1));
    for (let y = bottom; y <= top; y++) visit(y * width + left, y * width + right + 1, field);
  }
}

function paintDomains(list: Field, domains: Array<Record<"name" | "rectangles", Field>>, chip: Chip): Uint8Array {
  const [rest, second] = domains.filter(({ rectangles }) => !rectangles.optional);
  if (second) throw second.rectangles.error("only one domain may go without, and take the rest of the chip");
  const domainAt = new Uint8Array(chip.width * chip.height).fill(rest ? domains.indexOf(rest) : NO_DOMAIN);
  for (const [index, { rectangles }] of domains.entries()) {
    if (rectangles.optional) forEachRow(rectangles, chip, (first, end) => domainAt.fill(index, first, end));
  }
  const bare = domainAt.indexOf(NO_DOMAIN);
  if (bare >= 0) {
    const tile = `(${bare % chip.width}, ${Math.floor(bare / chip.width)})`;
    throw list.error(`tile ${tile} is in no domain; a domain without rectangles would take the rest of the chip`);
  }
  const hidden = domains.find((domain, index) => domain !== rest && !domainAt.includes(index));
  if (hidden) throw hidden.rectangles.error("later domains cover all of this one; list the outer domain first");
  return domainAt;
}

function paintForbidden(list: Field, chip: Chip): Uint16Array {
  const forbiddenAt = new Uint16Array(chip.width * chip.height);
  const names = new Set<string>();
  for (const region of list.optional?.list(0, MOST_ENTRIES) ?? []) {
    const { name, rectangles } = region.object("name", "rectangles");
    name.newName(names);
    forEachRow(rectangles, chip, (first, end, field) => {
      const other = forbiddenAt.subarray(first, end).find((number) => number > 0 && number < names.size);
      if (other) throw field.error(`this overlaps the forbidden region ${[...names][other - 1]}`);
      forbiddenAt.fill(names.size, first, end);
    });
  }
  return forbiddenAt;
}
