// The fast way through the bulk of a routing problem.
import { withRoom } from "../../../base/arrays.js";
import type { Scanner } from "../../../formats/scanner.js";
import { LIMITS, type Nets, PIN_FIELDS, type RoutingProblem } from "../problem.js";
import { IspdKernel } from "./kernel.js";

const WINDOW_BYTES = 1 << 15;
const WIDEST_WINDOW_BYTES = 1 << 24;
const GUESSED_NAME_BYTES = 12;
const GUESSED_BYTES_PER_PIN = 8;

/**
 * Reads nets that are valid and written with small unsigned numbers. For anything else it returns undefined, having
 * moved nowhere, and leaves it to a careful reader to accept the text or to say what is wrong with it.
 */
export function readPlainNets(
  scanner: Scanner,
  grid: Omit<RoutingProblem, "nets" | "adjustments">,
  count: number,
): Nets | undefined {
  const { bytes } = scanner;
  const { left, bottom, tileWidth, tileHeight } = grid.frame;
  const kernel = new IspdKernel();
  kernel.exports.startReading(count, grid.width, grid.height, grid.layers.length, left, bottom, tileWidth, tileHeight);
  const [firstNameByte, firstPin] = [new Int32Array(count + 1), new Int32Array(count + 1)];
  const [ids, widths] = [new Int32Array(count), new Uint16Array(count)];
  let nameBytes = new Uint8Array(GUESSED_NAME_BYTES * count);
  let pins = new Uint16Array(PIN_FIELDS * Math.ceil(bytes.length / GUESSED_BYTES_PER_PIN));
  let { at } = scanner;
  for (let net = 0, window = WINDOW_BYTES; net < count; ) {
    kernel.fill("text", bytes.subarray(at, at + window));
    const taken = kernel.exports.readNets(at + window >= bytes.length, LIMITS.pinsPerNet, LIMITS.wireWidth);
    if (taken === 0) window *= 4;
    if (taken < 0 || window > WIDEST_WINDOW_BYTES) return undefined;
    const end = net + kernel.view("ids").length;
    ids.set(kernel.view("ids"), net);
    widths.set(kernel.view("widths"), net);
    firstNameByte.set(kernel.view("nameEnds"), net + 1);
    firstPin.set(kernel.view("rowEnds"), net + 1);
    if (firstPin[end] > LIMITS.pins) return undefined;
    nameBytes = withRoom(nameBytes, firstNameByte[end]);
    nameBytes.set(kernel.view("nameBytes"), firstNameByte[net]);
    pins = withRoom(pins, PIN_FIELDS * firstPin[end]);
    pins.set(kernel.view("rows"), PIN_FIELDS * firstPin[net]);
    at += taken;
    net = end;
  }
  scanner.moveTo(at, scanner.line + kernel.exports.linesRead());
  nameBytes = nameBytes.subarray(0, firstNameByte[count]);
  return { nameBytes, firstNameByte, ids, widths, firstPin, pins: pins.subarray(0, PIN_FIELDS * firstPin[count]) };
}
