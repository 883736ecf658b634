# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
bare_loops() {
    printf 'yardstick.bin\n%.0s' 1 2 3 4 | xargs -n 1 -P "$1" "$tools/bare_loop"
}

bench_sweep() {
    local sweep=("$lcdsim" sweep --clock "$(seq -s, -f %gMHz 10 10 250)" -O "0,2" --corner "nominal,slow")
    ratio "100-run sweep, -j 1 / -j 2" ">= 1.7" "${sweep[@]}" -j 1 -- "${sweep[@]}" -j 2
    firmware yardstick -DFRAMES=4 -DCOMPUTE
    ratio "  the machine's own gain: bare loops, 1 / 2 at once" "" bare_loops 1 -- bare_loops 2
}
