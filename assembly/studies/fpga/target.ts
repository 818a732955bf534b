import { Gate } from "./gate";
import { LISTED_INPUTS, MuxFunctions } from "./mux-functions";
import { invertIf, variable, withSigns } from "./tables";

/** The kind of module: a lookup table, or with no `lutInputs` the multiplexer module. */
@final
@unmanaged
export class Target {
  private readonly functions: MuxFunctions = new MuxFunctions();

  constructor(readonly lutInputs: i32) {
    if (lutInputs === 0) this.functions.listAll();
  }

  @inline
  get isLut(): bool {
    return this.lutInputs > 0;
  }

  get cutSize(): i32 {
    return this.isLut ? this.lutInputs : LISTED_INPUTS;
  }

  /** 0 if no inversions let a module compute the cut. */
  signingsOf(cut: Gate): u64 {
    return this.isLut ? 1 : this.functions.signings(cut.bits, cut.arity);
  }

  programOf(table: u64): u64 {
    return this.isLut ? table : this.functions.programOf(table);
  }

  /** Makes `match` the module for a cut or its inverse. It reads literals, which `signs` inverts. */
  match(match: Gate, cut: Gate, signs: i32, isInverted: i32): void {
    match.start(this.programOf(invertIf(withSigns(cut.bits, signs), isInverted)));
    for (let i = 0; i < cut.arity; i++) match.push(2 * cut[i] + ((signs >> i) & 1));
  }

  invert(match: Gate, input: i32): void {
    match.start(this.programOf(~variable(0))).push(input);
  }
}
