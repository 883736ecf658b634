#include "input.h"

#include <lcdsim/text.h>

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* A read that stays in the level 2 cache while it is scanned. */
enum { READ_SIZE = 1 << 17, GZIP_WINDOW_BITS = 15 + 16, UTF8_GROWTH = 2, SNIFF_SIZE = 4 };

static bool read_file(input *in, char *bytes, size_t *size, lcdsim_error *error) {
    ssize_t count;
    do
        count = read(in->fd, bytes, *size);
    while (count < 0 && errno == EINTR);
    *size = count < 0 ? 0 : (size_t)count;
    return count >= 0 || LCDSIM_FAIL(error, "%s: cannot read: %s", in->path, strerror(errno));
}

static bool read_unpacked(input *in, char *bytes, size_t *size, lcdsim_error *error) {
    if (!in->is_gzip)
        return read_file(in, bytes, size, error);
    z_stream *stream = &in->inflater;
    stream->next_out = (Bytef *)bytes;
    stream->avail_out = (uInt)*size;
    while (stream->avail_out == *size) {
        size_t packed = READ_SIZE;
        if (stream->avail_in == 0) {
            if (!read_file(in, in->packed, &packed, error))
                return false;
            stream->next_in = (Bytef *)in->packed;
            stream->avail_in = (uInt)packed;
        }
        if (packed > 0 && in->member_ended)
            inflateReset(stream);
        int status = packed == 0 && in->member_ended ? Z_STREAM_END : inflate(stream, Z_NO_FLUSH);
        in->member_ended = status == Z_STREAM_END;
        if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR)
            return LCDSIM_FAIL(error, "%s: damaged gzip data near byte %lu: %s", in->path, stream->total_in,
                               stream->msg ? stream->msg : "cannot unpack");
        if (packed == 0) {
            in->is_cut = !in->member_ended;
            break;
        }
    }
    *size -= stream->avail_out;
    in->unpacked += *size;
    return in->unpacked <= WAVES_MAX_UNPACKED ||
           LCDSIM_FAIL(error, "%s: unpacks to more than the limit of %d GiB", in->path,
                       (int)(WAVES_MAX_UNPACKED >> 30));
}

static bool read_utf16(input *in, char *bytes, size_t *size, lcdsim_error *error) {
    size_t room = (size_t)READ_SIZE * UTF8_GROWTH, added = 1;
    char *out = bytes;
    while (out == bytes && added > 0) {
        added = READ_SIZE - in->wide_size;
        if (added > 0 && !read_unpacked(in, in->wide + in->wide_size, &added, error))
            return false;
        in->wide_size += added;
        char *rest = in->wide;
        if (iconv(in->converter, &rest, &in->wide_size, &out, &room) == (size_t)-1 && errno != EINVAL)
            return LCDSIM_FAIL(error, "%s: damaged UTF-16 text", in->path);
        memmove(in->wide, rest, in->wide_size);
    }
    *size = (size_t)(out - bytes);
    in->is_cut |= *size == 0 && in->wide_size > 0;
    return true;
}

bool input_fill(input *in, lcdsim_error *error) {
    if (in->at_end || input_is_full(in))
        return true;
    char *start = in->buffer + INPUT_MARGIN;
    size_t kept = input_size(in), added = in->read_size;
    if (in->next != start)
        memmove(start, in->next, kept);
    in->next = start;
    in->end = start + kept;
    if (!(in->is_utf16 ? read_utf16 : read_unpacked)(in, in->end, &added, error))
        return false;
    in->end += added;
    in->at_end = added == 0;
    return true;
}

bool input_fill_all(input *in, lcdsim_error *error) {
    while (!in->at_end && !input_is_full(in))
        if (!input_fill(in, error))
            return false;
    return true;
}

static bool sniff(input *in, lcdsim_error *error) {
    while (!in->at_end && input_size(in) < SNIFF_SIZE) {
        in->read_size = READ_SIZE - SNIFF_SIZE;
        if (!input_fill(in, error))
            return false;
    }
    in->read_size = READ_SIZE;
    return true;
}

/* Hands the window to a decoder as its first input. */
static size_t take_window(input *in, char *destination) {
    size_t size = input_size(in);
    memcpy(destination, in->next, size);
    in->next = in->end;
    in->at_end = false;
    return size;
}

bool input_open(input *in, const char *path, lcdsim_error *error) {
    bool is_stdin = strcmp(path, "-") == 0;
    *in = (input){.path = is_stdin ? "<stdin>" : path,
                  .fd = is_stdin ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC)};
    struct stat status;
    if (in->fd < 0 || fstat(in->fd, &status) != 0)
        return LCDSIM_FAIL(error, "%s: cannot read: %s", in->path, strerror(errno));
    in->is_plain_file = S_ISREG(status.st_mode) && lseek(in->fd, 0, SEEK_CUR) == 0;
    in->buffer = calloc(WAVES_MAX_TOKEN + READ_SIZE * UTF8_GROWTH + 2 * INPUT_MARGIN, 1);
    in->packed = malloc(READ_SIZE);
    in->wide = malloc(READ_SIZE);
    if (!in->buffer || !in->packed || !in->wide)
        return LCDSIM_FAIL(error, "%s: out of memory", in->path);
    in->next = in->end = in->buffer + INPUT_MARGIN;
    if (!sniff(in, error))
        return false;
    if (input_size(in) < 2 || memcmp(in->next, "\x1F\x8B", 2) != 0)
        return true;

    if (inflateInit2(&in->inflater, GZIP_WINDOW_BITS) != Z_OK)
        return LCDSIM_FAIL(error, "%s: out of memory", in->path);
    in->is_gzip = true;
    in->is_plain_file = false;
    in->inflater.next_in = (Bytef *)in->packed;
    in->inflater.avail_in = (uInt)take_window(in, in->packed);
    return sniff(in, error);
}

bool input_as_text(input *in, lcdsim_error *error) {
    size_t mark_size;
    const char *encoding = lcdsim_detect_utf16(in->next, input_size(in), &mark_size);
    in->next += mark_size;
    if (!encoding)
        return true;
    in->converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)in->converter == -1)
        return LCDSIM_FAIL(error, "%s: cannot convert %s: %s", in->path, encoding, strerror(errno));
    in->is_utf16 = true;
    in->wide_size = take_window(in, in->wide);
    return input_fill(in, error);
}

bool input_as_file(input *in, lcdsim_error *error) {
    if (in->is_plain_file)
        return lseek(in->fd, 0, SEEK_SET) == 0 ||
               LCDSIM_FAIL(error, "%s: cannot read: %s", in->path, strerror(errno));
    FILE *copy = tmpfile();
    bool written = copy, read = true;
    while (written && read && input_size(in) > 0) {
        written = fwrite(in->next, 1, input_size(in), copy) == input_size(in);
        in->next = in->end;
        read = input_fill(in, error);
    }
    written =
        written && fflush(copy) == 0 && dup2(fileno(copy), in->fd) >= 0 && lseek(in->fd, 0, SEEK_SET) == 0;
    if (!written)
        lcdsim_set_error(error, "%s: cannot make a temporary copy: %s", in->path, strerror(errno));
    if (copy)
        fclose(copy);
    return written && read;
}

void input_close(input *in) {
    if (in->is_gzip)
        inflateEnd(&in->inflater);
    if (in->is_utf16)
        iconv_close(in->converter);
    if (in->fd >= 0)
        close(in->fd);
    free(in->buffer);
    free(in->packed);
    free(in->wide);
}
