#include "nios_devices.h"

#include "files.h"
#include "texts.h"

#include <ctype.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Each has a source and a header of its name, and macros of that in capitals. */
static const char *const drivers[] = {"altera_avalon_lcd_16207", "altera_up_avalon_character_lcd", NULL};

static const char *source_named(const compile_job *job, const char *name) {
    for (size_t i = 0; i < job->file_count; i++)
        if (strcmp(basename(text_copy(job->files[i])), name) == 0)
            return job->files[i];
    return NULL;
}

/* It is where the compiler will find it: in a folder of -I, or beside a source. */
static const char *read_system_header(const compile_job *job) {
    word_list folders = {0};
    EACH_WORD (flag, &job->flags)
        WORDS_APPEND(&folders, starts_with(*flag, "-I") ? *flag + 2 : NULL);
    for (size_t i = 0; i < job->file_count; i++)
        WORDS_APPEND(&folders, path_folder(job->files[i]));
    const char *text = NULL;
    EACH_WORD (folder, &folders)
        text = text ? text : file_read(text_format("%s/system.h", *folder), NULL);
    return text;
}

/* From lines such as: #define LCD_0_TYPE "altera_avalon_lcd_16207" */
static word_list instances_of(const char *driver, const char *system) {
    word_list names = {0};
    for (const char *line = system; line && (line = strstr(line, "#define")); line++) {
        char name[128], type[64];
        if (sscanf(line, "#define %127s \"%63[^\"\n]", name, type) != 2 || strcmp(type, driver) != 0)
            continue;
        char *suffix = strrchr(name, '_');
        if (suffix && strcmp(suffix, "_TYPE") == 0 && !starts_with(name, "ALT_STD"))
            words_add_new(&names, "%.*s", (int)(suffix - name), name);
    }
    return names;
}

/* What a line of `system` defines the name as; "" if none does. */
static const char *definition_of(const char *system, const char *name) {
    for (const char *line = system; line && (line = strstr(line, "#define")); line++) {
        char found[128], value[128];
        if (sscanf(line, "#define %127s%*[ \t(]%127[^ )\t\r\n]", found, value) == 2 &&
            strcmp(found, name) == 0)
            return text_copy(value);
    }
    return "";
}

/* A figure of the timer that has this role. It is 0 if no timer has, and negative if that is not said. */
static double figure_of_timer(const char *system, const char *role, const char *figure) {
    const char *timer = definition_of(system, role);
    double value = strtod(definition_of(system, text_format("%s_%s", timer, figure)), NULL);
    return strcmp(timer, "none") == 0 ? 0 : value >= 1 && value <= 1e9 ? value : -1;
}

static void add_timers(const char *system, double cpu_hz, word_list *flags) {
    double tick_hz = figure_of_timer(system, "ALT_SYS_CLK", "TICKS_PER_SEC");
    double stamp_hz = figure_of_timer(system, "ALT_TIMESTAMP_CLK", "FREQ");
    if (tick_hz >= 0)
        words_add(flags, "-DLCDSIM_TICK_HZ=%uu", (unsigned)tick_hz);
    if (stamp_hz >= 0 && stamp_hz != cpu_hz)
        words_add(flags, "-DLCDSIM_TIMESTAMP_HZ=%uu", (unsigned)stamp_hz);
}

/* The library's sleep.c reads these. */
static void add_core(const char *system, double cpu_hz, bool clock_is_given, word_list *flags) {
    const char *core = definition_of(system, "NIOS2_CPU_IMPLEMENTATION");
    core = *core ? core : definition_of(system, "ALT_CPU_CPU_IMPLEMENTATION");
    words_add(flags,
              "-Wl,--defsym=lcdsim_turn_cycles=%d,--defsym=lcdsim_cpu_hz=%u,"
              "--defsym=lcdsim_clock_is_given=%d",
              !*core                          ? 0
              : strcmp(core, "\"tiny\"") == 0 ? 9
                                              : 3,
              cpu_hz >= 1e6 && cpu_hz <= 2e9 ? (unsigned)cpu_hz : 0, clock_is_given);
}

bool nios_add_system(const compile_job *job, const char *folder, word_list *flags, word_list *files,
                     lcdsim_error *error) {
    const char *system = read_system_header(job);
    double cpu_hz = strtod(definition_of(system, "ALT_CPU_FREQ"), NULL);
    add_timers(system, cpu_hz, flags);
    add_core(system, cpu_hz, job->clock_hz, flags);
    word_list storage = {0}, calls = {0};
    for (const char *const *driver = drivers; *driver; driver++) {
        const char *source = source_named(job, text_format("%s.c", *driver));
        word_list instances = source ? instances_of(*driver, system) : (word_list){0};
        if (source && instances.count == 0)
            return LCDSIM_FAIL(
                error, "%s: no system.h names a device of this driver; give its folder with -I", source);
        char *macro = text_copy(*driver);
        for (char *letter = macro; *letter; letter++)
            *letter = (char)toupper((unsigned char)*letter);
        EACH_WORD (name, &instances) {
            words_add(&storage, "#include <%1$s.h>\n%2$s_INSTANCE(%3$s, lcdsim_%3$s);\n", *driver, macro,
                      *name);
            words_add(&calls, "    %1$s_INIT(%2$s, lcdsim_%2$s);\n", macro, *name);
        }
    }
    if (calls.count == 0)
        return true;
    const char *path = text_format("%s/alt_sys_init.c", folder);
    WORDS_APPEND(files, path);
    return file_write(
        path,
        text_format("#line 1 \"alt_sys_init.c\"\n#include <system.h>\n#include <lcdsim/nios_devices.h>\n"
                    "#ifndef ALT_STDOUT\n#define ALT_STDOUT NULL\n#endif\n%s"
                    "__attribute__((constructor(102))) static void alt_sys_init(void) {\n"
                    "    lcdsim_devices_are_starting = 1;\n%s"
                    "    lcdsim_devices_are_ready(ALT_STDOUT);\n}\n",
                    words_join(&storage, ""), words_join(&calls, "")),
        error);
}
