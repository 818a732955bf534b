const PREFIXES: Record<string, number> = { f: -15, p: -12, n: -9, u: -6, m: -3, "": 0, k: 3 };
/** Each quantity's symbol, and the power of ten that the model counts it in. */
const QUANTITIES = {
  time: { symbol: "s", power: -9 },
  capacitance: { symbol: "f", power: -12 },
  resistance: { symbol: "ohm", power: 3 },
  voltage: { symbol: "v", power: 0 },
  power: { symbol: "w", power: -6 },
};
export type Quantity = keyof typeof QUANTITIES;

/** A unit such as "10ps" or "kOhm", in nanoseconds, picofarads, kilohms, volts or microwatts. Undefined if it is not one. */
export function parseUnit(text: string, quantity: Quantity): number | undefined {
  const { symbol, power } = QUANTITIES[quantity];
  const parts = text
    .trim()
    .toLowerCase()
    .match(new RegExp(`^([\\d.]+(?:e[+-]?\\d+)?)?\\s*([fpnumk]?)${symbol}$`));
  const unit = parts && Number(parts[1] ?? 1) * Number(`1e${PREFIXES[parts[2]] - power}`);
  return unit && Number.isFinite(unit) ? unit : undefined;
}
