#include "compile.h"

#include "avr_assembly.h"
#include "avr_habits.h"
#include "avr_overflows.h"
#include "build_notes.h"
#include "command.h"
#include "files.h"
#include "missing_names.h"
#include "nios_devices.h"
#include "scratch.h"
#include "sketch.h"
#include "windows_includes.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const compile_job *job;
    const char *data, *elf_path, *folder;
    platform platform;
    word_list sketches, files; /* the job's, but for those that the platform skips */
    stand_ins stand_ins;
    constant_form form;
    bool leaves_out, blames_optional; /* both are about the files that the platform calls optional */
    bool knows_calls; /* the functions that C files call and do not declare have been looked for */
    /* Nothing calls an interrupt's handler here, so the linker would drop it. */
    enum { KEEPS_HANDLERS, DROPS_HANDLERS, KEEPS_INCOMPLETE_HANDLERS } handlers;
    word_list notes;
    const char *twin_path; /* once the twin has been built */
    constant_form twin_form;
    lcdsim_error *error;
} compilation;

/* One try, with the stand-ins known so far. */
typedef struct {
    word_list files, messages, notes;
    bool failed;
} attempt;

/* To gcc, .C is C++ and .c is not. */
static bool is_cxx(const char *path) {
    return file_has_suffix(path, ".cpp .cc .cxx .c++") || firmware_is_sketch(path) ||
           (file_has_suffix(path, ".c") && strrchr(path, '.')[1] == 'C');
}

bool firmware_is_source(const char *path) {
    return file_has_suffix(path, ".c .s .o .a") || is_cxx(path);
}

static bool check_source(const char *path, lcdsim_error *error) {
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return LCDSIM_FAIL(error, "%s: cannot read: %s", path, strerror(errno));
    return (firmware_is_source(path) && S_ISREG(status.st_mode)) ||
           LCDSIM_FAIL(error, "%s: expected .c, .cpp, .ino, .S, .o or .a files, or one ELF file alone", path);
}

static void take_file(compilation *c, const char *path) {
    WORDS_APPEND(&c->files, path_as_operand(path));
    word_list names = names_in_source(&c->platform, PLATFORM_NOTICED, path);
    EACH_WORD (name, &names)
        words_add_new(&c->platform.lists[PLATFORM_FLAGS], "%s",
                      platform_value(&c->platform, PLATFORM_NOTICED, *name));
}

static bool sort_files(compilation *c) {
    const compile_job *job = c->job;
    for (size_t i = 0; i < job->file_count; i++) {
        const char *path = job->files[i];
        if (!check_source(path, c->error))
            return false;
        if (firmware_is_sketch(path) && !platform_matches(&c->platform, PLATFORM_PARTS, "arduino"))
            return LCDSIM_FAIL(c->error, "%s: a sketch needs --platform arduino", path);
        if (firmware_is_sketch(path))
            continue;
        bool is_left_out = c->leaves_out && platform_matches(&c->platform, PLATFORM_OPTIONAL, basename(path));
        if (is_left_out)
            words_add_new(&c->notes, "left-out %s",
                          platform_value(&c->platform, PLATFORM_OPTIONAL, basename(path)));
        if (is_left_out || platform_matches(&c->platform, PLATFORM_SKIPPED, basename(path)))
            build_notes_add_skipped(&c->notes, &c->platform, path);
        else
            take_file(c, path);
    }
    c->sketches = sketch_files(job);
    if (job->file_count == 0)
        words_add(&c->files, "%s/c-driver/examples/demo.c", c->data);
    return true;
}

static const char *output_of(const compilation *c) {
    return c->form == CONSTANTS_ARE_1 ? c->elf_path : text_format("%s/twin.elf", c->folder);
}

static void add_link(const compilation *c, word_list *command) {
    command_add_link(command, c->job, &c->platform, c->data, output_of(c));
    if (c->job->platform && c->handlers != DROPS_HANDLERS)
        words_add(command, "-T%s/c-driver/platforms/common/handlers.ld", c->data);
    if (c->handlers == KEEPS_INCOMPLETE_HANDLERS)
        words_add(command, "-Wl,--unresolved-symbols=ignore-all");
}

