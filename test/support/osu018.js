// A small serial transmitter of our own, synthesised by Debian's Yosys on the cells of Debian's qflow-tech-osu018.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { workspace } from "./cli.js";
import { requireProgram } from "./programs.js";

const KIT = "/usr/share/qflow/tech/osu018/osu018_stdcells";

const RTL = `
module divider (input clk, input reset_n, input [5:0] divisor, output tick);
  reg [5:0] count;
  assign tick = count == divisor;
  always @(posedge clk or negedge reset_n)
    if (!reset_n) count <= 0;
    else count <= tick ? 6'd0 : count + 6'd1;
endmodule

module transmitter (input clk, input reset_n, input [5:0] divisor, input send, input [7:0] data,
                    output line, output busy, output reg [7:0] checksum);
  wire tick;
  reg [10:0] frame;
  reg [3:0] left;
  divider baud (clk, reset_n, divisor, tick);
  assign busy = left != 0;
  assign line = frame[0] | !busy;
  always @(posedge clk or negedge reset_n)
    if (!reset_n) begin
      left <= 0;
      checksum <= 0;
    end else if (send && !busy) begin
      left <= 11;
      checksum <= checksum + data;
    end else if (tick && busy) left <= left - 4'd1;
  always @(posedge clk)
    if (send && !busy) frame <= {1'b1, ^data, data, 1'b0};
    else if (tick) frame <= {1'b1, frame[10:1]};
endmodule
`;

const SDC = `create_clock -name clk -period 2 [get_ports clk]
set_input_delay 0.3 -clock clk [get_ports {reset_n send divisor[*] data[*]}]
set_output_delay 0.3 -clock clk [all_outputs]
set_input_transition 0.1 [all_inputs]
set_load 0.02 [all_outputs]
`;

/** The paths of the kit's LEF and Liberty. Without them the test skips, except under CI, where it fails. */
function requireOsu018(context) {
  const paths = { lef: `${KIT}.lef`, lib: `${KIT}.lib` };
  if (Object.values(paths).every(existsSync)) return paths;
  const reason = "qflow-tech-osu018 is not installed";
  if (process.env.CI) throw new Error(reason);
  return context.skip(reason);
}

/** Gives the paths `lef`, `lib`, `verilog` and `sdc`, the name `top`, and the workspace that they last in for one test. */
export function synthesiseOnOsu018(context, { keepsHierarchy = false } = {}) {
  const { lef, lib } = requireOsu018(context);
  const yosys = requireProgram(context, "yosys");
  const space = workspace({ "rtl.v": RTL, "design.sdc": SDC });
  const top = "transmitter";
  const script = [
    "read_verilog rtl.v",
    `synth -top ${top}${keepsHierarchy ? "" : " -flatten"}`,
    `dfflibmap -liberty ${lib}`,
    `abc -liberty ${lib}`,
    "splitnets",
    "opt_clean -purge",
    "write_verilog -noattr -noexpr -nohex -nodec design.v",
  ];
  execFileSync(yosys, ["-q", "-p", script.join("; ")], { cwd: space.folder, stdio: "pipe" });
  return { ...space, lef, lib, top, verilog: space.path("design.v"), sdc: space.path("design.sdc") };
}
