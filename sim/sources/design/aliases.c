#include "aliases.h"

#include "files.h"
#include "peripheral/counters.h"
#include "texts.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The Verilog simulators expand or unquote these. GHDL keeps whole paths in its libraries, as Latin-1. */
static bool is_troublesome(const char *path, bool is_vhdl) {
    for (const unsigned char *c = (const unsigned char *)path; *c; c++)
        if (*c < ' ' || strchr("$\"\\`", *c) || (is_vhdl && *c > '~'))
            return true;
    return false;
}

static bool make_alias(rtl_aliases *aliases, const char **path, const rtl_sources *sources,
                       const char *folder, lcdsim_error *error) {
    bool is_vhdl = sources->is_vhdl;
    char real[PATH_MAX], here[PATH_MAX];
    const char *text = file_read(*path, NULL), *suffix = text ? strrchr(*path, '.') : NULL;
    const char *amended = text ? without_byte_order_mark(text) : NULL;
    if (amended && is_vhdl)
        amended = vhdl_with_transport(amended, &aliases->transport);
    if (amended && is_vhdl && sources->shows_variables)
        amended = vhdl_showing_counters(amended);
    bool is_here_troublesome = is_vhdl && **path != '/' && realpath(".", here) && is_troublesome(here, true);
    if (!realpath(*path, real) ||
        (amended == text && !is_troublesome(*path, is_vhdl) && !is_here_troublesome))
        return true;
    const char *alias = text_format("%s/source-%zu-alias%s", folder, aliases->aliases.count,
                                    suffix && !is_troublesome(suffix, true) ? suffix : "");
    WORDS_APPEND(&aliases->aliases, alias);
    WORDS_APPEND(&aliases->originals, *path);
    *path = alias;
    if (amended != text)
        return file_write(alias, amended, error);
    return symlink(real, alias) == 0 || LCDSIM_FAIL(error, "%s: %s", alias, strerror(errno));
}

bool make_aliases(rtl_aliases *aliases, rtl_sources *sources, const char *folder, lcdsim_error *error) {
    word_list *lists[] = {&sources->files, &sources->include_folders, NULL};
    for (size_t list = 0; lists[list]; list++)
        for (size_t i = 0; i < lists[list]->count; i++)
            if (!make_alias(aliases, &lists[list]->items[i], sources, folder, error))
                return false;
    return true;
}

const char *without_aliases(const rtl_aliases *aliases, const char *text) {
    for (size_t i = 0; i < aliases->aliases.count; i++)
        text = text_replacing(text, aliases->aliases.items[i], aliases->originals.items[i]);
    return text;
}
