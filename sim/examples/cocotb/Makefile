# `make` passes, and `make E_HIGH_NS=400` fails. SIM may also be verilator, from version 5.036.
SIM ?= icarus
HDL_DIR := $(shell pkg-config --variable hdldir lcdsim)

VERILOG_SOURCES = $(HDL_DIR)/lcdsim_lcd.sv $(CURDIR)/top.sv
COCOTB_TOPLEVEL = top
COCOTB_TEST_MODULES = test_lcd
export PYTHONPATH := $(HDL_DIR):$(PYTHONPATH)

ifeq ($(SIM),icarus)
SIM_ARGS += -M $(shell pkg-config --variable vpidir lcdsim) -m lcdsim
else
COMPILE_ARGS += --timing -LDFLAGS "$(shell pkg-config --libs lcdsim)"
endif

include $(shell cocotb-config --makefiles)/Makefile.sim
