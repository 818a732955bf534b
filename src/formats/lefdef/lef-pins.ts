import { plainName } from "../../db/names.js";
import { isSupply, type MasterPin } from "../../db/technology.js";
import { AntennaValues } from "./antenna-values.js";
import { append, byKeyword, DIRECTION_WORDS, USE_WORDS } from "./common.js";
import type { LefFile } from "./lef-file.js";
import { LefShapes, readGeometry } from "./lef-shapes.js";

const SHAPE_WORDS = byKeyword(["abutment", "ring", "feedthru"] as const);
const PIN_NAMES = new Map<string, "mustJoin" | "supplySensitivity" | "groundSensitivity">([
  ["MUSTJOIN", "mustJoin"],
  ["SUPPLYSENSITIVITY", "supplySensitivity"],
  ["GROUNDSENSITIVITY", "groundSensitivity"],
]);

/** Reads what follows PIN into a master's pins. `portCounts` has how many ports each of them has so far. */
export function readPin(lef: LefFile, pins: Map<string, MasterPin>, portCounts: Map<string, number>): void {
  const spelling = lef.name("a pin's name");
  const name = plainName(spelling, lef.punctuation);
  const geometry = new LefShapes(lef);
  geometry.port = portCounts.get(name) ?? 0;
  const pin: MasterPin = { name, direction: "input", use: "signal", shapes: geometry.shapes };
  const notes = new PinNotes(lef, pin);
  lef.block(spelling, (keyword) => {
    if (keyword === "PORT") {
      readGeometry(lef, geometry);
      geometry.port++;
    } else if (keyword === "DIRECTION" || keyword === "USE") {
      if (keyword === "DIRECTION") pin.direction = lef.choice(DIRECTION_WORDS);
      else pin.use = lef.accept("DATA") ? "signal" : lef.choice(USE_WORDS);
      lef.restOfStatement();
    } else notes.add(lef.statement(keyword));
  });
  if (isSupply(pin)) geometry.tolerateUnknownLayers();
  else geometry.requireKnownLayers();
  portCounts.set(name, geometry.port);

  // Some layout editors write a pin once for each of its ports. Of anything else, what is said first stands.
  const earlier = pins.get(name);
  if (earlier) append(earlier.shapes, pin.shapes);
  pins.set(name, earlier ? { ...pin, ...earlier } : pin);
}

/** What a pin says beyond its direction, use and shapes. */
class PinNotes {
  private readonly antenna: AntennaValues;

  constructor(
    private readonly lef: LefFile,
    private readonly pin: MasterPin,
  ) {
    this.antenna = new AntennaValues(lef.definitions.technology.unitsPerMicron);
  }

  add(words: string[]): void {
    if (this.take(words)) return;
    this.pin.others ??= [];
    this.pin.others.push(words);
  }

  private take([keyword, ...values]: string[]): boolean {
    const { pin } = this;
    if (this.antenna.take(keyword, values)) {
      if (this.antenna.values.length > 0) pin.antenna = this.antenna.values;
      return true;
    }
    if (values.length !== 1) return false;
    const field = PIN_NAMES.get(keyword);
    const shapeKind = keyword === "SHAPE" && SHAPE_WORDS.get(values[0].toUpperCase());
    if (shapeKind) pin.shapeKind = shapeKind;
    else if (field && !pin[field]) pin[field] = plainName(values[0], this.lef.punctuation);
    else return false;
    return true;
  }
}
