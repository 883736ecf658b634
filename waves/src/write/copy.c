#include "writer.h"

#include <errno.h>

bool waves_copy_stream(FILE *from, FILE *to, size_t most) {
    char bytes[BUFSIZ];
    for (size_t size; (size = fread(bytes, 1, sizeof bytes, from)) > 0; most -= size) {
        if (size > most) {
            errno = EFBIG;
            return false;
        }
        fwrite(bytes, 1, size, to);
    }
    return !ferror(from);
}

bool waves_copy_file(const char *path, FILE *to, size_t most) {
    FILE *from = fopen(path, "rbe");
    bool copied = from && waves_copy_stream(from, to, most);
    if (from)
        fclose(from);
    return copied;
}
