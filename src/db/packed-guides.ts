import { withRoom } from "../base/arrays.js";
import type { Shape } from "../base/geometry.js";
import type { NetGuide } from "./guides.js";

const SHAPE_WORDS = 5;

/** The guides of a whole chip, in a quarter of the memory of their objects. Each is unpacked as it is iterated over. */
export class PackedGuides implements Iterable<NetGuide> {
  private readonly nets: string[] = [];
  private readonly layers: string[] = [];
  /** For each net, its count of shapes and then their layers and corners. */
  private words = new Int32Array(1024);
  private length = 0;

  push({ net, shapes }: NetGuide): void {
    const { layers } = this;
    const words = withRoom(this.words, this.length + 1 + SHAPE_WORDS * shapes.length);
    this.words = words;
    this.nets.push(net);
    words[this.length++] = shapes.length;
    for (const { layer, xlo, ylo, xhi, yhi } of shapes) {
      if (!layers.includes(layer)) layers.push(layer);
      for (const word of [layers.indexOf(layer), xlo, ylo, xhi, yhi]) words[this.length++] = word;
    }
  }

  *[Symbol.iterator](): Generator<NetGuide> {
    const { words, layers } = this;
    let at = 0;
    for (const net of this.nets) {
      const shapes: Shape[] = [];
      for (const count = words[at++]; shapes.length < count; at += SHAPE_WORDS)
        shapes.push({
          layer: layers[words[at]],
          xlo: words[at + 1],
          ylo: words[at + 2],
          xhi: words[at + 3],
          yhi: words[at + 4],
        });
      yield { net, shapes };
    }
  }
}
