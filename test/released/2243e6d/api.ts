// Written by scripts/freeze-release.js. Each function passes released arguments on, and returns a released result.
import * as now from "gridloom";
type Related<A, B> = [A] extends [B] ? true : [B] extends [A] ? true : false;
export type InputFile = FileContents | { source: string; contents: FileContents; };
true satisfies Related<InputFile, now.InputFile>;
export interface ReadOptions { source?: string; }
true satisfies Related<ReadOptions, now.ReadOptions>;
export interface ReportOptions { title?: string; }
true satisfies Related<ReportOptions, now.ReportOptions>;
export type FileContents = Uint8Array | string;
true satisfies Related<FileContents, now.FileContents>;
export declare class InputError extends Error { readonly name = "InputError"; readonly source: string | undefined; readonly line: number | undefined; constructor(problem: string, place?: Place); }
true satisfies Related<InputError, now.InputError>;
now.InputError satisfies typeof InputError;
export type Effort = "fast" | "default" | "best";
true satisfies Related<Effort, now.Effort>;
export interface RunOptions { effort?: now.Effort; seed?: number; threads?: number; }
true satisfies Related<RunOptions, now.RunOptions>;
export declare function check(design: Design, options?: LayoutCheckOptions): Promise<LayoutCheck>;
export declare function check(problem: RoutingProblem, routes: Routes, options?: XOptions & PowerOptions): Promise<CheckSummary>;
void ((a0: Design, a1?: LayoutCheckOptions): Promise<LayoutCheck> => Math.random() ? now.check(a0) : now.check(a0, a1));
void ((a0: RoutingProblem, a1: Routes, a2?: XOptions & PowerOptions): Promise<CheckSummary> => Math.random() ? now.check(a0, a1) : now.check(a0, a1, a2));
export interface UncheckedRule { rule: string; layers: string[]; }
true satisfies Related<UncheckedRule, now.UncheckedRule>;
export interface LayoutCheck { nets: number; opens: number; shorts: number; ruleViolations: number; faults: number; violations: Violation[]; uncheckedRules: UncheckedRule[]; warnings: string[]; existingViolations?: Violation[]; changedMasks?: string[]; maskChanges?: MaskChange[]; cellsRemoved?: number; cellsAdded?: number; }
true satisfies Related<LayoutCheck, now.LayoutCheck>;
export interface MaskChange { layer: string; added: number; removed: number; box: Rect; }
true satisfies Related<MaskChange, now.MaskChange>;
export interface Violation { kind: now.ViolationKind; layer: string; box: Rect; nets: string[]; objects: string[]; found?: number; required?: number; }
true satisfies Related<Violation, now.Violation>;
export type ViolationKind = "open" | "short" | "blockage" | "width" | "spacing" | "endOfLine" | "area" | "cutSpacing" | "enclosure";
true satisfies Related<ViolationKind, now.ViolationKind>;
export interface LayoutCheckOptions extends Scope { before?: Design; }
true satisfies Related<LayoutCheckOptions, now.LayoutCheckOptions>;
export declare function readCircuit(contents: FileContents, { source }?: ReadOptions): Circuit;
void ((a0: FileContents, a1?: ReadOptions): Circuit => Math.random() ? now.readCircuit(a0) : now.readCircuit(a0, a1));
export declare function writeBlif(circuit: Circuit): Uint8Array;
void ((a0: Circuit): Uint8Array => now.writeBlif(a0));
export declare function writeBench(circuit: Circuit): Uint8Array;
void ((a0: Circuit): Uint8Array => now.writeBench(a0));
export interface Circuit { name: string; source: string; nodes: CircuitNode[]; outputs: number[]; warnings: string[]; }
true satisfies Related<Circuit, now.Circuit>;
export type CircuitGate = PlainGate | CoverGate;
true satisfies Related<CircuitGate, now.CircuitGate>;
export interface CircuitInput extends Driven { kind: "input" | "clock"; }
true satisfies Related<CircuitInput, now.CircuitInput>;
export type CircuitNode = CircuitInput | CircuitRegister | CircuitGate;
true satisfies Related<CircuitNode, now.CircuitNode>;
export interface CircuitRegister extends Driven { kind: "register"; initial?: 0 | 1; trigger?: Trigger; }
true satisfies Related<CircuitRegister, now.CircuitRegister>;
export interface CoverGate extends Driven { kind: "cover"; rows: string[]; level: 0 | 1; comment?: string; }
true satisfies Related<CoverGate, now.CoverGate>;
export interface PlainGate extends Driven { kind: keyof typeof PLAIN_GATES; }
true satisfies Related<PlainGate, now.PlainGate>;
export declare function readDesign(files: DesignFiles): Design;
void ((a0: DesignFiles): Design => now.readDesign(a0));
export declare function writeDef(design: Design): Uint8Array;
void ((a0: Design): Uint8Array => now.writeDef(a0));
export declare function writeVerilog(design: Design): Uint8Array;
void ((a0: Design): Uint8Array => now.writeVerilog(a0));
export type Blockage = Stated & ({ kind: "routing"; layer: string; areas: Area[]; spacing?: number; onlyFor?: "slots" | "fills"; } | { kind: "placement"; areas: Area[]; isSoft?: boolean; maxDensity?: number; });
true satisfies Related<Blockage, now.Blockage>;
export interface Design { name: string; source: string; ports: Port[]; instances: Instance[]; nets: Net[]; technology?: DesignTechnology; floorplan?: Floorplan; busPins?: Map<string, Map<string, string[]>>; warnings: string[]; }
true satisfies Related<Design, now.Design>;
export interface Floorplan { die: Area; rows: Row[]; tracks: Tracks[]; specialNets: SpecialNet[]; blockages: Blockage[]; fills: Shape[]; file?: DefFile; }
true satisfies Related<Floorplan, now.Floorplan>;
export interface Instance extends Named { cell: string; placement?: Placement; }
true satisfies Related<Instance, now.Instance>;
export type Layout = Design & Required<Pick<Design, "technology" | "floorplan">>;
true satisfies Related<Layout, now.Layout>;
export interface Net extends Named { use: Use; terminals: Terminal[]; aliases?: string[]; constant?: 0 | 1; rule?: string; paths: WirePath[]; }
true satisfies Related<Net, now.Net>;
export interface PathStep extends Point2 { extension?: number; isVirtual?: boolean; via?: string; patch?: Rect; viaOrientation?: now.Orientation; viaArray?: Repetition; mask?: string; viaMask?: string; patchMask?: string; }
true satisfies Related<PathStep, now.PathStep>;
export interface Placement extends Point2 { orientation: now.Orientation; status: "placed" | "fixed" | "cover"; }
true satisfies Related<Placement, now.Placement>;
export interface Port extends Named { direction: Direction; use: Use; shapes: Shape[]; }
true satisfies Related<Port, now.Port>;
export interface Row extends Point2, Repetition, Stated { name: string; site: string; orientation: now.Orientation; }
true satisfies Related<Row, now.Row>;
export interface SpecialNet extends Net { shapes: Array<Shape & { clauses?: string; }>; globalPins?: string[]; }
true satisfies Related<SpecialNet, now.SpecialNet>;
export interface Terminal { instance: number; pin: string; }
true satisfies Related<Terminal, now.Terminal>;
export interface Tracks extends Stated { axis: "x" | "y"; start: number; count: number; step: number; layers: string[]; }
true satisfies Related<Tracks, now.Tracks>;
export interface WirePath { status: "routed" | "fixed" | "cover" | "shield" | "noshield"; layer: string; width?: number; steps: PathStep[]; taper?: string | true; purpose?: string; style?: number; shielded?: string; subnet?: string; rule?: string; }
true satisfies Related<WirePath, now.WirePath>;
export interface Area extends Rect { polygon?: Point2[]; }
true satisfies Related<Area, now.Area>;
export type Orientation = "N" | "W" | "S" | "E" | "FN" | "FW" | "FS" | "FE";
true satisfies Related<Orientation, now.Orientation>;
export interface Rect { xlo: number; ylo: number; xhi: number; yhi: number; }
true satisfies Related<Rect, now.Rect>;
export interface Shape extends Area { layer: string; }
true satisfies Related<Shape, now.Shape>;
export interface Master { name: string; kind: string; width: number; height: number; site?: string; symmetry: Array<"X" | "Y" | "R90">; pins: Map<string, MasterPin>; obstructions: Shape[]; }
true satisfies Related<Master, now.Master>;
export interface MasterPin { name: string; direction: Direction; use: Use; shapes: Shape[]; }
true satisfies Related<MasterPin, now.MasterPin>;
export interface Site { name: string; width: number; height: number; }
true satisfies Related<Site, now.Site>;
export type TechLayer = RoutingLayer | CutLayer | { kind: "other"; name: string; };
true satisfies Related<TechLayer, now.TechLayer>;
export interface DesignTechnology { unitsPerMicron: number; lefUnitsPerMicron?: number; manufacturingGrid?: number; layers: TechLayer[]; vias: Map<string, Via>; rules: Map<string, WiringRule>; sites: Map<string, Site>; masters: Map<string, Master>; }
true satisfies Related<DesignTechnology, now.DesignTechnology>;
export interface Via extends Stated { name: string; isLocal?: boolean; isDefault: boolean; shapes: Shape[]; resistance?: number; }
true satisfies Related<Via, now.Via>;
export interface WiringRule extends Stated { name: string; isLocal?: boolean; layers: Map<string, { width: number; spacing?: number; }>; }
true satisfies Related<WiringRule, now.WiringRule>;
export interface DesignFiles { lef?: InputFile | readonly InputFile[]; def?: InputFile; verilog?: InputFile | readonly InputFile[]; top?: string; library?: Library; }
true satisfies Related<DesignFiles, now.DesignFiles>;
export declare function routeChanges(before: Design, after: Design, options?: RouteChangesOptions): Promise<ChangeRouting>;
void ((a0: Design, a1: Design, a2?: RouteChangesOptions): Promise<ChangeRouting> => Math.random() ? now.routeChanges(a0, a1) : now.routeChanges(a0, a1, a2));
export interface RouteChangesOptions extends MaskOptions { keep?: readonly string[]; signal?: AbortSignal; }
true satisfies Related<RouteChangesOptions, now.RouteChangesOptions>;
export interface MaskOptions { masks?: readonly string[]; maskCost?: Readonly<Record<string, number>>; reuse?: boolean; }
true satisfies Related<MaskOptions, now.MaskOptions>;
export interface BlockedNet { net: string; pin?: string; at?: Point2; cause: "walled in" | "joined" | "congested" | "rules" | "interrupted"; obstacle?: { layer: string; box: Rect; net?: string; what: string; }; }
true satisfies Related<BlockedNet, now.BlockedNet>;
export interface ChangeRouting extends ChangeRoutingSummary { design?: Layout; }
true satisfies Related<ChangeRouting, now.ChangeRouting>;
export interface ChangeRoutingSummary extends TieWiring { changedMasks: string[]; maskCost: number; reusedWires: number; reusedFills: number; helpfulMasks: string[]; }
true satisfies Related<ChangeRoutingSummary, now.ChangeRoutingSummary>;
export interface DetailedRouting extends DetailedSummary { design: Layout; }
true satisfies Related<DetailedRouting, now.DetailedRouting>;
export interface DetailedSummary extends WiringSummary { nets: number; wire: number; vias: number; layers: Array<{ layer: string; wire: number; }>; }
true satisfies Related<DetailedSummary, now.DetailedSummary>;
export interface TieWiring extends WiringSummary { movedNets: string[]; }
true satisfies Related<TieWiring, now.TieWiring>;
export interface WiringSummary { blocked: BlockedNet[]; violations: Violation[]; uncheckedRules: UncheckedRule[]; }
true satisfies Related<WiringSummary, now.WiringSummary>;
export interface DetailedRouteOptions extends LayoutRouteOptions, ChipOptions { detailed: true; }
true satisfies Related<DetailedRouteOptions, now.DetailedRouteOptions>;
export declare function eco(design: Design, options: EcoOptions): Promise<EcoResult>;
void ((a0: Design, a1: EcoOptions): Promise<EcoResult> => now.eco(a0, a1));
export declare function writeEcoScript(before: Design, after: Design): Uint8Array;
void ((a0: Design, a1: Design): Uint8Array => now.writeEcoScript(a0, a1));
export declare function renderEcoReport(design: Design, result: EcoResult, { title }?: ReportOptions): Promise<string>;
void ((a0: Design, a1: EcoResult, a2?: ReportOptions): Promise<string> => Math.random() ? now.renderEcoReport(a0, a1) : now.renderEcoReport(a0, a1, a2));
export type EcoMethod = "default" | "flow-ilp" | "iterative-milp" | "assignment" | "greedy" | "moess";
true satisfies Related<EcoMethod, now.EcoMethod>;
export interface EcoOptions extends StateOptions, RunOptions, MaskOptions { target?: Design; method?: now.EcoMethod; distance?: Distance; repair?: readonly now.RepairGoal[]; margin?: number; route?: boolean; onProgress?: (stage: string, share: number) => void; }
true satisfies Related<EcoOptions, now.EcoOptions>;
export type ChangeKind = "patch" | "size" | "clone" | "buffer" | "bypass" | "reconnect" | "swap" | "exchange" | "unload";
true satisfies Related<ChangeKind, now.ChangeKind>;
export type RepairGoal = "limits" | "setup" | "hold";
true satisfies Related<RepairGoal, now.RepairGoal>;
export interface EcoChange { kind: now.ChangeKind; description: string; used: string[]; freed: string[]; nets: string[]; pins: Array<{ pin: string; from: string | null; to: string | null; }>; }
true satisfies Related<EcoChange, now.EcoChange>;
export type EcoObstacle = { at: Point2 | null; reason: string; } & ({ check: "function"; } | FailingCheck);
true satisfies Related<EcoObstacle, now.EcoObstacle>;
export interface FailingCheck { check: "setup" | "hold" | "slew" | "capacitance" | "fanout"; pin: string; startpoint?: string; slack: number; culprit: string; }
true satisfies Related<FailingCheck, now.FailingCheck>;
export interface SparesLeft { cell: string; role: now.CellRole | "tile"; count: number; }
true satisfies Related<SparesLeft, now.SparesLeft>;
export interface EcoSlacks extends SlackSummary { hold: SlackSummary; violations: number; }
true satisfies Related<EcoSlacks, now.EcoSlacks>;
export interface EcoSummary { method: string; before: EcoSlacks; after: EcoSlacks; sparesUsed: number; tilesUsed: number; cellsFreed: number; sparesLeft: SparesLeft[]; changedNets: string[]; changedMasks: string[]; wiring?: ChangeRoutingSummary; changes: EcoChange[]; obstacles: EcoObstacle[]; warnings: string[]; }
true satisfies Related<EcoSummary, now.EcoSummary>;
export interface EcoResult extends EcoSummary { design: Layout; parasitics: Parasitics; timing: { before: Timing; after: Timing; }; idle: string[]; }
true satisfies Related<EcoResult, now.EcoResult>;
export declare function proveEquivalent(a: Design, b: Design, library: Library, options?: ProofOptions): Promise<Proof>;
void ((a0: Design, a1: Design, a2: Library, a3?: ProofOptions): Promise<Proof> => Math.random() ? now.proveEquivalent(a0, a1, a2) : now.proveEquivalent(a0, a1, a2, a3));
export interface Counterexample { output: string; levels: [ number, number ]; inputs: Array<{ name: string; level: number; }>; }
true satisfies Related<Counterexample, now.Counterexample>;
export type Proof = { status: "proved"; } | { status: "different"; reason: string; counterexample: Counterexample; } | { status: "undecided"; reason: string; };
true satisfies Related<Proof, now.Proof>;
export interface ProofOptions { seed?: number; maxConflicts?: number; }
true satisfies Related<ProofOptions, now.ProofOptions>;
export declare function readFloorplan(contents: FileContents, { source }?: ReadOptions): BlockFloorplan;
void ((a0: FileContents, a1?: ReadOptions): BlockFloorplan => Math.random() ? now.readFloorplan(a0) : now.readFloorplan(a0, a1));
export declare function writeFloorplanRoutes(routing: FloorplanRouting): Uint8Array;
void ((a0: FloorplanRouting): Uint8Array => now.writeFloorplanRoutes(a0));
export interface BlockFloorplan { version?: 1; outline: Corners; layers: ReadonlyArray<{ direction: Direction2; pitch: number; }>; blocks: ReadonlyArray<{ name: string; rectangles: readonly Corners[]; }>; nets: ReadonlyArray<{ name: string; pins: readonly Point[]; }>; }
true satisfies Related<BlockFloorplan, now.BlockFloorplan>;
export interface FloorplanRegion extends Partial<Record<Direction2, TrackUse>> { kind: "channel" | "switchbox"; box: Corners; }
true satisfies Related<FloorplanRegion, now.FloorplanRegion>;
export interface FloorplanRoute { name: string; length: number; regions: number[]; segments: Corners[]; }
true satisfies Related<FloorplanRoute, now.FloorplanRoute>;
export interface FloorplanRouting extends FloorplanSummary { regions: FloorplanRegion[]; routes: FloorplanRoute[]; }
true satisfies Related<FloorplanRouting, now.FloorplanRouting>;
export interface FloorplanSummary { verdict: "routable" | "unroutable" | "undecided"; proof?: Unroutability; nets: number; unrouted: number; channels: number; switchboxes: number; totalOverflow: number; maxOverflow: number; wirelength: number; lowerBound: number; overflows: Gate[]; stoppedBy: now.StopReason; timeLimit?: number; }
true satisfies Related<FloorplanSummary, now.FloorplanSummary>;
export type Unroutability = { kind: "cut"; nets: number; firstNets: string[]; tracks: number; lines: Corners[]; } | { kind: "exhaustive"; };
true satisfies Related<Unroutability, now.Unroutability>;
export interface FloorplanOptions extends RunOptions { method?: MethodFor<"floorplan">; timeLimit?: number; signal?: AbortSignal; onProgress?: (progress: Iteration & { fraction: number; }) => void; }
true satisfies Related<FloorplanOptions, now.FloorplanOptions>;
export declare function fpga(circuit: Circuit | FileContents, options?: FpgaOptions): Promise<FpgaResult>;
void ((a0: Circuit | FileContents, a1?: FpgaOptions): Promise<FpgaResult> => Math.random() ? now.fpga(a0) : now.fpga(a0, a1));
export declare function renderFpgaReport(result: FpgaResult, { title }?: ReportOptions): Promise<string>;
void ((a0: FpgaResult, a1?: ReportOptions): Promise<string> => Math.random() ? now.renderFpgaReport(a0) : now.renderFpgaReport(a0, a1));
export interface FpgaResult extends FpgaSummary { circuit: Circuit; stages: Array<{ stage: string; modules: number; }>; }
true satisfies Related<FpgaResult, now.FpgaResult>;
export interface FpgaSummary extends ModuleCounts { target: (typeof FPGA_TARGETS)[number]; lutInputs?: number; method: (typeof FPGA_METHODS)[number]; levels: number; mappingAlone: ModuleCounts & { unmerged: number; }; given: { gates: number; registers: number; }; interrupted: boolean; warnings: string[]; }
true satisfies Related<FpgaSummary, now.FpgaSummary>;
export interface ModuleCounts { modules: number; sequential: number; combinational: number; }
true satisfies Related<ModuleCounts, now.ModuleCounts>;
export interface FpgaOptions extends RunOptions { target?: FpgaSummary["target"]; lutInputs?: number; method?: FpgaSummary["method"]; signal?: AbortSignal; onProgress?: (progress: FpgaProgress) => void; }
true satisfies Related<FpgaOptions, now.FpgaOptions>;
export interface FpgaProgress { fraction: number; stage: string; modules: number; }
true satisfies Related<FpgaProgress, now.FpgaProgress>;
export declare function openRerouter(design: Design, options?: LayoutRouteOptions): Promise<Rerouter>;
void ((a0: Design, a1?: LayoutRouteOptions): Promise<Rerouter> => Math.random() ? now.openRerouter(a0) : now.openRerouter(a0, a1));
export declare function readGuides(file: InputFile, design?: Design): NetGuide[];
void ((a0: InputFile, a1?: Design): NetGuide[] => Math.random() ? now.readGuides(a0) : now.readGuides(a0, a1));
export declare function writeGuides(guides: readonly NetGuide[]): Uint8Array;
void ((a0: readonly NetGuide[]): Uint8Array => now.writeGuides(a0));
export interface GcellGrid { bounds: Rect; size: number; columns: number; rows: number; unitsPerMicron: number; layers: string[]; }
true satisfies Related<GcellGrid, now.GcellGrid>;
export interface LayerCongestion { layer: string; capacity: number; demand: number; overflow: number; }
true satisfies Related<LayerCongestion, now.LayerCongestion>;
export interface LayerSummary extends LayerCongestion { direction: "horizontal" | "vertical"; tracks: number; wire: number; }
true satisfies Related<LayerSummary, now.LayerSummary>;
export interface LayoutHotSpot extends HotSpot { area: Rect; layerNames: string[]; }
true satisfies Related<LayoutHotSpot, now.LayoutHotSpot>;
export interface LayoutRouteSummary extends RouteSummary, Partial<SlackTotals> { guideLength: number; gcellSize: number; layers: LayerSummary[]; hotSpots: LayoutHotSpot[]; untimed?: SlackTotals; }
true satisfies Related<LayoutRouteSummary, now.LayoutRouteSummary>;
export interface LayoutRouting extends LayoutRouteSummary { guides: NetGuide[]; grid: GcellGrid; congestion: EdgeMap[]; timing?: Timing; history: Iteration[]; times: StageTime[]; }
true satisfies Related<LayoutRouting, now.LayoutRouting>;
export interface NetGuide { net: string; shapes: Shape[]; }
true satisfies Related<NetGuide, now.NetGuide>;
export interface Rerouted { rerouted: string[]; removed: string[]; totalOverflow: number; }
true satisfies Related<Rerouted, now.Rerouted>;
export interface RerouteOptions { nets?: readonly string[]; edited?: EditedIndices; }
true satisfies Related<RerouteOptions, now.RerouteOptions>;
export interface Rerouter { reroute: (design: Design, options?: RerouteOptions) => Rerouted; guideOf: (net: string) => NetGuide | undefined; congestionIn: (area: Rect) => LayerCongestion[]; result: () => LayoutRouting; }
true satisfies Related<Rerouter, now.Rerouter>;
export interface LayoutRouteOptions extends RouteOptions, ResourceOptions, Partial<Pick<TimerOptions, "library" | "constraints" | "rc">> { }
true satisfies Related<LayoutRouteOptions, now.LayoutRouteOptions>;
export declare function readMaze(contents: FileContents, { source }?: ReadOptions): MazeMap;
void ((a0: FileContents, a1?: ReadOptions): MazeMap => Math.random() ? now.readMaze(a0) : now.readMaze(a0, a1));
export declare function maze(map: MazeMap | FileContents, options?: MazeOptions): Promise<MazeResult>;
void ((a0: MazeMap | FileContents, a1?: MazeOptions): Promise<MazeResult> => Math.random() ? now.maze(a0) : now.maze(a0, a1));
export declare function renderMazeReport(map: MazeMap | FileContents, result: MazeResult, { title }?: ReportOptions): Promise<string>;
void ((a0: MazeMap | FileContents, a1: MazeResult, a2?: ReportOptions): Promise<string> => Math.random() ? now.renderMazeReport(a0, a1) : now.renderMazeReport(a0, a1, a2));
export type MazeCell = [ x: number, y: number, layer: number ];
true satisfies Related<MazeCell, now.MazeCell>;
export interface MazeMap { width: number; height: number; layers: number; weights: Uint8Array; source: MazeCell; targets: MazeCell[]; viaCost?: number; }
true satisfies Related<MazeMap, now.MazeMap>;
export type MazeEvent = { kind: "source" | "target" | "path"; cell: MazeCell; label: number; } | { kind: "clear"; };
true satisfies Related<MazeEvent, now.MazeEvent>;
export type MazeMethod = "astar" | "bidirectional-astar" | "dijkstra" | "lee" | "hadlock" | "soukup" | "mikami" | "hightower";
true satisfies Related<MazeMethod, now.MazeMethod>;
export interface MazeResult extends MazeSummary { paths: MazeCell[][]; visits: Uint8Array; trace?: MazeEvent[]; }
true satisfies Related<MazeResult, now.MazeResult>;
export interface MazeSummary { method: now.MazeMethod; found: boolean; length: number; cost: number; vias: number; bends: number; visited: number; unreached: MazeCell[]; pathMayExist: boolean; }
true satisfies Related<MazeSummary, now.MazeSummary>;
export interface MazeOptions extends LeeSwitches { method?: now.MazeMethod; viaCost?: number; trace?: boolean; }
true satisfies Related<MazeOptions, now.MazeOptions>;
export declare function place(design: Design, options?: PlaceOptions): Promise<PlaceResult>;
void ((a0: Design, a1?: PlaceOptions): Promise<PlaceResult> => Math.random() ? now.place(a0) : now.place(a0, a1));
export declare function readBookshelf(files: BookshelfFiles): Layout;
void ((a0: BookshelfFiles): Layout => now.readBookshelf(a0));
export declare function writeBookshelf(design: Design): BookshelfFiles<Uint8Array>;
void ((a0: Design): BookshelfFiles<Uint8Array> => now.writeBookshelf(a0));
export declare function renderPlacementReport(result: PlaceResult, { title }?: ReportOptions): Promise<string>;
void ((a0: PlaceResult, a1?: ReportOptions): Promise<string> => Math.random() ? now.renderPlacementReport(a0) : now.renderPlacementReport(a0, a1));
export interface PlaceIteration { stage: "clusters" | "global" | "legal" | "detailed" | "spares"; hpwl: number; overflow: number; }
true satisfies Related<PlaceIteration, now.PlaceIteration>;
export interface PlaceResult extends PlaceSummary { design: Layout; spareGroups: SpareGroup[]; history: PlaceIteration[]; times: StageTime[]; }
true satisfies Related<PlaceResult, now.PlaceResult>;
export interface PlaceSummary extends SpareSummary { cells: number; hpwl: number; utilisation: number; density: number; overflow: number; shortfalls: Shortfall[]; warnings: string[]; }
true satisfies Related<PlaceSummary, now.PlaceSummary>;
export interface Shortfall { cell: string; missing: number; region: Rect; }
true satisfies Related<Shortfall, now.Shortfall>;
export interface SpareGroup { cell: string; spares: number[]; served: number[]; }
true satisfies Related<SpareGroup, now.SpareGroup>;
export interface SpareSummary { spares: number; averageSpareDistance: number | null; averageAnySpareDistance: number | null; spareTypes: SpareTypeSummary[]; }
true satisfies Related<SpareSummary, now.SpareSummary>;
export interface SpareTypeSummary { cell: string; spares: number; served: number; averageDistance: number | null; }
true satisfies Related<SpareTypeSummary, now.SpareTypeSummary>;
export interface PlaceOptions extends RunOptions { method?: (typeof PLACE_METHODS)[number]; density?: number; spareRate?: number; spareRates?: Record<string, number>; spareMethod?: (typeof SPARE_METHODS)[number]; library?: Library; signal?: AbortSignal; onProgress?: (progress: PlaceProgress) => void; }
true satisfies Related<PlaceOptions, now.PlaceOptions>;
export interface PlaceProgress extends PlaceIteration { fraction: number; }
true satisfies Related<PlaceProgress, now.PlaceProgress>;
export type BookshelfFiles<File = InputFile> = Record<Part, File>;
true satisfies Related<BookshelfFiles, now.BookshelfFiles>;
export declare function readPowerPlan(problem: RoutingProblem, contents: FileContents, { source }?: ReadOptions): PowerPlan;
void ((a0: RoutingProblem, a1: FileContents, a2?: ReadOptions): PowerPlan => Math.random() ? now.readPowerPlan(a0, a1) : now.readPowerPlan(a0, a1, a2));
export interface ForbiddenRegion { name: string; rectangles: readonly Corners[]; }
true satisfies Related<ForbiddenRegion, now.ForbiddenRegion>;
export interface PowerDomain { name: string; voltage: number; rectangles?: readonly Corners[]; drivingLength: number; drivingLengthFrom?: Readonly<Record<string, number>>; }
true satisfies Related<PowerDomain, now.PowerDomain>;
export interface PowerMode { name: string; off?: readonly string[]; voltages?: Readonly<Record<string, number>>; }
true satisfies Related<PowerMode, now.PowerMode>;
export interface PowerPlan { version?: 1; domains: readonly PowerDomain[]; modes?: readonly PowerMode[]; forbidden?: readonly ForbiddenRegion[]; shifterCost?: number; }
true satisfies Related<PowerPlan, now.PowerPlan>;
export interface PowerSummary { levelShifters: number; fewestLevelShifters: number; violations: number; drivingViolations: number; forbiddenViolations: number; firstViolations: PowerViolation[]; levelShiftersByDomain: number[]; plan: PowerPlan; }
true satisfies Related<PowerSummary, now.PowerSummary>;
export type PowerViolation = { net: string; region: string; x: number; y: number; } & ({ kind: "forbidden"; } | { kind: "driving-length"; length: number; limit: number; });
true satisfies Related<PowerViolation, now.PowerViolation>;
export declare function resynth(design: Design, options: ResynthOptions): Promise<ResynthResult>;
void ((a0: Design, a1: ResynthOptions): Promise<ResynthResult> => now.resynth(a0, a1));
export declare function renderResynthReport(design: Design, result: ResynthResult, { title }?: ReportOptions): Promise<string>;
void ((a0: Design, a1: ResynthResult, a2?: ReportOptions): Promise<string> => Math.random() ? now.renderResynthReport(a0, a1) : now.renderResynthReport(a0, a1, a2));
export type ResynthMethod = "default" | "ldr";
true satisfies Related<ResynthMethod, now.ResynthMethod>;
export interface ResynthOptions extends RunOptions { library: Library; constraints: Constraints; rc?: RcTable; method?: now.ResynthMethod; maxGrowth?: number; slack?: number; spareNames?: readonly string[]; ignoreDontTouch?: boolean; signal?: AbortSignal; onProgress?: (stage: string, share: number) => void; }
true satisfies Related<ResynthOptions, now.ResynthOptions>;
export type RewriteKind = "size" | "clone" | "buffer" | "reconnect" | "swap" | "remap" | "move";
true satisfies Related<RewriteKind, now.RewriteKind>;
export interface ResynthFigures extends EcoSlacks { cells: number; area: number; hpwl: number; }
true satisfies Related<ResynthFigures, now.ResynthFigures>;
export interface ResynthSummary { method: string; before: ResynthFigures; after: ResynthFigures; changes: Partial<Record<now.RewriteKind, number>>; isMet: boolean; warnings: string[]; }
true satisfies Related<ResynthSummary, now.ResynthSummary>;
export interface ResynthResult extends ResynthSummary { design: Layout; parasitics: Parasitics; timing: { before: Timing; after: Timing; }; }
true satisfies Related<ResynthResult, now.ResynthResult>;
export declare function readProblem(contents: FileContents, { source }?: ReadOptions): RoutingProblem;
void ((a0: FileContents, a1?: ReadOptions): RoutingProblem => Math.random() ? now.readProblem(a0) : now.readProblem(a0, a1));
export declare function readRoutes(problem: RoutingProblem, contents: FileContents, { source, architecture }?: ReadOptions & Pick<XOptions, "architecture">): Routes;
void ((a0: RoutingProblem, a1: FileContents, a2?: ReadOptions & Pick<XOptions, "architecture">): Routes => Math.random() ? now.readRoutes(a0, a1) : now.readRoutes(a0, a1, a2));
export declare function writeRoutes(problem: RoutingProblem, routes: Routes): Uint8Array;
void ((a0: RoutingProblem, a1: Routes): Uint8Array => now.writeRoutes(a0, a1));
export declare function route(design: Design, options: DetailedRouteOptions): Promise<DetailedRouting>;
export declare function route(design: Design, options?: LayoutRouteOptions): Promise<LayoutRouting>;
export declare function route(floorplan: BlockFloorplan, options?: FloorplanOptions): Promise<FloorplanRouting>;
export declare function route(problem: RoutingProblem, options?: ProblemRouteOptions): Promise<Routing>;
void ((a0: Design, a1: DetailedRouteOptions): Promise<DetailedRouting> => now.route(a0, a1));
void ((a0: Design, a1?: LayoutRouteOptions): Promise<LayoutRouting> => Math.random() ? now.route(a0) : now.route(a0, a1));
void ((a0: BlockFloorplan, a1?: FloorplanOptions): Promise<FloorplanRouting> => Math.random() ? now.route(a0) : now.route(a0, a1));
void ((a0: RoutingProblem, a1?: ProblemRouteOptions): Promise<Routing> => Math.random() ? now.route(a0) : now.route(a0, a1));
export declare function renderReport(design: Design, result: LayoutRouting | DetailedRouting | LayoutCheck, options?: ReportOptions): Promise<string>;
export declare function renderReport(floorplan: BlockFloorplan, result: FloorplanRouting, options?: ReportOptions): Promise<string>;
export declare function renderReport(problem: RoutingProblem, result: ProblemResult, options?: ReportOptions): Promise<string>;
void ((a0: Design, a1: LayoutRouting | DetailedRouting | LayoutCheck, a2?: ReportOptions): Promise<string> => Math.random() ? now.renderReport(a0, a1) : now.renderReport(a0, a1, a2));
void ((a0: BlockFloorplan, a1: FloorplanRouting, a2?: ReportOptions): Promise<string> => Math.random() ? now.renderReport(a0, a1) : now.renderReport(a0, a1, a2));
void ((a0: RoutingProblem, a1: ProblemResult, a2?: ReportOptions): Promise<string> => Math.random() ? now.renderReport(a0, a1) : now.renderReport(a0, a1, a2));
export declare function writeProblem(problem: RoutingProblem): string;
void ((a0: RoutingProblem): string => now.writeProblem(a0));
export interface AdjustmentDescription { x: number; y: number; layer: number; direction: "horizontal" | "vertical"; capacity: number; }
true satisfies Related<AdjustmentDescription, now.AdjustmentDescription>;
export declare function createProblem(description: ProblemDescription): RoutingProblem;
void ((a0: ProblemDescription): RoutingProblem => now.createProblem(a0));
export interface NetDescription { name: string; pins: ReadonlyArray<readonly number[]>; width?: number; }
true satisfies Related<NetDescription, now.NetDescription>;
export interface ProblemDescription { width: number; height: number; layers: ReadonlyArray<Partial<Layer>>; nets: readonly NetDescription[]; adjustments?: readonly AdjustmentDescription[]; frame?: Frame; }
true satisfies Related<ProblemDescription, now.ProblemDescription>;
export interface Frame { left: number; bottom: number; tileWidth: number; tileHeight: number; }
true satisfies Related<Frame, now.Frame>;
export interface Layer { horizontalCapacity: number; verticalCapacity: number; minWidth: number; spacing: number; }
true satisfies Related<Layer, now.Layer>;
export interface Nets { nameBytes: Uint8Array; firstNameByte: Int32Array; ids: Int32Array; widths: Uint16Array; firstPin: Int32Array; pins: Uint16Array; }
true satisfies Related<Nets, now.Nets>;
export declare function netName({ nets }: RoutingProblem, net: number): string;
void ((a0: RoutingProblem, a1: number): string => now.netName(a0, a1));
export interface RoutingProblem { width: number; height: number; layers: Layer[]; frame: Frame; nets: Nets; adjustments: Int32Array; }
true satisfies Related<RoutingProblem, now.RoutingProblem>;
export interface Bottleneck { kind: "cut" | "rectangle"; box: TileBox; nets: number; tracksNeeded: number; tracksAvailable: number; }
true satisfies Related<Bottleneck, now.Bottleneck>;
export interface CheckSummary extends Quality { faults: number; firstFaults: string[]; excusedNets: number; }
true satisfies Related<CheckSummary, now.CheckSummary>;
export interface EdgeMap { layer: number; axis: Course; capacity: Int32Array; demand: Int32Array; }
true satisfies Related<EdgeMap, now.EdgeMap>;
export interface HotSpot { box: TileBox; overflow: number; layers: number[]; netCount: number; nets: string[]; }
true satisfies Related<HotSpot, now.HotSpot>;
export interface Iteration { stage: string; totalOverflow: number; wirelength: number; }
true satisfies Related<Iteration, now.Iteration>;
export interface Quality extends Partial<XFigures> { nets: number; totalOverflow: number; maxOverflow: number; wire: number; vias: number; wirelength: number; lowerBound: number; hotSpots: HotSpot[]; bottlenecks: Bottleneck[]; power?: PowerSummary; }
true satisfies Related<Quality, now.Quality>;
export interface RouteSummary extends Quality { stoppedBy: now.StopReason; timeLimit?: number; }
true satisfies Related<RouteSummary, now.RouteSummary>;
export interface Routing extends RouteSummary { routes: Routes; history: Iteration[]; times: StageTime[]; }
true satisfies Related<Routing, now.Routing>;
export interface StageTime { stage: string; seconds: number; }
true satisfies Related<StageTime, now.StageTime>;
export type StopReason = "done" | "stalled" | "time-limit" | "abort";
true satisfies Related<StopReason, now.StopReason>;
export interface TileBox { left: number; bottom: number; right: number; top: number; }
true satisfies Related<TileBox, now.TileBox>;
export interface Routes { firstSegment: Int32Array; segments: Uint16Array; rejected?: Faults; }
true satisfies Related<Routes, now.Routes>;
export interface GenerateOptions { nets?: number; layers?: number; macros?: number; supply?: number; seed?: number; }
true satisfies Related<GenerateOptions, now.GenerateOptions>;
export declare function generate({ nets, layers, macros, supply, seed, }?: GenerateOptions): RoutingProblem;
void ((a0?: GenerateOptions): RoutingProblem => Math.random() ? now.generate() : now.generate(a0));
export interface RouteOptions extends RunOptions { method?: RouteMethod; variant?: string; stages?: readonly RouteStage[]; timeLimit?: number; signal?: AbortSignal; onProgress?: (progress: RouteProgress) => void; }
true satisfies Related<RouteOptions, now.RouteOptions>;
export interface RouteProgress extends Iteration { iteration: number; fraction: number; congestion: () => EdgeMap[]; }
true satisfies Related<RouteProgress, now.RouteProgress>;
export interface ProblemRouteOptions extends XRouteOptions, PowerOptions { }
true satisfies Related<ProblemRouteOptions, now.ProblemRouteOptions>;
export declare function spares(design: Design, options?: SparesOptions): Promise<SparesResult>;
void ((a0: Design, a1?: SparesOptions): Promise<SparesResult> => Math.random() ? now.spares(a0) : now.spares(a0, a1));
export declare function readGateArray(file: InputFile): GateArray;
void ((a0: InputFile): GateArray => now.readGateArray(a0));
export declare function renderSparesReport(result: SparesResult, { title }?: ReportOptions): Promise<string>;
void ((a0: SparesResult, a1?: ReportOptions): Promise<string> => Math.random() ? now.renderSparesReport(a0) : now.renderSparesReport(a0, a1));
export type CellRole = "buffer" | "inverter" | "and" | "nand" | "or" | "nor" | "xor" | "xnor" | "aoi" | "oai" | "mux" | "tie" | "logic" | "three-state" | "flip-flop" | "latch" | "passive" | "unknown";
true satisfies Related<CellRole, now.CellRole>;
export interface FindSparesOptions { library?: Library; spareNames?: readonly string[]; }
true satisfies Related<FindSparesOptions, now.FindSparesOptions>;
export declare function findSpares(design: Design, { library, spareNames }?: FindSparesOptions): Spare[];
void ((a0: Design, a1?: FindSparesOptions): Spare[] => Math.random() ? now.findSpares(a0) : now.findSpares(a0, a1));
export declare function configureTiles(layout: Layout, array: GateArray, uses: readonly TileUse[]): Layout;
void ((a0: Layout, a1: GateArray, a2: readonly TileUse[]): Layout => now.configureTiles(a0, a1, a2));
export declare function findTiles(layout: Layout, array: GateArray): TileRun[];
void ((a0: Layout, a1: GateArray): TileRun[] => now.findTiles(a0, a1));
export interface TileUse { tile: string; cell: string; name?: string; }
true satisfies Related<TileUse, now.TileUse>;
export interface GateArray { source: string; tile: string; cells: string[]; }
true satisfies Related<GateArray, now.GateArray>;
export interface Spare { instance: number; name: string; cell: string; role: now.CellRole; reason: now.SpareReason; drivesPort: boolean; }
true satisfies Related<Spare, now.Spare>;
export type SpareReason = "name" | "tied" | "dead";
true satisfies Related<SpareReason, now.SpareReason>;
export interface SparesResult extends SparesSummary { design: Layout; spareGroups: SpareGroup[]; }
true satisfies Related<SparesResult, now.SparesResult>;
export interface SparesSummary extends SpareSummary { logicCells: number; tieNets: string[]; longestTie: number | null; wiring?: TieWiring; fillersRemoved: number; fillersAdded: number; shortfalls: Shortfall[]; warnings: string[]; }
true satisfies Related<SparesSummary, now.SparesSummary>;
export interface TileRun extends Point2 { orientation: now.Orientation; tiles: string[]; }
true satisfies Related<TileRun, now.TileRun>;
export interface SparesOptions extends RunOptions, FindSparesOptions { rate?: number; mix?: Readonly<Record<string, number>>; gateArray?: GateArray; }
true satisfies Related<SparesOptions, now.SparesOptions>;
export type BranchOrder = "shortest" | "longest" | "enclosed-pins" | "given" | "most-overflow" | "regions-shortest" | "regions-longest";
true satisfies Related<BranchOrder, now.BranchOrder>;
export type CostLaw = ({ law: "negotiated"; } & LawTerms & Growing) | ({ law: "logistic"; height: number; steepness: number; shrink?: number; } & LawTerms & Growing) | ({ law: "power"; adaptive?: boolean; } & LawTerms);
true satisfies Related<CostLaw, now.CostLaw>;
export type NetOrder = "shortest" | "longest" | "enclosed-pins" | "given";
true satisfies Related<NetOrder, now.NetOrder>;
export type RouteStage = TreesStage | RerouteStage | BoundedStage | ChooseStage | { stage: "patterns"; } | { stage: "reshape"; passes?: number; } | { stage: "negotiate"; pace?: number; } | { stage: "layers"; } | { stage: "shorten"; passes?: number; };
true satisfies Related<RouteStage, now.RouteStage>;
export type Search = "L" | "Z" | "U" | "monotonic" | "unilateral" | "hybrid" | "adaptive" | "multi-source";
true satisfies Related<Search, now.Search>;
export declare function routeRecipe(method: PublishedMethod, variant?: string): RouteStage[];
void ((a0: PublishedMethod, a1?: string): RouteStage[] => Math.random() ? now.routeRecipe(a0) : now.routeRecipe(a0, a1));
export declare function readSweepRows(contents: FileContents, { source }?: ReadOptions): SweepRow[];
void ((a0: FileContents, a1?: ReadOptions): SweepRow[] => Math.random() ? now.readSweepRows(a0) : now.readSweepRows(a0, a1));
export declare function summarizeSweep(rows: readonly SweepRow[]): SweepGroup[];
void ((a0: readonly SweepRow[]): SweepGroup[] => now.summarizeSweep(a0));
export declare function renderSweepReport(rows: readonly SweepRow[], { title, metrics, planned }?: SweepReportOptions): Promise<string>;
void ((a0: readonly SweepRow[], a1?: SweepReportOptions): Promise<string> => Math.random() ? now.renderSweepReport(a0) : now.renderSweepReport(a0, a1));
export interface SweepRow extends RowHead { status: now.SweepStatus; exitCode: number | null; error: string | null; summary: SweepFigures; outputs: Record<string, string>; outputHash: string | null; timing: { seconds?: number; cpuSeconds?: number; peakMegabytes?: number; }; }
true satisfies Related<SweepRow, now.SweepRow>;
export type SweepStatus = "ok" | "unmet" | "failed" | "lost";
true satisfies Related<SweepStatus, now.SweepStatus>;
export interface SweepGroup extends Omit<SweepPoint, "seed"> { runs: number; results: number; figures: Record<string, SweepSpread>; }
true satisfies Related<SweepGroup, now.SweepGroup>;
export interface SweepSpread { values: number[]; min: number; lowerQuartile: number; median: number; upperQuartile: number; max: number; }
true satisfies Related<SweepSpread, now.SweepSpread>;
export interface SweepReportOptions extends ReportOptions { metrics?: readonly string[]; planned?: number; }
true satisfies Related<SweepReportOptions, now.SweepReportOptions>;
export declare function sta(design: Design, options: StaOptions): Promise<Timing>;
void ((a0: Design, a1: StaOptions): Promise<Timing> => now.sta(a0, a1));
export declare function createTimer(design: Design, options: TimerOptions): Promise<Timer>;
void ((a0: Design, a1: TimerOptions): Promise<Timer> => now.createTimer(a0, a1));
export declare function readLiberty(files: InputFile | readonly InputFile[]): Library;
void ((a0: InputFile | readonly InputFile[]): Library => now.readLiberty(a0));
export declare function readSdc(files: InputFile | readonly InputFile[], design: Design, library: Library): Constraints;
void ((a0: InputFile | readonly InputFile[], a1: Design, a2: Library): Constraints => now.readSdc(a0, a1, a2));
export declare function readSpef(file: InputFile, design: Design): Parasitics;
void ((a0: InputFile, a1: Design): Parasitics => now.readSpef(a0, a1));
export declare function readRc(file: InputFile, library: Library): RcTable;
void ((a0: InputFile, a1: Library): RcTable => now.readRc(a0, a1));
export declare function writeSpef(design: Design, parasitics: Parasitics, library: Library): Uint8Array;
void ((a0: Design, a1: Parasitics, a2: Library): Uint8Array => now.writeSpef(a0, a1, a2));
export declare function renderTimingReport(design: Design, timing: Timing, { title }?: ReportOptions): Promise<string>;
void ((a0: Design, a1: Timing, a2?: ReportOptions): Promise<string> => Math.random() ? now.renderTimingReport(a0, a1) : now.renderTimingReport(a0, a1, a2));
export interface Constraints { clocks: Map<string, Clock>; pins: Map<string, PinConstraints>; exceptions: Exception[]; clockGroups: string[][][]; uncertainties: Array<{ from: ClockEdges; to: ClockEdges; value: ByMode<number | undefined>; }>; derates: Derates; limits: Limits; gatingMargin: Values; disabledArcs: Array<{ instance?: string; cell?: string; from?: string; to?: string; }>; dontTouch: { instances: string[]; nets: string[]; }; dontUse: string[]; warnings: string[]; }
true satisfies Related<Constraints, now.Constraints>;
export type Expression = { op: "constant"; value: 0 | 1; } | { op: "signal"; name: string; } | { op: "not"; operand: Expression; } | { op: "and" | "or" | "xor"; left: Expression; right: Expression; };
true satisfies Related<Expression, now.Expression>;
export interface Arc { from: number; to: number; kind: DelayKind | CheckKind; sense: Sense; clockEdge?: Edge; when?: Expression; delay: ByEdge<Table | undefined>; slew: ByEdge<Table | undefined>; }
true satisfies Related<Arc, now.Arc>;
export interface Cell { name: string; area: number; isDontUse: boolean; isForPower?: boolean; pins: CellPin[]; supplyPins: string[]; arcs: Arc[]; storage: Storage[]; thresholds: Thresholds; power?: CellPower; }
true satisfies Related<Cell, now.Cell>;
export interface CellPin { name: string; direction: Direction | "internal"; isClock: boolean; leastCapacitance: ByEdge<number>; capacitance: ByEdge<number>; function?: Expression; threeState?: Expression; maxSlew?: number; maxCapacitance?: number; maxFanout?: number; fanoutLoad: number; }
true satisfies Related<CellPin, now.CellPin>;
export interface Library { name: string; units: Units; cells: Map<string, Cell>; warnings: string[]; }
true satisfies Related<Library, now.Library>;
export interface Storage { kind: "flip-flop" | "latch"; states: string[]; clock?: Expression; data?: Expression; clear?: Expression; preset?: Expression; }
true satisfies Related<Storage, now.Storage>;
export interface Table { rows: number[]; columns: number[]; values: number[]; }
true satisfies Related<Table, now.Table>;
export interface Parasitics { networks: Array<RcNetwork | undefined>; warnings: string[]; }
true satisfies Related<Parasitics, now.Parasitics>;
export interface RcNetwork { capacitances: number[]; ends: number[]; resistances: number[]; terminalNodes: number[]; includesPins?: boolean; }
true satisfies Related<RcNetwork, now.RcNetwork>;
export interface RcTable { layers: Map<string, WireRc>; vias: Map<string, number>; signal?: WireRc; clock?: WireRc; }
true satisfies Related<RcTable, now.RcTable>;
export interface WireRc { resistance: number; capacitance: number; }
true satisfies Related<WireRc, now.WireRc>;
export type Edit = { kind: "connect"; pin: string; net: string; } | { kind: "disconnect"; pin: string; } | { kind: "replace-cell"; instance: string; cell: string; } | { kind: "move"; instance: string; placement: Placement; } | { kind: "add-instance"; instance: string; cell: string; placement?: Placement; } | { kind: "remove-instance"; instance: string; } | { kind: "add-net"; net: string; } | { kind: "set-wires"; net: string; paths?: WirePath[]; network?: RcNetwork; };
true satisfies Related<Edit, now.Edit>;
export type StaOptions = TimerOptions & SummaryOptions;
true satisfies Related<StaOptions, now.StaOptions>;
export interface SummaryOptions { paths?: number; }
true satisfies Related<SummaryOptions, now.SummaryOptions>;
export interface Timer { edit: (...edits: Edit[]) => void; undo: () => void; slacks: (side?: now.Side) => SlackSummary; pin: (name: string) => PinTiming; path: (endpoint: string, side?: now.Side) => TimingPath | undefined; summary: (options?: SummaryOptions) => Timing; design: () => Design; parasitics: () => Parasitics; }
true satisfies Related<Timer, now.Timer>;
export interface TimerOptions { library: Library; constraints?: Constraints; parasitics?: Parasitics; rc?: RcTable; wires?: WireChoice; strict?: boolean; }
true satisfies Related<TimerOptions, now.TimerOptions>;
export type WireSource = "spef" | "routed" | "estimated" | "ideal";
true satisfies Related<WireSource, now.WireSource>;
export type CheckName = "setup" | "hold" | "latch" | "recovery" | "removal" | "gating setup" | "gating hold" | "output" | "delay";
true satisfies Related<CheckName, now.CheckName>;
export type Side = "setup" | "hold";
true satisfies Related<Side, now.Side>;
export interface Endpoint { name: string; setup: number | null; hold: number | null; }
true satisfies Related<Endpoint, now.Endpoint>;
export interface SlackSummary { wns: number; tns: number; worstSlack: number | null; failing: number; }
true satisfies Related<SlackSummary, now.SlackSummary>;
export interface LimitViolation { pin: string; kind: "slew" | "capacitance" | "fanout"; value: number; limit: number; }
true satisfies Related<LimitViolation, now.LimitViolation>;
export interface PathStage { pin: string; cell?: string; edge: "rise" | "fall"; delay: number; time: number; slew: number; load?: number; fanout?: number; }
true satisfies Related<PathStage, now.PathStage>;
export interface ClockEvent { clock: string; edge: "rise" | "fall"; }
true satisfies Related<ClockEvent, now.ClockEvent>;
export interface TimingPath { side: now.Side; check: now.CheckName; startpoint: string; endpoint: string; launch: ClockEvent | null; capture: ClockEvent | null; stages: PathStage[]; arrival: number; gap: number; latency: number; credit: number; uncertainty: number; margin: number; borrowed: number; required: number; slack: number; }
true satisfies Related<TimingPath, now.TimingPath>;
export interface Timing extends SlackSummary { hold: SlackSummary; endpoints: Endpoint[]; violations: LimitViolation[]; paths: TimingPath[]; wires: Record<now.WireSource, number> & { capacitance: number; }; warnings: string[]; }
true satisfies Related<Timing, now.Timing>;
export interface PinTiming { setup: number | null; hold: number | null; arrival: number | null; slew: number; load: number; isClock: boolean; constant: 0 | 1 | null; }
true satisfies Related<PinTiming, now.PinTiming>;
export declare function tree(nets: readonly TreeNet[], options?: TreeOptions): Promise<TreeResult>;
void ((a0: readonly TreeNet[], a1?: TreeOptions): Promise<TreeResult> => Math.random() ? now.tree(a0) : now.tree(a0, a1));
export declare function readNets(contents: FileContents, { source }?: ReadOptions): TreeNet[];
void ((a0: FileContents, a1?: ReadOptions): TreeNet[] => Math.random() ? now.readNets(a0) : now.readNets(a0, a1));
export declare function drawTrees(nets: readonly TreeNet[], trees: readonly Tree[]): string;
void ((a0: readonly TreeNet[], a1: readonly Tree[]): string => now.drawTrees(a0, a1));
export declare function renderTreeReport(nets: readonly TreeNet[], result: TreeResult, { title }?: ReportOptions): Promise<string>;
void ((a0: readonly TreeNet[], a1: TreeResult, a2?: ReportOptions): Promise<string> => Math.random() ? now.renderTreeReport(a0, a1) : now.renderTreeReport(a0, a1, a2));
export type Obstacle = readonly [ number, number, number, number ] | readonly Point[];
true satisfies Related<Obstacle, now.Obstacle>;
export type Point = readonly [ x: number, y: number ];
true satisfies Related<Point, now.Point>;
export interface TreeNet { name?: string; pins: readonly Point[]; obstacles?: readonly Obstacle[]; loads?: ReadonlyArray<number | null>; limits?: ReadonlyArray<number | null>; driverResistance?: number; spares?: readonly Point[]; }
true satisfies Related<TreeNet, now.TreeNet>;
export type Segment = [ x1: number, y1: number, x2: number, y2: number ];
true satisfies Related<Segment, now.Segment>;
export interface SpareCoverage { virtualNodes: Point[]; sparesInReach: number; sparesInReachBefore: number; addedLength: number; }
true satisfies Related<SpareCoverage, now.SpareCoverage>;
export interface Tree extends TreeShape, Partial<TreeDetails>, Partial<SpareCoverage> { name?: string; front?: Array<TreeShape & TreeDetails>; convergence?: number[]; }
true satisfies Related<Tree, now.Tree>;
export interface TreeDetails { radius: number; stretch: number; bends: number; meetsLimits: boolean; delays: number[]; }
true satisfies Related<TreeDetails, now.TreeDetails>;
export interface TreeResult extends TreeSummary { trees: Tree[]; }
true satisfies Related<TreeResult, now.TreeResult>;
export interface TreeShape { length: number; segments: Segment[]; }
true satisfies Related<TreeShape, now.TreeShape>;
export interface TreeSummary { nets: number; length: number; unmet: number; }
true satisfies Related<TreeSummary, now.TreeSummary>;
export type Metric = "rectilinear" | "octilinear";
true satisfies Related<Metric, now.Metric>;
export type TreeMethod = "default" | "mst" | "overlap" | "one-steiner" | "sequential" | "exact" | "cdc" | "delay-reroute" | "mopso" | "sfb-aco" | "aco" | "aco-abandon" | "eco-aware";
true satisfies Related<TreeMethod, now.TreeMethod>;
export interface Technology { driverResistance: number; wireResistance: number; wireCapacitance: number; sinkLoad: number; }
true satisfies Related<Technology, now.Technology>;
export type TechnologyName = "tost" | "ic1" | "ic2" | "ic3" | "mcm";
true satisfies Related<TechnologyName, now.TechnologyName>;
export interface TreeOptions extends RunOptions, Partial<Technology> { method?: now.TreeMethod; metric?: now.Metric; maxStretch?: number; maxDelay?: number; technology?: now.TechnologyName; details?: boolean; delayRatio?: number; virtualNodes?: number; reach?: number; signal?: AbortSignal; onProgress?: (progress: { fraction: number; }) => void; }
true satisfies Related<TreeOptions, now.TreeOptions>;
export declare function vdd<Netlist extends Circuit | Design>(netlist: Netlist, options?: VddOptions): Promise<VddResult<Netlist>>;
void (<Netlist extends Circuit | Design>(a0: Netlist, a1?: VddOptions): Promise<VddResult<Netlist>> => Math.random() ? now.vdd(a0) : now.vdd(a0, a1));
export declare function readSupplyLibraries(files: readonly InputFile[]): SupplyLibrary[];
void ((a0: readonly InputFile[]): SupplyLibrary[] => now.readSupplyLibraries(a0));
export declare function readSupplyModel(file: InputFile): SupplyModel;
void ((a0: InputFile): SupplyModel => now.readSupplyModel(a0));
export declare function writeSupplyAssignment(result: VddResult): Uint8Array;
void ((a0: VddResult): Uint8Array => now.writeSupplyAssignment(a0));
export declare function renderVddReport(result: VddResult, { title }?: ReportOptions): Promise<string>;
void ((a0: VddResult, a1?: ReportOptions): Promise<string> => Math.random() ? now.renderVddReport(a0) : now.renderVddReport(a0, a1));
export interface CurvePoint { delayLimit: number; power: number; lowerBound: number; savingPercent: number; }
true satisfies Related<CurvePoint, now.CurvePoint>;
export interface LevelShifter { driver: number; net: string; supply: number; readers: number[]; power: number; delay: number; }
true satisfies Related<LevelShifter, now.LevelShifter>;
export interface SupplyNode extends Figures { name: string; kind: "gate" | "input" | "output" | "register" | "capture"; inputs: SupplyInput[]; shifter: Figures; cells?: string[]; }
true satisfies Related<SupplyNode, now.SupplyNode>;
export interface SupplyProblem { name: string; supplies: Supply[]; nodes: SupplyNode[]; }
true satisfies Related<SupplyProblem, now.SupplyProblem>;
export interface VddSummary { savingPercent: number; gapPercent: number; shifters: number; power: number; shifterPower: number; lowerBound: number; originalPower: number; delay: number; delayLimit: number; originalDelay: number; model: "paper" | "json" | "liberty"; hasFreeShifters: boolean; supplies: Array<Supply & { gates: number; }>; curve: CurvePoint[]; isInterrupted: boolean; warnings: string[]; }
true satisfies Related<VddSummary, now.VddSummary>;
export interface SupplyLibrary extends Library { voltage: number; }
true satisfies Related<SupplyLibrary, now.SupplyLibrary>;
export interface SupplyModel { version?: typeof SUPPLY_MODEL_VERSION; supplies: Supply[]; gates: Record<string, Figures>; named?: Record<string, Figures>; wireDelay?: number; shifter: { power: number | number[]; delay: number | number[]; }; }
true satisfies Related<SupplyModel, now.SupplyModel>;
export interface VddOptions extends RunOptions { method?: "default"; libraries?: readonly SupplyLibrary[]; model?: SupplyModel; supplies?: number; delayLimit?: number; delayFactor?: number; shifterPower?: number; shifterDelay?: number; shifterCell?: string; highOutputs?: boolean; activity?: number; frequency?: number; gap?: number; curvePoints?: number; signal?: AbortSignal; onProgress?: (progress: VddProgress) => void; }
true satisfies Related<VddOptions, now.VddOptions>;
export interface VddProgress { fraction: number; stage: "assignment" | "curve"; savingPercent: number; gapPercent: number; }
true satisfies Related<VddProgress, now.VddProgress>;
export interface VddResult<Netlist = Circuit | Design> extends VddSummary { problem: SupplyProblem; assignment: number[]; levelShifters: LevelShifter[]; netlist: Netlist; }
true satisfies Related<VddResult, now.VddResult>;
export type XAssignment = "dynamic" | "static";
true satisfies Related<XAssignment, now.XAssignment>;
export interface XFigures extends XRules { architecture: "x"; diagonalSteps: number; crossovers: number; }
true satisfies Related<XFigures, now.XFigures>;
export type XModel = "shared" | "layers";
true satisfies Related<XModel, now.XModel>;
export interface XOptions { architecture?: (typeof ARCHITECTURES)[number]; xModel?: now.XModel; xAssignment?: now.XAssignment; }
true satisfies Related<XOptions, now.XOptions>;
export type XStrategy = "e1" | "e2" | "e3";
true satisfies Related<XStrategy, now.XStrategy>;
interface Place { source: string; line?: number; }
interface PowerOptions { power?: PowerPlan; }
interface Scope { nets?: readonly string[]; windows?: readonly Rect[]; }
interface Driven { name: string; inputs: number[]; line?: number; }
type Trigger = "re" | "fe" | "ah" | "al" | "as";
declare const PLAIN_GATES: { readonly buffer: { readonly operation: "and"; readonly inverts: false; }; readonly not: { readonly operation: "and"; readonly inverts: true; }; readonly and: { readonly operation: "and"; readonly inverts: false; }; readonly nand: { readonly operation: "and"; readonly inverts: true; }; readonly or: { readonly operation: "or"; readonly inverts: false; }; readonly nor: { readonly operation: "or"; readonly inverts: true; }; readonly xor: { readonly operation: "xor"; readonly inverts: false; }; readonly xnor: { readonly operation: "xor"; readonly inverts: true; }; };
interface Stated { statement?: string; }
interface DefFile { punctuation: Punctuation; parts: DefPart[]; }
interface Named extends Stated { name: string; spelling?: string; line?: number; }
type Use = "signal" | "clock" | "power" | "ground" | "analog" | "reset" | "scan" | "tieoff";
interface Point2 { x: number; y: number; }
interface Repetition { countX: number; countY: number; stepX: number; stepY: number; }
type Direction = "output" | "input" | "inout";
interface RoutingLayer { kind: "routing"; name: string; direction: "horizontal" | "vertical"; width: number; spacing: number; pitch: number; offset?: number; sheetResistance?: number; areaCapacitance?: number; edgeCapacitance?: number; thickness?: number; others: string[][]; }
interface CutLayer { kind: "cut"; name: string; resistance?: number; others: string[][]; }
interface ChipOptions { signal?: AbortSignal; onWiring?: (fraction: number) => void; }
interface StateOptions extends Omit<TimerOptions, "wires">, GuardOptions { gateArray?: GateArray; spareNames?: readonly string[]; }
type Distance = "midpoint" | "hpwl";
type Corners = readonly [ xlo: number, ylo: number, xhi: number, yhi: number ];
type Direction2 = "horizontal" | "vertical";
interface TrackUse { tracks: number; load: number; }
interface Gate extends TrackUse { line: Corners; }
type MethodFor<Kind extends InputKind> = (typeof CATALOGUE)[Kind]["methods"][number];
declare const FPGA_TARGETS: readonly [ "mux", "lut" ];
declare const FPGA_METHODS: readonly [ "default", "hsieh", "map" ];
type SlackTotals = Pick<SlackSummary, "wns" | "tns" | "worstSlack">;
interface EditedIndices { instances?: readonly number[]; nets?: readonly number[]; }
interface ResourceOptions { layers?: string; clockLayers?: string; derate?: number | string | ReadonlyArray<number | string>; gcell?: number; }
interface LeeSwitches { framing?: boolean; doubleFanOut?: boolean; }
declare const PLACE_METHODS: readonly [ "default", "bell" ];
declare const SPARE_METHODS: readonly [ "aware", "uniform", "post" ];
type Part = "nodes" | "nets" | "pl" | "scl";
type ProblemResult = Routing | (CheckSummary & { routes: Routes; });
type Course = 0 | 3 | 2 | 1;
interface Faults { count: number; first: string[]; }
type RouteMethod = "default" | "connectivity" | "channel-intersection" | "mdsv" | "rrr" | "fastroute" | "nthu" | "nctu" | "grace" | "ilp" | "drax" | "xgrouter";
interface XRouteOptions extends RouteOptions, XOptions { xStrategies?: readonly now.XStrategy[]; }
interface LawTerms { history?: number; }
interface Growing { penalty?: number; growth?: number; }
interface TreesStage { stage: "trees"; cost: CostLaw; order?: now.NetOrder; forecast?: boolean; congestionDriven?: boolean; shiftEdges?: boolean; }
interface RerouteStage extends Ripping, Straying { stage: "reroute"; searches: now.Search[]; order?: now.BranchOrder; }
interface BoundedStage extends Ripping { stage: "bounded"; optimal?: boolean; stretch?: number; order?: now.BranchOrder; }
interface ChooseStage extends Ripping, Straying { stage: "choose"; size?: number; }
type PublishedMethod = "rrr" | "fastroute" | "nthu" | "nctu" | "grace" | "ilp";
interface RowHead extends SweepPoint { format: typeof ROW_FORMAT; version: string; id: string; arguments: string[]; inputs: Record<string, string | null>; inputHash: string; }
interface SweepFigures { [key: string]: string | number | boolean | null | SweepFigures; }
interface SweepPoint { command: string; input: string; method: string | null; options: SweepFlags; seed: number | null; }
interface Clock { name: string; pins: string[]; shape: Waveform | Generation; isPropagated: boolean; sourceLatency: Values; latency: Values; slew: Values; uncertainty: ByMode<number | undefined>; gatingMargin: Values; maxSlew: { clock?: number; data?: number; }; place: Place; }
interface PinConstraints { inputDelays?: PortDelay[]; outputDelays?: PortDelay[]; pinLoad?: Values; wireLoad?: Values; inputSlew?: Values; driveResistance?: Values; drivers?: Lanes<DrivingCell | undefined>; level?: 0 | 1; onlyEdge?: Edge; isDisabled?: boolean; clockLatency?: Values; propagatesClocks?: boolean; stopsClocks?: string[] | "all"; gatingMargin?: Values; skipsGatingCheck?: boolean; limits?: Limits; }
interface Exception { kind: "false" | "delay" | "multicycle"; value: number; mode?: Mode; countedAt?: "start" | "end"; ignoresLatency?: boolean; from?: PathPoint; through: PathPoint[]; to?: PathPoint; endEdge?: Edge; }
interface ClockEdges { clocks: string[]; edge?: Edge; }
type ByMode<T> = [ T, T ];
interface Derates { cells: { clock: Lanes<number>; data: Lanes<number>; }; wires: { clock: Lanes<number>; data: Lanes<number>; }; checks: Lanes<number>; }
interface Limits { slew?: number; capacitance?: number; fanout?: number; }
type Values = Lanes<number | undefined>;
type DelayKind = "combinational" | "launch" | "clear" | "preset" | "enable" | "disable";
type CheckKind = "setup" | "hold" | "recovery" | "removal";
type Sense = "positive" | "negative" | "both";
type Edge = 0 | 1;
type ByEdge<T> = [ T, T ];
interface Thresholds { output: ByEdge<number>; slewLower: ByEdge<number>; slewUpper: ByEdge<number>; slewDerate: number; }
interface CellPower { leakage: number; energy: Array<Array<{ table: Table; share: number; }>>; shiftsUp: boolean; }
interface Units { time: number; capacitance: number; resistance: number; }
type WireChoice = "best" | "estimated" | "ideal";
interface Figures { power: number[]; delay: number[]; }
interface SupplyInput { from: number; net: string; wire: number; pin?: number[]; }
interface Supply { name: string; voltage?: number; }
declare const SUPPLY_MODEL_VERSION = 1;
interface XRules { xModel: now.XModel; xAssignment?: now.XAssignment; }
declare const ARCHITECTURES: readonly [ "rectilinear", "x" ];
interface Punctuation { divider: string; brackets: string; }
interface DefPart { keyword: string; text: string; section?: { count: number; statements: string[]; end: string; }; }
interface GuardOptions { touchClocks?: boolean; ignoreDontTouch?: boolean; }
type InputKind = "floorplan" | "power" | "grid" | "x" | "layout";
declare const CATALOGUE: { readonly grid: { readonly input: "a rectilinear problem"; readonly methods: readonly [ "default", "rrr", "fastroute", "nthu", "nctu", "grace", "ilp" ]; }; readonly x: { readonly input: "the X architecture"; readonly methods: readonly [ "default", "drax", "xgrouter" ]; }; readonly power: { readonly input: "a problem with power domains"; readonly methods: readonly [ "default", "mdsv" ]; }; readonly floorplan: { readonly input: "a floorplan of blocks"; readonly methods: readonly [ "default", "connectivity", "channel-intersection" ]; }; readonly layout: { readonly input: "a LEF/DEF design"; readonly methods: readonly [ "default", "rrr", "fastroute", "nthu", "nctu", "grace", "ilp" ]; }; };
interface Ripping { cost: CostLaw; allBranches?: boolean; passes?: number; }
interface Straying { margin?: number; widening?: number; }
declare const ROW_FORMAT = "gridloom-sweep-1";
type SweepFlags = Record<string, SweepValue>;
interface Waveform { period: number; edges: ByEdge<number>; }
interface Generation { source: string; master?: string; divideBy?: number; multiplyBy?: number; dutyCycle?: number; masterEdges?: number[]; shifts?: number[]; isInverted: boolean; }
interface PortDelay { clock?: string; clockEdge: Edge; delays: Values; includesSourceLatency: boolean; includesNetworkLatency: boolean; }
type Lanes<T> = [ T, T, T, T ];
interface DrivingCell { cell: string; from?: string; to?: string; inputSlews: ByEdge<number>; }
type Mode = 0 | 1;
interface PathPoint extends ClockEdges { pins: string[]; }
type SweepValue = string | number | boolean | null | Array<string | number>;
export {};
