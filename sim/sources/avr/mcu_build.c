#include "mcu_build.h"

#include "files.h"
#include "scratch.h"
#include "sketch.h"
#include "texts.h"
#include "windows_includes.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { USUAL_CLOCK_HZ = 16000000 };

bool mcu_run_compiler(const word_list *arguments, tool_result *result, lcdsim_error *error) {
    word_list command = {0};
    WORDS_APPEND(&command, "avr-gcc", "-fdiagnostics-color=never");
    words_append(&command, arguments->items);
    tool_setting setting = {.remedy = "--mcu needs the packages " MCU_PACKAGES, .log_limit = 1 << 22};
    WORDS_APPEND(&setting.variables, "LC_ALL=C");
    const char *folder = scratch_folder(error);
    return folder && compile_as_on_windows(&command, setting, folder, result, error);
}

static bool is_cxx(const char *path) {
    return file_has_suffix(path, ".cpp .cc .cxx .c++ .ii") || firmware_is_sketch(path);
}

word_list mcu_flags_for(const mcu_compilation *c, const char *path) {
    word_list flags = {0};
    words_append(&flags, c->flags.items);
    words_append(&flags, is_cxx(path)                  ? c->cxx_flags.items
                         : file_has_suffix(path, ".c") ? c->c_flags.items
                                                       : NULL);
    return flags;
}

/* The user's flags come last, then each source's folder, as the vendors' tools search those. */
static void add_users_flags(word_list *command, const compile_job *job) {
    words_append(command, job->flags.items);
    for (size_t i = 0; i < job->file_count; i++) {
        words_add_new(command, "-I%s", path_folder(job->files[i]));
        words_add_new(command, "-I%s/../include", path_folder(job->files[i]));
    }
}

static bool run_step(const mcu_compilation *c, const word_list *arguments, const char *name,
                     const char *step) {
    tool_result result;
    if (!mcu_run_compiler(arguments, &result, c->error))
        return false;
    tool_show_log(result.log);
    return result.succeeded ||
           LCDSIM_FAIL(c->error, "%s: the firmware did not %s for the %s", name, step, c->chip->name);
}

static const char *flag_for_clock(const compile_job *job) {
    const char *found = NULL;
    EACH_WORD (flag, &job->flags)
        found = starts_with(*flag, "-DF_CPU=") ? *flag + strlen("-DF_CPU=") : found;
    return found;
}

typedef struct {
    const char *value;    /* NULL if the file defines none */
    bool has_fallen_back; /* <util/delay.h> found none, and took 1 MHz */
    bool comes_late;      /* the file defines one after that */
} clock_macro;

static clock_macro clock_in_file(const mcu_chip *chip, const compile_job *job, const char *path) {
    static const char definition[] = "#define F_CPU ";
    word_list command = {0};
    words_add(&command, "-mmcu=%s", chip->name);
    add_users_flags(&command, job);
    WORDS_APPEND(&command, "-Os", "-E", "-dD", path_as_operand(path));
    tool_result result;
    lcdsim_error ignored;
    clock_macro found = {0};
    if (!mcu_run_compiler(&command, &result, &ignored))
        return found;
    const char *marker = "";
    for (char *rest = text_copy(result.log); rest;) {
        const char *line = strsep(&rest, "\n");
        marker = starts_with(line, "# ") ? line : marker;
        if (!starts_with(line, definition))
            continue;
        if (strstr(marker, "/util/delay.h"))
            found.has_fallen_back = true;
        else
            found.value = line + strlen(definition);
    }
    found.comes_late = found.has_fallen_back && found.value;
    return found;
}

static bool compile_file(const mcu_compilation *c, const char *path, const char *name, word_list *objects) {
    word_list command = mcu_flags_for(c, path);
    /* Our F_CPU would hide that the file's own comes too late for its delays. */
    if (!c->is_arduino && !flag_for_clock(c->job) && clock_in_file(c->chip, c->job, path).comes_late)
        WORDS_APPEND(&command, "-UF_CPU");
    add_users_flags(&command, c->job);
    words_add(objects, "%s/%zu.o", c->folder, objects->count);
    WORDS_APPEND(&command, "-c", path_as_operand(path), "-o", objects->items[objects->count - 1]);
    return run_step(c, &command, name, "compile");
}

