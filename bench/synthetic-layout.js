// An unplaced design of any size, as LEF and DEF. Its cells lie on a hidden grid, and most nets join near ones.
import { Random } from "../dist/base/random.js";

export const SITE = { width: 200, height: 1600 };
/** The name, the width in sites, the inputs, and the share of a design. */
const GATES = [
  ["INV_X1", 2, 1, 0.14],
  ["INV_X4", 5, 1, 0.03],
  ["BUF_X1", 3, 1, 0.13],
  ["NAND2_X1", 3, 2, 0.22],
  ["NOR2_X1", 3, 2, 0.15],
  ["AOI21_X1", 4, 3, 0.14],
  ["MUX2_X1", 7, 3, 0.09],
  ["DFF_X1", 17, 2, 0.1],
];

/** A cell with inputs A0, A1 and so on, and the output Z. Its size is in sites and rows. */
export function macroText(name, sites, inputs, { rows = 1, kind = "CORE", symmetry = "X Y" } = {}) {
  const [width, height] = [(sites * SITE.width) / 1000, (rows * SITE.height) / 1000];
  const pin = (pinName, clauses, x, y) =>
    `  PIN ${pinName}\n    ${clauses}\n    PORT\n      LAYER m1 ;\n      RECT ${[x, y, x + 0.06, y + 0.2].map((at) => at.toFixed(2)).join(" ")} ;\n    END\n  END ${pinName}\n`;
  const signals = Array.from({ length: inputs }, (_, i) =>
    pin(`A${i}`, "DIRECTION INPUT ;", (width * i) / (inputs + 1), 0.4),
  );
  if (inputs > 0) signals.push(pin("Z", "DIRECTION OUTPUT ;", width - 0.1, 0.9));
  const supplies =
    pin("VSS", "DIRECTION INOUT ; USE GROUND ;", 0, 0) + pin("VDD", "DIRECTION INOUT ; USE POWER ;", 0, height - 0.2);
  return `MACRO ${name}\n  CLASS ${kind} ;\n  SIZE ${width} BY ${height} ;\n  SYMMETRY ${symmetry} ;\n${signals.join("")}${supplies}END ${name}\n`;
}

export const LEF = `VERSION 5.8 ;
UNITS
  DATABASE MICRONS 1000 ;
END UNITS
${["HORIZONTAL", "VERTICAL", "HORIZONTAL"].map((way, i) => `LAYER m${i + 1}\n  TYPE ROUTING ;\n  DIRECTION ${way} ;\n  PITCH 0.2 ;\n  WIDTH 0.1 ;\n  SPACING 0.1 ;\nEND m${i + 1}\n`).join("")}
SITE core
  CLASS CORE ;
  SIZE ${SITE.width / 1000} BY ${SITE.height / 1000} ;
END core
${GATES.map(([name, sites, inputs]) => macroText(name, sites, inputs)).join("")}`;

export function rowText(row, firstSite, sites) {
  return `ROW r${row}_${firstSite} core ${firstSite * SITE.width} ${row * SITE.height} ${row % 2 ? "FS" : "N"} DO ${sites} BY 1 STEP ${SITE.width} 0 ;`;
}

export function sectionText(keyword, statements) {
  return `${keyword} ${statements.length} ;\n${statements.map((text) => `- ${text} ;\n`).join("")}END ${keyword}\n`;
}

export function syntheticDef({ cells, utilisation = 0.6, seed = 1 }) {
  const random = new Random(seed);
  const side = Math.ceil(Math.sqrt(cells));
  const urn = GATES.flatMap((gate) => new Array(Math.round(100 * gate[3])).fill(gate));
  const gates = Array.from({ length: cells }, () => urn[random.below(urn.length)]);
  const sites = gates.reduce((sum, [, width]) => sum + width, 0) / utilisation;
  const rows = Math.ceil(Math.sqrt((sites * SITE.width) / SITE.height));
  const columns = Math.ceil(sites / rows);
  const [width, height] = [columns * SITE.width, rows * SITE.height];

  const nets = gates.map((_, cell) => [`( c${cell} Z )`]);
  const clock = [];
  // The chance of a distance falls as a power of it, as Rent's rule has it.
  const near = (at) =>
    Math.abs(at + Math.round(random.bell() * Math.min(side / 3, 1 / (1 - random.fraction()) ** 0.7)));
  const within = (at) => (at < side ? at : Math.max(0, 2 * side - 1 - at));
  for (const [cell, [name, , inputs]] of gates.entries()) {
    for (let input = 0; input < inputs; input++) {
      const driver = Math.min(cells - 1, within(near(Math.floor(cell / side))) * side + within(near(cell % side)));
      (name === "DFF_X1" && input === 1 ? clock : nets[driver]).push(`( c${cell} A${input} )`);
    }
  }
  const ports = Array.from({ length: side - 1 }, (_, port) => {
    const [along, far] = [(port + 0.5) / side, port & 1];
    const [x, y] = port & 2 ? [far, along] : [along, far];
    const cell = Math.min(cells - 1, Math.floor(y * (side - 1)) * side + Math.floor(x * (side - 1)));
    nets[cell].push(`( PIN p${port} )`);
    return `p${port} + NET n${cell} + LAYER m2 ( -50 -50 ) ( 50 50 ) + PLACED ( ${Math.round(x * width)} ${Math.round(y * height)} ) N`;
  });
  // Shuffled, so that the order of the file gives nothing away.
  const shuffled = (items) =>
    items
      .map((item) => [random.fraction(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  return `VERSION 5.8 ;
DESIGN synthetic ;
UNITS DISTANCE MICRONS 1000 ;
DIEAREA ( 0 0 ) ( ${width} ${height} ) ;
${Array.from({ length: rows }, (_, row) => rowText(row, 0, columns)).join("\n")}
${sectionText("COMPONENTS", shuffled(gates.map(([name], cell) => `c${cell} ${name}`)))}${sectionText("PINS", ports)}${sectionText(
  "NETS",
  [...shuffled(nets.map((pins, net) => `n${net} ${pins.join(" ")}`)), `clock ${clock.join(" ")}`],
)}END DESIGN
`;
}
