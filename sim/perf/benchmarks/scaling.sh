# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
bench_scaling() {
    design_dump design 4
    # The header with the first values, and the last tenth of the lines.
    { sed '/^#10000$/q' design.vcd && tail -n $(($(wc -l <design.vcd) / 10)) design.vcd; } >tenth.vcd
    ratio "check, ten times the bytes" "<= 11" "$lcdsim" check design.vcd "${pins[@]}" -- "$lcdsim" check tenth.vcd "${pins[@]}"
    verdict "  and its memory" "$(peak_mib "$lcdsim" check design.vcd "${pins[@]}") / $(peak_mib "$lcdsim" check tenth.vcd "${pins[@]}")" "< 1.05" ""
    firmware long -DFRAMES=200 -DPOLL_BUSY
    firmware short -DFRAMES=20 -DPOLL_BUSY
    ratio "run, ten times the transfers" "<= 11" "$lcdsim" run long.elf -- "$lcdsim" run short.elf
    # The short run does not fill the buffers of fixed size.
    firmware longest -DFRAMES=2000 -DPOLL_BUSY --time 100s
    verdict "  and its memory" "$(peak_mib "$lcdsim" run longest.elf --time 100s) / $(peak_mib "$lcdsim" run long.elf)" "< 1.05" ""
}
