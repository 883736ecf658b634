#include "cache.h"

#include "arena.h"
#include "files.h"
#include "scratch.h"
#include "texts.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#define PREFIX "rtl-"
enum { KEPT_SECONDS = 30 * 24 * 3600 };

/* FNV-1a */
static uint64_t key_of_bytes(uint64_t key, const char *bytes, size_t size) {
    for (size_t i = 0; i < size; i++)
        key = (key ^ (unsigned char)bytes[i]) * UINT64_C(0x100000001B3);
    return key;
}

uint64_t key_of_text(uint64_t key, const char *text) {
    return key_of_bytes(key, text, strlen(text) + 1);
}

uint64_t key_of_file(uint64_t key, const char *path) {
    size_t size;
    const char *bytes = file_read(path, &size);
    return bytes ? key_of_bytes(key, bytes, size + 1) : key_of_text(key, "no file");
}

uint64_t key_of_stamp(uint64_t key, const char *path) {
    struct stat status = {0};
    stat(path, &status);
    return key_of_text(key,
                       text_format("%s %jd %jd", path, (intmax_t)status.st_size, (intmax_t)status.st_mtime));
}

static const char *cache_folder(void) {
    static const char *const places[][2] = {
        {"LCDSIM_CACHE", ""}, {"XDG_CACHE_HOME", "/lcdsim"}, {"HOME", "/.cache/lcdsim"}};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        const char *base = getenv(places[i][0]);
        if (base && *base)
            return text_format("%s%s/", base, places[i][1]);
    }
    return NULL;
}

static const char *entry_path(const char *folder, uint64_t key, const char *kind) {
    return text_format("%s" PREFIX "%016" PRIx64 "-%s", folder, key, kind);
}

static bool write_all(int fd, const void *bytes, size_t size) {
    return write(fd, bytes, size) == (ssize_t)size;
}

/* An entry ends in a hash of its bytes, so that one which is cut short or changed is not used. */
bool cache_fetch(uint64_t key, const char *kind, const char *path) {
    const char *folder = cache_folder(), *entry = folder ? entry_path(folder, key, kind) : NULL;
    size_t size;
    const char *bytes = entry ? file_read(entry, &size) : NULL;
    if (!bytes || size < sizeof key)
        return false;
    size -= sizeof key;
    uint64_t seal = key_of_bytes(key, bytes, size);
    if (memcmp(bytes + size, &seal, sizeof seal) != 0)
        return false;
    utimensat(AT_FDCWD, entry, NULL, 0);
    int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRWXU);
    bool written = fd >= 0 && write_all(fd, bytes, size);
    if (fd >= 0 && close(fd) == 0 && written)
        return true;
    unlink(path);
    return false;
}

static void forget_unused(const char *folder) {
    DIR *entries = opendir(folder);
    struct stat status;
    for (const struct dirent *entry; entries && (entry = readdir(entries));)
        if (starts_with(entry->d_name, PREFIX) &&
            strspn(entry->d_name + strlen(PREFIX), "0123456789abcdef") == 16 &&
            fstatat(dirfd(entries), entry->d_name, &status, 0) == 0 &&
            status.st_mtime < time(NULL) - KEPT_SECONDS)
            unlinkat(dirfd(entries), entry->d_name, 0);
    if (entries)
        closedir(entries);
}

/* An entry appears whole or not at all, so runs may share the cache. */
void cache_store(uint64_t key, const char *kind, const char *path) {
    const char *folder = cache_folder();
    if (!folder)
        return;
    make_folders_for(folder);
    size_t size;
    int fd;
    const char *entry = entry_path(folder, key, kind), *bytes = file_read(path, &size),
               *draft = bytes ? scratch_create(entry, &fd) : NULL;
    if (!draft)
        return;
    uint64_t seal = key_of_bytes(key, bytes, size);
    bool written = write_all(fd, bytes, size) && write_all(fd, &seal, sizeof seal);
    if (close(fd) == 0 && written)
        rename(draft, entry);
    scratch_remove(draft);
    forget_unused(folder);
}
