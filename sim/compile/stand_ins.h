/* Names that only set up a chip are too many to list, so each is made up once the firmware has missed it. */
#ifndef LCDSIM_STAND_INS_H
#define LCDSIM_STAND_INS_H

#include "platform.h"

typedef struct {
    const char *name;
    platform_key kind;
} stand_in;

/* A constant's or a register's place in `items` is its place in the ports' `made_up`. */
typedef struct {
    stand_in *items;
    size_t count;
    word_list members, parts; /* of the structure lcdsim_setup: its numbers, and the structures within it */
    word_list holders;        /* the members of any structure that have members of their own */
} stand_ins;

/* Every constant is the same, so that a wait for a clock's ready bit ends once its enable bit is written. */
typedef enum {
    CONSTANTS_ARE_1,      /* in the firmware that is judged */
    CONSTANTS_FROM_BENCH, /* in its twin, which shows whether their values matter */
    CONSTANTS_ARE_2       /* in the twin, if it needs a constant where the language allows nothing else */
} constant_form;

/* These return false if the name was known already, or if the platform does not allow it. */
bool stand_ins_add(stand_ins *known, const platform *p, const char *name);
bool stand_ins_add_member(stand_ins *known, const char *name);
/* Adds the functions that preprocessed C calls and nowhere declares, and notes its `holders`. */
bool stand_ins_add_calls(stand_ins *known, const platform *p, const char *preprocessed);

bool stand_ins_have_constants(const stand_ins *known);
void stand_ins_define(const stand_ins *known, const platform *p, constant_form form, word_list *command);
/* Adds a note for each; see build_notes.h. */
void stand_ins_note(const stand_ins *known, word_list *notes);

#endif
