# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
instructions() {
    valgrind --tool=callgrind --callgrind-out-file=counts "$tools/model_loop" "$1" 2>/dev/null
    awk '/^summary:/ { print $2 }' counts
}

bench_model() {
    verdict "model, million pin events a second" "30 / $(seconds "$tools/model_loop" 30000000)" "" ""
    verdict "model, instructions an event" "($(instructions 1200000) - $(instructions 600000)) / 600000" "<= 442" ""
}
