import { withRoom } from "../../base/arrays.js";
import { NameIndex } from "./name-index.js";
import { type Nets, PIN_FIELDS } from "./problem.js";

const GUESSED_NAME_BYTES = 8;
const GUESSED_PINS = 5;

/** Packs up to `capacity` nets as they arrive: a net, then its pins. */
export class NetsBuilder {
  pinCount = 0;
  private count = 0;
  private readonly nets: Nets;
  private readonly names: NameIndex;

  constructor(capacity: number) {
    this.nets = {
      nameBytes: new Uint8Array(capacity * GUESSED_NAME_BYTES),
      firstNameByte: new Int32Array(capacity + 1),
      ids: new Int32Array(capacity),
      widths: new Uint16Array(capacity),
      firstPin: new Int32Array(capacity + 1),
      pins: new Uint16Array(capacity * GUESSED_PINS * PIN_FIELDS),
    };
    this.names = new NameIndex(this.nets, capacity);
  }

  /** The name is `bytes` from `start` up to `end`. Returns false if it is taken. */
  addNet(bytes: Uint8Array, start: number, end: number, id: number, width: number, pinCount: number): boolean {
    const { nets } = this;
    const net = this.count++;
    const offset = nets.firstNameByte[net] - start;
    if (end + offset > nets.nameBytes.length) nets.nameBytes = withRoom(nets.nameBytes, end + offset);
    for (let at = start; at < end; at++) nets.nameBytes[at + offset] = bytes[at];
    nets.firstNameByte[net + 1] = end + offset;
    nets.ids[net] = id;
    nets.widths[net] = width;
    nets.firstPin[net + 1] = this.pinCount + pinCount;
    const pinFields = (this.pinCount + pinCount) * PIN_FIELDS;
    if (pinFields > nets.pins.length) nets.pins = withRoom(nets.pins, pinFields);
    return this.names.add(net);
  }

  addPin(x: number, y: number, layer: number): void {
    const { pins } = this.nets;
    const at = this.pinCount++ * PIN_FIELDS;
    pins[at] = x;
    pins[at + 1] = y;
    pins[at + 2] = layer;
  }

  finish(): Nets {
    const { nets } = this;
    return {
      ...nets,
      nameBytes: nets.nameBytes.subarray(0, nets.firstNameByte[this.count]),
      pins: nets.pins.subarray(0, this.pinCount * PIN_FIELDS),
    };
  }
}
