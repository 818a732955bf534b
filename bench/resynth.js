export function addResynthSuite(_program) {}
