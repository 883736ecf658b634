/* Traffic and its expected findings, each as a line of words.
 *
 *   i28 d41 s80 r41   an instruction, data write, status read or data read; a digit may be x or z
 *   I3 D4 S8 R4       the same as one pulse with that high nibble, and DB3..DB0 low
 *   'Hi               data writes; _ is a space
 *   +40us             E stays low this long before the next pulse, not 5 ms (50 ms before the first)
 *   4 8               the mode in which bytes are sent from now on
 *   init4 init8       the whole initialisation
 *   join4 join8       the trace starts in that mode
 *   late              the moment of power-on is unknown
 *   gap cut           a gap in the trace; a power cycle within every limit
 *   *                 the earliest finding is at the next pulse's rise
 *
 *   tH=2 ?tEXEC=1     that many violations; unresolved checks. A rule that is not named has none
 *   #tH=9             that many checks
 *   ~word             is in the earliest finding's detail; _ is a space
 *   cut=1             that many waits were cut by BF */
#ifndef LCDSIM_TESTS_SCRIPT_H
#define LCDSIM_TESTS_SCRIPT_H

#include "traffic.h"

void script(traffic *t, const char *words);
/* Plays first. */
void expect(traffic *t, const char *words);

typedef struct {
    const char *script, *expected;
} scenario;

void run_scenarios(const char *profile, const scenario *scenarios, size_t count);

#endif
