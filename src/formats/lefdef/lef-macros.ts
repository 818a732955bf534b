import { type Point, shifted } from "../../base/geometry.js";
import { plainName } from "../../db/names.js";
import { isSupply, type Master, type MasterPin } from "../../db/technology.js";
import { append, DIRECTION_WORDS, USE_WORDS } from "./common.js";
import type { LefFile } from "./lef-file.js";
import { LefShapes, readPoint } from "./lef-shapes.js";

const SYMMETRIES = ["X", "Y", "R90"] as const;

/** What follows SIZE. */
export function readSize(lef: LefFile): { width: number; height: number } {
  const width = lef.length();
  lef.expect("BY");
  return { width, height: lef.length() };
}

/** What follows MACRO. */
export function readMacro(lef: LefFile): Master {
  const { line } = lef;
  const name = lef.name("a macro's name");
  const master: Master = { name, kind: "CORE", width: -1, height: -1, symmetry: [], pins: new Map(), obstructions: [] };
  let origin: Point = { x: 0, y: 0 };
  lef.block(name, (keyword) => {
    if (keyword === "PIN") addPin(master, readPin(lef));
    else if (keyword === "OBS")
      append(master.obstructions, tolerate(lef, readGeometry(lef, new LefShapes(lef))).shapes);
    else if (keyword === "DENSITY") lef.skipPast("END");
    else if (keyword === "TIMING") lef.skipPast("END", "TIMING");
    else {
      if (keyword === "SIZE") Object.assign(master, readSize(lef));
      else if (keyword === "ORIGIN") origin = readPoint(lef);
      const words = lef.restOfStatement();
      if (keyword === "CLASS") master.kind = words.join(" ").toUpperCase();
      else if (keyword === "SITE") master.site ??= words[0];
      else if (keyword === "SYMMETRY")
        master.symmetry = SYMMETRIES.filter((axis) => words.some((word) => word.toUpperCase() === axis));
    }
  });
  if (master.width < 0 || master.height < 0) throw lef.error(`macro ${name} needs a SIZE`, line);
  if (origin.x !== 0 || origin.y !== 0) {
    master.obstructions = shifted(master.obstructions, origin);
    for (const pin of master.pins.values()) pin.shapes = shifted(pin.shapes, origin);
  }
  return master;
}

/** Some layout editors write a pin once for each of its ports. */
function addPin({ pins }: Master, pin: MasterPin): void {
  const earlier = pins.get(pin.name);
  if (earlier) append(earlier.shapes, pin.shapes);
  else pins.set(pin.name, pin);
}

function readPin(lef: LefFile): MasterPin {
  const spelling = lef.name("a pin's name");
  const geometry = new LefShapes(lef);
  const name = plainName(spelling, lef.punctuation);
  const pin: MasterPin = { name, direction: "input", use: "signal", shapes: geometry.shapes };
  lef.block(spelling, (keyword) => {
    if (keyword === "PORT") readGeometry(lef, geometry);
    else {
      if (keyword === "DIRECTION") pin.direction = lef.choice(DIRECTION_WORDS);
      else if (keyword === "USE") pin.use = lef.accept("DATA") ? "signal" : lef.choice(USE_WORDS);
      lef.restOfStatement();
    }
  });
  if (isSupply(pin)) tolerate(lef, geometry);
  else geometry.requireKnownLayers();
  return pin;
}

function readGeometry(lef: LefFile, geometry: LefShapes): LefShapes {
  lef.block(undefined, (keyword) => {
    if (keyword === "CLASS" || keyword === "PROPERTY") lef.restOfStatement();
    else if (!geometry.read(keyword)) throw lef.error(`expected a shape or "END", found "${keyword}"`);
  });
  return geometry;
}

/** Cells often draw wells and implants that the technology's LEF leaves out, and no wire can meet those. */
function tolerate(lef: LefFile, geometry: LefShapes): LefShapes {
  for (const { name, line } of geometry.unknownLayers)
    lef.warnings.push(...lef.firstRemark(`layer ${name} is not defined, so its shapes block nothing`, line));
  return geometry;
}
