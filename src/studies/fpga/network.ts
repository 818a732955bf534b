// A circuit made of modules. Its signals are the inputs, and then the modules' outputs.

export interface Module {
  inputs: number[];
  program: bigint;
  /** Only a sequential module has one. Its output is that of its register. */
  initial?: 0 | 1;
}

export interface Network {
  inputs: number;
  modules: Module[];
  outputs: number[];
}

/** An output needs a buffer to carry its name if its signal is an input, or another output. */
export function sizeOf({ inputs, modules, outputs }: Network): number {
  return modules.length + outputs.length - new Set(outputs.filter((signal) => signal >= inputs)).size;
}

/** Keeps what the outputs need, with the sequential modules first and each other one after its inputs. */
export function tidied({ inputs, modules, outputs }: Network): Network {
  const moduleAt = (signal: number): Module => modules[signal - inputs];
  const needed = new Set(outputs);
  for (const signal of needed) for (const input of moduleAt(signal)?.inputs ?? []) needed.add(input);
  const isLogic = (signal: number): boolean => signal >= inputs && moduleAt(signal).initial === undefined;
  const order = [
    ...[...needed].filter((signal) => signal >= inputs && !isLogic(signal)),
    ...inOrder([...needed].filter(isLogic), (signal) => moduleAt(signal).inputs.filter(isLogic)),
  ];
  const places = new Map(order.map((signal, index) => [signal, inputs + index]));
  const placeOf = (signal: number): number => places.get(signal) ?? signal;
  return {
    inputs,
    modules: order.map(moduleAt).map((module) => ({ ...module, inputs: module.inputs.map(placeOf) })),
    outputs: outputs.map(placeOf),
  };
}

/** By signal, the fewest registers on a path from an input, or from a part that runs with no input. */
export function lagsOf({ inputs, modules }: Network): number[] {
  const readers = Array.from({ length: inputs + modules.length }, (): number[] => []);
  for (const [index, module] of modules.entries()) for (const input of module.inputs) readers[input].push(index);
  const lagsFrom = (starts: number[]): number[] => {
    const lags = readers.map(() => Infinity);
    for (let lag = 0, wave = starts; wave.length > 0; lag++) {
      const next: number[] = [];
      for (const signal of wave) {
        if (lags[signal] <= lag) continue;
        lags[signal] = lag;
        for (const index of readers[signal]) (modules[index].initial === undefined ? wave : next).push(inputs + index);
      }
      wave = next;
    }
    return lags;
  };
  const signals = [...readers.keys()];
  const fromInputs = lagsFrom(signals.slice(0, inputs));
  return lagsFrom(signals.filter((signal) => signal < inputs || fromInputs[signal] === Infinity));
}

/** The roots and all that they depend on, each after its inputs. A loop is broken where the search closes it. */
export function inOrder<Item>(roots: Iterable<Item>, inputsOf: (item: Item) => Item[]): Item[] {
  const opened = new Set<Item>();
  const order = new Set<Item>();
  for (const stack = [...roots].reverse(); stack.length > 0; ) {
    const item = stack[stack.length - 1];
    if (opened.has(item)) order.add(stack.pop() as Item);
    else for (const input of inputsOf(item)) if (!opened.has(input)) stack.push(input);
    opened.add(item);
  }
  return [...order];
}