/* Links `files`, or only preprocesses them into `preprocessed` if that is not NULL; "" is the log. */
static bool run_compiler(const compilation *c, const word_list *files, const char *preprocessed,
                         tool_result *result) {
    /* Every missing name is read from the messages, so they are kept whole. */
    tool_setting setting = {
        .remedy = "install gcc-riscv64-unknown-elf and picolibc-riscv64-unknown-elf, or set LCDSIM_CC",
        .log_limit = 1 << 24};
    WORDS_APPEND(&setting.variables, "LC_ALL=C");
    word_list command = {0};
    command_begin(&command, c->job, &c->platform, c->data);
    stand_ins_define(&c->stand_ins, &c->platform, c->form, &command);
    command_add_users_flags(&command, c->job, &c->platform, c->data);
    words_append(&command, files->items);
    if (preprocessed)
        WORDS_APPEND(&command, "-E", *preprocessed ? "-o" : "-w", *preprocessed ? preprocessed : NULL);
    else
        add_link(c, &command);
    if (c->form != CONSTANTS_ARE_1)
        WORDS_APPEND(&command, "-w");
    WORDS_APPEND(&command, "-fdiagnostics-color=never");
    return compile_as_on_windows(&command, setting, c->folder, result, c->error);
}

/* NULL if memory runs out. */
static char *filtered(const char *text, bool (*write)(const char *, FILE *)) {
    char *result = NULL;
    size_t size;
    FILE *out = text ? open_memstream(&result, &size) : NULL;
    bool written = out && write(text, out);
    if (out && fclose(out) == 0 && written)
        return result;
    free(result);
    return NULL;
}

/* Preprocesses `files`, the last of which is `path`. The attempt gets the text if it had to be changed. */
static bool add_rewritten(const compilation *c, const word_list *files, const char *path, attempt *a) {
    const char *rewritten = text_format("%s/%zu.%s", c->folder, a->files.count, is_cxx(path) ? "ii" : "i");
    tool_result result;
    if (!run_compiler(c, files, rewritten, &result))
        return false;
    const char *original = result.succeeded ? file_read(rewritten, NULL) : "";
    /* Such a file has an F_CPU of its own, so its makefile gives none. */
    if (original && avr_sets_clock_late(original))
        return add_rewritten(c, &(word_list){(const char *[]){"-UF_CPU", path, NULL}, 2}, path, a);
    char *ported = filtered(original, avr_sbi_write);
    char *portable = filtered(ported, avr_assembly_write);
    free(ported);
    char *declared = firmware_is_sketch(path) ? filtered(portable, sketch_write) : NULL;
    const char *text = firmware_is_sketch(path) ? declared : portable;
    bool added = (original && text) || LCDSIM_FAIL(c->error, "out of memory");
    if (original && text && result.succeeded && !declared && !words_hold(files, "-UF_CPU") &&
        strcmp(text, original) == 0) {
        WORDS_APPEND(&a->files, path);
    } else if (added) {
        WORDS_APPEND(&a->messages, result.log);
        a->failed |= !result.succeeded;
        WORDS_APPEND(&a->files, "-xnone", rewritten);
        added = file_write(rewritten, text, c->error);
    }
    if (added && result.succeeded && c->form == CONSTANTS_ARE_1) {
        word_list compiler = {0};
        command_begin(&compiler, c->job, &c->platform, c->data);
        avr_note_overflows(&a->notes, &compiler, rewritten);
    }
    free(declared);
    free(portable);
    return added;
}

static bool add_sketch(const compilation *c, attempt *a) {
    word_list files = {0};
    add_sketch_arguments(&c->sketches, &files);
    return add_rewritten(c, &files, words_at(&files, files.count - 1), a);
}

/* An Arduino's F_CPU always comes from the command line, and so does one that the user gave there. */
static bool shows_macros(const compilation *c) {
    return !platform_matches(&c->platform, PLATFORM_PARTS, "arduino") &&
           !command_defines(&c->job->flags, "F_CPU");
}

static bool add_file(const compilation *c, const char *path, attempt *a) {
    if (platform_matches(&c->platform, PLATFORM_PARTS, "avr") &&
        (file_has_suffix(path, ".c") || is_cxx(path)))
        return add_rewritten(
            c,
            &(word_list){(const char *[]){path, shows_macros(c) ? "-dD" : NULL, NULL}, 1 + shows_macros(c)},
            path, a);
    words_add(&a->files, "%s", path);
    return true;
}

static bool add_notes(const compilation *c, attempt *a) {
    const char *path = text_format("%s/notes.s", c->folder);
    word_list notes = {0};
    words_add(&notes, "platform %s", c->job->platform);
    words_append(&notes, c->notes.items);
    words_append(&notes, a->notes.items);
    build_notes_add_device(&notes, &c->job->flags);
    stand_ins_note(&c->stand_ins, &notes);
    if (c->twin_path && c->twin_form == CONSTANTS_FROM_BENCH)
        words_add(&notes, "twin varies");
    WORDS_APPEND(&a->files, "-xnone", path);
    return build_notes_write(&notes, c->twin_path, path, c->error);
}

