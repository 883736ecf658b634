#include "bench.h"
#include "files.h"
#include "primitives.h"
#include "simulator.h"
#include "texts.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_compiled_already(const rtl_build *build, const char *library) {
    const char *name =
        text_in_lower_case(text_format("%s-obj%s.cf", library, build->dialect == 0 ? "08" : "93"));
    EACH_WORD (folder, &build->sources->includes)
        if (access(text_format("%s/%s", *folder, name), F_OK) == 0)
            return true;
    return false;
}

/* Files that name a library of their own, as in "library neorv32;", mean themselves by it. */
static word_list own_libraries(const rtl_build *build) {
    word_list own = {0};
    size_t vendor;
    EACH_WORD (library, &build->sources->libraries)
        if (!is_vendor_name(*library, &vendor) && !is_compiled_already(build, *library))
            WORDS_APPEND(&own, *library);
    WORDS_APPEND(&own, own.count ? NULL : "work");
    return own;
}

/* Nothing says which file belongs to which library, so each goes into all, and GHDL analyses only what is
 * used. Where two files declare one name, each is for the library that a folder of it is named for. */
static bool belongs_to(const rtl_build *build, size_t file, const char *library) {
    const rtl_sources *sources = build->sources;
    const char *path = text_format("/%s", sources->named_files.items[file]);
    bool has_another = false;
    EACH_WORD (other, &sources->libraries)
        has_another |= strcasestr(path, text_format("/%s/", *other)) != NULL;
    return !has_another || strcasestr(path, text_format("/%s/", library)) ||
           !words_hold(&sources->files_with_twins, sources->named_files.items[file]);
}

static const char *stand_ins_folder(rtl_build *build) {
    return text_format("%s/stand-ins-%u", build->workspace->folder, build->dialect);
}

static word_list command_for(rtl_build *build, const char *action, const char *folder, const char *library) {
    word_list command = {0};
    WORDS_APPEND(&command, "ghdl", action, text_format("--workdir=%s", folder));
    WORDS_APPEND(&command, build->dialect == 0 ? "--std=08" : "--std=93c", "-fsynopsys", "-frelaxed",
                 "-fexplicit", "-C", text_format("--work=%s", library));
    return command;
}

static word_list ghdl_command(rtl_build *build, const char *action, const char *work_folder,
                              const char *library) {
    word_list command = command_for(build, action, work_folder, library);
    EACH_WORD (folder, &build->sources->includes) {
        const char *real = path_resolved(*folder);
        if (real)
            words_add(&command, "-P%s", real);
    }
    WORDS_APPEND(&command, text_format("-P%s", work_folder), text_format("-P%s", stand_ins_folder(build)));
    return command;
}

/* The vendors' templates use packages that most designs take nothing from. Empty ones stand in, where -I
 * names no others, so that only a primitive that is really used is missed. */
static rtl_answer make_stand_ins(rtl_build *build) {
    const char *folder = stand_ins_folder(build);
    if (mkdir(folder, S_IRWXU) != 0)
        return ACCEPTED;
    rtl_answer answer = ACCEPTED;
    word_list made = {0};
    for (size_t i = 0; i < build->sources->vendors_packages.count && answer == ACCEPTED; i += 2) {
        const char *library = build->sources->vendors_packages.items[i],
                   *package = build->sources->vendors_packages.items[i + 1],
                   *path = text_format("%s/%s.%s.vhd", folder, library, package);
        if (!words_add_new(&made, "%s", path))
            continue;
        word_list command = command_for(build, "-a", folder, library);
        WORDS_APPEND(&command, path);
        answer = file_write(path, text_format("package %s is\nend;\n", package), build->workspace->error)
                     ? run_tool(build->workspace, &command, folder)
                     : FAILED;
    }
    return answer;
}

