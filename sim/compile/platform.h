/* What c-driver/platforms/NAME/platform.txt says. Each of its lines is a key and some words. */
#ifndef LCDSIM_COMPILE_PLATFORM_H
#define LCDSIM_COMPILE_PLATFORM_H

#include "words.h"

typedef enum {
    PLATFORM_PARTS, /* "extends": the platform itself, then those that it builds on */
    PLATFORM_FLAGS,
    PLATFORM_CLOCK, /* the macro that holds the clock, and its value when there is no --clock */
    PLATFORM_SETS,  /* a line "set NAME WORD..." lets <NAME> in a later pattern stand for any of the words */
    /* The rest are patterns of names, as a shell has them for files. */
    PLATFORM_SKIPPED,  /* files that start the real chip */
    PLATFORM_OPTIONAL, /* each is PATTERN=NAME, of files that are left out if they do not compile */
    PLATFORM_HEEDED,   /* names in skipped files that the bench is told of */
    PLATFORM_NOTICED,  /* each is PATTERN=FLAG, for firmware that has such a name */
    /* The first of these that fits a missing name says what it is made up as. */
    PLATFORM_TYPES,
    PLATFORM_FIRST_STAND_IN = PLATFORM_TYPES,
    PLATFORM_UPSETS,    /* calls that undo the set-up, and so are a doubt while the pins are in use */
    PLATFORM_ECHOES,    /* calls that read a setting back, and so give what the constants are */
    PLATFORM_READY,     /* set-up calls that give 1 */
    PLATFORM_CALLS,     /* each is PATTERN=MACRO, which gets the name up to its last _ and the arguments */
    PLATFORM_SUCCEEDS,  /* calls that give 0 */
    PLATFORM_INPUTS,    /* calls that bring something in; see LCDSIM_INPUT */
    PLATFORM_INSTANCES, /* constants that are only compared with each other */
    PLATFORM_REGISTERS,
    PLATFORM_VALUES, /* each is PATTERN=VALUE */
    PLATFORM_CONSTANTS,
    PLATFORM_KEY_COUNT
} platform_key;

typedef struct {
    word_list lists[PLATFORM_KEY_COUNT];
} platform;

/* A NULL name gives empty lists. */
bool platform_read(platform *p, const char *name, lcdsim_error *error);
bool platform_matches(const platform *p, platform_key key, const char *name);
/* What follows the = of the first pattern that fits, which is "" if it has none. NULL if none fits. */
const char *platform_value(const platform *p, platform_key key, const char *name);

/* A platform that has this header, or NULL. */
const char *platform_with_header(const char *header);

#endif
