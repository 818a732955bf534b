import type { Point } from "../../base/geometry.js";
import type { Master } from "../../db/technology.js";
import { append, moved } from "./common.js";
import type { LefFile } from "./lef-file.js";
import { readPin } from "./lef-pins.js";
import { LefShapes, readGeometry, readPoint } from "./lef-shapes.js";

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
  const portCounts = new Map<string, number>();
  lef.block(name, (keyword) => {
    if (keyword === "PIN") readPin(lef, master.pins, portCounts);
    else if (keyword === "OBS") {
      const geometry = new LefShapes(lef);
      readGeometry(lef, geometry);
      geometry.tolerateUnknownLayers();
      append(master.obstructions, geometry.shapes);
    } else if (keyword === "DENSITY") lef.skipPast("END");
    else if (keyword === "TIMING") lef.skipPast("END", "TIMING");
    else {
      if (keyword === "SIZE") Object.assign(master, readSize(lef));
      else if (keyword === "ORIGIN") origin = readPoint(lef);
      const words = lef.restOfStatement();
      if (keyword === "CLASS") master.kind = words.join(" ").toUpperCase();
      else if (keyword === "SITE") master.site ??= words[0];
      else if (keyword === "FIXEDMASK") master.fixedMask = true;
      else if (keyword === "SYMMETRY")
        master.symmetry = SYMMETRIES.filter((axis) => words.some((word) => word.toUpperCase() === axis));
    }
  });
  if (master.width < 0 || master.height < 0) throw lef.error(`macro ${name} needs a SIZE`, line);
  if (origin.x !== 0 || origin.y !== 0) {
    master.obstructions = moved(master.obstructions, origin);
    for (const pin of master.pins.values()) pin.shapes = moved(pin.shapes, origin);
  }
  return master;
}
