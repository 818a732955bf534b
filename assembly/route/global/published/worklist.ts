import { Box } from "../../../core/box";
import { List } from "../../../core/list";
import { randomFraction } from "../../../core/random";
import { Sorter } from "../../../core/sorter";
import { Span } from "../../../core/span";
import { SummedArea } from "../../../core/summed-area";
import { Branch } from "../branch";
import { NetEditor, triedFlag } from "../editor";
import { AXIS_BITS, distance, Edge, isVia, lowerEnd, xOf, yOf } from "../point";
import { CongestedRegions } from "./congested-regions";

/** See `Order` in src/route/global/published/recipe.ts. */
export enum Order {
  Given,
  Shortest,
  Longest,
  EnclosedPins,
  MostOverflow,
  RegionsShortest,
  RegionsLongest,
  /** Along a space-filling curve, so that any stretch of the list is a compact region. */
  Place,
}

/** Above any size, so that it can lead a key. */
const MAJOR: f64 = f64(1 << 30);

/** Nets or branches in the order in which a pass takes them. Critical nets come first, and the seed breaks ties. */
@final
@unmanaged
export class Worklist {
  private readonly nets: List<i32> = new List<i32>();
  /** An edge of each branch. */
  private readonly edges: List<Edge> = new List<Edge>();
  private readonly keys: List<f64> = new List<f64>();
  private readonly sorter: Sorter = new Sorter();
  private ranks: List<i32> = new List<i32>();
  private readonly branch: Branch;
  private readonly regions: CongestedRegions;
  private readonly pins: SummedArea<i32>;
  private readonly box: Box = new Box();
  private order: Order = Order.Given;

  constructor(
    private readonly editor: NetEditor,
    chip: Box,
    private seed: u32,
  ) {
    this.branch = new Branch(editor.grid);
    this.regions = new CongestedRegions(editor.grid, chip);
    this.pins = new SummedArea<i32>(editor.grid.width, editor.grid.height);
    this.countPins();
  }

  get length(): i32 {
    return this.nets.length;
  }

  netAt(rank: i32): i32 {
    return this.nets[this.ranks[rank]];
  }

  edgeAt(rank: i32): Edge {
    return this.edges[this.ranks[rank]];
  }

  listNets(order: Order): void {
    const nets = this.editor.routes.nets;
    this.start(order);
    for (let net = 0; net < nets.count; net++) {
      nets.bound(net, this.box);
      this.add(net, 0, this.keyOf(net, this.box.halfPerimeter));
    }
    this.ranks = this.sorter.sort(this.keys);
  }

  listBranches(order: Order, onlyOverflow: bool): void {
    const routes = this.editor.routes;
    this.start(order);
    if (order === Order.RegionsShortest || order === Order.RegionsLongest) this.regions.identify();
    for (let net = 0; net < routes.nets.count; net++) {
      if (!onlyOverflow || routes.overflows(net)) this.addBranches(net, onlyOverflow);
    }
    this.ranks = this.sorter.sort(this.keys);
  }

  private start(order: Order): void {
    this.order = order;
    this.nets.clear();
    this.edges.clear();
    this.keys.clear();
    this.seed = this.seed * 0x01000193 + 1;
  }

  private addBranches(net: i32, onlyOverflow: bool): void {
    const editor = this.editor;
    const grid = editor.grid;
    const route = editor.routes.current[net];
    const branch = this.branch;
    editor.open(net);
    for (let i = 0; i < route.length; i++) {
      const edge = route[i];
      if (isVia(edge) || grid.cell(lowerEnd(edge)).has(triedFlag(edge))) continue;
      if (onlyOverflow && !grid.overflows(edge)) continue;
      branch.trace(edge);
      for (let j = 0; j < branch.edges.length; j++)
        grid.cell(lowerEnd(branch.edges[j])).set(triedFlag(branch.edges[j]));
      this.add(net, edge, this.keyOf(net, distance(branch.firstEnd, branch.secondEnd)) + MAJOR * this.leadingKey(edge));
    }
    editor.closeUnchanged();
  }

  private add(net: i32, edge: Edge, key: f64): void {
    const lead = this.editor.routes.nets.isCritical(net) && this.order !== Order.Place ? MAJOR * f64(1 << 20) : 0;
    this.keys.push(key - lead + randomFraction(this.seed, this.nets.length));
    this.nets.push(net);
    this.edges.push(edge);
  }

  private keyOf(net: i32, size: i32): f64 {
    if (this.order === Order.Given) return net;
    if (this.order === Order.Longest || this.order === Order.RegionsLongest) return -size;
    if (this.order !== Order.EnclosedPins) return size;
    const nets = this.editor.routes.nets;
    nets.bound(net, this.box);
    return this.pins.over(this.box) - (nets.endPin(net) - nets.firstPin(net));
  }

  /** What only a routed branch has to be ordered by. */
  private leadingKey(edge: Edge): f64 {
    if (this.order === Order.Place) return interleave(xOf(lowerEnd(edge)), yOf(lowerEnd(edge)));
    if (this.order < Order.MostOverflow) return 0;
    const edges = this.branch.edges;
    let worst: f64 = 0;
    for (let i = 0; i < edges.length; i++) {
      const point = lowerEnd(edges[i]);
      if (this.order !== Order.MostOverflow) worst = max(worst, f64(this.regions.levelAt(point)));
      else if (!isVia(edges[i])) worst += max<f64>(0, -this.editor.grid.freeTracksAt(point));
    }
    return -worst;
  }

  private countPins(): void {
    const grid = this.editor.grid;
    const nets = this.editor.routes.nets;
    const counts = Span.of<i32>(grid.width * grid.height);
    for (let net = 0; net < nets.count; net++) {
      for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++)
        counts[yOf(nets.pins[pin]) * grid.width + xOf(nets.pins[pin])]++;
    }
    for (let y = 0; y < grid.height; y++) {
      for (let x = 0, inRow = 0; x < grid.width; x++) {
        inRow += counts[y * grid.width + x];
        this.pins.set(x, y, inRow);
      }
    }
  }
}

function interleave(x: i32, y: i32): i32 {
  let bits = 0;
  for (let bit = 0; bit < AXIS_BITS; bit++) bits |= (((x >> bit) & 1) | (((y >> bit) & 1) << 1)) << (2 * bit);
  return bits;
}