static rtl_answer import(rtl_build *build, const char *folder, const char *library, const char *bench) {
    word_list command = ghdl_command(build, "-i", folder, library);
    for (size_t file = 0; file < build->sources->files.count; file++)
        if (belongs_to(build, file, library))
            WORDS_APPEND(&command, build->sources->files.items[file]);
    WORDS_APPEND(&command, bench);
    return run_tool(build->workspace, &command, NULL);
}

/* The top is in the library that a folder of its file is named for, or else in the first. */
static const char *library_of(const rtl_top *top, const word_list *libraries) {
    EACH_WORD (library, libraries)
        if (strcasestr(text_format("/%s", top->unit->file), text_format("/%s/", *library)))
            return *library;
    return words_at(libraries, 0);
}

/* Sets the build's program. GHDL finds the order of the files itself. */
static rtl_answer compile(rtl_build *build, const rtl_top *top, const rtl_wiring *wiring) {
    rtl_workspace *workspace = build->workspace;
    char *folder = text_format("%s/ghdl-XXXXXX", workspace->folder);
    const char *bench = text_format("%s/" BENCH_NAME ".vhd", mkdtemp(folder) ? folder : workspace->folder);
    if (!file_write(bench, ghdl_bench(top, wiring), workspace->error))
        return FAILED;
    word_list libraries = own_libraries(build);
    const char *work = library_of(top, &libraries);
    word_list make = ghdl_command(build, "-m", folder, work);
    WORDS_APPEND(&make, BENCH_NAME);
    build->program.command = ghdl_command(build, "-r", folder, work);
    WORDS_APPEND(&build->program.command, BENCH_NAME, text_format("--vpi=%s", workspace->rig_path),
                 "--ieee-asserts=disable", "--assert-level=error");
    rtl_answer answer = ACCEPTED;
    EACH_WORD (library, &libraries)
        answer =
            answer == ACCEPTED ? import(build, folder, *library, *library == work ? bench : NULL) : answer;
    answer = answer == ACCEPTED ? run_tool(workspace, &make, workspace->run_folder) : answer;
    return answer == ACCEPTED && strstr(workspace->log, "is not bound") ? REFUSED : answer;
}

/* The rig is not linked against GHDL's VPI library, as it serves Icarus too. */
static rtl_answer find_vpi_library(rtl_build *build) {
    word_list command = {0};
    WORDS_APPEND(&command, "ghdl", "--vpi-library-dir");
    rtl_answer answer = run_tool(build->workspace, &command, NULL);
    build->program.preload =
        text_format("%.*s/libghdlvpi.so", (int)strcspn(build->workspace->log, "\n"), build->workspace->log);
    return answer;
}

static rtl_answer survey(rtl_build *build, rtl_top *top) {
    if (!read_entity(top, build->workspace->error))
        return FAILED;
    rtl_answer answer = build->program.preload ? ACCEPTED : find_vpi_library(build);
    answer = answer == ACCEPTED ? make_stand_ins(build) : answer;
    answer = answer == ACCEPTED ? compile(build, top, NULL) : answer;
    answer = answer == ACCEPTED ? run_design(build->workspace, &build->program, false) : answer;
    if (answer != ACCEPTED || strstr(build->workspace->log, "is not bound"))
        return answer == FAILED ? FAILED : REFUSED;
    rtl_port found;
    for (const char *rest = build->workspace->log; (rest = next_surveyed_port(rest, &found));) {
        long port = *found.name == 'p' ? strtol(found.name + 1, NULL, 10) : -1;
        if (port < 0 || port >= top->port_count || shape_of(top->ports[port].type) == VHDL_NUMBER)
            continue;
        top->ports[port].left = found.left;
        top->ports[port].right = found.right;
    }
    return ACCEPTED;
}

static rtl_answer build_bench(rtl_build *build, const rtl_wiring *wiring) {
    return compile(build, wiring->top, wiring);
}

const rtl_simulator rtl_ghdl = {"GHDL", {"ghdl"},   "the package ghdl", {"VHDL-2008", "VHDL-93"},
                                survey, build_bench};
