#include "workspace.h"

#include "data_folder.h"
#include "delays/timing_checks.h"
#include "guard/guard.h"
#include "progress.h"
#include "scratch.h"
#include "tool.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PARENT_LEVELS = 3 };

/* Where two folders hold a file of one name, the first link stays. */
static void link_files(const char *from, const char *into) {
    char real[PATH_MAX];
    DIR *files = realpath(from, real) ? opendir(real) : NULL;
    for (const struct dirent *file; files && (file = readdir(files));)
        if (symlink(text_format("%s/%s", real, file->d_name), text_format("%s/%s", into, file->d_name)) !=
                0 &&
            errno != EEXIST)
            break;
    if (files)
        closedir(files);
}

static bool make_run_folder(rtl_workspace *workspace, const rtl_sources *sources) {
    const char *levels[PARENT_LEVELS + 1], *path = workspace->folder;
    for (int level = PARENT_LEVELS; level >= 0; level--)
        if (mkdir(path = levels[level] = text_format("%s/lcdsim-run", path), S_IRWXU) != 0)
            return false;
    workspace->run_folder = path;
    for (size_t i = 0; i <= sources->include_folders.count; i++) {
        path = i ? sources->include_folders.items[i - 1] : ".";
        for (int level = 0; level <= (sources->climbs ? PARENT_LEVELS : 0);
             level++, path = text_format("%s/..", path))
            link_files(path, levels[level]);
    }
    return true;
}

static bool map_plan(rtl_workspace *workspace) {
    workspace->plan_path = workspace_path(workspace, "plan");
    int file = open(workspace->plan_path, O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file >= 0 && (errno = posix_fallocate(file, 0, sizeof *workspace->plan)) == 0)
        workspace->plan = mmap(NULL, sizeof *workspace->plan, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    workspace->plan = workspace->plan == MAP_FAILED ? NULL : workspace->plan;
    if (!workspace->plan)
        lcdsim_set_error(workspace->error, "%s: %s", workspace->plan_path, strerror(errno));
    close(file);
    return workspace->plan;
}

bool workspace_open(rtl_workspace *workspace, rtl_sources *sources, lcdsim_error *error) {
    *workspace = (rtl_workspace){.rig_path = installed_file(LCDSIM_RIG_PATH, error), .error = error};
    if (!workspace->rig_path || !(workspace->folder = scratch_folder(error)))
        return false;
    if (!make_run_folder(workspace, sources))
        return LCDSIM_FAIL(error, "cannot make a folder in %s: %s", workspace->folder, strerror(errno));
    return make_aliases(&workspace->aliases, sources, workspace->folder, error) && map_plan(workspace);
}

bool workspace_branch(rtl_workspace *copy, lcdsim_error *error) {
    const rig_plan *plan = copy->plan;
    copy->plan = NULL;
    copy->error = error;
    if (!(copy->folder = scratch_folder(error)) || !map_plan(copy))
        return false;
    *copy->plan = *plan;
    return true;
}

void workspace_close(rtl_workspace *workspace) {
    if (workspace->plan)
        munmap(workspace->plan, sizeof *workspace->plan);
    if (workspace->folder)
        scratch_remove(workspace->folder);
}

const char *workspace_path(const rtl_workspace *workspace, const char *name) {
    return text_format("%s/%s", workspace->folder, name);
}

static bool show_building(void *context) {
    const rtl_workspace *workspace = context;
    progress_show("building with %s", workspace->simulator_name);
    return true;
}

static bool show_simulating(void *context) {
    const rtl_workspace *workspace = context;
    const rig_plan *plan = workspace->plan;
    const rig_status *status = &plan->status;
    progress_show("simulating under %s: %" PRId64 " ms of %s", workspace->simulator_name,
                  status->time / LCDSIM_MS,
                  lcdsim_format_time(status->time > plan->end ? status->end : plan->end).text);
    return true;
}

static rtl_answer run_here(rtl_workspace *workspace, const word_list *command, tool_setting setting) {
    tool_result result;
    setting.context = workspace;
    if (!tool_run(command, setting, &result, workspace->error))
        return FAILED;
    workspace->log = without_aliases(&workspace->aliases, result.log);
    return result.succeeded ? ACCEPTED : REFUSED;
}

rtl_answer run_tool(rtl_workspace *workspace, const word_list *command, const char *folder) {
    tool_setting setting = {.folder = folder,
                            .copies = folder == workspace->run_folder ? workspace->folder : NULL,
                            .on_wait = show_building};
    /* Make compiles only generated code, so what it and its helpers read is no input of the user's. */
    WORDS_APPEND(&setting.variables, strcmp(command->items[0], "make") == 0 ? GUARD_RECORD : NULL);
    return run_here(workspace, command, setting);
}

rtl_answer run_design(rtl_workspace *workspace, const rtl_program *program, bool has_plan) {
    tool_setting setting = {.folder = workspace->run_folder,
                            .preload = program->preload,
                            .kept_word = "$readmem " BROKEN_CHECK,
                            .copies = scratch_folder(workspace->error),
                            .on_wait = has_plan ? show_simulating : show_building};
    WORDS_APPEND(&setting.variables,
                 has_plan ? text_format(RIG_PLAN_VARIABLE "=%s", workspace->plan_path) : RIG_PLAN_VARIABLE);
    return setting.copies ? run_here(workspace, &program->command, setting) : FAILED;
}
