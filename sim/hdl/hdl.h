/* The calls behind lcdsim_lcd.sv, which reaches them by DPI-C, or by VPI under Icarus Verilog. */
#ifndef LCDSIM_HDL_H
#define LCDSIM_HDL_H

/* The bits of `flags`. */
enum { HDL_STRICT = 1, HDL_HAS_OE = 2, HDL_HAS_SAMPLE = 4, HDL_HAS_VDD = 8, HDL_FOUR_WIRES = 16 };

/* Returns a handle; or -1, having printed why. */
int lcdsim_hdl_open(const char *name, const char *profile, const char *geometry, const char *corner,
                    const char *waivers, const char *expect_screen, int flags);

/* `ones` and `unknowns` are the bits of {vdd, sample, oe, e, rw, rs, db}; z is in both, and x in `unknowns`
 * alone. Returns what the module drives: the levels in bits 0..7, x in bits 8..15, and the enables in
 * bits 16..23. */
int lcdsim_hdl_step(int handle, long long time_ps, int ones, int unknowns);

/* Picoseconds from the last step until the drive changes by itself, or 0 if it will not. */
int lcdsim_hdl_wait(int handle);

/* Prints the report. Returns 0, or the exit status that the simulation deserves once no module is left open.
 */
int lcdsim_hdl_close(int handle, long long time_ps);

#endif
