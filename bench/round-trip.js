// node round-trip.js CHECKOUT OUTPUT DEF LEF...: reads a DEF and writes it again, with a handle if the checkout has them.
import { createReadStream, createWriteStream, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { pathToFileURL } from "node:url";
import { named } from "./inputs.js";

const [checkout, output, def, ...lefs] = process.argv.slice(2);
const { openDesign, readDesign, streamDef, writeDef } = await import(
  pathToFileURL(join(checkout, "dist/node/index.js"))
);
const lef = lefs.map(named);
if (openDesign) {
  const design = await openDesign({ lef, def: createReadStream(def, { highWaterMark: 1 << 20 }) });
  await pipeline(streamDef(design), createWriteStream(output));
} else writeFileSync(output, writeDef(readDesign({ lef, def: named(def) })));
