export function addXSuite(_program) {}
