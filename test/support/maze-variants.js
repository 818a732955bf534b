/** The options of each way to search, by its flags. */
export const VARIANTS = {
  astar: { method: "astar" },
  "bidirectional-astar": { method: "bidirectional-astar" },
  dijkstra: { method: "dijkstra" },
  lee: { method: "lee" },
  "lee --framing": { method: "lee", framing: true },
  "lee --double-fan-out": { method: "lee", doubleFanOut: true },
  "lee --framing --double-fan-out": { method: "lee", framing: true, doubleFanOut: true },
  hadlock: { method: "hadlock" },
  soukup: { method: "soukup" },
  mikami: { method: "mikami" },
  hightower: { method: "hightower" },
};
