// Small files in the formats that have no example of a size to damage thousands of times.

export const LIBERTY = `/* A { brace in a comment */
library ("sample") {
  time_unit : "100ps"
  capacitive_load_unit (10, ff);
  default_max_transition : 9;
  slew_lower_threshold_pct_rise : 10;
  type (pair) { bit_from : 1; bit_to : 0; }
  lu_table_template (turned) {
    variable_1 : total_output_net_capacitance;
    variable_2 : input_net_transition;
    index_1 ("1, 2, 4"); index_2 ("0, 1");
  }
  cell (gate) {
    area : 2.5; dont_use : true;
    pg_pin (VDD) { pg_type : primary_power; }
    pin (A, B) { direction : input; capacitance : 1; rise_capacitance_range (0.5, 1.5); }
    pin (Y) {
      direction : output; function : "(A B')'"; // not A or B
      internal_power () { rise_power (x) { values ("}"); } }
      timing () {
        related_pin : "A B";
        cell_rise (turned) { values ("1, 2", \\
                                     "3, 4", "7., +8"); }
        cell_fall (scalar) { values ("0.5"); }
      }
    }
  }
  cell (bank) {
    latch_bank (S, SN, 2) { enable : "!G"; data_in : "D"; }
    pin (G) { direction : input; clock : true; }
    bus (D) { bus_type : pair; direction : input; capacitance : 1; pin (D[0]) { capacitance : 2; } }
    bus (Q) {
      bus_type : pair; direction : output;
      timing () { related_pin : D; cell_rise (scalar) { values ("1"); } }
      timing () { related_pin : G; timing_type : falling_edge; cell_rise (scalar) { values ("1"); } }
    }
  }
}
`;

export const SPEF_NETLIST = `module top (input [0:0] a, output y);
  INV_X1 \\u/g[1] (.A(a[0]), .Y(\\n.1 ));
  NAND2_X1 h (.A(\\n.1 ), .B(\\n.1 ), .Y(y));
endmodule`;

export const SPEF = `*SPEF "IEEE 1481-1998"
*DESIGN "top level" // a comment
*DIVIDER .
*DELIMITER |
*BUS_DELIMITER < >
*C_UNIT 1 FF
*R_UNIT 10 OHM
*NAME_MAP
*1 n\\.1
*2 u.g\\[1\\]
*PORTS
a<0> I *C 0 0
*D_NET *1 10
*CONN
*I *2|Y O *D INV_X1
*I h|A I *C 1.5 2 *L 0.1
*I h|B I
*CAP
1 *2|Y 1
2 a<0> *1|1 2 /* coupling */
3 h|A y 1:3:5
4 h|B 4e0
*RES
1 *2|Y *1|1 10
2 *1|1 h|A 2.5e-1
3 h|B *1|1 0
*END
*D_NET a<0> 7
*CONN
*P a<0> I
*END
`;

export const SDC_NETLIST = `module half (input c, input d, output q); DFF_X1 \\r[0] (.CK(c), .D(d), .Q(q)); endmodule
module top (input clk, input [1:0] a, input b, output [1:0] y);
  half u (clk, a[0], y[0]);
  LATCH_X1 hold (.G(clk), .D(a[1]), .Q(w));
  NAND2_X1 g (.A(w), .B(b), .Y(y[1]));
endmodule`;

export const SDC = String.raw`# One of most commands.
set_units -time ns
set period [expr {2 * (1.0 + 0.25)}]
create_clock -name clk -period $period -waveform {0 1} [get_ports clk]
create_generated_clock -name half -source clk -divide_by 2 [get_pins {u/r[0]/Q}]
create_generated_clock -name odd -source clk -edges {1 3 7} hold/Q
set_propagated_clock [all_clocks]
set_clock_uncertainty -setup 0.02 clk
set_clock_latency -source 0.1 [get_clocks clk]
set_clock_groups -asynchronous -group clk -group odd
set inputs [list b]; lappend inputs a[*]
set_input_delay 0.5 -clock clk -add_delay $inputs
set_output_delay -max 0.5 -clock "half" \
  [all_outputs]
set_driving_cell -lib_cell INV_X1 [remove_from_collection [all_inputs] clk]
set_load 0.01 [all_outputs]
set_timing_derate -late 1.05
set_multicycle_path 2 -setup -from [get_clocks clk] -through g/Y
set_max_delay 1 -from b -to y[1]
set_false_path -hold -to [all_registers -data_pins]
set_case_analysis 1 b
set_max_transition 0.5 [current_design]
`;

export const RC_TABLE =
  "# units\nkind layer\nlayer metal1 2e-3 1e-4\nvia via1 0.01 # one cut\ndefault_signal metal1\ndefault_clock 1 2\n";

export const VERILOG = `module s #( parameter W = 2 * ( 1 + 0 ) ) ( input [ W - 1 : 0 ] i , output o ) ; INV u ( .A ( i [ 0 ] ) , .Y ( o ) ) ; endmodule
\`define N 3
(* top *) module t ( a , y ) ; input [ \`N : 0 ] a ; output y ; supply1 v ; s p ( { 2 { a [ 1 +: 1 ] } } , w ) ; \`ifdef X \`else RAM r ( .D ( { v , 1'b0 } ) ) ; \`endif assign y = w ; /* done */ endmodule
`;

const FIRST = {
  pins: [
    [0, 0.5],
    [10, -2],
  ],
  obstacles: [[4, -1, 6, 1]],
};
const SECOND = {
  pins: [
    [0.25, 1],
    [3, 4],
    [5, 6],
  ],
};
export const NAMED = [
  { name: "a b", ...FIRST },
  { name: "c", ...SECOND },
];
export const stp = ({ name, pins, obstacles = [] }) => `33D32945 STP File, STP Format Version 1.0

SECTION Comments
Name "${name}"
END
SECTION Graph
Nodes ${pins.length}
Obstacles ${obstacles.length}
END
SECTION Coordinates
${pins.map((pin, i) => `DD ${i + 1} ${pin.join(" ").replace("0.", ".")}\n`).join("")}END
SECTION Obstacles
${obstacles.map((box) => `RR ${box.join(" ")}\n`).join("")}END

EOF
`;
/** Each text, and the nets in it. */
export const NET_FILES = {
  "JSON Lines": [`${NAMED.map((net) => JSON.stringify(net)).join("\n")}\n`, NAMED],
  "a JSON list": [JSON.stringify(NAMED, null, 2), NAMED],
  "a JSON object": [JSON.stringify({ nets: NAMED }), NAMED],
  "one net in JSON": [JSON.stringify({ ...SECOND, rsmt: 9 }, null, 1), [SECOND]],
  STP: [NAMED.map(stp).join(""), NAMED],
  "OR-Library": ["2\n3\n0.25 1\n3 4\n5 6\n1\n7 8e0\n", [SECOND, { pins: [[7, 8]] }]],
  "pins and rectangles": ["2 1\n0 .5\n10 -2\n4 -1 6 1\n", [FIRST]],
};
