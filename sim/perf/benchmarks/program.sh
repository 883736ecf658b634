# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
bench_program() {
    design_dump design 4
    ratio "check --elf / check" "<= 2" "$lcdsim" check design.vcd "${pins[@]}" --elf design.elf -- "$lcdsim" check design.vcd "${pins[@]}"
}
