// The net in the editor: the examples, its edits, and its form in the address.
import { InputError } from "../../../base/errors.js";
import { boundsOf, cornersOf, encloses, type Obstacle, type Point } from "../../../base/polygon.js";
import { Random } from "../../../base/random.js";
import { clamp } from "../dom.js";

export interface Net {
  pins: readonly Point[];
  obstacles: readonly Obstacle[];
}

/** A pin, an obstacle, or a corner of an obstacle. */
export type Handle = { pin: number } | { obstacle: number; corner?: number };

/** The side of the square that holds the net, and the grid that edits snap to, in micrometres. */
export const FIELD = 10_000;
export const SNAP = 100;
const NEW_OBSTACLE = 1200;

/** In the address, `_` parts the items and `-` their numbers. An obstacle of four numbers is a rectangle. */
export const EXAMPLES = {
  obstacles: {
    label: "Ten pins among obstacles",
    pins: "900-1100_700-8800_2900-5200_3600-9300_4300-700_6100-6000_7200-9000_8200-1000_9300-4300_9400-7600",
    obstacles: "1500-6200-4800-7800_4000-2000-7400-3800_7000-4900-8700-6100-7200-7900",
  },
  open: {
    label: "Twelve pins in the open",
    pins: "1000-900_600-5200_1500-9000_3100-3300_3900-7100_4800-600_5600-9400_6200-4700_7700-2000_8000-7400_9300-9100_9500-3900",
    obstacles: "",
  },
};

function numbersOf(list: string): number[][] {
  if (!/^(\d+([-_]\d+)*)?$/.test(list)) throw new InputError("expected whole numbers for the net in the address");
  return list === "" ? [] : list.split("_").map((item) => item.split("-").map(Number));
}

export function unpackNet(pins: string, obstacles: string): Net {
  const pairs = (numbers: number[]): Point[] =>
    numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1] ?? 0] as const]));
  return {
    pins: numbersOf(pins).flatMap(pairs),
    obstacles: numbersOf(obstacles).map((numbers) =>
      numbers.length === 4 ? (numbers as unknown as Obstacle) : pairs(numbers),
    ),
  };
}

export function pack(items: ReadonlyArray<Point | Obstacle>): string {
  return items.map((item) => item.flat().join("-")).join("_");
}

function isRectangle(obstacle: Obstacle): boolean {
  return typeof obstacle[0] === "number";
}

/** By whole steps of the grid, and never off the field. */
export function moved(net: Net, handle: Handle, by: Point): Net {
  const shifted = (points: readonly Point[]): Point[] => {
    const bounds = boundsOf(points);
    const [dx, dy] = [0, 1].map((axis) =>
      clamp(SNAP * Math.round(by[axis] / SNAP), -bounds[axis], FIELD - bounds[axis + 2]),
    );
    return points.map(([x, y]) => [x + dx, y + dy]);
  };
  if ("pin" in handle) return { ...net, pins: net.pins.with(handle.pin, shifted([net.pins[handle.pin]])[0]) };
  const { obstacle: index, corner } = handle;
  const before = cornersOf(net.obstacles[index]);
  const corners = corner === undefined ? shifted(before) : before.with(corner, shifted([before[corner]])[0]);
  if (!isRectangle(net.obstacles[index])) return { ...net, obstacles: net.obstacles.with(index, corners) };
  const [left, bottom, right, top] = boundsOf([corners[corner ?? 0], corners[((corner ?? 0) + 2) % 4]]);
  const rectangle = [left, bottom, Math.max(right, left + SNAP), Math.max(top, bottom + SNAP)] as const;
  return { ...net, obstacles: net.obstacles.with(index, rectangle) };
}

/** Two pins always stay. */
export function without(net: Net, handle: Handle): Net {
  if ("obstacle" in handle) return { ...net, obstacles: net.obstacles.toSpliced(handle.obstacle, 1) };
  return net.pins.length > 2 ? { ...net, pins: net.pins.toSpliced(handle.pin, 1) } : net;
}

/** The lower left of a square of this side with no pin or obstacle in it, if a few tries find one. */
function freePlace({ pins, obstacles }: Net, side: number): Point {
  const random = new Random(pins.length + 100 * obstacles.length);
  const taken = [...pins.map((pin) => boundsOf([pin])), ...obstacles.map((obstacle) => boundsOf(cornersOf(obstacle)))];
  const draw = (): number => SNAP * random.below((FIELD - side) / SNAP);
  const places = Array.from({ length: 200 }, (): Point => [draw(), draw()]);
  const isFree = ([x, y]: Point): boolean =>
    taken.every(
      ([left, bottom, right, top]) =>
        x > right + SNAP || y > top + SNAP || x + side < left - SNAP || y + side < bottom - SNAP,
    );
  return places.find(isFree) ?? places[0];
}

export function withPin(net: Net, at = freePlace(net, 0)): Net {
  const [x, y] = at.map((value) => clamp(SNAP * Math.round(value / SNAP), 0, FIELD));
  return net.obstacles.some((obstacle) => encloses(obstacle, [x, y])) ? net : { ...net, pins: [...net.pins, [x, y]] };
}

export function withObstacle(net: Net): Net {
  const [x, y] = freePlace(net, NEW_OBSTACLE);
  return { ...net, obstacles: [...net.obstacles, [x, y, x + NEW_OBSTACLE, y + NEW_OBSTACLE]] };
}
