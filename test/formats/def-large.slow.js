import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { nodeHost } from "../../src/node/host.js";
import { DEF, LEFS } from "../support/lefdef-samples.js";
import { onHost, openDesign, streamDef } from "../support/library.js";

const [BLOCKS, NETS_PER_BLOCK] = [600, 1000];
const WIRES = `+ ROUTED m1 ( 1000 2000 ) ( 3000 * ) V12${"\n      NEW m2 ( 3000 2000 ) ( * 12000 ) V23".repeat(21)} ;\n`;

function* largeDef() {
  const [head, tail] = DEF.replace("NETS 5", `NETS ${5 + BLOCKS * NETS_PER_BLOCK}`).split(/(?=- MUSTJOIN)/);
  yield Buffer.from(head);
  for (let block = 0; block < BLOCKS; block++)
    yield Buffer.from(Array.from({ length: NETS_PER_BLOCK }, (_, i) => `- n${block}_${i} ${WIRES}`).join(""));
  yield Buffer.from(tail);
}

function digestOf(chunks) {
  const hash = createHash("sha256");
  let length = 0;
  for (const chunk of chunks) {
    hash.update(chunk);
    length += chunk.length;
  }
  return { length, digest: hash.digest("hex") };
}

test("a DEF longer than any string comes back byte for byte", () =>
  onHost(nodeHost, async () => {
    const handle = await openDesign({ lef: LEFS, def: largeDef() });
    expect(handle).toMatchObject({ warnings: [], counts: { nets: 4 + BLOCKS * NETS_PER_BLOCK } });
    const written = digestOf(streamDef(handle));
    expect(written.length).toBeGreaterThan(2 ** 29);
    expect(written).toEqual(digestOf(largeDef()));
  }));
