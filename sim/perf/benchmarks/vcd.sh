# shellcheck shell=bash disable=SC2154 # bench.sh sources this, and sets the variables
bench_vcd() {
    design_dump design 4
    echo "design.vcd is $(($(wc -c <design.vcd) / 1000000)) MB in $(wc -l <design.vcd) lines"
    ratio "check VCD / wc -l" "<= 5" "$lcdsim" check design.vcd "${pins[@]}" -- wc -l design.vcd
    ratio "the same on the portable path" "" env LCDSIM_PORTABLE=1 "$lcdsim" check design.vcd "${pins[@]}" -- wc -l design.vcd
    rounds=3 ratio "vcd2fst / check VCD" ">= 10" vcd2fst design.vcd design.fst -- "$lcdsim" check design.vcd "${pins[@]}"
    verdict "check VCD, peak MiB" "$(peak_mib "$lcdsim" check design.vcd "${pins[@]}")" "< 32" ""
    [[ -d pywellen ]] || python3 -m pip install --quiet --root-user-action ignore --target pywellen pywellen==0.25.7
    for format in vcd fst; do
        ratio "pywellen / check, ${format^^}" "> 1" env PYTHONPATH=pywellen "$(python3 -c 'import sys; print(sys.executable)')" -c "
import pywellen, sys
wave = pywellen.Waveform('design.$format')
pins = [wave['TOP.lcdsim_probed_soc.u_soc.lcd_%s_o' % pin].signal for pin in ('e', 'rs', 'rw', 'db')]
sys.exit(0 if all(len(pin) for pin in pins) else 2)" -- "$lcdsim" check "design.$format" "${pins[@]}"
    done
}
