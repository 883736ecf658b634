#!/usr/bin/env bash
# What was written against earlier releases, and what they stored, still works. None of it is ever renewed.
# released/first is from commit b4bbd2e and second from 1ad768c, both numbered 0.1.0; third is from c04f36e, 0.2.0.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"
build=$(dirname "$program")/..

set_up() { cp "$root"/sim/tests/released/first/* .; }

take_second_release() { cp -r "$root"/sim/tests/released/second/* .; }

# With the libraries of that release's lcdsim.pc, and no others.
case_library() {
    cc program.c -I"$root"/{model,sim,c-driver}/include -L"$build"/{model,sim/checker,c-driver} \
        -llcdsim_dpi -llcdsim_checker -llcdsim_hd44780 -llcdsim -linih -o old_program
    ./old_program >out
}

# Every value is still there and the same. Sentences and versions may change, and so may how repeats fold; a list of
# differences may grow. On a platform the worst values were the soft CPU's, and are now those that count.
reports_still_hold() {
    # shellcheck disable=SC2016 # jq's variables
    changed='def is_prose: any(.[]; IN("summary", "message", "hint", "why", "notes", "errors", "like_it", "guarantee", "version"));
        def is_corrected: $command | contains("--platform");
        def is_worst: .[-1] | IN("worst_ps", "slack_ps", "worst_time_ps", "worst_since_ps");
        [$old[0] | paths(type != "object" and type != "array") as $path | getpath($path) as $value |
            select($path | is_prose or (is_corrected and is_worst) | not) |
            select(($new[0] | getpath($path)) != $value) | $path] +
        [$old[0] | paths as $path | select($path[-1] | type == "string") |
            select($new[0] | getpath($path[:-1]) | has($path[-1]) | not) | $path]'
    grep -v '^#' commands.txt >commands
    while read -r -a words; do
        rm -f new.json
        expect "${words[@]:1}" --json new.json
        holds 'length > 0' "${words[0]}"
        jq -nc --arg command "${words[*]}" --slurpfile old "${words[0]}" --slurpfile new new.json "$changed" >out
        holds '. == []'
    done <commands
}

case_json() { reports_still_hold; }

# These come from ELF files that were built for a platform or for --wire, and from a design.
case_second_json() {
    take_second_release
    reports_still_hold
}

# Its jobs use the files of the earlier two.
case_project_file() {
    take_second_release
    cp "$root"/sim/tests/released/third/* .
    reports_still_hold
}

case_second_library() {
    take_second_release
    cc program.c -I"$root"/{model,sim}/include -L"$build"/{model,sim/checker} \
        -llcdsim_checker -llcdsim -linih -ljansson -lpng -o old_program
    ./old_program
    holds 'failing == ["PWEH"] and .rules.PWEH.worst_ps == 200e3' short.json
}

# The script names the folder and the program of the machine that wrote it, and nothing else is changed.
case_emitted_bench() {
    take_second_release
    sed -i "s|/project|$PWD|; s|/usr/bin/lcdsim|$program|" bench/run.sh
    bench/run.sh --strict --json - >out
    holds ".verdict == \"pass\" and .screen == $(jq -c .screen rtl.json)"
}

# The old ELF file keeps its cycle timing, and the golden traces still match a new run.
case_traces() {
    expect 1 run firmware.elf --trace new.vcd
    same golden.vcd new.vcd
    expect 0 diff golden.fst new.vcd && says SAME
}

# Each line of a profile is read as it was written.
case_profile() {
    expect 0 profiles whole.ini
    ! grep -vxFf out whole.ini || fail "these lines of the profile are lost"
}

run_cases
