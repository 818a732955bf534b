import { List } from "../core/list";
import { Graph } from "./graph";

/** The iteration stops when the residual has fallen to this share of what it was. */
const PRECISION: f64 = 1e-10;

/** Nodal analysis of a resistor network, by conjugate gradients with an incomplete Cholesky preconditioner. */
@final
@unmanaged
export class Circuit {
  // Inputs: for each edge its conductance; for each node its conductance to ground, and the current fed into it.
  readonly conductances: List<f64> = new List<f64>();
  readonly toGround: List<f64> = new List<f64>();
  readonly feeds: List<f64> = new List<f64>();
  readonly voltages: List<f64> = new List<f64>();
  private readonly pivots: List<f64> = new List<f64>();
  private readonly residual: List<f64> = new List<f64>();
  private readonly smoothed: List<f64> = new List<f64>();
  private readonly direction: List<f64> = new List<f64>();
  private readonly response: List<f64> = new List<f64>();

  constructor(private readonly graph: Graph) {}

  /** Every node must have a way to ground. */
  solve(): void {
    const nodes = this.graph.nodes;
    this.factorise();
    this.voltages.assign(nodes, 0);
    this.residual.copy(this.feeds);
    let size = this.precondition();
    this.direction.copy(this.smoothed);
    for (let steps = 0, enough = size * PRECISION * PRECISION; size > enough && steps < 2 * nodes; steps++) {
      const step = size / this.applyToDirection();
      for (let node = 0; node < nodes; node++) {
        this.voltages[node] += step * this.direction[node];
        this.residual[node] -= step * this.response[node];
      }
      const newSize = this.precondition();
      for (let node = 0; node < nodes; node++)
        this.direction[node] = this.smoothed[node] + (newSize / size) * this.direction[node];
      size = newSize;
    }
  }

  /** Negative if it flows into the node. */
  currentOut(node: i32, edge: i32): f64 {
    return (this.voltages[node] - this.voltages[this.graph.across(edge, node)]) * this.conductances[edge];
  }

  /** A rectilinear graph has no triangles, so the incomplete factor differs from the matrix only in its diagonal. */
  private factorise(): void {
    const graph = this.graph;
    this.pivots.copy(this.toGround);
    for (let node = 0; node < graph.nodes; node++) {
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        const conductance = this.conductances[graph.edgeOf[arc]];
        this.pivots[node] += conductance;
        if (graph.heads[arc] < node) this.pivots[node] -= (conductance * conductance) / this.pivots[graph.heads[arc]];
      }
    }
  }

  /** Solves the factors for the residual, and returns the product of the two. */
  private precondition(): f64 {
    const smoothed = this.smoothed;
    smoothed.resize(this.graph.nodes);
    for (let node = 0; node < smoothed.length; node++)
      smoothed[node] = (this.residual[node] + this.pull(node, true)) / this.pivots[node];
    let product: f64 = 0;
    for (let node = smoothed.length - 1; node >= 0; node--) {
      smoothed[node] += this.pull(node, false) / this.pivots[node];
      product += smoothed[node] * this.residual[node];
    }
    return product;
  }

  private pull(node: i32, fromEarlier: bool): f64 {
    const graph = this.graph;
    let sum: f64 = 0;
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      if (graph.heads[arc] < node === fromEarlier)
        sum += this.conductances[graph.edgeOf[arc]] * this.smoothed[graph.heads[arc]];
    }
    return sum;
  }

  /** Finds the currents that the direction's voltages drive, and returns the power that they take. */
  private applyToDirection(): f64 {
    const graph = this.graph;
    const direction = this.direction;
    this.response.resize(graph.nodes);
    let power: f64 = 0;
    for (let node = 0; node < graph.nodes; node++) {
      let current = this.toGround[node] * direction[node];
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        current += this.conductances[graph.edgeOf[arc]] * (direction[node] - direction[graph.heads[arc]]);
      }
      this.response[node] = current;
      power += current * direction[node];
    }
    return power;
  }
}
