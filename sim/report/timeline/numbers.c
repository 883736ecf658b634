#include "numbers.h"

#include "temporary.h"
#include "writer.h"

#include <errno.h>
#include <inttypes.h>

void numbers_add(numbers *to, const int64_t *values, size_t count) {
    bool is_first = !to->file;
    if (is_first && !to->failure && !(to->file = waves_temporary_file()))
        to->failure = errno;
    for (size_t i = 0; to->file && i < count; i++)
        fprintf(to->file, is_first && i == 0 ? "%" PRId64 : ",%" PRId64, values[i]);
}

bool numbers_write(numbers *from, const char *before, FILE *out) {
    FILE *file = from->file;
    fprintf(out, "%s[", before);
    errno = from->failure;
    bool copied = file ? fflush(file) == 0 && !ferror(file) && fseek(file, 0, SEEK_SET) == 0 &&
                             waves_copy_stream(file, out, SIZE_MAX)
                       : !from->failure;
    fputs("]\n", out);
    return copied;
}

void numbers_free(numbers *list) {
    if (list->file)
        (void)fclose(list->file);
}
