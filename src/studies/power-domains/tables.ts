import type { PowerMap } from "./power-map.js";

/** The tables of `Domains` in assembly/studies/power-domains/supply.ts. A set of domains is the bits of an integer. */
export function domainTables({ voltages, drivingLengths }: PowerMap) {
  const count = drivingLengths.length;
  const higher = new Int32Array(count);
  const unpowered = new Int32Array(count * count);
  for (const mode of voltages) {
    const on = [...mode.keys()].filter((domain) => mode[domain] > 0);
    const off = on.reduce((set, domain) => set & ~(1 << domain), -1 >>> (32 - count));
    for (const driver of on) {
      for (const receiver of on) {
        unpowered[driver * count + receiver] |= off;
        if (mode[receiver] > mode[driver]) higher[driver] |= 1 << receiver;
      }
    }
  }
  return { higher, unpowered, drivingLengths: Int32Array.from(drivingLengths.flat()) };
}
