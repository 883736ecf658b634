/* Whole files and their names. */
#ifndef LCDSIM_FILES_H
#define LCDSIM_FILES_H

#include <lcdsim/error.h>

#include <stddef.h>

/* A regular file's bytes in the arena, with a 0 after them; NULL, with errno set, if it cannot be read.
 * `size` may be NULL. */
char *file_read(const char *path, size_t *size);
bool file_write(const char *path, const char *text, lcdsim_error *error);
/* Whether the file's first bytes are these, of which there are at most 32. */
bool file_starts_with(const char *path, const void *bytes, size_t size);
bool file_is_regular(const char *path);
/* In any letter case. `suffixes` is a list such as ".v .sv". */
bool file_has_suffix(const char *path, const char *suffixes);

/* The whole path, with links resolved; NULL, with errno set, if there is no such file. */
char *path_resolved(const char *path);
/* As dirname(), which would change its argument. */
const char *path_folder(const char *path);
/* The rest of a path that lies in `folder`, or NULL. `folder` may be NULL, and does not end in a slash. */
const char *path_within(const char *path, const char *folder);
/* The path in a form that no tool reads as an option, a plusarg or a file of options. */
const char *path_as_operand(const char *path);
/* Makes the folders that lead to `path`, as far as it can. */
void make_folders_for(const char *path);

#endif
