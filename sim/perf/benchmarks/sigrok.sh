# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
# Debian 12's sigrok-cli aborts in Python's clean-up once it has decoded everything, so its output is what counts.
decode_parallel() {
    (ulimit -c 0; sigrok-cli -i "$1" -P parallel:clk=e:d0=d4:d1=d5:d2=d6:d3=d7:clock_edge=falling || true) >decoded 2>&1
    (($(grep -c ^parallel decoded) > 60)) || return 2
}

bench_sigrok() {
    local capture=${CAPTURE:-$root/../shared/traces/captures/hd44780-reset-init-hello.sr}
    [[ -e $capture ]] || { echo "skipped: set CAPTURE to hd44780-reset-init-hello.sr from sigrok-dumps" && return; }
    ratio "sigrok-cli / check" ">= 3" decode_parallel "$capture" -- "$lcdsim" check "$capture"
}
