import { Box } from "../../core/box";
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { SpanPool } from "../../core/span-pool";
import { LengthBound } from "./bound";
import { Obstruction } from "./cell";
import { Grid } from "./grid";
import { Nets } from "./nets";
import { Edge, Point, planeOf, tileOf } from "./point";
import { RerouteRules } from "./reroute";
import { Routes } from "./routes";
import { Segments } from "./segments";
import { Tools } from "./tools";

/** The only net of an incremental router's `Nets`. */
export const NET = 0;

/**
 * Routes one net at a time through a chip that is routed already, and touches only the cells that its searches reach.
 * The caller keeps the routes and says what room each edge has; every net leaves the grids as it found them.
 */
@final
@unmanaged
export class IncrementalRouter {
  readonly bound: LengthBound;
  private readonly segments: Segments;
  private readonly planar: Tools;
  private readonly full: Tools;
  private readonly rules: RerouteRules;
  private readonly pool: SpanPool;
  private readonly chip: Box = new Box();
  private readonly pins: List<Point> = new List<Point>();
  private readonly noEdges: List<Edge> = new List<Edge>();

  /** The capacity of both grids is in tracks. */
  constructor(
    planarGrid: Grid,
    fullGrid: Grid,
    readonly nets: Nets,
  ) {
    const rules = new RerouteRules();
    const pool = new SpanPool();
    const planar = new Routes(planarGrid, nets);
    const full = new Routes(fullGrid, nets);
    this.rules = rules;
    this.pool = pool;
    this.planar = new Tools(planar, planar, rules, pool);
    this.full = new Tools(planar, full, rules, pool);
    this.bound = new LengthBound(nets, fullGrid.stack);
    this.segments = new Segments(full);
    this.chip.set(0, 0, fullGrid.width - 1, fullGrid.height - 1);
  }

  setCongestionCosts(caution: f32, slope: f32, penalty: i32): void {
    this.planar.routes.grid.setCongestionCosts(caution, slope, penalty);
    this.full.routes.grid.setCongestionCosts(caution, slope, penalty);
  }

  /** Also brings the projection of the edge up to date. */
  setEdge(point: Point, room: i32, obstruction: u8): void {
    const grid = this.full.routes.grid;
    const planarGrid = this.planar.routes.grid;
    const axis = grid.planes[planeOf(point)].axis;
    grid.setEdge(point, room, obstruction);
    let tracks = 0;
    let isWall = true;
    for (let plane = 0; plane < grid.planes.length; plane++) {
      if (grid.planes[plane].axis !== axis) continue;
      const cell = grid.cell(tileOf(point) + plane);
      tracks += max(cell.room, 0);
      if (i32(cell.obstruction) === Obstruction.None) isWall = false;
    }
    const projection = tileOf(point) + planarGrid.stack.planeAlong(axis);
    planarGrid.setEdge(projection, tracks, u8(isWall ? Obstruction.Wall : Obstruction.None));
  }

  /** Returns the route's segments. It strays `margin` tiles for a gain in length, and `farthest` to avoid overflow. */
  route(margin: i32, farthest: i32): Span<u16> {
    this.nets.normalise(NET, this.pins);
    this.bound.of(NET);
    this.planar.patterns.route(NET);
    this.improve(this.planar, margin, farthest);
    this.full.layers.assign(NET);
    this.improve(this.full, margin, farthest);
    const segments = this.segments.convert(NET, NET + 1);
    this.ripUp(this.planar.routes);
    this.ripUp(this.full.routes);
    return segments;
  }

  private improve(tools: Tools, margin: i32, farthest: i32): void {
    const rules = this.rules;
    rules.onlyOverflow = false;
    rules.margin = margin;
    tools.rerouter.improve(NET, this.chip);
    rules.onlyOverflow = true;
    while (rules.margin < farthest && tools.routes.overflows(NET)) {
      rules.margin = min(4 * rules.margin, farthest);
      tools.rerouter.improve(NET, this.chip);
    }
  }

  private ripUp(routes: Routes): void {
    routes.charge(NET, -1);
    routes.store(NET, this.noEdges, this.pool);
  }
}
