#!/usr/bin/env bash
# The HTML pages in headless Chromium, and the annotated trace in GTKWave.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

node "$root/sim/tests/page/suite.js" "$program" trace lanes long diff firmware

expect 1 check trace.vcd --json report.json --annotate marked.vcd
cat >ask.tcl <<'EOF'
puts "shown: [gtkwave::getDisplayedSignals]"
puts "at the marker: [gtkwave::getTraceValueAtMarkerFromName lcdsim.finding] [gtkwave::getMarker]"
gtkwave::/File/Quit
EOF
mkdir moved && mv marked.* moved
HOME=$work timeout 60 xvfb-run -a gtkwave -S ask.tcl moved/marked.gtkw >out 2>err
says 'lcdsim.lcd_e' 'lcdsim.lcd_db[7:0]' 'lcdsim.busy' 'lcdsim.transfer' 'lcdsim.violation'
says "at the marker: PWEH $(jq '.violations[0].time_ps' report.json)"
