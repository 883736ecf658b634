#!/usr/bin/env bash
# On each CPU: loops that never end are named and cut short, and a stack that overflows is reported.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"
cp "$root/sim/tests/firmware/loops.c" .
line() { echo "loops.c:$(grep -nF "/* $1 */" loops.c | cut -d: -f1)"; }

# loops NAME STATUS CONDITION TEXT...
loops() {
    expect "$2" run loops.c -I "$examples" -DLOOP="$1" -O "${level:-2}" --clock 4MHz --save-elf "$1.elf" --json report.json
    for cpu in vexriscv serv ''; do
        holds "$3" report.json
        says "${@:4}"
        [[ -z $cpu ]] || expect "$2" run "$1.elf" --cpu $cpu --clock 4MHz --json report.json
    done
}

early='.end_ps < 2e11 and rows[0] == "a"'
loops sleeps 0 '.end_ps == 2e12' "$(line sleeps): the firmware idles"
level=0 loops sleeps 0 '.end_ps == 2e12' "$(line sleeps): the firmware idles"
loops calls_nothing 0 "$early" "$(line calls_nothing): the firmware idles"
loops awaits_flag 2 "$early" "$(line awaits_flag): the firmware hangs" 'waiting for something that cannot happen'
loops polls_port 2 "$early" "$(line polls_port): the firmware hangs" 'an answer that cannot change'
loops polls_status 2 "$early" "$(line polls_status)" 'an answer that cannot change'
loops counts 2 '.end_ps == 2e12' "$(line counts): the firmware was still running at the time limit of 2 s"
loops is_slow 0 'rows[0] == "ab"' PASS
for name in recurses fills_heap; do loops $name 1 "$early" 'stack overflow (called from loops.c:'; done
loops leaps 1 "$early" "$(line leaps): stack overflow"

# With --time, the trace lasts as long as was asked, and it is the user who says that the rest does not matter.
expect 0 run awaits_flag.elf --time 10s --json report.json
holds '.end_ps == 1e13' report.json
says "$(line awaits_flag): the firmware hangs"

# The moment at which a loop is proven does not depend on skipping.
for name in awaits_flag polls_status; do
    expect 2 run $name.elf --clock 4MHz --trace skipped.vcd
    expect 2 run $name.elf --clock 4MHz --trace clocked.vcd --no-skip
    cmp skipped.vcd clocked.vcd || fail "--no-skip changes the trace"
done
