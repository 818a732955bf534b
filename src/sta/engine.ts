// A design under timing: its netlist, graph and wires, kept in step through edits.

import { InputError, locate, requireChoice } from "../base/errors.js";
import { listed } from "../base/phrases.js";
import { importDesign } from "../db/adapter.js";
import { Connectivity } from "../db/connectivity.js";
import { type Constraints, noConstraints } from "../db/constraints.js";
import type { Database } from "../db/database.js";
import type { Design, Instance, Port } from "../db/design.js";
import type { Changes } from "../db/journal.js";
import type { Library } from "../db/library.js";
import type { Parasitics, RcTable } from "../db/parasitics.js";
import { Analysis, Stale } from "./analysis.js";
import { Loop } from "./cones.js";
import { DesignView } from "./design-view.js";
import { addPinsOf, Graph } from "./graph.js";
import { type Kernel, loadKernel } from "./kernel.js";
import { type Edit, NetlistEditor } from "./netlist-editor.js";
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

type Loops = "refuse" | "break";

const LOOP_PINS_NAMED = 12;

export class TimingEngine {
  /** The netlist as it is now, without wires. Only `edit` and `undo` may change it. */
  readonly db: Database;
  readonly connectivity: Connectivity;
  readonly graph: Graph;
  readonly analysis: Analysis;
  readonly slacks: Slacks;
  readonly wireModel: WireModel;
  /** Those of the inputs too. */
  readonly warnings: string[];
  private readonly reducer: Reducer;
  private readonly view: DesignView;
  private readonly editor: NetlistEditor;

  /** A combinational loop is refused by default, since whatever changes a design could spoil the paths that it hides. */
  static async load(design: Design, options: TimerOptions, loops: Loops = "refuse"): Promise<TimingEngine> {
    checkInputs(design, options);
    return new TimingEngine(design, options, loops, await loadKernel());
  }

  private constructor(
    design: Design,
    options: TimerOptions,
    loops: Loops,
    readonly kernel: Kernel,
  ) {
    const { library, constraints = noConstraints(), parasitics, rc, wires = "best", strict = false } = options;
    this.reducer = new Reducer(strict);
    this.warnings = [library, design, constraints, parasitics].flatMap((input) => input?.warnings ?? []);
    this.db = importDesign(design, "none");
    this.connectivity = new Connectivity(this.db, library);
    this.view = new DesignView(this.db, design, parasitics?.networks ?? []);
    this.editor = new NetlistEditor(this.db, this.view, library);
    this.graph = new Graph(this.view.design, this.connectivity, library, constraints, kernel);
    this.wireModel = new WireModel(this.view.design, rc, wires, kernel);
    this.analysis = new Analysis(this.graph, constraints, kernel, {
      strict,
      pinsNamed: (name) => this.pinsNamed(name),
      warnings: this.warnings,
    });
    this.slacks = new Slacks(this.analysis);
    this.retime(this.graph.wires, this.graph.allPins(), true, loops === "refuse" ? 0 : undefined);
    this.warnOfCells();
    this.warnOfLoops();
    this.warnOfWires();
  }

  /** The design as it is now. Its lists change with later edits. */
  get design(): Design {
    return this.view.design;
  }

  /** How many calls of `edit` can be undone. */
  get depth(): number {
    return this.db.journal.depth;
  }

  snapshot(): Design {
    const { design } = this;
    return { ...design, instances: [...design.instances], nets: [...design.nets] };
  }

  parasitics(): Parasitics {
    const networks = this.design.nets.map((net, i) => this.wireModel.networkOf(net, this.view.networks[i]).network);
    return { networks, warnings: [] };
  }

  pinsNamed(name: string): Pin[] {
    const terminal = this.graph.ports.has(name) ? undefined : this.db.findTerminal(name);
    const isSignal = terminal && this.graph.gates[terminal.instance]?.model.indices.has(terminal.pin);
    return terminal && isSignal ? this.graph.pinsAt(terminal) : (this.graph.ports.get(name) ?? []);
  }