/* False if the compiler could not be run. */
static bool try_once(const compilation *c, tool_result *result) {
    attempt a = {0};
    bool ran = c->sketches.count == 0 || add_sketch(c, &a);
    for (size_t i = 0; ran && i < c->files.count; i++)
        ran = add_file(c, c->files.items[i], &a);
    ran = ran && (!c->job->platform || add_notes(c, &a));
    *result = (tool_result){0};
    ran = ran && (a.failed || run_compiler(c, &a.files, NULL, result));
    WORDS_APPEND(&a.messages, result->log);
    result->log = words_join(&a.messages, "");
    return ran;
}

/* C allows a call with no declaration, so no error names it before the linker's, if it gets that far. */
static bool learn_calls(compilation *c) {
    word_list files = {0};
    EACH_WORD (path, &c->files)
        if (file_has_suffix(*path, ".c") && !is_cxx(*path))
            WORDS_APPEND(&files, *path);
    tool_result result;
    bool looks = !c->knows_calls && c->job->platform && files.count > 0;
    c->knows_calls = true;
    return looks && run_compiler(c, &files, "", &result) && result.succeeded &&
           stand_ins_add_calls(&c->stand_ins, &c->platform, result.log);
}

static bool learn(compilation *c, const char *messages) {
    /* A call that is made up loses its arguments, so the names that those miss need not be made up. */
    return learn_calls(c) || find_stand_ins(messages, &c->platform, &c->stand_ins);
}

/* Once a constant has been made up, it takes `form`. False if the compiler could not be run. */
static bool try_until_nothing_is_learnt(compilation *c, constant_form form, tool_result *result) {
    do {
        c->form = stand_ins_have_constants(&c->stand_ins) ? form : CONSTANTS_ARE_1;
        if (!try_once(c, result))
            return false;
    } while (!result->succeeded && learn(c, result->log));
    if (result->succeeded || !c->job->platform || c->handlers != KEEPS_HANDLERS ||
        !linker_missed_name(result->log))
        return true;
    /* What only the handlers lack is not missed, as they never run. */
    c->handlers = DROPS_HANDLERS;
    bool ran = try_once(c, result);
    c->handlers = result->succeeded ? KEEPS_INCOMPLETE_HANDLERS : KEEPS_HANDLERS;
    return ran && (!result->succeeded || try_once(c, result));
}

/* The twin comes first, as the firmware takes it in. */
static bool build_all(compilation *c) {
    tool_result result;
    bool ran = try_until_nothing_is_learnt(c, CONSTANTS_FROM_BENCH, &result);
    if (ran && c->form != CONSTANTS_ARE_1) {
        ran = result.succeeded || try_until_nothing_is_learnt(c, CONSTANTS_ARE_2, &result);
        c->twin_form = c->form;
        c->twin_path = result.succeeded ? output_of(c) : NULL;
        ran = ran && try_until_nothing_is_learnt(c, CONSTANTS_ARE_1, &result);
    }
    if (!ran)
        return false;
    tool_show_log(result.log);
    EACH_WORD (path, &c->files)
        c->blames_optional |= !result.succeeded &&
                              platform_matches(&c->platform, PLATFORM_OPTIONAL, basename(*path)) &&
                              strstr(result.log, basename(*path));
    if (!result.succeeded)
        explain_missing_name(result.log, c->job->platform, firmware_name(c->job), c->error);
    return result.succeeded;
}

static bool compile(compilation *c) {
    const compile_job *job = c->job;
    return c->data && platform_read(&c->platform, job->platform, c->error) && sort_files(c) &&
           (c->folder = scratch_folder(c->error)) &&
           (!platform_matches(&c->platform, PLATFORM_PARTS, "nios") ||
            nios_add_system(job, c->folder, &c->platform.lists[PLATFORM_FLAGS], &c->files, c->error)) &&
           build_all(c);
}

bool firmware_compile(const compile_job *job, const char *elf_path, lcdsim_error *error) {
    compilation whole = {
        .job = job, .data = firmware_data_folder(error), .elf_path = elf_path, .error = error};
    compilation less = whole;
    less.leaves_out = true;
    return compile(&whole) || (whole.blames_optional && compile(&less));
}
