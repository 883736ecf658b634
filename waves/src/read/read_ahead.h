/* Reads the pieces of a file on several threads. Each studies its piece while that is still in its cache,
 * and the caller takes the pieces in order. */
#ifndef WAVES_READ_AHEAD_H
#define WAVES_READ_AHEAD_H

#include <stddef.h>
#include <sys/types.h>

typedef struct {
    /* Runs on any thread, and may write to nothing but `notes`. */
    void (*study)(const void *context, const char *text, const char *end, void *notes);
    const void *context;
    size_t notes_size;
} piece_student;

typedef struct {
    int fd;
    off_t offset; /* of the first piece */
    size_t piece_size;
    size_t room_before, room_after; /* bytes around each piece that are the caller's to use */
    unsigned threads;               /* with the caller's; 0 for as many as help */
    piece_student student;
} read_ahead_plan;

typedef struct read_ahead read_ahead;

/* NULL if there is no second processor or no memory. Do not fork until read_ahead_stop(). */
read_ahead *read_ahead_start(const read_ahead_plan *plan);
/* The next piece and its notes, or NULL if it could not be read whole. It lasts until the next call but one.
 */
char *read_ahead_next(read_ahead *ahead, const void **notes);
void read_ahead_stop(read_ahead *ahead);

#endif
