// How a program opens each stored file. `read` gives a file's bytes.
export const READERS = {
  "examples/gate-array.json": (api, contents) => api.readGateArray(contents),
  "examples/floorplan.json": (api, contents) => api.readFloorplan(contents),
  "examples/supplies.json": (api, contents) => api.readSupplyModel(contents),
  "model.json": (api, contents) => api.readSupplyModel(contents),
  "power.json": (api, contents, read) => api.readPowerPlan(api.readProblem(read("chip.gr")), contents),
  "map.txt": (api, contents) => api.readMaze(contents),
  "nets.jsonl": (api, contents) => api.readNets(contents),
  "sweep/results.jsonl": (api, contents) => api.summarizeSweep(api.readSweepRows(contents)),
};

/** What a release makes of a file, in a form that JSON can hold. */
export function opened(api, name, read) {
  const plain = (_, value) => (ArrayBuffer.isView(value) || value instanceof Map ? [...value] : value);
  return JSON.parse(JSON.stringify(READERS[name](api, read(name), read), plain));
}
