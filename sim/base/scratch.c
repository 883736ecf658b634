#include "scratch.h"

#include "arena.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* A worker stops on this one, as the user may have had the usual ones ignored. */
#define STOP_WORKER SIGUSR1

enum { MAX_FILES = 32, MAX_CHILDREN = 4096 };

/* These are static, as a signal handler must reach them. An empty name is a free place. */
static char files[MAX_FILES][PATH_MAX], root[PATH_MAX];
static struct {
    pid_t id;
    child_kind kind;
} children[MAX_CHILDREN];
static size_t child_count;
static pid_t owner, root_owner;

static sigset_t block_signals(void) {
    sigset_t all, before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

static void restore_signals(const sigset_t *before) {
    int cause = errno;
    sigprocmask(SIG_SETMASK, before, NULL);
    errno = cause;
}

/* It follows no link, and calls nothing that allocates, as a signal handler needs it. */
static void remove_tree(int parent, const char *name) {
    if (unlinkat(parent, name, 0) == 0)
        return;
    int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0)
        return;
    struct dirent64 entries[4];
    for (ssize_t size; (size = getdents64(folder, entries, sizeof entries)) > 0;)
        for (ssize_t at = 0; at < size;) {
            const struct dirent64 *entry = (const struct dirent64 *)((char *)entries + at);
            if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
                remove_tree(folder, entry->d_name);
            at += entry->d_reclen;
        }
    close(folder);
    unlinkat(parent, name, AT_REMOVEDIR);
}

static void stop_children(void) {
    for (size_t i = 0; i < child_count; i++)
        if (children[i].kind == CHILD_TOOL)
            kill(-children[i].id, SIGKILL);
        else
            kill(children[i].id, STOP_WORKER);
    for (size_t i = 0; i < child_count; i++)
        while (waitpid(children[i].kind == CHILD_TOOL ? -children[i].id : children[i].id, NULL, 0) > 0)
            continue;
    child_count = 0;
}

void scratch_remove_all(void) {
    /* A process that some library has forked owns nothing. */
    if (getpid() != owner)
        return;
    sigset_t before = block_signals();
    stop_children();
    for (size_t i = 0; i < MAX_FILES; i++)
        if (files[i][0])
            unlink(files[i]);
    if (root_owner == owner)
        remove_tree(AT_FDCWD, root);
    restore_signals(&before);
}

static void on_signal(int number) {
    scratch_remove_all();
    signal(number, SIG_DFL);
    raise(number);
}

