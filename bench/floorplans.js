import { Random } from "../dist/base/random.js";

/**
 * A slicing floorplan whose blocks stand back from their rooms by uneven margins, so that few sides are in line.
 * Most nets are local. The smaller the pitch, the more tracks there are.
 */
export function slicedFloorplan(blockCount, netCount, pitch, seed) {
  const random = new Random(seed);
  const side = Math.round(100 * Math.sqrt(blockCount));
  const slice = (box, count) => {
    if (count === 1) return [box.map((at, i) => at + (i < 2 ? 1 : -1) * (3 + random.below(9)))];
    const axis = box[2] - box[0] > box[3] - box[1] ? 0 : 1;
    const first = Math.max(1, Math.floor(count * (0.3 + 0.4 * random.fraction())));
    const cut = Math.round(box[axis] + ((box[axis + 2] - box[axis]) * first) / count);
    return [...slice(box.with(axis + 2, cut), first), ...slice(box.with(axis, cut), count - first)];
  };
  const boxes = slice([0, 0, side, side], blockCount);
  const pinOn = (box) => {
    const wall = random.below(4);
    const point = [0, 1].map((axis) => box[axis] + 1 + random.below(box[axis + 2] - box[axis] - 1));
    return point.with(wall % 2, box[wall]);
  };
  // Blocks that are near in the list are near on the chip.
  const nets = Array.from({ length: netCount }, (_, net) => {
    const reach = Math.min(blockCount, 4 << random.below(random.below(8) + 1));
    const first = random.below(blockCount - reach + 1);
    const length = 2 + random.below(random.below(5) + 1);
    return { name: `n${net}`, pins: Array.from({ length }, () => pinOn(boxes[first + random.below(reach)])) };
  });
  return {
    version: 1,
    outline: [0, 0, side, side],
    layers: ["horizontal", "vertical"].map((direction) => ({ direction, pitch })),
    blocks: boxes.map((box, block) => ({ name: `b${block}`, rectangles: [box] })),
    nets,
  };
}
