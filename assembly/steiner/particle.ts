import { List } from "../core/list";
import { Random } from "../core/random";
import { UnionFind } from "../core/union-find";
import { Topology } from "./topology";
import { connectDiagonalFirst } from "./workbench";

// A gene is an edge between two pins with one of four pseudo-Steiner choices: lower pin, higher pin, choice.
const CHOICES = 4;
const PIN_BITS = 8;

function geneOf(a: i32, b: i32, choice: i32): i32 {
  return ((min(a, b) << PIN_BITS) | max(a, b)) * CHOICES + choice;
}

function lowerPin(gene: i32): i32 {
  return (gene / CHOICES) >> PIN_BITS;
}

function higherPin(gene: i32): i32 {
  return (gene / CHOICES) & ((1 << PIN_BITS) - 1);
}

/** A spanning tree of the pins, with a shape for each edge, and what it measured. */
@final
@unmanaged
export class Particle {
  /** Sorted. */
  readonly genes: List<i32> = new List<i32>();
  length: f64 = 0;
  radius: f64 = 0;
  bends: i32 = 0;

  copy(other: Particle): void {
    this.genes.copy(other.genes);
    this.length = other.length;
    this.radius = other.radius;
    this.bends = other.bends;
  }

  /** Between trees of the same length and radius, fewer bends win. */
  dominates(other: Particle, tolerance: f64): bool {
    if (this.length > other.length + tolerance || this.radius > other.radius + tolerance) return false;
    return this.length < other.length - tolerance || this.radius < other.radius - tolerance || this.bends < other.bends;
  }

  /** From the left pin, the choices are: straight then diagonal, diagonal then straight, upright then flat, flat then upright. */
  draw(tree: Topology): void {
    for (let i = 0; i < this.genes.length; i++) {
      const gene = this.genes[i];
      const isLowerLeft = tree.x[lowerPin(gene)] <= tree.x[higherPin(gene)];
      const left = isLowerLeft ? lowerPin(gene) : higherPin(gene);
      const right = isLowerLeft ? higherPin(gene) : lowerPin(gene);
      const choice = gene % CHOICES;
      if (choice === 0) connectDiagonalFirst(tree, right, left);
      else if (choice === 1) connectDiagonalFirst(tree, left, right);
      else if (choice === 2) tree.connectThrough(left, tree.x[left], tree.y[right], right);
      else tree.connectThrough(left, tree.x[right], tree.y[left], right);
    }
  }
}

/** The genetic operators. Union-find keeps every offspring a tree. */
@final
@unmanaged
export class Breeder {
  private readonly parts: UnionFind = new UnionFind();
  private readonly undecided: List<i32> = new List<i32>();

  constructor(private readonly random: Random) {}

  /** Joins the pins in random order, each to a random one before it or, as often, to the nearest. */
  randomise(particle: Particle, pins: Topology): void {
    const order = this.undecided;
    order.resize(pins.terminals);
    particle.genes.clear();
    for (let i = 0; i < order.length; i++) {
      const other = this.random.below(i + 1);
      order[i] = order[other];
      order[other] = i;
    }
    for (let i = 1; i < order.length; i++) {
      let partner = order[this.random.below(i)];
      for (let j = this.random.below(2) * i; j < i; j++) {
        if (pins.distance(order[i], order[j]) < pins.distance(order[i], partner)) partner = order[j];
      }
      particle.genes.push(geneOf(order[i], partner, this.random.below(CHOICES)));
    }
    particle.genes.sort();
  }

  /** Replaces a random edge with a random one between the two parts that it leaves. */
  mutate(particle: Particle): void {
    const genes = particle.genes;
    const pins = genes.length + 1;
    genes.takeOut(this.random.below(genes.length));
    this.parts.reset(pins);
    for (let i = 0; i < genes.length; i++) this.parts.join(lowerPin(genes[i]), higherPin(genes[i]));
    while (genes.length + 1 < pins) {
      const a = this.random.below(pins);
      this.adopt(particle, geneOf(a, this.random.below(pins), this.random.below(CHOICES)));
    }
    genes.sort();
  }

  /** Keeps the edges that the two share, and completes the tree at random from the others. */
  cross(particle: Particle, guide: Particle): void {
    const pool = this.undecided;
    pool.copy(particle.genes);
    for (let i = 0; i < guide.genes.length; i++) pool.push(guide.genes[i]);
    pool.sort();
    this.parts.reset(guide.genes.length + 1);
    particle.genes.clear();
    for (let i = 1; i < pool.length; i++) {
      if (pool[i] / CHOICES === pool[i - 1] / CHOICES) this.adopt(particle, pool[i - this.random.below(2)]);
    }
    while (particle.genes.length < guide.genes.length)
      this.adopt(particle, pool.takeOut(this.random.below(pool.length)));
    particle.genes.sort();
  }

  private adopt(particle: Particle, gene: i32): void {
    if (this.parts.join(lowerPin(gene), higherPin(gene))) particle.genes.push(gene);
  }
}
