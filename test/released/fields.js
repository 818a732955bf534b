/** The path and kind of each field of some JSON. A better method may change a result's figures, but not these. */
export function fieldsOf(value, path = "") {
  if (value === null) return [];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  const isList = Array.isArray(value);
  const inner = Object.entries(value).flatMap(([key, part]) => fieldsOf(part, isList ? `${path}[]` : `${path}.${key}`));
  return [...new Set([`${path}: ${isList ? "list" : "object"}`, ...inner])];
}

/** A list that is empty today, such as one of faults, has lost no field. */
export function lostFields(released, value) {
  const fields = fieldsOf(value);
  const isEmptyList = (path) => !fields.some((field) => field.startsWith(`${path}[]`));
  const emptyLists = fields.flatMap((field) => /^(.*): list$/.exec(field)?.[1] ?? []).filter(isEmptyList);
  const isExcused = (field) => emptyLists.some((path) => field.startsWith(`${path}[]`));
  return released.filter((field) => !fields.includes(field) && !isExcused(field));
}
