# ILLUSTRATIVE ONLY: invented for Gridloom's examples by scripts/make-example.js. No foundry can make it.
create_clock -name clk -period 2.5 [get_ports clk]
set_propagated_clock [get_clocks clk]
set_clock_uncertainty 0.02 [get_clocks clk]

set data_inputs [get_ports {reset_n valid clear a[*] b[*]}]
set_input_delay 0.5 -clock clk $data_inputs
set_output_delay 0.5 -clock clk [all_outputs]
set_input_transition 0.08 [all_inputs]
set_load 0.01 [all_outputs]
set_max_transition 0.5 [current_design]
