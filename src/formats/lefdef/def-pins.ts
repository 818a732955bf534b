// The PINS of a DEF, which are the design's ports.
import { Connectivity } from "../../db/connectivity.js";
import type { Database } from "../../db/database.js";
import { type Placement, PORT, type Port } from "../../db/design.js";
import { keepApart, plainName } from "../../db/names.js";
import type { Nets } from "../../db/nets.js";
import { PLACEMENT_STATUSES } from "../../db/tables.js";
import { type Direction, type DrawnShape, isSupply } from "../../db/technology.js";
import { AntennaValues } from "./antenna-values.js";
import { append, byKeyword, DIRECTION_WORDS, moved, ORIENTATION_WORDS, USE_WORDS } from "./common.js";
import type { DefTokens } from "./def-tokens.js";

export const PLACEMENT_WORDS = byKeyword(PLACEMENT_STATUSES);
const SENSITIVITIES = byKeyword(["supplySensitivity", "groundSensitivity"]);

export interface DefPin {
  port: Port;
  /** As its NET clause spells it. */
  net?: string;
  hasDirection: boolean;
  status?: Placement["status"];
}

/** What follows the dash. */
export function readPin(def: DefTokens): DefPin {
  const port = def.christen<Port>({ name: "", direction: "inout", use: "signal", shapes: [] });
  const pin: DefPin = { port, hasDirection: false };
  const parts: Array<{ shapes: DrawnShape[]; placement?: Placement }> = [{ shapes: [] }];
  // Like its lengths, the areas of a DEF are in database units.
  const antenna = new AntennaValues(1);
  for (let clause = def.nextClause(); clause; clause = def.nextClause()) {
    const part = parts[parts.length - 1];
    const status = PLACEMENT_WORDS.get(clause);
    if (status) {
      part.placement = { ...def.point(), orientation: def.choice(ORIENTATION_WORDS), status };
      pin.status = status;
    } else if (clause === "NET") pin.net = def.name("a net's name");
    else if (clause === "USE") port.use = def.choice(USE_WORDS);
    else if (clause === "PORT") parts.push({ shapes: [] });
    else if (clause === "LAYER" || clause === "POLYGON") part.shapes.push(def.shape(clause === "POLYGON"));
    else if (clause === "VIA") {
      const shapes = def.viaShapes();
      def.spend(shapes.length);
      append(part.shapes, moved(shapes, def.point()));
    } else if (clause === "DIRECTION") {
      port.direction = def.choice(DIRECTION_WORDS);
      pin.hasDirection = true;
      def.skipClause();
    } else {
      const words = def.restOfClause();
      const sensitivity = SENSITIVITIES.get(clause);
      if (clause === "SPECIAL") Object.assign(port, { isSpecial: true });
      else if (sensitivity && words.length === 1)
        Object.assign(port, { [sensitivity]: plainName(words[0], def.punctuation) });
      else antenna.take(clause, words);
    }
  }
  port.shapes = parts
    .flatMap(({ shapes, placement }) => (placement && shapes.length > 0 ? [moved(shapes, placement)] : []))
    .flatMap((shapes, index) => (index === 0 ? shapes : shapes.map((shape) => ({ ...shape, port: index }))));
  if (antenna.values.length > 0) Object.assign(port, { antenna: antenna.values });
  return pin;
}

/** Makes the ports' names distinct, and gives each port that is spelt like an earlier one to `onRepeat`. */
export function separateNames(ports: readonly Port[], onRepeat: (port: Port) => void): void {
  const seen = new Map<string, Port>();
  for (const port of ports) {
    const earlier = seen.get(port.name);
    if (earlier && !keepApart(earlier, port)) onRepeat(port);
    if (earlier) seen.set(earlier.name, earlier);
    seen.set(port.name, port);
  }
}

/** A regular or a special net. */
export interface NetRef {
  nets: Nets;
  row: number;
}

/** A regular net counts before a special one. */
function findNet(db: Database, find: (nets: Nets) => number | undefined): NetRef | undefined {
  for (const nets of [db.nets, db.specialNets]) {
    const row = find(nets);
    if (row !== undefined) return { nets, row };
  }
  return undefined;
}

export function netOfPort(db: Database, { name }: Port): NetRef | undefined {
  return findNet(db, (nets) => nets.netOn({ instance: PORT, pin: name }));
}

/** A name that keeps its spelling has a backslash. */
export function netSpelt(db: Database, spelling: string): NetRef | undefined {
  const kept = spelling.includes("\\") ? netNamed(db, spelling) : undefined;
  return kept ?? netNamed(db, plainName(spelling, db.floorplan?.file?.punctuation));
}

export function netNamed(db: Database, name: string): NetRef | undefined {
  return findNet(db, (nets) => nets.named(name));
}

/** The direction of a pin that states none. */
export function impliedDirection(connectivity: Connectivity, port: Port, net: NetRef | undefined): Direction {
  if (!net || isSupply(port) || isSupply({ use: net.nets.useOf(net.row) })) return "inout";
  const cellPins = net.nets.terminalsOf(net.row).filter(({ instance }) => instance !== PORT);
  return cellPins.some((pin) => connectivity.flowOf(pin) === "output") ? "output" : "input";
}

/** Joins each port to the net that its NET clause names, if no net lists it, and works out missing directions. */
export function linkPorts(db: Database, pins: readonly DefPin[]): void {
  const connectivity = new Connectivity(db);
  for (const { port, net: spelling, hasDirection } of pins) {
    let net = netOfPort(db, port);
    if (!net && spelling !== undefined) {
      net = netSpelt(db, spelling);
      net?.nets.connect(net.row, { instance: PORT, pin: port.name });
    }
    if (!hasDirection) port.direction = impliedDirection(connectivity, port, net);
  }
}
