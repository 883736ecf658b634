# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
bench_simulation() {
    firmware computes -DFRAMES=4 -DCOMPUTE
    rounds=21 ratio "run --no-skip / bare loop" "<= 1.3" "$lcdsim" run computes.elf --no-skip -- "$tools/bare_loop" computes.bin
    firmware waits -DFRAMES=10
    rounds=1 ratio "run --no-skip / run, on firmware that waits" ">= 20" \
        "$lcdsim" run waits.elf --no-skip -- "$lcdsim" run waits.elf
    for cpu in picorv32 vexriscv serv; do
        local wall
        wall=$(seconds "$lcdsim" run waits.elf --cpu "$cpu" --json waits.json)
        verdict "board time / run, $cpu" "$(jq .end_ps waits.json) / 1e12 / $wall" "> 1" ""
    done
}
