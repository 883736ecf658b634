# `make PICORV32=path/to/picorv32.v` builds the firmware, and has lcdsim blame the line with the fault.
LCDSIM = lcdsim

blame: driver.hex
	$(LCDSIM) rtl tiny_soc.sv $(PICORV32) --top tiny_soc --clock 20MHz --time 40ms --elf driver.elf

driver.elf: driver.c
	riscv64-unknown-elf-gcc -march=rv32i -mabi=ilp32 -g -O2 -ffreestanding -nostdlib \
	    -Wl,--section-start=.init=0,-Ttext=0x20 $< -o $@

driver.hex: driver.elf
	riscv64-unknown-elf-objcopy -O verilog $< $@

.PHONY: blame
