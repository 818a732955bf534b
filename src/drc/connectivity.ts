// Follows the metal from piece to piece, to find what is joined that should not be, and what is not that should be.
import { addTo } from "../base/arrays.js";
import { UnionFind } from "../base/union-find.js";
import { terminalName } from "../db/design.js";
import type { DesignRules } from "../db/rules/table.js";
import { isSupply } from "../db/technology.js";
import { type Artwork, conducts, type Piece, type Source } from "./artwork.js";
import type { Findings } from "./findings.js";
import type { Owner } from "./owners.js";
import { between } from "./rects.js";

interface Contact {
  layer: string;
  a: Piece;
  b: Piece;
}

interface Pin {
  layer: string;
  piece: Piece;
}

export class Connectivity {
  /** Pieces that touch on one layer, whoever owns them. */
  readonly islands: UnionFind;
  /** The nets with wiring that seems to reach none of their pins, and lies on an unused one. */
  readonly netsWithLeftovers = new Set<Owner>();
  /** Pieces that are rightly joined, through all layers. */
  private readonly conductors: UnionFind;
  /** By a conductor's root: one of its pins if it has any, or else its wiring, or else its fill. */
  private readonly labels: Source[];
  private readonly pins = new Map<Source, Pin>();
  private readonly shorts: Array<Contact & { labels: Source[] }> = [];

  constructor(
    private readonly artwork: Artwork,
    rules: DesignRules,
  ) {
    this.islands = new UnionFind(artwork.pieceCount);
    this.conductors = new UnionFind(artwork.pieceCount);
    this.labels = new Array(artwork.pieceCount);
    for (const { items } of artwork.layers.values()) for (const { id, source } of items) this.labels[id] = source;
    this.joinPins();
    const foreign: Contact[] = [];
    this.forEachContact(rules, (layer, a, b) => {
      if (a.source.owner === b.source.owner) this.join(a, b);
      else foreign.push({ layer, a, b });
    });
    // Fill goes first, since it may be what joins some wiring to its pins.
    const hasFill = ({ a, b }: Contact): number => Number(!a.source.owner || !b.source.owner);
    for (const contact of foreign.sort((a, b) => hasFill(b) - hasFill(a))) this.judge(contact);
  }

  reportShorts(findings: Findings): void {
    for (const { layer, a, b, labels } of this.shorts)
      findings.add("short", layer, between(a, b), [a, b, ...labels.map((source) => ({ source }))]);
  }

  /** One for each group of a net's pins but the largest. Metal that reaches no pin does not count. */
  reportOpens(findings: Findings, isChecked: (net: Owner) => boolean): void {
    const pinsByNet = new Map<Owner, Pin[]>();
    for (const [{ owner }, pin] of this.pins) if (owner?.kind === "net") addTo(pinsByNet, owner, pin);
    for (const [net, pins] of pinsByNet) {
      if (!isChecked(net)) continue;
      const groups = new Map<number, Pin[]>();
      for (const pin of pins) addTo(groups, this.conductors.find(pin.piece.id), pin);
      for (const group of [...groups.values()].sort((a, b) => b.length - a.length).slice(1)) {
        const { xlo, ylo, xhi, yhi } = group[0].piece;
        const terminals = group.flatMap(({ piece }) => piece.source.terminal ?? []);
        const objects = terminals.map((terminal) => terminalName(this.artwork.layout, terminal)).sort();
        findings.record({
          kind: "open",
          layer: group[0].layer,
          box: { xlo, ylo, xhi, yhi },
          nets: [net.name],
          objects,
        });
      }
    }
  }

  /** The shapes of one pin are joined inside its cell, or outside the block. */
  private joinPins(): void {
    for (const [layer, { items }] of this.artwork.layers) {
      for (const piece of items) {
        if (piece.source.kind !== "pin") continue;
        const first = this.pins.get(piece.source);
        if (first) this.join(first.piece, piece);
        else this.pins.set(piece.source, { layer, piece });
      }
    }
  }

  private forEachContact({ cuts }: DesignRules, visit: (layer: string, a: Piece, b: Piece) => void): void {
    const { layers } = this.artwork;
    for (const [layer, pieces] of layers) {
      const cut = cuts.get(layer);
      const metals = [cut?.below.layer, cut?.above.layer].filter((name) => name !== undefined);
      for (const piece of pieces.items) {
        if (!conducts(piece)) continue;
        for (const other of pieces.touching(piece)) {
          if (other.id <= piece.id || !conducts(other)) continue;
          this.islands.join(piece.id, other.id);
          visit(layer, piece, other);
        }
        for (const metal of metals)
          for (const other of layers.get(metal)?.overlapping(piece) ?? [])
            if (conducts(other)) visit(metal, piece, other);
      }
    }
  }

  private judge(contact: Contact): void {
    const labels = [this.labelOf(contact.a), this.labelOf(contact.b)];
    const [first, second] = labels.map(({ owner }) => owner);
    const leftover = labels.find(({ kind }, i) => kind === "wiring" && labels[1 - i].owner?.kind === "unused");
    if (leftover?.owner) this.netsWithLeftovers.add(leftover.owner);
    if (!first || !second || first === second || leftover) this.join(contact.a, contact.b);
    else if (feeds(first, second) || feeds(second, first)) this.join(contact.a, contact.b);
    else this.shorts.push({ ...contact, labels });
  }

  private labelOf({ id }: Piece): Source {
    return this.labels[this.conductors.find(id)];
  }

  private join(a: Piece, b: Piece): void {
    const first = this.labelOf(a);
    const second = this.labelOf(b);
    this.conductors.join(a.id, b.id);
    this.labels[this.conductors.find(a.id)] = weightOf(second) > weightOf(first) ? second : first;
  }
}

/** How well a source names the conductor that it is in. */
function weightOf({ kind, owner }: Source): number {
  if (!owner) return 0;
  if (owner.kind === "rail") return 1;
  return kind === "pin" ? 3 : 2;
}

/** A DEF need not say which supply pins its power wiring is for. */
function feeds(net: Owner, rail: Owner): boolean {
  if (rail.kind !== "rail" || net.kind !== "net") return false;
  return isSupply(net) ? net.use === rail.use : "shapes" in net.statements[0];
}
