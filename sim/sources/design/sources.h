/* The user's files, and the modules or entities in them. */
#ifndef LCDSIM_RTL_SOURCES_H
#define LCDSIM_RTL_SOURCES_H

#include "hdl_tokens.h"
#include "rtl_settings.h"

/* A module or an entity. */
typedef struct {
    const char *name, *file;
    const hdl_token *first, *end; /* from its name on */
    const hdl_token *file_start;
    bool has_ports, is_library; /* a library's unit is never the top */
    size_t size;                /* of its hierarchy, in units */
} rtl_unit;

typedef struct {
    bool is_vhdl;
    bool shows_variables;             /* VHDL's that count are to be seen from outside */
    bool climbs;                      /* the sources or the parameters may name a file above their folder */
    word_list files, include_folders; /* in the order for the compiler */
    word_list named_files;            /* the same files, by the user's names where they have aliases */
    word_list plusargs;
    const char *timescale;       /* of Verilog files that state none */
    word_list defines, includes; /* as -D and -I gave them */
    word_list libraries;         /* that VHDL names */
    word_list vendors_packages;  /* that it uses: a library's name, and then the package's */
    word_list files_with_twins;  /* they declare an entity or a package whose name another does too */
    rtl_unit *units;
    size_t unit_count;
} rtl_sources;

bool read_sources(rtl_sources *sources, const rtl_settings *settings, lcdsim_error *error);
#endif
