// A design under timing: its netlist, graph and wires, kept in step through edits.

import { InputError, locate, requireChoice } from "../base/errors.js";
import { listed } from "../base/phrases.js";
import { type Constraints, noConstraints } from "../db/constraints.js";
import type { Design, Instance, Port } from "../db/design.js";
import type { Library } from "../db/library.js";
import type { Parasitics, RcTable } from "../db/parasitics.js";
import { Analysis, Stale } from "./analysis.js";
import { Loop } from "./cones.js";
import { addPinsOf, Graph } from "./graph.js";
import { type Kernel, loadKernel } from "./kernel.js";
import { type Change, type Edit, NetlistEditor } from "./netlist-editor.js";
import type { Pin, Wire } from "./pin.js";
import { Slacks } from "./slacks.js";
import { Reducer } from "./wires/reduce.js";
import { WIRE_CHOICES, type WireChoice, WireModel } from "./wires/wire-model.js";

export interface TimerOptions {
  library: Library;
  /** Without them nothing is checked but the library's limits. */
  constraints?: Constraints;
  parasitics?: Parasitics;
  /** Takes the place of the LEF's resistances and capacitances. */
  rc?: RcTable;
  /** "best", the default, takes each net from the parasitics, else from its routes, else from an estimate. */
  wires?: WireChoice;
  /** By default, results are those of OpenSTA 2.0.17 even in the two cases where it is optimistic. See the manual. */
  strict?: boolean;
}

const LOOP_PINS_NAMED = 12;

export class TimingEngine {
  readonly editor: NetlistEditor;
  readonly graph: Graph;
  readonly analysis: Analysis;
  readonly slacks: Slacks;
  readonly wireModel: WireModel;
  /** Those of the inputs too. */
  readonly warnings: string[];
  private readonly reducer: Reducer;
  private readonly history: Change[] = [];

  static async load(design: Design, options: TimerOptions): Promise<TimingEngine> {
    checkInputs(design, options);
    return new TimingEngine(design, options, await loadKernel());
  }

  private constructor(
    design: Design,
    options: TimerOptions,
    readonly kernel: Kernel,
  ) {
    const { library, constraints = noConstraints(), parasitics, rc, wires = "best", strict = false } = options;
    this.reducer = new Reducer(strict);
    this.warnings = [library, design, constraints, parasitics].flatMap((input) => input?.warnings ?? []);
    this.editor = new NetlistEditor(design, parasitics?.networks ?? [], library);
    this.graph = new Graph(this.editor.design, library, constraints, kernel);
    this.wireModel = new WireModel(this.editor.design, rc, wires, kernel);
    this.analysis = new Analysis(this.graph, constraints, kernel, {
      strict,
      pinsNamed: (name) => this.pinsNamed(name),
      warnings: this.warnings,
    });
    this.slacks = new Slacks(this.analysis);
    this.retime(this.graph.wires, this.graph.allPins(), true);
    this.warnOfWires();
  }

  /** The design as it is now. Its lists change with later edits. */
  get design(): Design {
    return this.editor.design;
  }

  /** How many calls of `edit` can be undone. */
  get depth(): number {
    return this.history.length;
  }

  snapshot(): Design {
    const { design } = this;
    return { ...design, instances: [...design.instances], nets: [...design.nets] };
  }

  parasitics(): Parasitics {
    const networks = this.design.nets.map((net, i) => this.wireModel.networkOf(net, this.editor.networks[i]).network);
    return { networks, warnings: [] };
  }

  pinsNamed(name: string): Pin[] {
    const terminal = this.graph.ports.has(name) ? undefined : this.editor.findTerminal(name);
    const isSignal = terminal && this.graph.gates[terminal.instance]?.model.indices.has(terminal.pin);
    return terminal && isSignal ? this.graph.pinsAt(terminal) : (this.graph.ports.get(name) ?? []);
  }

  edit(edits: readonly Edit[]): void {
    const change = this.editor.apply(edits);
    const touched: Pin[] = [];
    try {
      this.follow(change, touched);
    } catch (error) {
      this.follow(this.editor.restore(change), touched);
      throw error;
    }
    this.history.push(change);
  }

  undo(): void {
    const change = this.history.pop();
    if (!change) throw new InputError("there is no edit to undo");
    this.follow(this.editor.restore(change), []);
  }

