import { List } from "../../core/list";
import { Span } from "../../core/span";
import { FIXED, Netlist } from "../netlist";
import { noReach, Points, reachOf, sumOfLanes } from "../vectors";
import { SiteMap } from "./site-map";

/** A net this small is measured again faster than its box is updated. */
const SMALL_DEGREE = 6;

enum State {
  Kept = 0,
  /** Its trial box is right. */
  Grown = 1,
  /** A pin may have left a side of its box. */
  Stale = 2,
}

/** The bounding box of every net, and what moving a few cells would do to their lengths. */
@final
@unmanaged
export class NetBoxes {
  readonly boxes: Span<v128>;
  private readonly netlist: Netlist;
  private readonly pins: Points;
  private readonly trialBoxes: Span<v128>;
  private readonly states: Span<u8>;
  private readonly touched: List<i32> = new List<i32>();

  constructor(private readonly siteMap: SiteMap) {
    const netlist = siteMap.netlist;
    this.netlist = netlist;
    this.boxes = Span.of<v128>(netlist.netCount);
    this.pins = Points.of(netlist.pinCount);
    this.trialBoxes = Span.of<v128>(netlist.netCount);
    this.states = Span.of<u8>(netlist.netCount);
    for (let pin = 0; pin < netlist.pinCount; pin++) {
      if (netlist.cellOfPin[pin] === FIXED) this.pins[pin] = netlist.offsets[pin];
      else this.restore(netlist.cellOfPin[pin]);
    }
    for (let net = 0; net < netlist.netCount; net++) this.boxes[net] = this.measure(net);
  }

  total(): f64 {
    let length: f64 = 0;
    for (let net = 0; net < this.boxes.length; net++) length += sumOfLanes(this.boxes[net]);
    return length;
  }

  /** The box of the other cells' pins on a net. */
  boxWithout(net: i32, cell: i32): v128 {
    let box = noReach();
    for (let pin = this.netlist.firstPin[net]; pin < this.netlist.firstPin[net + 1]; pin++) {
      if (this.netlist.cellOfPin[pin] !== cell) box = f32x4.pmax(box, reachOf(this.pins[pin]));
    }
    return box;
  }

  /** Moves a cell's pins to where the site map has it, on trial. */
  @inline
  follow(cell: i32): void {
    const netlist = this.netlist;
    const centre = this.siteMap.centreOf(cell);
    const signs = this.siteMap.signsOf(cell);
    for (let at = netlist.firstCellPin[cell], end = netlist.firstCellPin[cell + 1]; at < end; at++) {
      const pin = netlist.cellPins[at];
      const net = netlist.netOfPin[pin];
      const before = this.pins[pin];
      const after = f32x4.add(centre, f32x4.mul(netlist.offsets[pin], signs));
      this.pins[pin] = after;
      if (this.states[net] === State.Kept) {
        this.touched.push(net);
        this.states[net] = u8(netlist.degreeOf(net) <= SMALL_DEGREE ? State.Stale : State.Grown);
        this.trialBoxes[net] = this.boxes[net];
      }
      if (this.states[net] === State.Stale) continue;
      const wasOnSide = f32x4.ge(reachOf(before), this.boxes[net]);
      if (v128.any_true(v128.and(wasOnSide, f32x4.lt(reachOf(after), reachOf(before)))))
        this.states[net] = u8(State.Stale);
      else this.trialBoxes[net] = f32x4.pmax(this.trialBoxes[net], reachOf(after));
    }
  }

  /** How much longer the nets are for the cells that were followed. */
  @inline
  change(): f32 {
    let change = f32x4.splat(0);
    for (let i = 0; i < this.touched.length; i++) {
      const net = this.touched[i];
      if (this.states[net] === State.Stale) this.trialBoxes[net] = this.measure(net);
      change = f32x4.add(change, f32x4.sub(this.trialBoxes[net], this.boxes[net]));
    }
    return sumOfLanes(change);
  }

  @inline
  endTrial(isKept: bool): void {
    while (this.touched.length > 0) {
      const net = this.touched.pop();
      this.states[net] = u8(State.Kept);
      if (isKept) this.boxes[net] = this.trialBoxes[net];
    }
  }

  /** Moves a cell's pins to where the site map has it, and leaves the boxes alone. */
  @inline
  restore(cell: i32): void {
    const netlist = this.netlist;
    const centre = this.siteMap.centreOf(cell);
    const signs = this.siteMap.signsOf(cell);
    for (let at = netlist.firstCellPin[cell], end = netlist.firstCellPin[cell + 1]; at < end; at++) {
      const pin = netlist.cellPins[at];
      this.pins[pin] = f32x4.add(centre, f32x4.mul(netlist.offsets[pin], signs));
    }
  }

  @inline
  private measure(net: i32): v128 {
    let box = noReach();
    for (let pin = this.netlist.firstPin[net], end = this.netlist.firstPin[net + 1]; pin < end; pin++) {
      box = f32x4.pmax(box, reachOf(this.pins[pin]));
    }
    return box;
  }
}
