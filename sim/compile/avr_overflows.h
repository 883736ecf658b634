/* An AVR's int has 16 bits, and the soft CPU's has 32. avr-gcc tells where that changes a constant. */
#ifndef LCDSIM_AVR_OVERFLOWS_H
#define LCDSIM_AVR_OVERFLOWS_H

#include "words.h"

/* Adds a note for each such line in the file at `preprocessed`. `compiler` starts the soft CPU's command.
 * Without avr-gcc it adds none. */
void avr_note_overflows(word_list *notes, const word_list *compiler, const char *preprocessed);

#endif
