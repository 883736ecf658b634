/* What a sign-off rests on: the files that were read, and the tools' versions. */
#include "data_folder.h"
#include "files.h"
#include "scratch.h"
#include "steps.h"
#include "texts.h"
#include "tool.h"

#include <errno.h>
#include <sha2.h>
#include <stdlib.h>
#include <string.h>

/* The version stands for lcdsim's own files. Which of them are read depends on what is in the cache. */
static bool is_ours(const char *path) {
    static const char *const parts[] = {"c-driver/board", "c-driver/platforms", "rv32i"};
    lcdsim_error ignored;
    const char *data = firmware_data_folder(&ignored);
    bool is_own =
        path_within(path, scratch_root()) || path_within(path, installed_file("lib/lcdsim", &ignored));
    for (size_t i = 0; data && i < sizeof parts / sizeof *parts; i++)
        is_own |= path_within(path, path_resolved(text_format("%s/%s", data, parts[i]))) != NULL;
    return is_own;
}

static bool list_inputs(signoff *result, lcdsim_error *error) {
    const char *folder = folder_of(PROJECT_FILE, error);
    word_list noted = inputs_list();
    EACH_WORD (path, &noted) {
        const char *real = path_resolved(*path);
        if (folder && real && file_is_regular(real) && !is_ours(real))
            words_add_new(&result->inputs, "%s", path_from(folder, real));
    }
    words_sort(&result->inputs);
    EACH_WORD (path, &result->inputs) {
        char *digest = arena_take(SHA256_DIGEST_STRING_LENGTH);
        if (!SHA256File(*path, digest))
            return LCDSIM_FAIL(error, "%s: cannot read: %s", *path, strerror(errno));
        WORDS_APPEND(&result->digests, digest);
    }
    return folder;
}

/* Only these are asked, as they make or run what is judged. NULL for any other. */
static const char *version_option(const char *name) {
    const char *chosen = getenv("LCDSIM_CC");
    if (strcmp(name, "iverilog") == 0)
        return "-V";
    return is_among(name, "riscv64-unknown-elf-gcc avr-gcc verilator ghdl") ||
                   (chosen && strcmp(name, chosen) == 0)
               ? "--version"
               : NULL;
}

static void list_tools(signoff *result) {
    word_list tools = inputs_tools();
    EACH_WORD (tool, &tools) {
        word_list command = {0};
        tool_result answer;
        lcdsim_error ignored;
        WORDS_APPEND(&command, *tool, version_option(*tool));
        if (command.count < 2)
            continue;
        bool ran = tool_run(&command, (tool_setting){0}, &answer, &ignored) && *answer.log;
        WORDS_APPEND(&result->tools, *tool);
        WORDS_APPEND(&result->tool_versions, ran ? text_before(answer.log, "\n") : "unknown");
    }
}

bool take_record(signoff *result, lcdsim_error *error) {
    if (!list_inputs(result, error))
        return false;
    list_tools(result);
    return true;
}
