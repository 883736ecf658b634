# shellcheck shell=bash
# shellcheck disable=SC2016 # VCD keywords and awk's fields
# One capture at 10 MHz, made by construction, as lab tools export it. It is "Hi" on a 4-bit bus, after
# initialisation. E is high for 1 us, except for 200 ns in the last pulse but one.

# shellcheck disable=SC2034 # for the tests
short_fall=522

# Prints a line of "sample e rs nibble" for each sample.
samples() {
    awk 'function hold(count, e) { while (count-- > 0) print sample++, e, rs + 0, nibble + 0 }
         function pulse(value, high, rest) { rs = 1; nibble = value; hold(5, 0); hold(high, 1); hold(rest, 0) }
         BEGIN { hold(10, 0); pulse(4, 10, 10); pulse(8, 10, 465); pulse(6, 2, 11); pulse(9, 10, 20) }'
}

is_the_capture() {
    expect 1 check "$@" --start-mode 4 --json -
    holds 'rows[0] == "Hi" and failing == ["PWEH"] and .sample_rate_hz == 10000000'
    holds '.rules | .PWEH.violations == 1 and .PWEH.worst_ps == 200000 and .tCYCE.worst_ps == 1800000'
}

hides_the_short_pulse() {
    expect 0 check "$@" --start-mode 4 --json -
    holds '.verdict == "inconclusive" and failing == [] and .rules.PWEH.worst_ps == 1000000'
}

lab_functions='function bit(i) { return int($4 / 2 ^ i) % 2 }
               function bits(glue) { return bit(0) glue bit(1) glue bit(2) glue bit(3) }
               function binary() { return bit(3) bit(2) bit(1) bit(0) }'

# as_dump ila|signaltap|litescope|migen|pymtl|ports [PICOSECONDS_A_SAMPLE]
as_dump() {
    awk -v style="$1" -v step="${2:-1}" "$lab_functions"'
        function var(width, code, name) { print "$var", (style == "ports" ? "port" : "wire"), width, code, name, "$end" }
        function port(levels, code) { gsub(/0/, "D", levels); gsub(/1/, "U", levels); print "p" levels, 6, 0, code }
        BEGIN {
            if (style == "signaltap") print "$version QUARTUS_VCD_EXPORT 1.0 $end"
            if (style != "migen") print "$timescale 1ps $end\n$scope module dut $end"
            var(1, "e", "lcd_e"); var(1, "r", "lcd_rs")
            if (style == "ports") var("[7:4]", "d", "lcd_db"); else var(4, "d", "lcd_db [7:4]")
            if (style == "ila") { var(1, "t", "_TRIGGER"); var(1, "w", "_WINDOW"); var(1, "g", "_GAP") }
            if (style == "signaltap") var(1, "c", "clk")
            if (style == "litescope") var(1, "c", "scope_clk")
            print (style == "migen" ? "$dumpvars\n$end" : "$upscope $end\n$enddefinitions $end")
            if (style == "signaltap") print "#0\n$dumpvars Xe Xr bX d $end"
        }
        {
            time = $1 * step + (style == "signaltap" ? step / 2 : 0)
            print "#" time
            if (style == "signaltap" && ($1 == 0 || $1 == 560)) print "$comment Sample", $1 - 16, ($1 ? "(End)" : "(Start)"), "$end"
            if (style == "ila") print ($1 == 0 ? "1t 1w 0g" : "0g")
            if (style == "ports") { port($2, "e"); port($3, "r"); port(binary(), "d") }
            else print $2 "e\n" $3 "r\nb" (style == "pymtl" ? "0b" : "") binary() " d"
            if (style ~ /signaltap|litescope/) print "1c\n#" time + step / 2 "\n0c"
        }'
}
