import { List } from "../../../core/list";
import { Marks } from "../../../core/marks";
import { bareCost } from "../metric";
import { courseOf, Step, VIA } from "../node";
import { Shape } from "../shapes";
import { Tools } from "../tools";
import { ONE_TRACK } from "../traffic";
import { Connections } from "./connections";
import { ChoiceModel } from "./model";
import { Swarm } from "./swarm";

/**
 * Routes a batch of connections together. Their candidates are the shapes that fit as things stand. Only an edge
 * that the candidates could overdraw counts as a row of the model, and only a connection that may use such an edge
 * enters the swarm: for the others, no choice is better than the shortest.
 */
@final
@unmanaged
export class Contest {
  /** For each connection of the last batch, a bit for each shape that was a candidate. */
  readonly offers: List<i32> = new List<i32>();
  private readonly model: ChoiceModel;
  private readonly swarm: Swarm;
  private readonly path: List<Step>;
  private readonly rowOfEdge: Marks = new Marks();
  /** For each row, what all candidates together would take. */
  private readonly claims: List<i32> = new List<i32>();
  // Beside the model's groups and candidates.
  private readonly entrants: List<i32> = new List<i32>();
  private readonly shapes: List<Shape> = new List<Shape>();
  /** The places in the batch of the connections that have candidates, but no group. */
  private readonly bystanders: List<i32> = new List<i32>();

  constructor(
    private readonly connections: Connections,
    private readonly tools: Tools,
  ) {
    const model = new ChoiceModel(tools.routes.traffic.needOn(0, ONE_TRACK));
    this.model = model;
    this.swarm = new Swarm(model);
    this.path = tools.tracer.path;
  }

  /** Chooses among the first `shapeCount` shapes of each connection, and lays the choices that fit. */
  hold(batch: List<i32>, shapeCount: i32, iterations: i32, seed: u32): void {
    this.buildModel(batch, shapeCount);
    if (this.entrants.length > 0) {
      const choices = this.swarm.solve(iterations, seed);
      for (let group = 0; group < choices.length; group++)
        this.layIfFits(this.entrants[group], this.shapes[choices[group]]);
    }
    for (let i = 0; i < this.bystanders.length; i++) {
      const place = this.bystanders[i];
      this.layIfFits(batch[place], this.cheapestShape(batch[place], this.offers[place]));
    }
  }

  private buildModel(batch: List<i32>, shapeCount: i32): void {
    this.model.clear();
    this.rowOfEdge.reset(this.tools.routes.grid.points * VIA);
    this.claims.clear();
    this.offers.clear();
    this.entrants.clear();
    this.shapes.clear();
    this.bystanders.clear();
    for (let place = 0; place < batch.length; place++) this.offers.push(this.claim(batch[place], shapeCount));
    for (let place = 0; place < batch.length; place++) {
      if (this.competes(batch[place], this.offers[place])) {
        this.enter(batch[place], this.offers[place]);
      } else if (this.offers[place]) {
        this.connections.trace(batch[place], ctz(this.offers[place]));
        this.model.settledLength += this.pathLength();
        this.bystanders.push(place);
      }
    }
  }

  /** Finds a connection's candidates, and adds them to the claims on their edges. */
  private claim(connection: i32, shapeCount: i32): i32 {
    let offers = 0;
    for (let shape = 0; shape < shapeCount; shape++) {
      if (!this.connections.trace(connection, shape) || !this.connections.fits(connection, this.path)) continue;
      offers |= 1 << shape;
      for (let i = 0; i < this.path.length; i++) {
        const row = this.rowOf(this.path[i]);
        this.claims[row] += this.needOf(connection);
      }
    }
    return offers;
  }

  private competes(connection: i32, offers: i32): bool {
    for (let left = offers; left; left &= left - 1) {
      this.connections.trace(connection, ctz(left));
      for (let i = 0; i < this.path.length; i++) if (this.isContested(this.rowOf(this.path[i]))) return true;
    }
    return false;
  }

  private enter(connection: i32, offers: i32): void {
    for (let left = offers; left; left &= left - 1) {
      this.connections.trace(connection, ctz(left));
      for (let i = 0; i < this.path.length; i++) {
        const row = this.rowOf(this.path[i]);
        if (this.isContested(row)) this.model.uses.push(row);
      }
      this.model.endCandidate(this.pathLength());
      this.shapes.push(ctz(left));
    }
    this.model.endGroup(this.needOf(connection));
    this.entrants.push(connection);
  }

  private rowOf(step: Step): i32 {
    const grid = this.tools.routes.grid;
    const holder = grid.holderOf(step);
    const edge = (i32(holder.y) * grid.width + i32(holder.x)) * VIA + courseOf(step);
    if (!this.rowOfEdge.has(edge)) {
      this.rowOfEdge[edge] = this.claims.length;
      this.claims.push(0);
      this.model.rooms.push(grid.edgeOf(step).room);
    }
    return this.rowOfEdge[edge];
  }

  @inline
  private isContested(row: i32): bool {
    return this.claims[row] > this.model.rooms[row];
  }

  private needOf(connection: i32): i32 {
    return this.tools.routes.traffic.needOn(0, this.connections.ruleOf(connection));
  }

  private pathLength(): f64 {
    let length = 0;
    for (let i = 0; i < this.path.length; i++) length += bareCost(courseOf(this.path[i]));
    return f64(length);
  }

  private cheapestShape(connection: i32, offers: i32): Shape {
    let cheapest = 0;
    let least = i64.MAX_VALUE;
    for (let left = offers; left; left &= left - 1) {
      this.connections.trace(connection, ctz(left));
      const cost = this.tools.routes.traffic.costOfPath(this.path, this.connections.ruleOf(connection));
      if (cost < least) cheapest = ctz(left);
      least = min(least, cost);
    }
    return cheapest;
  }

  private layIfFits(connection: i32, shape: Shape): void {
    this.connections.trace(connection, shape);
    if (this.connections.fits(connection, this.path)) this.connections.lay(connection, this.path);
  }
}