static void catch_signal(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void catch_unless_ignored(int number, void (*handler)(int)) {
    struct sigaction before;
    if (sigaction(number, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
        catch_signal(number, handler);
}

static void signal_tools(int number) {
    for (size_t i = 0; i < child_count; i++)
        if (children[i].kind == CHILD_TOOL)
            kill(-children[i].id, number);
}

/* A tool has a process group of its own, which Ctrl-Z does not reach. */
static void on_suspend(int number) {
    int cause = errno;
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    signal_tools(SIGSTOP);
    signal(number, SIG_DFL);
    raise(number);
    /* The process stops here, until it is continued. */
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    catch_signal(number, on_suspend);
    signal_tools(SIGCONT);
    errno = cause;
}

void scratch_install(void) {
    static const int fatal[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGPIPE, SIGALRM,
                                SIGTERM, SIGXCPU, SIGUSR1, SIGUSR2};
    owner = getpid();
    atexit(scratch_remove_all);
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++)
        catch_unless_ignored(fatal[i], on_signal);
    catch_unless_ignored(SIGTSTP, on_suspend);
    /* A file size limit is then a write error, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    /* An ignored SIGCHLD is inherited, and would hide the children's statuses. */
    signal(SIGCHLD, SIG_DFL);
}

const char *scratch_create(const char *prefix, int *fd) {
    char(*name)[PATH_MAX] = files;
    while (name < files + MAX_FILES && **name)
        name++;
    if (name == files + MAX_FILES) {
        errno = EMFILE;
        return NULL;
    }
    sigset_t before = block_signals();
    snprintf(*name, sizeof *name, "%s.XXXXXX", prefix);
    if ((*fd = mkostemp(*name, O_CLOEXEC)) < 0)
        **name = '\0';
    restore_signals(&before);
    return *fd >= 0 ? *name : NULL;
}

FILE *scratch_draft(const char *path, const char **draft) {
    struct stat status;
    mode_t mask = umask(0);
    umask(mask);
    mode_t mode = stat(path, &status) == 0 ? status.st_mode & ACCESSPERMS : DEFFILEMODE & ~mask;
    int fd;
    *draft = scratch_create(path, &fd);
    return *draft && fchmod(fd, mode) == 0 ? fdopen(fd, "wb") : NULL;
}

static bool is_plain(const char *path) {
    for (const unsigned char *c = (const unsigned char *)path; *c; c++)
        if (isascii(*c) && !isalnum(*c) && !strchr("/._-+@", *c))
            return false;
    return true;
}

/* gcc, Icarus and Verilator's makefiles all hand such paths to a shell, so an odd TMPDIR is passed over. */
static bool make_root_in(const char *parent) {
    char real[PATH_MAX];
    if (!parent || !realpath(parent, real) || !is_plain(real) ||
        snprintf(root, sizeof root, "%s/lcdsim-XXXXXX", real) >= PATH_MAX / 2 || !mkdtemp(root))
        return false;
    root_owner = getpid();
    return true;
}

static bool make_root(void) {
    sigset_t before = block_signals();
    bool exists = root_owner || make_root_in(getenv("TMPDIR")) || make_root_in(P_tmpdir);
    restore_signals(&before);
    return exists;
}

const char *scratch_root(void) {
    return root_owner ? root : NULL;
}

const char *scratch_folder(lcdsim_error *error) {
    const char *folder = make_root() ? mkdtemp(text_format("%s/XXXXXX", root)) : NULL;
    if (!folder)
        lcdsim_set_error(error, "cannot make a folder in TMPDIR or " P_tmpdir ": %s", strerror(errno));
    return folder;
}

void scratch_remove(const char *path) {
    remove_tree(AT_FDCWD, path);
    for (size_t i = 0; i < MAX_FILES; i++)
        if (path == files[i])
            files[i][0] = '\0';
}

static void become_child(child_kind kind) {
    child_count = 0;
    for (size_t i = 0; i < MAX_FILES; i++)
        files[i][0] = '\0';
    owner = getpid();
    if (kind == CHILD_WORKER)
        catch_signal(STOP_WORKER, on_signal);
    prctl(PR_SET_PDEATHSIG, kind == CHILD_WORKER ? STOP_WORKER : SIGKILL);
}

pid_t scratch_fork(child_kind kind) {
    errno = EAGAIN;
    /* The root comes first, so that the files of a child that crashes are removed too. */
    if (child_count == MAX_CHILDREN || !make_root())
        return -1;
    /* A tool's own children then end as ours, and can be waited for. */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    fflush(NULL);
    sigset_t before = block_signals();
    pid_t child = fork();
    if (child >= 0 && kind == CHILD_TOOL)
        setpgid(child, child);
    if (child == 0) {
        become_child(kind);
        sigdelset(&before, STOP_WORKER);
    } else if (child > 0) {
        children[child_count].id = child;
        children[child_count++].kind = kind;
    }
    restore_signals(&before);
    return child;
}

pid_t scratch_wait(pid_t child, int *status) {
    pid_t ended = waitpid(child, status, 0);
    sigset_t before = block_signals();
    for (size_t i = 0; i < child_count; i++)
        if (children[i].id == ended)
            children[i] = children[--child_count];
    restore_signals(&before);
    return ended;
}
