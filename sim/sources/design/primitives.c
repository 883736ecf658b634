#include "primitives.h"

#include "texts.h"
#include "words.h"

#include <string.h>
#include <strings.h>

enum { MOST_NAMED = 8 };

static const struct {
    const char *beginnings, *vendor, *verilog_models, *verilog_flags, *vhdl_models;
} vendors[] = {
    {"SB_ iCE40", "Lattice iCE40", "ice40/cells_sim.v of Yosys",
     "-D NO_ICE40_DEFAULT_ASSIGNMENTS --simulator icarus", "the library that comes with iCEcube2"},
    {"EHXPLL OSCH OSCG DCCA TRELLIS_ ecp5 machxo lattice", "Lattice", "ecp5/cells_sim.v of Yosys",
     "--simulator icarus", "cae_library of Diamond"},
    {"rPLL PLLVR CLKDIV Gowin_ gw1n gw2a", "Gowin", "prim_sim.v of Gowin EDA", "--simulator icarus",
     "prim_sim.vhd of Gowin EDA"},
    {"alt lpm_ scfifo dcfifo cyclone", "Intel (Altera)", "eda/sim_lib/altera_mf.v of Quartus",
     "--simulator icarus", "eda/sim_lib/altera_mf.vhd of Quartus"},
    {"BUFG IBUF OBUF IOBUF ODDR IDDR MMCM PLLE PLL_ DCM RAMB SRL FDRE FDCE STARTUP xpm clk_wiz unisim "
     "unimacro",
     "Xilinx", "data/verilog/src/unisims of Vivado, or xilinx/cells_sim.v of Yosys",
     "--simulator icarus; for Vivado's, -I with that folder, and glbl.v among the files",
     "data/vhdl/src/unisims of Vivado"},
};

/* GHDL says this of any name, so it counts only for a vendor's. */
#define UNDECLARED "no declaration for \""

/* What stands before a missing unit's name in the simulators' messages. */
static const char *const complaints[] = {"Cannot find file containing module: '",
                                         "Can't resolve module reference: '",
                                         "Unknown module type: ",
                                         "cannot find resource library \"",
                                         "of component \"",
                                         UNDECLARED};

bool is_vendor_name(const char *name, size_t *row) {
    for (*row = 0; *row < sizeof vendors / sizeof *vendors; ++*row) {
        const char *beginning = vendors[*row].beginnings;
        for (size_t length; (length = strcspn(beginning, " ")) > 0;
             beginning += length + (beginning[length] == ' '))
            if (strncasecmp(name, beginning, length) == 0)
                return true;
    }
    return false;
}

static void explain(const char *name, bool is_vhdl, lcdsim_error *error) {
    size_t row;
    if (!is_vendor_name(name, &row))
        lcdsim_set_error(
            error,
            "%s\n  %s is in none of the files. Add its source; or, if it is a vendor's primitive or IP, a "
            "simulation model of it",
            error->message, name);
    else if (is_vhdl)
        lcdsim_set_error(
            error,
            "%s\n  %s belongs to %s. Compile the vendor's library (see %s) with `ghdl -a --std=08 -fsynopsys "
            "-frelaxed --work=LIBRARY` and name its folder "
            "with -I; or declare the component and add an entity of your own. Or choose the entity below it "
            "with --top",
            error->message, name, vendors[row].vendor, vendors[row].vhdl_models);
    else
        lcdsim_set_error(
            error,
            "%s\n  %s belongs to %s. Add a model to the files: a few lines of your own with the same "
            "name and ports, or the vendor's (see %s), which needs %s. Or choose the module below it with "
            "--top",
            error->message, name, vendors[row].vendor, vendors[row].verilog_models,
            vendors[row].verilog_flags);
}

void explain_missing_units(const char *log, bool is_vhdl, lcdsim_error *error) {
    word_list names = {0};
    for (size_t i = 0; i < sizeof complaints / sizeof *complaints; i++) {
        for (const char *at = log; names.count < MOST_NAMED && (at = strstr(at, complaints[i]));) {
            at += strlen(complaints[i]);
            const char *name = text_before(at, "'\" \n");
            size_t row;
            if ((strcmp(complaints[i], UNDECLARED) != 0 || is_vendor_name(name, &row)) &&
                words_add_new(&names, "%s", name))
                explain(name, is_vhdl, error);
        }
    }
}
