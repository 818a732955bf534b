// The files of a chip: the bundled one with its late changes, or the user's.
import type { DesignInputs } from "../design-files.js";
import { exampleFile, fileOf, ofKind } from "../files.js";
import { Missing } from "../tab.js";

export interface ChipFiles extends Required<DesignInputs> {
  /** What the ECO is to meet. */
  revised: { sdc: File[]; target: File[] };
}

export interface LateChanges {
  period?: number;
  gatesClear: boolean;
}

const GATE = "wire valid_clear;\n  AND2_X1 clear_gate (.A(clear1), .B(valid1), .Y(valid_clear));";

export async function exampleChip({ period, gatesClear }: LateChanges): Promise<ChipFiles> {
  const names = ["cells.lef", "cells.lib", "mac.def", "mac.sdc", "mac.v"] as const;
  const [lef, lib, def, sdc, verilog] = await Promise.all(names.map(exampleFile));
  const revise = async (file: File, name: string, pattern: RegExp, replacement: string): Promise<File> =>
    fileOf(name, [(await file.text()).replace(pattern, replacement)]);
  const revised = {
    sdc: [period === undefined ? sdc : await revise(sdc, "revised.sdc", /-period \S+/, `-period ${period}`)],
    target: gatesClear
      ? [await revise(verilog, "revised.v", /(DFFR_X1 clear2_reg \(\.D)\(clear1\)/, `${GATE}\n  $1(valid_clear)`)]
      : [],
  };
  return { lef: [lef], lib: [lib], def, sdc: [sdc], revised };
}

export function ownChip(files: readonly File[]): ChipFiles {
  const [def] = ofKind(files, "def");
  if (!def) throw new Missing(files.length > 0 ? "Add the DEF." : "Drop LEF, DEF, Liberty and SDC files.");
  const sdc = ofKind(files, "sdc");
  return {
    lef: ofKind(files, "lef"),
    lib: ofKind(files, "lib"),
    def,
    sdc,
    revised: { sdc, target: ofKind(files, "verilog") },
  };
}
