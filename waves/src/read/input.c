#include "input.h"

#include "temporary.h"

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

/* At the end of a file, which may now fall between two lines and look whole. */
static bool has_shrunk(const input *in) {
    struct stat status;
    off_t position = in->origin < 0 ? -1 : lseek(in->fd, 0, SEEK_CUR);
    return position >= 0 && fstat(in->fd, &status) == 0 &&
           (position < in->first_size || status.st_size < position);
}

static bool read_file(input *in, char *bytes, size_t *size, lcdsim_error *error) {
    ssize_t count;
    do
        count = read(in->fd, bytes, *size);
    while (count < 0 && errno == EINTR);
    *size = count < 0 ? 0 : (size_t)count;
    if (in->copy && fwrite(bytes, 1, *size, in->copy) != *size) {
        in->copy_error = errno;
        input_stop_copying(in);
    }
    if (count == 0 && has_shrunk(in))
        return LCDSIM_FAIL(error, "%s: the file shrank while it was read", in->path);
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

static void move_window(input *in, char *start) {
    size_t size = input_size(in);
    if (in->next != start)
        memmove(start, in->next, size);
    in->next = start;
    in->end = start + size;
}

void input_read_ahead(input *in, const piece_student *student, unsigned threads) {
    enum { FEWEST_PIECES = 4 };
    off_t offset = in->origin < 0 || in->is_gzip || in->is_utf16 ? -1 : lseek(in->fd, 0, SEEK_CUR);
    if (offset >= 0 && (in->first_size - offset) / READ_SIZE >= FEWEST_PIECES)
        in->ahead = read_ahead_start(&(read_ahead_plan){.fd = in->fd,
                                                        .offset = offset,
                                                        .piece_size = READ_SIZE,
                                                        .room_before = WAVES_MAX_TOKEN,
                                                        .room_after = INPUT_MARGIN,
                                                        .threads = threads,
                                                        .student = *student});
}

void input_stop_reading_ahead(input *in) {
    if (!in->ahead)
        return;
    move_window(in, in->buffer);
    read_ahead_stop(in->ahead);
    in->ahead = NULL;
    in->notes = NULL;
}

/* Only whole pieces come this way. The end of the file and any error are left to read_file(). */
static bool take_piece(input *in) {
    char *piece = read_ahead_next(in->ahead, &in->notes);
    if (!piece || lseek(in->fd, READ_SIZE, SEEK_CUR) < 0)
        return false;
    move_window(in, piece - input_size(in));
    in->end += READ_SIZE;
    in->decoded += READ_SIZE;
    return true;
}

bool input_fill(input *in, lcdsim_error *error) {
    if (in->at_end || input_is_full(in) || (in->ahead && take_piece(in)))
        return true;
    input_stop_reading_ahead(in);
    move_window(in, in->buffer);
    size_t added = in->read_size;
    if (!(in->is_utf16 ? read_utf16 : read_unpacked)(in, in->end, &added, error))
        return false;
    in->end += added;
    in->decoded += added;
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
    in->decoded = 0;
    in->at_end = false;
    return size;
}

static bool begin_unpacking(input *in, lcdsim_error *error) {
    in->next = in->end = in->buffer;
    if (!sniff(in, error))
        return false;
    if (input_size(in) < 2 || memcmp(in->next, "\x1F\x8B", 2) != 0)
        return true;

    if (inflateInit2(&in->inflater, GZIP_WINDOW_BITS) != Z_OK)
        return LCDSIM_FAIL(error, "%s: out of memory", in->path);
    in->is_gzip = true;
    in->inflater.next_in = (Bytef *)in->packed;
    in->inflater.avail_in = (uInt)take_window(in, in->packed);
    return sniff(in, error);
}

static void end_decoding(input *in) {
    if (in->is_gzip)
        inflateEnd(&in->inflater);
    if (in->is_utf16)
        iconv_close(in->converter);
    in->is_gzip = in->is_utf16 = in->member_ended = in->at_end = in->is_cut = false;
    in->unpacked = in->decoded = 0;
}

bool input_open(input *in, const char *path, lcdsim_error *error) {
    bool is_stdin = strcmp(path, "-") == 0;
    *in = (input){.path = is_stdin ? "<stdin>" : path,
                  .fd = is_stdin ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC)};
    struct stat status;
    if (in->fd < 0 || fstat(in->fd, &status) != 0)
        return LCDSIM_FAIL(error, "%s: cannot read: %s", in->path, strerror(errno));
    in->origin = S_ISREG(status.st_mode) ? lseek(in->fd, 0, SEEK_CUR) : -1;
    in->first_size = in->origin < 0 ? 0 : status.st_size;
    if (in->origin < 0 && !(in->copy = waves_temporary_file()))
        in->copy_error = errno;
    in->buffer = calloc(WAVES_MAX_TOKEN + READ_SIZE * UTF8_GROWTH + INPUT_MARGIN, 1);
    in->packed = malloc(READ_SIZE);
    in->wide = malloc(READ_SIZE);
    if (!in->buffer || !in->packed || !in->wide)
        return LCDSIM_FAIL(error, "%s: out of memory", in->path);
    return begin_unpacking(in, error);
}

void input_stop_copying(input *in) {
    if (in->copy)
        fclose(in->copy);
    in->copy = NULL;
}

/* Reads a pipe to its end, and puts the copy in its place. */
static bool switch_to_copy(input *in, lcdsim_error *error) {
    for (size_t size = READ_SIZE; in->copy && size > 0;) {
        size = READ_SIZE;
        if (!read_file(in, in->packed, &size, error))
            return false;
    }
    if (!in->copy || fflush(in->copy) != 0 || dup2(fileno(in->copy), in->fd) < 0)
        return LCDSIM_FAIL(error,
                           "%s: must be read twice, and a temporary copy cannot be made: %s; give a file",
                           in->path, strerror(in->copy ? errno : in->copy_error));
    input_stop_copying(in);
    in->origin = 0;
    return true;
}

bool input_go_back(input *in, uint64_t position, lcdsim_error *error) {
    if (in->origin < 0 && !switch_to_copy(in, error))
        return false;
    end_decoding(in);
    if (lseek(in->fd, in->origin, SEEK_SET) < 0)
        return LCDSIM_FAIL(error, "%s: cannot read: %s", in->path, strerror(errno));
    if (!begin_unpacking(in, error) || !input_as_text(in, error))
        return false;
    while (in->decoded < position && !in->at_end) {
        in->next = in->end;
        if (!input_fill(in, error))
            return false;
    }
    if (in->decoded < position || input_position(in) > position)
        return LCDSIM_FAIL(error, "%s: the file changed while it was read", in->path);
    in->next = in->end - (in->decoded - position);
    return true;
}

bool input_as_text(input *in, lcdsim_error *error) {
    size_t mark_size;
    const char *encoding = lcdsim_detect_utf16(in->next, input_size(in), &mark_size);
    in->next += mark_size;
    in->decoded = input_size(in);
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
    input_stop_copying(in);
    if (in->origin == 0 && !in->is_gzip)
        return lseek(in->fd, 0, SEEK_SET) == 0 ||
               LCDSIM_FAIL(error, "%s: cannot read: %s", in->path, strerror(errno));
    FILE *copy = waves_temporary_file();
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
    end_decoding(in);
    input_stop_copying(in);
    if (in->fd >= 0)
        close(in->fd);
    free(in->buffer);
    free(in->packed);
    free(in->wide);
}
