import { concatenate } from "../../src/base/arrays.js";
import { exportDesign } from "../../src/db/adapter.js";
import { DefReader } from "../../src/formats/lefdef/def-reader.js";
import { defChunks } from "../../src/formats/lefdef/def-writer.js";
import { LEFS, meaningOf } from "./lefdef-samples.js";
import "./library.js";

/** Reads a DEF on the sample LEFs, from chunks of the given lengths in turn. */
export function readDatabase(def, { lengths = [Infinity], kernel } = {}) {
  const lefs = LEFS.map(({ source, contents }) => ({ source, text: contents }));
  const reader = new DefReader(lefs, "a.def", {}, kernel);
  const bytes = new Uint8Array(Buffer.from(def));
  for (let at = 0, turn = 0; at < bytes.length; at += lengths[turn++ % lengths.length])
    reader.push(bytes.subarray(at, at + lengths[turn % lengths.length]));
  return reader.finish();
}

export const defOf = (db) => Buffer.from(concatenate([...defChunks(db)])).toString();

/** All that a database says of its design, through the links from nets and through those from instances and names. */
export function contentsOf(db) {
  const { technology, ...design } = exportDesign(db);
  const rows = (objects) => Array.from({ length: objects.count }, (_, row) => row);
  const linksTo = (nets) => ({
    ofInstances: rows(db.instances).map((instance) => [...nets.netsOfInstance(instance)].sort()),
    ofPorts: db.ports.map(({ name }) => nets.netsTouching(name)),
    byName: rows(nets).map((net) => nets.named(nets.nameOf(net))),
  });
  const byName = rows(db.instances).map((instance) => db.instances.named(db.instances.nameOf(instance)));
  return { ...meaningOf(design), byName, regular: linksTo(db.nets), special: linksTo(db.specialNets) };
}
