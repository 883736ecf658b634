#!/usr/bin/env bash
# The HTML pages in headless Chromium, and the annotated trace in GTKWave.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"
# shellcheck source=waves/tests/traces.sh
source "$root/waves/tests/traces.sh"

# Leaves what page_test.js saw in `out`.
browse() {
    ! grep -qE '(src|href)=.?(https?:)?//' "$1" || fail "the page is not self-contained"
    { cat "$1" && echo '<script>' && cat "$root/sim/tests/page_test.js" && echo '</script>'; } >tested.html
    HOME=$work chromium --headless --no-sandbox --disable-gpu --disable-background-networking --window-size=1300,1000 \
        --dump-dom "file://$work/tested.html" 2>err >dom
    printf '%b' "$(grep -oP 'SEEN\K\\x7B.*(?=SEEN)' dom)" >out
    holds '.error == null and .injected == 0'
}

cat >'<img src=x>.c' <<'EOF'
#include "by_hand.h"
int main(void) {
    reset_interface();
    configure(8);
    print(8, "</script><script>pwned=1</script><!--");
    board_lcd_write(DATA | BOARD_LCD_E | 'a');
    board_delay_ns(450);
    board_lcd_write(DATA);
    return 0;
}
EOF
expect 1 run '<img src=x>.c' -I "$examples" --geometry 40x2 --html page.html --json report.json --annotate marked.vcd
browse page.html
holds '.verdict == "fail" and .zoomsAndPans and .steps and (.text | contains("<img src=x>.c:8 in main"))'
holds '[.views[] | select(.inView).rule] == ["tPOWER", "tH"] and .views[0].span > 15e9 and .views[1].span < 5e4'
holds ".finalCodes == $(jq -c '.screen_codes | flatten' report.json)"

# Past 250,000 transfers the page says what it leaves out, and still shows the last finding's edges.
{ events | head -37 && awk 'BEGIN { for (i = 0; i < 520000; i++) { t = 4e7 + i * 50000
    printf "%.0f 0 1 %d\n%.0f 1 1 %d\n%.0f 0 1 %d\n", t, n = 4 + i % 3, t + 200, n, t + (i == 519990 ? 300 : 900), n } }'; } |
    as_vcd plain >long.vcd
expect 1 check long.vcd --html long.html
browse long.html
holds '.rowElements < 100 and .views == [.views[0] | select(.inView and .recorded)] and (.text | contains("leaves out 10008 of 260008"))'

expect 1 sweep '<img src=x>.c' -I "$examples" --geometry 40x2 --clock 10MHz,50MHz --cpu all --html sweep.html
browse sweep.html
holds '.verdict == "fail" and .cells == 6 and (.run | contains("10 MHz")) and (.text | contains("<script>pwned=1"))'

cat >ask.tcl <<'EOF'
puts "shown: [gtkwave::getDisplayedSignals]"
puts "at the marker: [gtkwave::getTraceValueAtMarkerFromName lcdsim.finding] [gtkwave::getMarker]"
gtkwave::/File/Quit
EOF
mkdir moved && mv marked.* moved
HOME=$work timeout 60 xvfb-run -a gtkwave -S ask.tcl moved/marked.gtkw >out 2>err
says 'lcdsim.lcd_e' 'lcdsim.lcd_db[7:0]' 'lcdsim.busy' 'lcdsim.transfer' 'lcdsim.violation'
says "at the marker: tPOWER $(jq '.violations[0].time_ps' report.json)"