/* A sketch's files are compiled as one, with Arduino.h and the prototypes that they need. */
static bool compile_sketch(const mcu_compilation *c, const word_list *files, word_list *objects) {
    const char *joined = text_format("%s/sketch.ii", c->folder), *last = files->items[files->count - 1];
    word_list command = mcu_flags_for(c, last);
    add_users_flags(&command, c->job);
    add_sketch_arguments(files, &command);
    WORDS_APPEND(&command, "-E", "-o", joined);
    if (!run_step(c, &command, files->items[0], "compile"))
        return false;
    const char *text = file_read(joined, NULL);
    FILE *out = text ? fopen(joined, "we") : NULL;
    bool written = out && sketch_write(text, out);
    if (!out || fclose(out) != 0 || !written)
        return LCDSIM_FAIL(c->error, "%s: %s", joined, strerror(errno));
    return compile_file(c, joined, files->items[0], objects);
}

static bool check_files(const compile_job *job, bool *is_arduino, lcdsim_error *error) {
    *is_arduino = false;
    for (size_t i = 0; i < job->file_count; i++) {
        const char *path = job->files[i], *text = file_read(path, NULL);
        if (!text)
            return LCDSIM_FAIL(error, "%s: cannot read: %s", path, strerror(errno));
        if (!firmware_is_source(path))
            return LCDSIM_FAIL(
                error, "%s: expected .c, .cpp, .ino, .S, .o or .a files, or one ELF or HEX file alone", path);
        *is_arduino |= firmware_is_sketch(path) ||
                       (is_cxx(path) && (strstr(text, "Arduino.h>") || strstr(text, "Arduino.h\"")));
    }
    return true;
}

bool mcu_clock_of_sources(const mcu_chip *chip, const compile_job *job, uint32_t *clock_hz, bool *is_assumed,
                          lcdsim_error *error) {
    bool is_arduino;
    if (!check_files(job, &is_arduino, error))
        return false;
    const char *text = flag_for_clock(job);
    bool is_missed = false;
    for (size_t i = 0; !flag_for_clock(job) && !is_arduino && i < job->file_count; i++) {
        clock_macro macro = clock_in_file(chip, job, job->files[i]);
        text = text ? text : macro.value;
        is_missed |= macro.has_fallen_back && !macro.value;
    }
    char *rest = "";
    double hertz = text ? strtod(text + strspn(text, "( "), &rest) : USUAL_CLOCK_HZ;
    rest += strspn(rest, "uUlL) ");
    if (*rest || !(hertz >= 1e3 && hertz <= 1e9))
        return LCDSIM_FAIL(error, "F_CPU is '%s', which is no plain clock rate; give --clock", text);
    *clock_hz = (uint32_t)hertz;
    *is_assumed = (!text && !is_arduino) || is_missed;
    return true;
}

bool mcu_build(const mcu_chip *chip, const compile_job *job, const char *elf_path, lcdsim_error *error) {
    if (firmware_is_prebuilt(job))
        return firmware_build(job, elf_path, error);
    mcu_compilation c = {.chip = chip, .job = job, .folder = scratch_folder(error), .error = error};
    if (!c.folder || !check_files(job, &c.is_arduino, error))
        return false;
    /* A plain -g gives STABS. */
    words_add(&c.flags, "-gdwarf-2");
    words_add(&c.flags, "-mmcu=%s", chip->name);
    words_add(&c.flags, "-O%s", job->level);
    words_add(&c.flags, "-DF_CPU=%s",
              flag_for_clock(job) ? flag_for_clock(job)
                                  : text_format("%" PRIu32 "%s", job->clock_hz, c.is_arduino ? "L" : "UL"));
    const char *core = c.is_arduino ? arduino_prepare(&c) : NULL;
    word_list sketch = sketch_files(job), objects = {0}, link = {0};
    if ((c.is_arduino && !core) || (sketch.count > 0 && !compile_sketch(&c, &sketch, &objects)))
        return false;
    for (size_t i = 0; i < job->file_count; i++) {
        const char *path = job->files[i];
        if (file_has_suffix(path, ".o .a"))
            WORDS_APPEND(&objects, path_as_operand(path));
        else if (!firmware_is_sketch(path) && !compile_file(&c, path, path, &objects))
            return false;
    }
    words_append(&link, c.flags.items);
    words_append(&link, objects.items);
    WORDS_APPEND(&link, core);
    words_append(&link, job->flags.items);
    WORDS_APPEND(&link, "-lm", "-o", elf_path);
    return run_step(&c, &link, firmware_name(job), "link");
}
