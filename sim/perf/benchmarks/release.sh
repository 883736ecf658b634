# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
bench_release() {
    local commit=b4bbd2e old=release/build/bin/lcdsim
    git -C "$root" cat-file -e $commit 2>/dev/null || { echo "skipped: the history does not hold $commit" && return; }
    if [[ ! -x $old ]]; then
        mkdir -p release && git -C "$root" archive $commit | tar -xC release
        (cd release && cmake --preset default && cmake --build --preset default) >output 2>&1
    fi
    firmware works -DFRAMES=40 -DCOMPUTE
    rounds=11 ratio "run at $commit / run, firmware that computes" ">= 1.5" $old run works.elf -- "$lcdsim" run works.elf
    firmware counts -DFRAMES=40 -DCOUNT
    rounds=11 ratio "  firmware that counts" ">= 1.5" $old run counts.elf -- "$lcdsim" run counts.elf
}
