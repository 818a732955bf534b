set_max_transition 0.18 [current_design]
