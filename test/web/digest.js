// Fingerprints of results, which are the same on two platforms only if every bit is.

/** Keeps what plain JSON would lose. */
function exactly(_key, value) {
  if (ArrayBuffer.isView(value) || value instanceof Map || value instanceof Set) return [...value];
  if (Object.is(value, -0)) return "-0";
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

export async function digest(value) {
  if (value === undefined) throw new Error("there is nothing to compare");
  const bytes = value instanceof Uint8Array ? value : new TextEncoder().encode(JSON.stringify(value, exactly));
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(hash, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
