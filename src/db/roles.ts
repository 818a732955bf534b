// What a cell is for, as far as LEF tells.
import { isSupply, type Master, type MasterPin } from "./technology.js";

/** Every spare that Gridloom adds has a name that starts so. */
export const SPARE_PREFIX = "spare_";

export function signalPins({ pins }: Master): MasterPin[] {
  return [...pins.values()].filter((pin) => !isSupply(pin));
}

/** Not a macro, a pad or a bump. */
export function isStandardCell({ kind }: Master): boolean {
  return !/^(BLOCK|RING|PAD|COVER)/.test(kind);
}

/** Taps and end caps belong to the floorplan. Some libraries give them no class of their own. */
export function isTap(master: Master): boolean {
  const hasNoSignal = signalPins(master).length === 0;
  return /WELLTAP|ENDCAP/.test(master.kind) || (hasNoSignal && /tap|endcap/i.test(master.name));
}

/** Fillers and decoupling cells, which only take up the sites that others leave. */
export function isFiller(master: Master): boolean {
  const hasOnlySupplies = master.pins.size > 0 && signalPins(master).length === 0;
  return isStandardCell(master) && !isTap(master) && (hasOnlySupplies || master.kind.includes("SPACER"));
}

/** The cells that a spare rate is a share of. */
export function isLogic(master: Master): boolean {
  const isPhysical = isTap(master) || isFiller(master) || master.kind.includes("ANTENNACELL");
  return isStandardCell(master) && !isPhysical && signalPins(master).length > 0;
}

export function isSpareName(name: string): boolean {
  return name.startsWith(SPARE_PREFIX);
}
