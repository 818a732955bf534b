// Judges the result file of `vdd` from its own figures, with no code of the product.

/** The longest path, the power and the shifters, if each node of the file had the given supply. */
export function evaluate({ nodes }, supplies = nodes.map(({ supply }) => supply)) {
  const arrivals = [];
  const shifters = new Map();
  let [delay, power] = [0, 0];
  for (const [index, node] of nodes.entries()) {
    const supply = supplies[index];
    let latest = 0;
    for (const { from, net, wire, pin } of node.inputs) {
      let time = arrivals[from] + wire + (pin ? pin[supply] : 0);
      if (supplies[from] > supply) {
        time += nodes[from].shifter.delay[supply];
        shifters.set(`${net} ${supply}`, nodes[from].shifter.power[supply]);
      }
      latest = Math.max(latest, time);
    }
    arrivals.push(latest + node.delay[supply]);
    power += node.power[supply];
    if (node.kind === "output" || node.kind === "capture") delay = Math.max(delay, arrivals[index]);
  }
  for (const each of shifters.values()) power += each;
  return { delay, power, shifters: [...shifters.keys()].sort() };
}

export const meets = (delay, limit) => delay <= limit * (1 + 1e-9);

/** What the file claims and its figures do not bear out. */
export function faultsOf(file) {
  const { delay, power, shifters } = evaluate(file);
  const highest = evaluate(
    file,
    file.nodes.map(() => 0),
  );
  const near = (a, b, tolerance = 1e-9 * b) => Math.abs(a - b) <= tolerance;
  const listed = file.levelShifters.map(({ net, supply }) => `${net} ${supply}`).sort();
  const claims = {
    limit: meets(delay, file.delayLimit),
    delay: near(file.delay, delay) && near(file.originalDelay, highest.delay),
    power: near(file.power, power) && near(file.originalPower, highest.power),
    saving: near(file.savingPercent, 100 * (1 - power / highest.power) || 0, 1e-4),
    gap: file.lowerBound <= file.power && near(file.gapPercent, 100 * (1 - file.lowerBound / power) || 0, 1e-4),
    shifters: file.shifters === shifters.length && `${listed}` === `${shifters}`,
  };
  return Object.keys(claims).filter((claim) => !claims[claim]);
}

/** Tries every assignment. Returns the least power under each limit, and the least delay. */
export function bruteForce(file, limits = [file.delayLimit]) {
  const supplies = file.nodes.map(() => 0);
  const least = { powers: limits.map(() => Infinity), delay: Infinity };
  for (let carry = 0; carry < supplies.length; ) {
    const { delay, power } = evaluate(file, supplies);
    least.powers = least.powers.map((best, i) => (meets(delay, limits[i]) ? Math.min(best, power) : best));
    least.delay = Math.min(least.delay, delay);
    for (carry = 0; carry < supplies.length && ++supplies[carry] === file.nodes[carry].power.length; carry++)
      supplies[carry] = 0;
  }
  return least;
}

/** A .bench circuit of gates that read earlier signals at random. Unread gates are outputs, and so are some others. */
export function randomBench(random, inputs, gates, reach = Infinity) {
  const signals = Array.from({ length: inputs }, (_, i) => `i${i}`);
  const lines = signals.map((name) => `INPUT(${name})`);
  const unread = new Set();
  for (let gate = 0; gate < gates; gate++) {
    const kind = ["NOT", "NAND", "NOR", "XOR", "AND"][random.below(5)];
    const pick = () => signals.at(-1 - random.below(Math.min(reach, signals.length)));
    const read = Array.from({ length: { NOT: 1, AND: 3 }[kind] ?? 2 }, pick);
    for (const name of read) if (random.below(8) > 0) unread.delete(name);
    lines.push(`g${gate} = ${kind}(${read.join(", ")})`);
    signals.push(`g${gate}`);
    unread.add(`g${gate}`);
  }
  return [...lines, ...[...unread].map((name) => `OUTPUT(${name})`), ""].join("\n");
}

/** A library at another voltage, with its delays stretched and a suffix on its cells' names. */
export function atVoltage(liberty, voltage, stretch, suffix) {
  const stretched = (numbers) => numbers.replace(/\d[\d.]*(e-?\d+)?/g, (number) => (number * stretch).toPrecision(4));
  return liberty
    .replace(/nom_voltage : [\d.]+/, `nom_voltage : ${voltage}`)
    .replace(/\b(cell|library) \((\w+)\)/g, `$1 ($2${suffix})`)
    .replace(/values \([^)]*\)/g, stretched);
}
