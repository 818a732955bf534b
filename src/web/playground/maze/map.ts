// A map under the brush, as text, and in the address.

import { InputError } from "../../../base/errors.js";
import { parseMaze } from "../../../studies/maze/map-file.js";
import { indexOfCell, type MazeCell, type MazeMap, WALL } from "../../../studies/maze/maze.js";

export const BRUSHES = { wall: "Wall", erase: "Erase", costly: "Costly", source: "Source", target: "Target" };
export type Brush = keyof typeof BRUSHES;

const COSTLY = 5;
/** The page draws every cell by itself. */
const MOST_CELLS = 10_000;
/** A map's characters, and those that stand for them in the address, where a number says how often one repeats. */
const [PLAIN, PACKED] = ["#.23456789ST\n", "xobcdefghiST_"];

export function mapOf(text: string): MazeMap {
  return parseMaze(new TextEncoder().encode(text), "map.txt");
}

function rowsOf(map: MazeMap): string {
  const cells = Array.from(map.weights, (weight) => PLAIN[weight]);
  cells[indexOfCell(map, map.source)] = "S";
  for (const target of map.targets) cells[indexOfCell(map, target)] = "T";
  const rows = cells.join("").replace(new RegExp(`.{${map.width}}`, "g"), "$&\n");
  return rows.replace(new RegExp(`(.+\n){${map.height}}(?=.)`, "g"), "$&\n");
}

export function mapText(map: MazeMap): string {
  return `maze 1\n${map.layers > 1 ? `via-cost ${map.viaCost}\n` : ""}${rowsOf(map)}`;
}

export function packMap(map: MazeMap): string {
  return rowsOf(map).replace(
    /(.)\1*/gs,
    (run, cell) => (run.length > 1 ? run.length : "") + PACKED[PLAIN.indexOf(cell)],
  );
}

export function unpackMap(packed: string): MazeMap {
  let cells = 0;
  const rows = packed.replace(/(\d*)(\D)/g, (_, digits, letter) => {
    const count = Number(digits || 1);
    cells += count;
    if (cells > MOST_CELLS) throw new InputError(`the address holds a map of more than ${MOST_CELLS} cells`);
    return (PLAIN[PACKED.indexOf(letter)] ?? letter).repeat(count);
  });
  return mapOf(rows);
}

/** Returns the map itself if the brush changes nothing. The source and the last target cannot be painted over. */
export function paint(map: MazeMap, cell: MazeCell, brush: Brush): MazeMap {
  const index = indexOfCell(map, cell);
  const others = map.targets.filter((target) => indexOfCell(map, target) !== index);
  const isTarget = others.length < map.targets.length;
  if (isTarget && brush === "erase" && others.length > 0) return { ...map, targets: others };
  if (isTarget || index === indexOfCell(map, map.source)) return map;
  const weight = brush === "wall" ? WALL : brush === "costly" ? COSTLY : 1;
  const weights = map.weights.with(index, weight);
  if (brush === "source") return { ...map, weights, source: cell };
  if (brush === "target") return { ...map, weights, targets: [...others, cell] };
  return weight === map.weights[index] ? map : { ...map, weights };
}

/** Moves the pin at `from`, if `to` is a plain, free cell. */
export function movePin(map: MazeMap, from: MazeCell, to: MazeCell): MazeMap {
  if (hasPin(map, to) || map.weights[indexOfCell(map, to)] !== 1) return map;
  const moved = (pin: MazeCell): MazeCell => (String(pin) === String(from) ? to : pin);
  return { ...map, source: moved(map.source), targets: map.targets.map(moved) };
}

export function hasPin({ source, targets }: MazeMap, cell: MazeCell): boolean {
  return [source, ...targets].some((pin) => String(pin) === String(cell));
}
