// The design database, its spatial index, and the bulk of DEF. src/db reads columns in place, and calls these to edit.
import { allocate } from "arena";
import { Box } from "../core/box";
import { List } from "../core/list";
import { Column, Table } from "./column";
import { Database } from "./database";
import { DefReader } from "./def/reader";
import { Netlist } from "./netlist";
import { Slab } from "./slab";
import { SpatialIndex } from "./spatial-index";
import { Catalogue, Objects, OwnerKind, ownerOf } from "./tables";

/** What src/db/tables.ts finds the columns of. */
export enum Part {
  NameBlobs,
  Touched,
  Layers,
  Vias,
  Rules,
  Masters,
  Ports,
  Instances,
  Attributes,
  Nets,
  Pins,
  SpecialNets,
  SpecialPins,
}

let db = changetype<Database>(0);
let reader = changetype<DefReader>(0);
// What this thread passes in and out.
const bytes = new List<u8>();
const words = new List<i32>();
const box = new Box();

export function create(): usize {
  db = new Database(new Slab());
  return changetype<usize>(db);
}

/** For a copy of the memory, or another thread. */
export function attach(database: usize): void {
  db = changetype<Database>(database);
}

export function usedBytes(): usize {
  return allocate(0);
}

export function addressOf(part: Part): usize {
  if (part === Part.NameBlobs) return changetype<usize>(db.names.blobs);
  if (part === Part.Touched) return changetype<usize>(db.journal.touched);
  if (part === Part.Layers) return changetype<usize>(db.layers);
  if (part === Part.Vias) return changetype<usize>(db.vias);
  if (part === Part.Rules) return changetype<usize>(db.rules);
  if (part === Part.Masters) return changetype<usize>(db.masters);
  if (part === Part.Ports) return changetype<usize>(db.ports);
  if (part === Part.Instances) return changetype<usize>(db.instances);
  if (part === Part.Attributes) return changetype<usize>(db.attributes);
  const netlist = part < Part.SpecialNets ? db.regular : db.special;
  const isNets = part === Part.Nets || part === Part.SpecialNets;
  return isNets ? changetype<usize>(netlist.nets) : changetype<usize>(netlist.pins);
}

/** Returns where to put a name's bytes. There is room past them, for the hash. */
export function nameBuffer(length: i32): usize {
  bytes.resize(length + 8);
  return bytes.addressOf(0);
}

export function internName(length: i32): i32 {
  return db.names.intern(bytes.addressOf(0), length);
}

export function findName(length: i32): i32 {
  return db.names.find(bytes.addressOf(0), length);
}

/** Returns the list that takes words in and brings results out, resized unless `length` is negative. */
export function wordBuffer(length: i32): usize {
  if (length >= 0) words.resize(length);
  return changetype<usize>(words);
}

export function storeWords(): i32 {
  return db.storeWords(words);
}

// Tables

export function reserve(table: usize, rows: i32): void {
  changetype<Table>(table).reserve(rows);
}

export function addRow(table: usize): i32 {
  return db.journal.addRow(changetype<Table>(table));
}

export function addNamed(catalogue: usize, name: i32): i32 {
  return changetype<Catalogue>(catalogue).add(db.journal, name);
}

export function findNamed(catalogue: usize, name: i32): i32 {
  return changetype<Catalogue>(catalogue).find(name);
}

export function rename(catalogue: usize, row: i32, name: i32): void {
  changetype<Catalogue>(catalogue).rename(db.journal, row, name);
}

export function write(column: usize, row: i32, value: i32): void {
  db.journal.write(changetype<Column>(column), row, value);
}

// The journal

export function touch(objects: usize, row: i32): void {
  changetype<Objects>(objects).touch(db.journal, row);
}

export function touchFloorplan(): void {
  db.journal.touch(ownerOf(OwnerKind.Floorplan, 0));
}

export function begin(): void {
  db.journal.begin();
}

export function firstTouched(): i32 {
  return db.journal.firstTouched;
}

export function undo(): void {
  db.journal.undo();
}

export function forget(): void {
  db.journal.forget();
}

// Instances, nets and pins

