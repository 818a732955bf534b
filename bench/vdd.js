export function addVddSuite(_program) {}
