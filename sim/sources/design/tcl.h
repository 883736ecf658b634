/* Just enough reading of Tcl to list a script's commands. Nothing is run. */
#ifndef LCDSIM_RTL_TCL_H
#define LCDSIM_RTL_TCL_H

#include "words.h"

typedef struct {
    const char *next;
    int line;   /* of `next`, from 1 */
    int blocks; /* the braces of `if`, loops and procedures that are open at `next` */
} tcl_script;

/* The words of the next command, which may be none. The commands within a block come one by one.
 * [file join ...] gives the path of its plain words, and any other brackets give the word "[]". */
word_list tcl_next_command(tcl_script *script);

#endif
