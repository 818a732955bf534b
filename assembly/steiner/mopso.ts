// Liu, Guo, Niu, Chen and Huang, "A PSO-Based Timing-Driven Octilinear Steiner Tree Algorithm for VLSI Routing
// Considering Bend Reduction".
import { List } from "../core/list";
import { Sorter } from "../core/sorter";
import { Measures } from "./measure";
import { Breeder, Particle } from "./particle";
import { RecordWriter } from "./records";
import { Workbench } from "./workbench";

const SWARM = 200;
// The paper leaves these two open. Each is a share of the net's extent.
const SHARING_RADIUS: f64 = 0.05;
const EPSILON: f64 = 0.002;

/** A discrete particle swarm that seeks the trees in which neither length nor radius can fall unless the other rises. */
@final
@unmanaged
export class ParticleSwarm {
  private readonly breeder: Breeder;
  private readonly swarm: List<Particle> = new List<Particle>();
  private readonly personalBests: List<Particle> = new List<Particle>();
  /** The front so far, and particles that have left it, to be used again. */
  private readonly archive: List<Particle> = new List<Particle>();
  private readonly spares: List<Particle> = new List<Particle>();
  private readonly keys: List<f64> = new List<f64>();
  private readonly sorter: Sorter = new Sorter();
  private tolerance: f64 = 0;

  constructor(
    private readonly bench: Workbench,
    private readonly measures: Measures,
    private readonly writer: RecordWriter,
  ) {
    this.breeder = new Breeder(bench.random);
  }

  /** Writes the front, shortest first, and leaves as the tree the shortest of it that meets the limits. */
  build(): void {
    const bench = this.bench;
    this.tolerance = 64 * bench.net.size * bench.net.tolerance;
    this.scatter();
    const rounds = bench.net.size > 1 ? bench.settings.byEffort(40, 150, 600) : 0;
    for (let round = 0; round < rounds; round++) {
      for (let i = 0; i < SWARM; i++) this.fly(i, f64(round) / rounds);
      bench.convergence.push(this.archive[this.shortestFirst()[0]].length);
    }
    const order = this.shortestFirst();
    let chosen = -1;
    for (let i = 0; i < order.length; i++) {
      this.evaluate(this.archive[order[i]]);
      if (chosen < 0 && (this.measures.meetsLimits || i === order.length - 1)) chosen = order[i];
      this.writer.addToFront();
    }
    this.evaluate(this.archive[chosen]);
  }

  private scatter(): void {
    while (this.archive.length > 0) this.spares.push(this.archive.pop());
    while (this.swarm.length < SWARM) {
      this.swarm.push(new Particle());
      this.personalBests.push(new Particle());
    }
    for (let i = 0; i < SWARM; i++) {
      this.breeder.randomise(this.swarm[i], this.bench.net.pins);
      this.evaluate(this.swarm[i]);
      this.personalBests[i].copy(this.swarm[i]);
      this.offerToArchive(this.swarm[i]);
    }
  }

  /** The three chances move in a straight line between the paper's first and last values. */
  private fly(index: i32, progress: f64): void {
    const random = this.bench.random;
    const particle = this.swarm[index];
    const best = this.personalBests[index];
    if (random.fraction() < 0.95 - 0.55 * progress) this.breeder.mutate(particle);
    if (random.fraction() < 0.82 - 0.32 * progress) this.breeder.cross(particle, best);
    if (random.fraction() < 0.4 + 0.43 * progress)
      this.breeder.cross(particle, this.archive[random.below(this.archive.length)]);
    this.evaluate(particle);
    this.offerToArchive(particle);
    if (best.dominates(particle, this.tolerance)) return;
    if (particle.dominates(best, this.tolerance) || this.fitnessOf(particle) <= this.fitnessOf(best))
      best.copy(particle);
  }

  /** Lower is fitter: few particles dominate it, and few crowd it. */
  private fitnessOf(particle: Particle): i32 {
    const radius = SHARING_RADIUS * this.bench.net.extent;
    let dominators = 0;
    let neighbours = 0;
    for (let i = 0; i < SWARM; i++) {
      const other = this.swarm[i];
      dominators += i32(other.dominates(particle, this.tolerance));
      neighbours += i32(
        other !== particle && abs(other.length - particle.length) + abs(other.radius - particle.radius) <= radius,
      );
    }
    return (1 + dominators) * (1 + neighbours);
  }

  /** A newcomer must replace a member, or be clear of every member by epsilon in one of the two objectives. */
  private offerToArchive(particle: Particle): void {
    const archive = this.archive;
    const epsilon = EPSILON * this.bench.net.extent;
    let isNeeded = true;
    let replaces = false;
    for (let i = archive.length - 1; i >= 0; i--) {
      if (archive[i].dominates(particle, this.tolerance)) return;
      if (particle.dominates(archive[i], this.tolerance)) {
        this.spares.push(archive.takeOut(i));
        replaces = true;
      } else if (archive[i].length <= particle.length + epsilon && archive[i].radius <= particle.radius + epsilon) {
        isNeeded = false;
      }
    }
    if (!isNeeded && !replaces) return;
    archive.push(this.spares.length > 0 ? this.spares.pop() : new Particle());
    archive[archive.length - 1].copy(particle);
  }

  private shortestFirst(): List<i32> {
    this.keys.resize(this.archive.length);
    for (let i = 0; i < this.archive.length; i++) this.keys[i] = this.archive[i].length;
    return this.sorter.sort(this.keys);
  }

  /** Makes the particle the workbench's tree, and measures that. */
  private evaluate(particle: Particle): void {
    const bench = this.bench;
    bench.tree.startFrom(bench.net.pins);
    particle.draw(bench.tree);
    bench.mergeOverlaps();
    this.measures.update();
    particle.length = bench.tree.length();
    particle.radius = this.measures.radius;
    particle.bends = this.measures.countBends();
  }
}
