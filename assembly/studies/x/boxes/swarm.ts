import { List } from "../../../core/list";
import { Random } from "../../../core/random";
import { Span } from "../../../core/span";
import { ChoiceModel } from "./model";

const PARTICLES = 30;

/** One candidate for each group, with the best such choice that it has ever held. */
@final
@unmanaged
class Particle {
  readonly choices: List<i32> = new List<i32>();
  readonly best: List<i32> = new List<i32>();
  bestFitness: f64 = Infinity;
  /** What the choices leave of each row. These three follow every change, so that judging costs nothing. */
  private readonly rooms: List<i32> = new List<i32>();
  private excess: i64 = 0;
  private length: f64 = 0;

  constructor(private readonly model: ChoiceModel) {}

  /** Starts on a random choice among the shortest candidates. */
  scatter(random: Random): void {
    const model = this.model;
    this.rooms.copy(model.rooms);
    this.choices.clear();
    this.excess = 0;
    this.length = 0;
    this.bestFitness = Infinity;
    for (let group = 0; group < model.groups; group++) {
      const first = model.firstCandidate[group];
      let end = first + 1;
      while (end < model.firstCandidate[group + 1] && model.lengths[end] === model.lengths[first]) end++;
      this.choices.push(first + random.below(end - first));
      this.charge(group, 1);
    }
  }

  /** The paper flips a bit and then repairs the group, which comes to choosing another of its candidates. */
  mutate(random: Random): void {
    const group = random.below(this.model.groups);
    const first = this.model.firstCandidate[group];
    const count = this.model.firstCandidate[group + 1] - first;
    this.choose(group, first + ((this.choices[group] - first + 1 + random.below(count - 1)) % count));
  }

  /** Takes a random stretch of another choice. */
  cross(other: List<i32>, random: Random): void {
    const one = random.below(other.length);
    const another = random.below(other.length);
    for (let group = min(one, another); group <= max(one, another); group++) {
      if (other[group] !== this.choices[group]) this.choose(group, other[group]);
    }
  }

  judge(): void {
    const fitness = this.model.fitness(this.length, this.excess);
    if (fitness >= this.bestFitness) return;
    this.bestFitness = fitness;
    this.best.copy(this.choices);
  }

  private choose(group: i32, candidate: i32): void {
    this.charge(group, -1);
    this.choices[group] = candidate;
    this.charge(group, 1);
  }

  private charge(group: i32, count: i32): void {
    const model = this.model;
    const candidate = this.choices[group];
    this.length += f64(count) * model.lengths[candidate];
    for (let use = model.firstUse[candidate]; use < model.firstUse[candidate + 1]; use++) {
      const before = this.rooms[model.uses[use]];
      const after = before - count * model.needs[group];
      this.rooms[model.uses[use]] = after;
      this.excess += min(before, 0) - min(after, 0);
    }
  }
}

/** Discrete particle swarm optimisation: inertia is a mutation, and learning is a crossover. */
@final
@unmanaged
export class Swarm {
  private readonly particles: Span<Particle> = Span.of<Particle>(PARTICLES);
  private readonly random: Random = new Random();

  constructor(model: ChoiceModel) {
    for (let i = 0; i < PARTICLES; i++) this.particles[i] = new Particle(model);
  }

  /** Returns a candidate for each group of the model, which must have some. */
  solve(iterations: i32, seed: u32): List<i32> {
    const random = this.random;
    let leader = this.particles[0];
    random.start(seed);
    for (let iteration = 0; iteration <= iterations; iteration++) {
      // Particles go from exploring by themselves to following the leader.
      const progress = f64(iteration) / f64(iterations);
      for (let i = 0; i < PARTICLES; i++) {
        const particle = this.particles[i];
        if (iteration === 0) {
          particle.scatter(random);
        } else {
          if (random.fraction() < 0.95 - 0.55 * progress) particle.mutate(random);
          if (random.fraction() < 0.8 - 0.3 * progress) particle.cross(particle.best, random);
          if (random.fraction() < 0.4 + 0.4 * progress) particle.cross(leader.best, random);
        }
        particle.judge();
        if (particle.bestFitness < leader.bestFitness) leader = particle;
      }
    }
    return leader.best;
  }
}
