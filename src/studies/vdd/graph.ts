// A supply problem as a graph of delays, with the power and the longest path of an assignment.
import { endsPaths, type Figures, type LevelShifter, type SupplyProblem } from "./supplies.js";

/** Each node's supply. */
export type Assignment = Uint8Array;

export interface Edge {
  from: number;
  to: number;
  net: Net;
  /** Through the wire and the reader, by the reader's supply. */
  delay: number[];
}

export interface Net {
  name: string;
  driver: number;
  edges: Edge[];
  shifter: Figures;
}

export interface Node {
  power: number[];
  /** When it switches at the earliest, by supply. */
  start: number[];
  isEnd: boolean;
  fanin: Edge[];
  fanout: Edge[];
  nets: Net[];
}

/** In topological order. */
export type Graph = readonly Node[];

export function buildGraph({ nodes }: SupplyProblem): Graph {
  const graph: Node[] = [];
  nodes.forEach((node, to) => {
    const fanin = node.inputs.map(({ from, net: name, wire, pin }): Edge => {
      const { nets, fanout } = graph[from];
      let net = nets.find((known) => known.name === name);
      if (!net) {
        net = { name, driver: from, edges: [], shifter: nodes[from].shifter };
        nets.push(net);
      }
      const edge = { from, to, net, delay: node.delay.map((own, supply) => wire + own + (pin?.[supply] ?? 0)) };
      net.edges.push(edge);
      fanout.push(edge);
      return edge;
    });
    graph.push({ power: node.power, start: node.delay, isEnd: endsPaths(node), fanin, fanout: [], nets: [] });
  });
  return graph;
}

export function edgeDelay({ delay, net }: Edge, driverSupply: number, readerSupply: number): number {
  return delay[readerSupply] + (driverSupply > readerSupply ? net.shifter.delay[readerSupply] : 0);
}

export function arrivalAt(node: Node, supply: number, supplies: Assignment, arrivals: Float64Array): number {
  let arrival = node.start[supply];
  for (const edge of node.fanin)
    arrival = Math.max(arrival, arrivals[edge.from] + edgeDelay(edge, supplies[edge.from], supply));
  return arrival;
}

export function arrivalsOf(graph: Graph, supplies: Assignment): Float64Array {
  const arrivals = new Float64Array(graph.length);
  graph.forEach((node, index) => {
    arrivals[index] = arrivalAt(node, supplies[index], supplies, arrivals);
  });
  return arrivals;
}

export function delayOf(graph: Graph, supplies: Assignment): number {
  return arrivalsOf(graph, supplies).reduce(
    (most, time, index) => (graph[index].isEnd ? Math.max(most, time) : most),
    0,
  );
}

/** One bit for each supply that a net must be shifted up to. */
function shiftsOf({ driver, edges }: Net, supplies: Assignment): number {
  let read = 0;
  for (const { to } of edges) read |= 1 << supplies[to];
  return read & ((1 << supplies[driver]) - 1);
}

function shifterPower(net: Net, supplies: Assignment): number {
  let power = 0;
  for (let shifts = shiftsOf(net, supplies), supply = 0; shifts > 0; shifts >>= 1, supply++)
    if (shifts & 1) power += net.shifter.power[supply];
  return power;
}

export function powerOf(graph: Graph, supplies: Assignment): number {
  let total = 0;
  graph.forEach(({ power, nets }, index) => {
    total += power[supplies[index]];
    for (const net of nets) total += shifterPower(net, supplies);
  });
  return total;
}

export function shiftersOf(graph: Graph, supplies: Assignment): LevelShifter[] {
  return graph
    .flatMap(({ nets }) => nets)
    .flatMap(({ name, driver, edges, shifter }) =>
      Array.from({ length: supplies[driver] }, (_, supply) => ({
        driver,
        net: name,
        supply,
        readers: [...new Set(edges.map(({ to }) => to))].filter((reader) => supplies[reader] === supply),
        power: shifter.power[supply],
        delay: shifter.delay[supply],
      })),
    )
    .filter(({ readers }) => readers.length > 0);
}
