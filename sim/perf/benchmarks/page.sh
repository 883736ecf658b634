# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
bench_page() {
    local opening rate cost
    node "$root/sim/perf/page.js" "$lcdsim" "$rounds" >output
    read -r opening rate cost <output
    verdict "page of 100,000 transfers, seconds to open" "$opening" "<= 3" "$(du -h page.html | cut -f1)B"
    verdict "  frames a second in a pan" "$rate" ">= 30" "at the slowest of five zooms"
    verdict "  CPU milliseconds a frame" "$cost" "<= 16" ""
}
