import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { assign } from "../../src/eco/functional/assignment.js";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const product = (lists) =>
  lists.reduce((all, list) => all.flatMap((start) => list.map((item) => [...start, item])), [[]]);
const total = (values) => values.reduce((sum, value) => sum + value, 0);

function randomParts(seed) {
  const random = new Random(seed);
  const sites = times(2 + random.below(3), (i) => {
    if (i > 0) return { room: 1, mostPins: Infinity };
    return { room: 4, mostPins: 7, losses: times(5, (used) => 1 - ((4 - used) / 4) ** 3) };
  });
  const option = (site) => ({
    site,
    size: site.losses ? 1 + random.below(3) : 1,
    pins: 2 + random.below(3),
    at: { x: random.bell(), y: random.bell() },
    cost: random.fraction(),
    ready: random.fraction(),
    delay: random.fraction(),
  });
  const gate = (index) => ({
    options: sites.filter(() => random.below(4) > 0).map(option),
    feeds: times(index, (gate) => ({ gate, delayPerLength: random.fraction() })).filter(() => random.below(3) > 0),
    due: random.below(3) > 0 ? 3 * random.fraction() - 0.5 : Infinity,
  });
  return times(2, () => times(2, () => times(1 + random.below(3), gate)));
}

function costOf(parts, chosen) {
  const all = chosen.flatMap(({ options }) => options);
  let cost = total(all.map((option) => option.cost));
  for (const site of new Set(all.map((option) => option.site))) {
    const own = all.filter((option) => option.site === site);
    const used = total(own.map(({ size }) => size));
    if (used > site.room || total(own.map(({ pins }) => pins)) > site.mostPins) return Infinity;
    cost += site.losses?.[used] ?? 0;
  }
  chosen.forEach(({ mapping, options }, part) => {
    const gates = parts[part][mapping];
    const arrivals = [];
    options.forEach(({ at, ready, delay }, i) => {
      const lengths = gates[i].feeds.map(
        ({ gate }) => Math.abs(at.x - options[gate].at.x) + Math.abs(at.y - options[gate].at.y),
      );
      cost += total(lengths);
      arrivals.push(
        delay +
          Math.max(ready, ...gates[i].feeds.map((feed, k) => arrivals[feed.gate] + feed.delayPerLength * lengths[k])),
      );
    });
    cost += Math.max(0, ...gates.map(({ due }, i) => arrivals[i] - due));
  });
  return cost;
}

test("the choice of mappings and sites agrees with brute force", async () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 40; seed++) {
    const parts = randomParts(seed);
    const ways = parts.map((mappings) =>
      mappings.flatMap((gates, mapping) =>
        product(gates.map(({ options }) => options)).map((options) => ({ mapping, options })),
      ),
    );
    const least = Math.min(...product(ways).map((chosen) => costOf(parts, chosen)));
    const assignment = await assign(parts);
    outcomes.add(least < Infinity);
    if (least === Infinity) expect(assignment).toBeUndefined();
    else for (const cost of [assignment.cost, costOf(parts, assignment.chosen)]) expect(cost).toBeCloseTo(least, 4);
  }
  expect(outcomes.size).toBe(2);
});