  edit(edits: readonly Edit[]): void {
    const changes = this.editor.apply(edits);
    const touched: Pin[] = [];
    try {
      // A loop that a design comes with is broken, but one that an edit closes is a mistake.
      this.follow(changes, touched, this.analysis.cones.brokenEdges.length);
    } catch (error) {
      this.follow(this.db.journal.undo(), touched);
      throw error;
    }
  }

  undo(): void {
    if (this.depth === 0) throw new InputError("there is no edit to undo");
    this.follow(this.db.journal.undo(), []);
  }

  /** Lets the next database have its memory. Nothing may use the engine afterwards. */
  release(): void {
    this.db.release();
  }

  /** Brings the graph into line with the design. `touched` gathers the pins, across a failed try too. */
  private follow({ instances, nets }: Changes, touched: Pin[], mostBroken?: number): void {
    const { graph, design } = this;
    const gone = new Set<Pin>();
    const ofNewGates = new Set<number>();
    for (const index of instances) {
      if (graph.isGateCurrent(index)) continue;
      const now = design.instances[index];
      const [before, after] = [graph.gates[index], now && graph.createGate(now)];
      graph.gates[index] = after;
      for (const pin of before ? addPinsOf(before, []) : []) gone.add(pin);
      if (after) addPinsOf(after, touched);
      for (const net of this.db.nets.netsTouching(index)) ofNewGates.add(net);
    }
    graph.gates.length = design.instances.length;
    const indices = [...new Set([...nets, ...ofNewGates])];
    const rewired = indices.filter((index) => ofNewGates.has(index) || !graph.isWireCurrent(index));
    for (const wire of rewired.map((index) => graph.wires[index])) {
      if (!wire) continue;
      addEnds(wire, touched);
      graph.disconnect(wire);
    }
    graph.wires.length = design.nets.length;
    for (const index of rewired) if (design.nets[index]) graph.connect(index);
    const wires = indices.flatMap((index) => graph.wires[index] ?? []);
    for (const wire of wires) addEnds(wire, touched);
    for (const pin of gone) this.analysis.forget(pin);
    // In place, so that the loops that a failed try closes are timed again after it.
    let kept = 0;
    for (const pin of touched) if (!gone.has(pin)) touched[kept++] = pin;
    touched.length = kept;
    this.retime(wires, touched, rewired.length > 0, mostBroken);
  }

  private retime(wires: readonly Wire[], pins: Pin[], isRewired: boolean, mostBroken = Number.POSITIVE_INFINITY): void {
    const { analysis, design } = this;
    // A loop that was open, or is now, changes the delays at its output and the gating checks at its inputs.
    const addLoops = (outputs: Iterable<Pin>): void => {
      for (const output of outputs) pins.push(output, ...output.fanin);
    };
    if (isRewired) addLoops(analysis.cones.reclose());
    try {
      analysis.cones.relevel(pins, mostBroken);
      if (isRewired) addLoops(analysis.cones.openedLoops);
      for (const wire of wires) {
        const { source, network } = this.wireModel.networkOf(design.nets[wire.index], this.view.networks[wire.index]);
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

  private warnOfCells(): void {
    for (const { cell } of this.graph.models.values())
      for (const warning of cell.warnings ?? []) this.warnings.push(warning);
  }

  private warnOfLoops(): void {
    const { brokenEdges } = this.analysis.cones;
    if (brokenEdges.length === 0) return;
    const arcs = brokenEdges.slice(0, LOOP_PINS_NAMED).map(([from, to]) => `${from.name} -> ${to.name}`);
    const line = this.design.instances[this.graph.gates.indexOf(brokenEdges[0][1].gate)]?.line;
    const problem = `no path is timed through ${listed(arcs, brokenEdges.length)}, which would close a combinational loop; set_disable_timing can choose another arc`;
    this.warnings.push(locate(problem, { source: this.design.source, line }));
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
