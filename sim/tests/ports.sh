#!/usr/bin/env bash
# On each CPU: the SoC's LCD port, the general-purpose ports behind --wire, delays, counters and the I2C master.
# shellcheck source=sim/tests/lib.sh
source "$(dirname "$0")/lib.sh"

set_up() { cp "$root"/sim/tests/firmware/{lcd_port,wired,timed,over_i2c}.c .; }

# everywhere STATUS CONDITION ARGUMENT...
everywhere() {
    expect "$1" sweep --cpu all --json - "${@:3}"
    holds ".runs | length == 3 and all($2)"
}

case_lcd_port() {
    everywhere 0 'rows[0] == "ab"' lcd_port.c -I "$examples" --strict
    expect 1 run lcd_port.c -I "$examples" -DSTATUS=3
    says 'main returned 3'
}

# The firmware fails unless it reads back what it wrote.
wired() { everywhere 0 'rows[0] == "Wired" and .rules.tDDR.checked > 0' wired.c --strict --clock 8MHz -DPORT="$1" --wire "${@:2}"; }
on() { echo "e=$1[6],rw=$1[5],rs=$1[4],db=$1[3:0]"; }

case_wired() {
    wired words "$(on PA)"
    wired avr e=PB6,rw=PB5,rs=PB4,db4=PB0,db5=PB1,db6=PB2,db7=PB3
    wired stm32 "$(on pc)"
    wired stm32f1 "$(on 0x40010C0C)" --platform stm32
    wired numbered e=D36,rw=GP35,rs=GPIO34,db4=D30,db5=D31,db6=D32,db7=D33
    wired numbered 'e=D36,rw=GP35,rs=GPIO34,db=GPIO[33:30]'
    wired litex "$(on 0xF0001808),oe=0xF0001800[0],in=0xF0001804[3:0]"
    wired xilinx "$(on 0x41200000)" --platform xilinx
    wired nios "$(on 0x20040)" --platform nios
}

# A load that only writes back is no sample, but a late one on the same register still is.
case_port_faults() {
    expect 1 run wired.c -DPORT=xilinx -DLATE_SAMPLE --platform xilinx --wire "$(on 0x41200000)" --time 100ms --json -
    holds 'failing | index("tDHR")'
    expect 1 run wired.c -DPORT=avr -DFORGOTTEN=RS --wire "$(on PB)" --time 60ms --json -
    holds 'failing | index("UNKNOWN_LEVEL")'
    expect 2 run wired.c -DPORT=avr -DFORGOTTEN=E --wire "$(on PB)"
    says 'no E pulse'
}

case_suggested_wiring() {
    expect 2 run wired.c -DPORT=avr
    says 'the pins that moved are PB0 PB1 PB2 PB3 PB4 PB5 PB6' '--wire e=PB6,rs=PB4,rw=PB5,db4=PB0,db5=PB1,db6=PB2,db7=PB3'
    expect 2 run wired.c -DPORT=xilinx --platform xilinx
    says "--wire 'e=0x41200000[6],rs=0x41200000[4],rw=0x41200000[5],db4=0x41200000[0],"
    expect 1 run wired.c -DPORT=xilinx --save-elf near.elf
    says '0x41200004 is outside the memory map' --wire
    refuses "in this firmware's RAM" run near.elf --wire "$(on 0x20040)"
}

case_bad_wiring() {
    refuses 'rs is missing' run --wire 'e=PB0,db=PD[7:4]'
    refuses 'db3 is missing' run --wire 'e=PB0,rs=PB1,db=PD[7:4],db0=PD0'
    refuses 'e and db4 are on one pin' run --wire 'e=PD4,rs=PB1,db=PD[7:4]'
    refuses 'a second time' run --wire e=PB0,e=PB1
    refuses 'needs 4 or 8 bits, and has 3' run --wire 'db=0x100[2:0]'
    refuses 'but --bus says 8' run --wire "$(on PA)" --bus 8
    refuses 'not NAME=PIN' run --wire clk=PB0
    for pin in PZ1 PB32 D128 'D[128:125]' 11 '0x100' '0x100[32]' '0x101[24]' '0x100000000[0]' PB1x ''; do
        refuses 'a pin is written as' run --wire "e=$pin"
    done
}

# At 25 MHz a cycle is 40 ns. A poll for n ticks guarantees n - 1, as the first may be about to end.
case_delays() {
    for wait in short_delay:300 in_cycles:280 polls_micros:300 polls_cycles:400 reads_twice:0 polls_wrap:360; do
        everywhere 1 ".rules.PWEH.guaranteed_ps == ${wait#*:}000" timed.c -I "$examples" -DWAIT="${wait%:*}" --clock 25MHz --any-cpu
    done
}

# A byte with its start, address and stop takes 20 clocks, which is all the delay that E gets.
case_i2c() {
    everywhere 0 'rows[0] == "I2" and (.rules.PWEH.guaranteed_ps | . > 1.9e8 and . <= 2e8)' over_i2c.c -DRATE=100000 \
        -DCLEAR_WAIT_US=1640 --backpack pcf8574 --any-cpu --strict
    expect 1 run over_i2c.c -DRATE=400000 -DCLEAR_WAIT_US=1000 --backpack pcf8574 --json -
    holds 'failing == ["tEXEC"] and .rules.FAST_SCL.violations > 0'
    expect 1 run over_i2c.c -DRATE=400000 -DCLEAR_WAIT_US=1000 --backpack pcf8574
    says 'SCL period of 2.5 us, the expander needs 10 us' 'lengthen its period by 7.5 us'
    [[ $(grep -c 'warning: FAST_SCL' out) == 1 ]] || fail "one clock is reported for each line that sends"
    expect 2 run over_i2c.c -DRATE=100000 -DCLEAR_WAIT_US=1640
    says 'try --backpack'
    refuses 'not behind --backpack' run --backpack pcf8574 --wire "$(on PA)"
    refuses "--backpack needs the firmware's files" run --backpack pcf8574
    refuses "--wire needs the firmware's files" run --wire "$(on PA)"
}

run_cases
