/* A mapping would save the kernel's copy, but its page tables cost as much, and a file that shrinks under it
 * raises SIGBUS. */
#include "read_ahead.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

/* The caller may still be using the last HELD pieces that it took. */
enum { MOST_THREADS = 4, SLOTS = 12, HELD = 2, CACHE_LINE = 64 };

typedef struct {
    char *memory, *piece;
    void *notes;
    bool is_ready, is_whole;
} slot;

struct read_ahead {
    read_ahead_plan plan;
    pthread_t helpers[MOST_THREADS - 1];
    unsigned helper_count;
    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t has_room, has_piece;
    uint64_t begun, taken; /* counts of pieces */
    bool is_over;
    slot slots[SLOTS];
};

static uint64_t free_slots(const read_ahead *ahead) {
    return SLOTS - HELD - (ahead->begun - ahead->taken);
}

/* Called with the lock, which it gives up meanwhile. */
static void read_piece(read_ahead *ahead) {
    const read_ahead_plan *plan = &ahead->plan;
    uint64_t number = ahead->begun++;
    slot *s = &ahead->slots[number % SLOTS];
    pthread_mutex_unlock(&ahead->lock);
    off_t offset = plan->offset + (off_t)(number * plan->piece_size);
    bool is_whole = pread(plan->fd, s->piece, plan->piece_size, offset) == (ssize_t)plan->piece_size;
    if (is_whole)
        plan->student.study(plan->student.context, s->piece, s->piece + plan->piece_size, s->notes);
    pthread_mutex_lock(&ahead->lock);
    s->is_whole = is_whole;
    s->is_ready = true;
    pthread_cond_signal(&ahead->has_piece);
}

static void *help(void *context) {
    read_ahead *ahead = context;
    pthread_mutex_lock(&ahead->lock);
    while (!ahead->is_over) {
        if (free_slots(ahead) > 0)
            read_piece(ahead);
        else
            pthread_cond_wait(&ahead->has_room, &ahead->lock);
    }
    pthread_mutex_unlock(&ahead->lock);
    return NULL;
}

char *read_ahead_next(read_ahead *ahead, const void **notes) {
    pthread_mutex_lock(&ahead->lock);
    slot *s = &ahead->slots[ahead->taken % SLOTS];
    while (!s->is_ready) {
        if (free_slots(ahead) > 0)
            read_piece(ahead);
        else
            pthread_cond_wait(&ahead->has_piece, &ahead->lock);
    }
    s->is_ready = false;
    ahead->taken++;
    /* Waking a helper costs too much to do for each piece. */
    if (free_slots(ahead) >= SLOTS / 3)
        pthread_cond_broadcast(&ahead->has_room);
    pthread_mutex_unlock(&ahead->lock);
    *notes = s->notes;
    return s->is_whole ? s->piece : NULL;
}

static unsigned processor_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (unsigned)CPU_COUNT(&allowed) : MOST_THREADS;
}

static bool allocate(slot *s, const read_ahead_plan *plan) {
    s->memory = calloc(plan->room_before + CACHE_LINE + plan->piece_size + plan->room_after, 1);
    s->notes = malloc(plan->student.notes_size);
    if (!s->memory || !s->notes)
        return false;
    s->piece = s->memory + plan->room_before;
    s->piece += -(uintptr_t)s->piece % CACHE_LINE;
    return true;
}

/* The caller reads too, so it does no harm if a helper cannot be started. Signals stay with the caller. */
static void start_helpers(read_ahead *ahead, unsigned count) {
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    while (ahead->helper_count < count &&
           pthread_create(&ahead->helpers[ahead->helper_count], NULL, help, ahead) == 0)
        ahead->helper_count++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

read_ahead *read_ahead_start(const read_ahead_plan *plan) {
    unsigned threads = plan->threads ? plan->threads : processor_count();
    read_ahead *ahead = threads > 1 ? malloc(sizeof *ahead) : NULL;
    if (!ahead)
        return NULL;
    *ahead = (read_ahead){.plan = *plan,
                          .lock = PTHREAD_MUTEX_INITIALIZER,
                          .has_room = PTHREAD_COND_INITIALIZER,
                          .has_piece = PTHREAD_COND_INITIALIZER};
    for (slot *s = ahead->slots; s < ahead->slots + SLOTS; s++) {
        if (!allocate(s, plan)) {
            read_ahead_stop(ahead);
            return NULL;
        }
    }
    start_helpers(ahead, (threads < MOST_THREADS ? threads : MOST_THREADS) - 1);
    return ahead;
}

void read_ahead_stop(read_ahead *ahead) {
    pthread_mutex_lock(&ahead->lock);
    ahead->is_over = true;
    pthread_cond_broadcast(&ahead->has_room);
    pthread_mutex_unlock(&ahead->lock);
    for (unsigned i = 0; i < ahead->helper_count; i++)
        pthread_join(ahead->helpers[i], NULL);
    for (slot *s = ahead->slots; s < ahead->slots + SLOTS; s++) {
        free(s->memory);
        free(s->notes);
    }
    pthread_cond_destroy(&ahead->has_piece);
    pthread_cond_destroy(&ahead->has_room);
    pthread_mutex_destroy(&ahead->lock);
    free(ahead);
}
