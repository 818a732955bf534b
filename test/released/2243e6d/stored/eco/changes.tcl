# Gridloom ECO script, version 1. Source it after link_design on the flat netlist as it was, then read the new SPEF.
proc eco_find {kind name} {
  foreach spelling [list $name [regsub -all {[][/\\]} $name {\\&}]] {
    set found [sta::find_$kind $spelling]
    if {$found ne "NULL"} { return $found }
  }
  error "the design has no $kind $name"
}
proc eco_net {name} { eco_find net $name }
proc eco_pin {cell pin} { [eco_find instance $cell] find_pin $pin }
proc eco_open {pin} {
  unset_case_analysis $pin
  if {[$pin net] ne "NULL"} { disconnect_pin [$pin net] $pin }
}
proc eco_tie {level pin} {
  set net [lindex {zero_ one_} $level]
  if {[sta::find_net $net] eq "NULL"} { make_net $net }
  connect_pin $net $pin
  set_case_analysis $level $pin
}

make_net eco1_net2
make_net eco1_net3
make_net eco1_net4
make_net eco1_net5
make_net eco1_net6
make_net eco1_net7
make_net eco1_net8
make_net eco1_net9
disconnect_pin reset_buffered valid1_reg/RN
disconnect_pin total9 sum9_buffer/A
disconnect_pin total10 sum10_buffer/A
disconnect_pin reset_buffered valid2_reg/RN
disconnect_pin reset_buffered clear2_reg/RN
disconnect_pin reset_buffered total7_reg/RN
disconnect_pin reset_buffered total8_reg/RN
disconnect_pin reset_buffered total9_reg/RN
disconnect_pin reset_buffered total10_reg/RN
disconnect_pin reset_buffered total14_reg/RN
disconnect_pin reset_buffered total12_reg/RN
disconnect_pin reset_buffered total13_reg/RN
disconnect_pin reset_buffered total15_reg/RN
disconnect_pin reset_buffered total16_reg/RN
disconnect_pin a4 g58/A
disconnect_pin a4 g59/A
disconnect_pin a6 g78/A
disconnect_pin a6 g79/A
disconnect_pin a6 g80/A
disconnect_pin a6 g81/A
disconnect_pin n322 g322/Y
disconnect_pin n363 g364/B
disconnect_pin n363 g366/B
disconnect_pin n363 g368/B
disconnect_pin total8 g380/A
disconnect_pin n382 g382/Y
disconnect_pin n386 g452/A
delete_instance spare_tile_0
delete_instance spare_tile_1
delete_instance spare_tile_2
delete_instance spare_tile_6
delete_instance spare_tile_7
delete_instance spare_tile_8
delete_instance spare_tile_9
delete_instance spare_tile_10
delete_instance spare_tile_11
delete_instance spare_tile_12
delete_instance spare_tile_13
delete_instance spare_tile_14
delete_instance spare_tile_16
delete_instance spare_tile_17
delete_instance spare_tile_23
make_instance spare_tile_0 GA_BUF_X4
make_instance spare_tile_6 GA_BUF_X1
make_instance spare_tile_7 GA_BUF_X2
make_instance spare_tile_9 GA_BUF_X4
make_instance spare_tile_12 GA_BUF_X4
make_instance spare_tile_16 GA_BUF_X1
make_instance spare_tile_17 GA_BUF_X1
make_instance spare_tile_23 GA_INV_X1
connect_pin reset_n total15_reg/RN
connect_pin reset_n total16_reg/RN
connect_pin reset_n total13_reg/RN
connect_pin reset_n total12_reg/RN
connect_pin reset_n clear2_reg/RN
connect_pin reset_n valid2_reg/RN
connect_pin reset_n total8_reg/RN
connect_pin reset_n valid1_reg/RN
connect_pin reset_n total7_reg/RN
connect_pin reset_n total9_reg/RN
connect_pin reset_n total10_reg/RN
connect_pin reset_n total14_reg/RN
connect_pin [eco_net {sum[8]}] g380/A
connect_pin eco1_net3 sum9_buffer/A
connect_pin eco1_net5 sum10_buffer/A
connect_pin clear2 spare_tile_23/A
connect_pin eco1_net7 spare_tile_23/Y
connect_pin a4 spare_tile_16/A
connect_pin eco1_net2 spare_tile_16/Y
connect_pin a6 spare_tile_17/A
connect_pin eco1_net8 spare_tile_17/Y
connect_pin eco1_net2 g58/A
connect_pin eco1_net2 g59/A
connect_pin eco1_net8 g78/A
connect_pin eco1_net8 g79/A
connect_pin eco1_net8 g80/A
connect_pin eco1_net8 g81/A
connect_pin eco1_net6 g322/Y
connect_pin n322 spare_tile_12/Y
connect_pin eco1_net6 spare_tile_12/A
connect_pin eco1_net9 g382/Y
connect_pin eco1_net7 g364/B
connect_pin eco1_net7 g366/B
connect_pin eco1_net7 g368/B
connect_pin total9 spare_tile_9/A
connect_pin eco1_net3 spare_tile_9/Y
connect_pin n382 spare_tile_0/Y
connect_pin eco1_net9 spare_tile_0/A
connect_pin total10 spare_tile_7/A
connect_pin eco1_net5 spare_tile_7/Y
connect_pin n386 spare_tile_6/A
connect_pin eco1_net4 spare_tile_6/Y
connect_pin eco1_net4 g452/A
