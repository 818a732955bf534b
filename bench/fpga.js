export function addFpgaSuite(_program) {}
