/* A file as a window of bytes, with gzip and UTF-16 undone. */
#ifndef WAVES_INPUT_H
#define WAVES_INPUT_H

#include "read_ahead.h"
#include "trace.h"

#include <iconv.h>
#include <stdio.h>
#include <zlib.h>

/* This many bytes after the window may be loaded, so that scanners need no edge cases. */
enum { INPUT_MARGIN = 64 };

typedef struct {
    const char *path;
    int fd;
    char *next, *end;  /* the bytes not yet consumed */
    bool at_end;       /* nothing follows the window */
    bool is_cut;       /* the compressed data stops short */
    const void *notes; /* a student's, on the bytes that the last fill added; or NULL */

    char *buffer;
    size_t read_size;
    uint64_t unpacked, decoded;
    off_t origin;     /* where `fd` stood at first; negative for a pipe */
    off_t first_size; /* of a file, when it was opened */
    read_ahead *ahead;
    FILE *copy;     /* all that a pipe has given, while it may be needed again */
    int copy_error; /* why there is no copy */
    bool is_gzip, member_ended, is_utf16;
    z_stream inflater;
    iconv_t converter;
    char *packed, *wide; /* what the inflater and the converter have yet to take */
    size_t wide_size;
} input;

bool input_open(input *in, const char *path, lcdsim_error *error);
void input_close(input *in);

/* Keeps the window and adds to it, unless the file has ended or the window holds WAVES_MAX_TOKEN bytes. */
bool input_fill(input *in, lcdsim_error *error);
/* Fills the window as far as it goes. */
bool input_fill_all(input *in, lcdsim_error *error);

/* Lets other threads read and study what follows, if the input is a plain file and large enough. Until
 * input_stop_reading_ahead(), the window may only be consumed and filled. */
void input_read_ahead(input *in, const piece_student *student, unsigned threads);
void input_stop_reading_ahead(input *in);

static inline size_t input_size(const input *in) {
    return (size_t)(in->end - in->next);
}

static inline bool input_is_full(const input *in) {
    return input_size(in) >= WAVES_MAX_TOKEN;
}

/* Where the window starts in the decoded text. */
static inline uint64_t input_position(const input *in) {
    return in->decoded - input_size(in);
}

/* Moves the window of a text back to an earlier position. */
bool input_go_back(input *in, uint64_t position, lcdsim_error *error);
/* Promises that input_go_back() will not be called again. */
void input_stop_copying(input *in);

/* Skips a byte order mark and decodes UTF-16 from here on. */
bool input_as_text(input *in, lcdsim_error *error);

/* Makes `fd` a file that can be read from its start, by copying a pipe or unpacking gzip if need be. */
bool input_as_file(input *in, lcdsim_error *error);

#endif
