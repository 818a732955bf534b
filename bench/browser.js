export function addBrowserSuite(_program) {}
