/** The electrical model of a tree. */
export interface Technology {
  /** In ohms. */
  driverResistance: number;
  /** In ohms for each micrometre. */
  wireResistance: number;
  /** In femtofarads for each micrometre. */
  wireCapacitance: number;
  /** In femtofarads. */
  sinkLoad: number;
}

/** Table 8 of Liu, Guo, Niu, Chen and Huang; see assembly/steiner/mopso.ts. The first is a 0.18 µm process. */
export const TECHNOLOGIES = {
  tost: { driverResistance: 180, wireResistance: 0.0075, wireCapacitance: 0.118, sinkLoad: 23.4 },
  ic1: { driverResistance: 164, wireResistance: 0.033, wireCapacitance: 0.234, sinkLoad: 5.7 },
  ic2: { driverResistance: 212.1, wireResistance: 0.073, wireCapacitance: 0.083, sinkLoad: 7.1 },
  ic3: { driverResistance: 270, wireResistance: 0.112, wireCapacitance: 0.039, sinkLoad: 1 },
  mcm: { driverResistance: 25, wireResistance: 0.008, wireCapacitance: 0.06, sinkLoad: 1000 },
} as const satisfies Record<string, Technology>;

export type TechnologyName = keyof typeof TECHNOLOGIES;
