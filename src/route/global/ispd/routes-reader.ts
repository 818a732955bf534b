import { withRoom } from "../../../base/arrays.js";
import { Scanner } from "../../../formats/scanner.js";
import { NameIndex, NOT_FOUND } from "../name-index.js";
import { netCount, type RoutingProblem } from "../problem.js";
import { addFault, type Faults, type Routes, SEGMENT_FIELDS, segmentFault } from "../routes.js";

const [OPEN, CLOSE, COMMA, DASH, END_OF_NET] = Array.from("(),-!", (symbol) => symbol.charCodeAt(0));

/**
 * Reads any router's output in the ISPD 2008 route format. Text that does not parse is an error.
 * An entry that parses but fits no net or no place on the grid is the router's fault, and goes to `rejected`.
 */
export function parseRoutes(
  bytes: Uint8Array,
  source: string,
  problem: RoutingProblem,
  allowsDiagonals = false,
): Routes {
  return new RoutesReader(new Scanner(bytes, source), problem, allowsDiagonals).read();
}

class RoutesReader {
  private readonly rejected: Faults = { count: 0, first: [] };
  private readonly names: NameIndex;
  /** In the file's order, with each net's range of them. */
  private segments = new Uint16Array(1024);
  private length = 0;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly segment = new Float64Array(SEGMENT_FIELDS);

  constructor(
    private readonly scanner: Scanner,
    private readonly problem: RoutingProblem,
    private readonly allowsDiagonals: boolean,
  ) {
    const count = netCount(problem);
    this.names = new NameIndex(problem.nets, count);
    for (let net = 0; net < count; net++) this.names.add(net);
    this.starts = new Int32Array(count);
    this.ends = new Int32Array(count);
  }

  read(): Routes {
    while (!this.scanner.atFileEnd) this.readNet();
    const { starts, ends, rejected } = this;
    const firstSegment = new Int32Array(starts.length + 1);
    const segments = new Uint16Array(this.length);
    let at = 0;
    for (let net = 0; net < starts.length; net++) {
      for (let i = starts[net]; i < ends[net]; i++) segments[at++] = this.segments[i];
      firstSegment[net + 1] = at / SEGMENT_FIELDS;
    }
    return { firstSegment, segments, rejected };
  }

  private readNet(): void {
    const { scanner } = this;
    scanner.word("a net's name");
    const { wordStart, wordEnd } = scanner;
    const reject = (reason: string): void =>
      addFault(
        this.rejected,
        () => `${scanner.source}:${scanner.line}: net ${scanner.quote(wordStart, wordEnd)} ${reason}`,
      );
    // The contests ignore the net's number and its count of segments, and routers differ on them.
    scanner.integer("the net's number", Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
    if (!scanner.atLineEnd) scanner.integer("the net's number of segments", 0, Number.MAX_SAFE_INTEGER);
    const net = this.names.find(scanner.bytes, wordStart, wordEnd);
    const isNew = net !== NOT_FOUND && this.starts[net] === this.ends[net];
    if (!isNew) reject(net === NOT_FOUND ? "is not in the problem" : "is routed twice");
    scanner.endLine();

    const start = this.length;
    while (!scanner.acceptSymbol(END_OF_NET)) {
      this.readEnd(0, 'a segment or "!"');
      this.expect(DASH, '"-"');
      this.readEnd(SEGMENT_FIELDS / 2, '"("');
      const fault = segmentFault(this.problem, this.segment, 0, this.allowsDiagonals);
      if (isNew && fault) reject(fault);
      else if (isNew) this.keepSegment();
      scanner.endLine();
    }
    scanner.endLine();
    if (!isNew) return;
    this.starts[net] = start;
    this.ends[net] = this.length;
  }

  private readEnd(at: number, expected: string): void {
    const { scanner, segment } = this;
    const { frame } = this.problem;
    this.expect(OPEN, expected);
    segment[at] = Math.floor((scanner.leadingInteger("an x coordinate") - frame.left) / frame.tileWidth);
    this.expect(COMMA, '","');
    segment[at + 1] = Math.floor((scanner.leadingInteger("a y coordinate") - frame.bottom) / frame.tileHeight);
    this.expect(COMMA, '","');
    segment[at + 2] = scanner.leadingInteger("a layer") - 1;
    this.expect(CLOSE, '")"');
  }

  private expect(symbol: number, expected: string): void {
    if (!this.scanner.acceptSymbol(symbol)) throw this.scanner.unexpected(expected);
  }

  private keepSegment(): void {
    this.segments = withRoom(this.segments, this.length + SEGMENT_FIELDS);
    for (let i = 0; i < SEGMENT_FIELDS; i++) this.segments[this.length++] = this.segment[i];
  }
}
