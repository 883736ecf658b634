/* One decoded access to the controller. */
#ifndef LCDSIM_TRANSFER_H
#define LCDSIM_TRANSFER_H

#include <lcdsim/display.h>
#include <lcdsim/units.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The value is RS << 1 | R/W. */
typedef enum {
    LCDSIM_WRITE_INSTRUCTION,
    LCDSIM_READ_STATUS,
    LCDSIM_WRITE_DATA,
    LCDSIM_READ_DATA
} lcdsim_access;

/* A byte in either direction. In 8-bit mode on four wires, that is a single nibble. */
typedef struct {
    uint64_t index;         /* from 0 */
    lcdsim_time start, end; /* its first E rise and last E fall */
    lcdsim_time busy_until; /* when the controller has carried it out, at the latest */
    lcdsim_access access;
    uint8_t value;    /* for a read, what the bus showed */
    uint8_t unknown;  /* bits of `value` that were x or z */
    bool lone_nibble; /* DB3..DB0 are not wired, and read as ones */
    uint8_t address;  /* the address counter before it */
    bool in_cgram;
    lcdsim_rom rom; /* that gives `value` its character */
} lcdsim_transfer;

typedef struct {
    char text[112];
} lcdsim_description;

/* "set DDRAM address 0x40", "'H' to DDRAM 0x00". */
lcdsim_description lcdsim_transfer_meaning(const lcdsim_transfer *transfer);

/* "writing instruction 0x30 (function set)". */
lcdsim_description lcdsim_transfer_summary(const lcdsim_transfer *transfer);

/* "function set", "a data write": a string constant. */
const char *lcdsim_transfer_name(const lcdsim_transfer *transfer);

#ifdef __cplusplus
}
#endif

#endif