function netlistOf(kind: OwnerKind): Netlist {
  return kind === OwnerKind.Net ? db.regular : db.special;
}

export function renameInstance(instance: i32, name: i32): void {
  db.renameInstance(instance, name);
}

export function removeInstance(instance: i32): void {
  db.removeInstance(instance);
}

/** Those in the word buffer. */
export function removeInstances(): void {
  db.removeInstances(words);
}

export function removeNet(kind: OwnerKind, net: i32): void {
  netlistOf(kind).removeNet(net);
}

export function firstPinOf(kind: OwnerKind, instance: i32, name: i32): i32 {
  return netlistOf(kind).firstPinOf(instance, name);
}

export function findPin(kind: OwnerKind, instance: i32, name: i32): i32 {
  return netlistOf(kind).findPin(instance, name);
}

export function connect(kind: OwnerKind, net: i32, instance: i32, name: i32): i32 {
  return netlistOf(kind).connect(net, instance, name);
}

export function disconnect(kind: OwnerKind, pin: i32): void {
  netlistOf(kind).disconnect(pin);
}

export function touchNetsOf(instance: i32, name: i32): void {
  db.regular.touchNetsOf(instance, name);
  db.special.touchNetsOf(instance, name);
}

// Spatial indexes

export function createIndex(left: i32, bottom: i32, binSize: i32, columns: i32, rows: i32): usize {
  return changetype<usize>(new SpatialIndex(left, bottom, binSize, columns, rows));
}

export function shapesIn(index: usize): usize {
  return changetype<usize>(changetype<SpatialIndex>(index).shapes);
}

/** For the next `addShape` or `search`. */
export function setBox(left: i32, bottom: i32, right: i32, top: i32): void {
  box.set(left, bottom, right, top);
}

export function addShape(index: usize, layer: i32, owner: i32, label: i32): void {
  changetype<SpatialIndex>(index).add(layer, box, owner, label);
}

export function removeShapesOf(index: usize, owner: i32): void {
  changetype<SpatialIndex>(index).removeShapesOf(owner);
}

/** Leaves the shapes in the word buffer. */
export function search(index: usize, layer: i32): void {
  changetype<SpatialIndex>(index).search(layer, box, words);
}

// DEF. See assembly/db/def/words.ts.

export function startDef(line: i32): void {
  if (!changetype<usize>(reader)) reader = new DefReader(db);
  reader.tokens.restart(line);
}

export function setPunctuation(divider: i32, opening: i32, closing: i32): void {
  reader.spelling.divider = divider;
  reader.spelling.opening = opening;
  reader.spelling.closing = closing;
}

export function makeRoom(length: i32): usize {
  return reader.tokens.makeRoom(length, db.slab);
}

export function resume(isWhole: bool): void {
  // The compiler keeps strings on a stack in memory, which an exception from the host leaves as it was.
  __stack_pointer = __heap_base;
  reader.tokens.resume(isWhole);
}

export function advance(): void {
  reader.tokens.advance();
}

export function skipStatement(): void {
  reader.tokens.skipStatement();
}

export function skipFreeText(): void {
  reader.tokens.skipFreeText();
}

export function wordAddress(): usize {
  return reader.tokens.start;
}

export function wordLength(): i32 {
  return reader.tokens.length;
}

export function wordLine(): i32 {
  return reader.tokens.line;
}

export function cut(): void {
  reader.tokens.cut();
}

export function cutStart(): u32 {
  return reader.tokens.cutStart;
}

export function cutEnd(): u32 {
  return reader.tokens.cutEnd;
}

export function addressInWindow(inFile: u32): usize {
  return reader.tokens.addressOf(inFile);
}

export function readObjects(kind: OwnerKind): void {
  reader.readObjects(kind);
}

export function compareStatement(kind: OwnerKind, row: i32): i32 {
  return reader.compare(kind, row);
}

/** The rest is of the statement that was read last. */
export function statedName(kind: OwnerKind): i32 {
  return kind === OwnerKind.Instance ? reader.component.spelt : reader.net.spelt;
}

export function statedPins(): usize {
  return changetype<usize>(reader.net.connections.pins);
}

export function statesMissingPins(): bool {
  return reader.net.connections.hasMissing;
}
