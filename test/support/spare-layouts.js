// Layouts on the example's cells, for the tests of spares.
import { example } from "./examples.js";
import { readDesign, readGateArray, readLiberty } from "./library.js";

export const lef = ["cells.lef", "gate-array.lef"].map(example);
export const library = readLiberty(example("cells.lib"));
export const tileLibrary = readLiberty(["cells.lib", "gate-array.lib"].map(example));
export const gateArray = readGateArray(example("gate-array.json"));
export const [SITE, ROW] = [400, 3600];

/** Each row lists its cells from the left. A number skips sites, and `!` fixes a cell. Inverters make a chain. */
export function rowsDef(rows, { sites = 40, wires = "", listsSupplies = false } = {}) {
  const { masters } = readDesign({ lef, def: "DESIGN d ;\nUNITS DISTANCE MICRONS 1000 ;\nEND DESIGN\n" }).technology;
  const facing = (row) => (row % 2 ? "FS" : "N");
  const cells = rows.flatMap((items, row) => {
    let x = 0;
    return items.flatMap((item, i) => {
      const cell = typeof item === "string" ? item.replace("!", "") : undefined;
      const place = `${cell === item ? "PLACED" : "FIXED"} ( ${x} ${row * ROW} ) ${facing(row)}`;
      x += cell ? masters.get(cell).width : item * SITE;
      return cell ? { name: `c${row}_${i}`, cell, place } : [];
    });
  });
  const chain = cells.filter(({ cell }) => cell.startsWith("INV")).map(({ name }) => name);
  const [from, to] = [
    ["PIN in", ...chain.map((name) => `${name} Y`)],
    [...chain.map((name) => `${name} A`), "PIN out"],
  ];
  const netName = (i) => (i === chain.length ? "out" : i === 0 ? "in" : `n${i}`);
  const nets = from.map((_, i) => `- ${netName(i)} ( ${from[i]} ) ( ${to[i]} ) ${i === 0 ? wires : ""} ;`);
  const supply = (pin, use, parity) => {
    const ends = listsSupplies ? cells.map(({ name }) => `( ${name} ${pin} )`).join(" ") : `( * ${pin} )`;
    const rails = [...Array(rows.length + 1).keys()]
      .filter((edge) => edge % 2 === parity)
      .map((edge) => `metal1 480 ( 0 ${edge * ROW} ) ( ${sites * SITE} * )`);
    return `- ${pin} ${ends} + USE ${use} + ROUTED ${rails.join(" NEW ")} ;`;
  };
  const section = (name, lines) => [`${name} ${lines.length} ;`, ...lines, `END ${name}`];
  return [
    "VERSION 5.8 ;\nDESIGN d ;\nUNITS DISTANCE MICRONS 1000 ;",
    `DIEAREA ( 0 0 ) ( ${sites * SITE} ${rows.length * ROW} ) ;`,
    ...rows.map((_, row) => `ROW r${row} core 0 ${row * ROW} ${facing(row)} DO ${sites} BY 1 STEP ${SITE} 0 ;`),
    ...section(
      "COMPONENTS",
      cells.map(({ name, cell, place }) => `- ${name} ${cell} + ${place} ;`),
    ),
    ...section("PINS", ["- in + NET in + DIRECTION INPUT ;", "- out + NET out + DIRECTION OUTPUT ;"]),
    ...section("SPECIALNETS", [supply("VSS", "GROUND", 0), supply("VDD", "POWER", 1)]),
    ...section("NETS", nets),
    "END DESIGN\n",
  ].join("\n");
}

export function rowsLayout(rows, options) {
  return readDesign({ lef, def: rowsDef(rows, options) });
}

/** How many cells stand on each site that has any, by "row site". */
export function occupancy({ instances, technology }) {
  const counts = new Map();
  for (const { cell, placement } of instances) {
    for (let x = 0; x < technology.masters.get(cell).width; x += SITE) {
      const key = `${placement.y / ROW} ${(placement.x + x) / SITE}`;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
  }
  return counts;
}
