export function addPowerSuite(_program) {}
