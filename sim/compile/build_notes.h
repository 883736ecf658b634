/* What the bench must know of how firmware for a platform was built. It is kept in the ELF file, so that a
 * saved one has the same doubts. The section .lcdsim.notes holds texts, each of which ends in a 0:
 *
 *   platform NAME      always
 *   device NAME        as -mmcu spells it
 *   family NAME        from a platform's header
 *   locks              the same, if the firmware has a critical section
 *   skipped NAME       a name that the platform heeds, in a file that it left out
 *   left-out NAME      an optional file, as the platform calls it, that did not compile
 *   overflows PLACE    a FILE:LINE with a constant that is too large for an AVR's int
 *   made-up KIND NAME  a constant, register, upset or other name, in the order of the ports' `made_up`
 *   member NAME        of a structure or a block of registers that only sets up the chip
 *   twin varies        the twin reads its constants from there
 *
 * The section .lcdsim.twin holds the ELF file of the twin, if any constant was made up. */
#ifndef LCDSIM_BUILD_NOTES_H
#define LCDSIM_BUILD_NOTES_H

#include "platform.h"

#define NOTES_SECTION ".lcdsim.notes"
#define TWIN_SECTION ".lcdsim.twin"

/* The names in a file, outside its comments, that fit a pattern of `key`. */
word_list names_in_source(const platform *p, platform_key key, const char *path);
/* The first adds the device that the user's flags name, and the second what a skipped file holds. */
void build_notes_add_device(word_list *notes, const word_list *flags);
void build_notes_add_skipped(word_list *notes, const platform *p, const char *path);
/* Writes assembly for the two sections. `twin_path` may be NULL. */
bool build_notes_write(const word_list *notes, const char *twin_path, const char *path, lcdsim_error *error);

#endif
