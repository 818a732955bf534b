import { allocate } from "arena";
import { Box } from "../../core/box";
import { Span } from "../../core/span";
import { Point, planeOf, xOf, yOf } from "../../route/global/point";
import {
  courseOf,
  DIRECTIONS,
  directionOf,
  EDGE_BYTES,
  Edge,
  FALLING,
  HORIZONTAL,
  NODE_BYTES,
  Node,
  opposite,
  RISING,
  Step,
  startOf,
  UNREACHED,
  UP,
  VERTICAL,
  VIA,
} from "./node";

/** Where diagonals share the tracks, a wire draws on this many edges around its own. */
export const RIVALS = 4;
export const NO_RIVALS = -1;
/** The nodes that hold a wire's rivals lie no further from its ends than this. */
export const HALO = 1;

// The directions that lead toward each border. A course's forward direction has the lower of its two bits.
const EASTWARD = (1 << (2 * HORIZONTAL)) | (1 << (2 * RISING)) | (2 << (2 * FALLING));
const WESTWARD = (2 << (2 * HORIZONTAL)) | (2 << (2 * RISING)) | (1 << (2 * FALLING));
const NORTHWARD = (1 << (2 * VERTICAL)) | (1 << (2 * RISING)) | (1 << (2 * FALLING));
const SOUTHWARD = NORTHWARD << 1;

/** The shape of the routing graph: its nodes, the directions that each layer allows, and which edges are rivals. */
@final
@unmanaged
export class Grid {
  readonly chip: Box = new Box();
  /** For each layer, a bit for each direction in which its nodes may be left. */
  private readonly exits: Span<i32>;
  private readonly nodes: usize;
  private readonly rowBytes: i32;
  /** For each direction, the distance in bytes to the next node. */
  private readonly strides: Span<i32> = Span.of<i32>(DIRECTIONS);
  /** For each layer and course, the distances in bytes from an edge to its rivals; zeros if it has none. */
  private readonly rivals: Span<i32>;

  constructor(
    readonly width: i32,
    readonly height: i32,
    readonly layers: i32,
  ) {
    // An apron of empty nodes gives the edges on the border their rivals.
    const tileBytes = layers * NODE_BYTES;
    const rowBytes = (width + 2 * HALO) * tileBytes;
    this.exits = Span.of<i32>(layers);
    this.rivals = Span.of<i32>(layers * VIA * RIVALS);
    this.rowBytes = rowBytes;
    this.nodes = allocate(u64(rowBytes) * u64(height + 2 * HALO)) + usize(HALO * (rowBytes + tileBytes));
    this.chip.set(0, 0, width - 1, height - 1);
    this.setStride(HORIZONTAL, tileBytes);
    this.setStride(VERTICAL, rowBytes);
    this.setStride(RISING, rowBytes + tileBytes);
    this.setStride(FALLING, rowBytes - tileBytes);
    this.setStride(VIA, NODE_BYTES);
    for (let layer = 0; layer < layers; layer++) this.createLayer(layer);
  }

  private setStride(course: i32, bytes: i32): void {
    this.strides[2 * course] = bytes;
    this.strides[opposite(2 * course)] = -bytes;
  }

  private createLayer(layer: i32): void {
    this.exits[layer] = (i32(layer + 1 < this.layers) << UP) | (i32(layer > 0) << opposite(UP));
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        const node = this.node(x, y, layer);
        node.x = u16(x);
        node.y = u16(y);
        node.layer = u8(layer);
        node.reach = UNREACHED;
      }
    }
  }

  /** Lets a layer carry wires along a course, with a bound for the edge that leaves each tile. */
  open(layer: i32, course: i32, bounds: Span<i32>, pitch: i32): void {
    this.exits[layer] |= 3 << (2 * course);
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        const edge = this.node(x, y, layer).edge(course);
        edge.bound = bounds[y * this.width + x];
        edge.pitch = pitch;
      }
    }
  }

  /** Makes rivals of the two diagonals and the four sides of every square between four tiles. */
  share(horizontalLayer: i32, verticalLayer: i32): void {
    const east = this.strides[2 * HORIZONTAL];
    const north = this.strides[2 * VERTICAL];
    for (let side = 0; side < RIVALS; side++) {
      const course = side >> 1;
      const layer = course === HORIZONTAL ? horizontalLayer : verticalLayer;
      const corner = (side & 1) * (course === HORIZONTAL ? north : east);
      const place = corner + layer * NODE_BYTES + course * EDGE_BYTES;
      for (let diagonal = RISING; diagonal <= FALLING; diagonal++) {
        const diagonalLayer = diagonal === RISING ? horizontalLayer : verticalLayer;
        const gap = (diagonal === RISING ? 0 : east) + diagonalLayer * NODE_BYTES + diagonal * EDGE_BYTES - place;
        this.rivals[(layer * VIA + course) * RIVALS + 2 * (side & 1) + diagonal - RISING] = gap;
        this.rivals[(diagonalLayer * VIA + diagonal) * RIVALS + side] = -gap;
      }
    }
  }

  @inline
  node(x: i32, y: i32, layer: i32): Node {
    assert(u32(x) < u32(this.width) && u32(y) < u32(this.height) && layer < this.layers);
    return changetype<Node>(this.nodes + usize(y * this.rowBytes + (x * this.layers + layer) * NODE_BYTES));
  }

  @inline
  get points(): i32 {
    return this.width * this.height * this.layers;
  }

  /** For going through all nodes, in the order of memory. */
  @inline
  nodeAt(point: i32): Node {
    const apron = 2 * HALO * this.layers * (point / (this.width * this.layers));
    return changetype<Node>(this.nodes + usize(point + apron) * NODE_BYTES);
  }

  /** On a projection, every pin lies on the one layer. */
  @inline
  nodeOfPin(pin: Point): Node {
    return this.node(xOf(pin), yOf(pin), min(planeOf(pin), this.layers - 1));
  }

  @inline
  endOf(step: Step): Node {
    return startOf(step).shifted(this.strides[directionOf(step)]);
  }

  /** The end from which a step's edge runs forward. */
  @inline
  holderOf(step: Step): Node {
    return startOf(step).shifted(select<i32>(this.strides[directionOf(step)], 0, step & 1));
  }

  @inline
  edgeOf(step: Step): Edge {
    return this.holderOf(step).edge(courseOf(step));
  }

  @inline
  allows(layer: i32, direction: i32): bool {
    return (this.exits[layer] & (1 << direction)) !== 0;
  }

  /** A bit for each direction in which a node can be left without leaving a box. */
  @inline
  exitsWithin(box: Box, node: Node): i32 {
    const east = select<i32>(EASTWARD, 0, i32(node.x) >= box.right);
    const west = select<i32>(WESTWARD, 0, i32(node.x) <= box.left);
    const north = select<i32>(NORTHWARD, 0, i32(node.y) >= box.top);
    const south = select<i32>(SOUTHWARD, 0, i32(node.y) <= box.bottom);
    return this.exits[node.layer] & ~(east | west | north | south);
  }

  /** Where `rivalOf` finds the rivals of a step's edge, or NO_RIVALS. */
  @inline
  rivalryOf(step: Step): i32 {
    const first = (i32(startOf(step).layer) * VIA + courseOf(step)) * RIVALS;
    return select<i32>(first, NO_RIVALS, this.rivals[first]);
  }

  @inline
  rivalOf(edge: Edge, rivalry: i32, index: i32): Edge {
    return edge.shifted(this.rivals[rivalry + index]);
  }
}