  /** Brings the graph into line with the design. `touched` gathers the pins, across a failed try too. */
  private follow({ instances, nets }: Change, touched: Pin[]): void {
    const { graph, design } = this;
    const isRewired = (index: number): boolean =>
      nets.get(index)?.net.terminals !== design.nets[index]?.terminals ||
      design.nets[index].terminals.some(({ instance }) => replaced.has(instance));
    const replaced = new Set<number>();
    const gone = new Set<Pin>();
    for (const [index, old] of instances) {
      const now = design.instances[index];
      if (old?.name === now?.name && old?.cell === now?.cell) continue;
      const [before, after] = [graph.gates[index], now && graph.createGate(now)];
      replaced.add(index);
      graph.gates[index] = after;
      for (const pin of before ? addPinsOf(before, []) : []) gone.add(pin);
      if (after) addPinsOf(after, touched);
    }
    graph.gates.length = design.instances.length;
    const indices = new Set(nets.keys());
    for (const index of replaced) for (const net of this.editor.netsOf(index).values()) indices.add(net);
    const rewired = [...indices].filter((index) => !nets.has(index) || !design.nets[index] || isRewired(index));
    for (const wire of rewired.map((index) => graph.wires[index])) {
      if (!wire) continue;
      addEnds(wire, touched);
      graph.disconnect(wire);
    }
    graph.wires.length = design.nets.length;
    for (const index of rewired) if (design.nets[index]) graph.connect(index);
    const wires = [...indices].flatMap((index) => graph.wires[index] ?? []);
    for (const wire of wires) addEnds(wire, touched);
    for (const pin of gone) this.analysis.forget(pin);
    // In place, so that the loops that a failed try closes are timed again after it.
    let kept = 0;
    for (const pin of touched) if (!gone.has(pin)) touched[kept++] = pin;
    touched.length = kept;
    this.retime(wires, touched, rewired.length > 0);
  }

  private retime(wires: readonly Wire[], pins: Pin[], isRewired: boolean): void {
    const { analysis, design } = this;
    // A loop that was open, or is now, changes the delays at its output and the gating checks at its inputs.
    const addLoops = (outputs: Iterable<Pin>): void => {
      for (const output of outputs) pins.push(output, ...output.fanin);
    };
    if (isRewired) addLoops(analysis.cones.reclose());
    try {
      analysis.cones.relevel(pins);
      if (isRewired) addLoops(analysis.cones.openedLoops);
      for (const wire of wires) {
        const { source, network } = this.wireModel.networkOf(design.nets[wire.index], this.editor.networks[wire.index]);
        wire.source = source;
        this.reducer.reduce(wire, network);
      }
      for (const pin of pins) analysis.markStale(pin, Stale.delays);
      analysis.update();
    } catch (error) {
      throw error instanceof Loop ? this.explain(error) : error;
    }
  }

  private explain({ pins }: Loop): InputError {
    const outputs = pins.filter(({ isDriver }) => isDriver);
    const names = outputs.slice(0, LOOP_PINS_NAMED).map(({ name }) => name);
    const line = this.design.instances[this.graph.gates.indexOf(outputs[0].gate)]?.line;
    const problem = `a combinational loop runs through ${listed(names, outputs.length)}; set_disable_timing can open it`;
    return new InputError(problem, { source: this.design.source, line });
  }

  private warnOfWires(): void {
    const { design, graph, wireModel } = this;
    const warnOfUnplaced = (kind: string, [first, ...rest]: Array<Instance | Port>, outcome: string): void => {
      if (!first) return;
      const others = rest.length > 0 ? `, nor are ${rest.length} more` : "";
      const place = { source: design.source, line: first.line };
      this.warnings.push(locate(`${kind} ${first.name} is not placed${others}; ${outcome}`, place));
    };
    const isEstimated = ({ name }: Port): boolean => graph.ports.get(name)?.[0]?.wire?.source === "estimated";
    const cells = design.floorplan ? design.instances.filter(({ placement }) => !placement) : [];
    const ports = design.ports.filter((port) => port.shapes.length === 0 && isEstimated(port));
    warnOfUnplaced("cell", cells, "their nets have no wires");
    warnOfUnplaced("port", ports, "the estimated wires leave them out");
    const usesLayers = graph.wires.some((wire) => wire.source === "routed" || wire.source === "estimated");
    if (usesLayers) this.warnings.push(...(wireModel.rc?.warnings() ?? []));
  }
}

function addEnds({ drivers, loads }: Wire, pins: Pin[]): void {
  for (const pin of drivers) pins.push(pin);
  for (const pin of loads) pins.push(pin);
}

function checkInputs(design: Design, options: TimerOptions): void {
  if (!Array.isArray(design?.nets)) throw new InputError("expected a design, as readDesign returns");
  if (!(options?.library?.cells instanceof Map)) throw new InputError("expected a library, as readLiberty returns");
  requireChoice(options.wires ?? "best", WIRE_CHOICES, "wires");
  const named = options.rc && design.technology ? [...options.rc.layers.keys(), ...options.rc.vias.keys()] : [];
  const unknown = named.find((name) => !design.technology?.layers.some((layer) => layer.name === name));
  if (unknown !== undefined) throw new InputError(`the RC table names the layer ${unknown}, which no LEF defines`);
  const fits = options.parasitics?.networks.every(
    (network, index) => !network || network.terminalNodes.length === design.nets[index]?.terminals.length,
  );
  if (fits === false) throw new InputError("the parasitics are those of another design");
}
