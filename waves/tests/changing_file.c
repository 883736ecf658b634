/* A file that shrinks while it is read is an error, even if it then ends between two lines. One that grows is
 * read to its new end. Threads last only as long as a pass, so that the caller may fork. */
#include "check.h"
#include "scratch_trace.h"

#include <dirent.h>

/* Each moment is 16 bytes. The whole is several times what is read ahead. */
#define HEADER "$timescale 1ps $end $var wire 1 ! w $end $var wire 1 \" u $end $enddefinitions $end\n"
enum { MOMENT_SIZE = 16, MOMENTS = 400000, ONE_WANTED_IN = 1000 };

typedef struct {
    const char *path;
    lcdsim_time at; /* when the file changes */
    size_t new_size;
    const char *text;
    unsigned threads_seen;
    uint64_t changes;
} meddler;

static size_t size_of(size_t moments) {
    return strlen(HEADER) + moments * MOMENT_SIZE;
}

static unsigned count_threads(void) {
    unsigned count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (const struct dirent *task; tasks && (task = readdir(tasks));)
        count += task->d_name[0] != '.';
    if (tasks)
        closedir(tasks);
    return count;
}

static void meddle(void *context, lcdsim_time time, uint32_t net, waves_kind kind, const char *value,
                   size_t length) {
    (void)net, (void)kind, (void)value, (void)length;
    meddler *m = context;
    m->changes++;
    if (time != m->at)
        return;
    m->threads_seen = count_threads();
    FILE *file = fopen(m->path, "r+");
    CHECK(file && fwrite(m->text, 1, m->new_size, file) == m->new_size && fclose(file) == 0);
    CHECK(truncate(m->path, (off_t)m->new_size) == 0);
}

/* A joined thread stays listed for a moment. */
static bool comes_down_to(unsigned threads) {
    for (int tries = 0; tries < 5000 && count_threads() > threads; tries++)
        usleep(1000);
    return count_threads() == threads;
}

static void check_change(const char *text, waves_options options, lcdsim_time at, size_t new_moments) {
    CONTEXT("%u threads, to %zu moments at %d", options.threads, new_moments, (int)at);
    meddler m = {.path = scratch_trace(text, size_of(MOMENTS)),
                 .at = at,
                 .new_size = size_of(new_moments),
                 .text = text};
    lcdsim_error error;
    unsigned threads_before = count_threads();
    waves_trace *trace = waves_open(m.path, &options, &error);
    CHECK(trace);
    bool read = waves_read(trace, (bool[]){true, false}, &(waves_sink){&m, meddle, NULL}, &error);
    CHECK_EQUAL(m.threads_seen, threads_before + options.threads - 1);
    CHECK(comes_down_to(threads_before));
    CHECK_EQUAL(read, new_moments >= MOMENTS);
    if (read)
        CHECK(m.changes == new_moments / ONE_WANTED_IN && trace->end == (lcdsim_time)new_moments - 1);
    else
        CHECK_CONTAINS(error.message, "the file shrank while it was read");
    waves_close(trace);
}

static void grows_and_shrinks(void) {
    static const waves_options ways[] = {{.plain = true, .threads = 1},
                                         {.threads = 1},
                                         {.threads = 2},
                                         {.vectors = WAVES_NO_VECTORS, .threads = 4}};
    static const size_t new_moments[] = {0, MOMENTS / 3, MOMENTS - 1, MOMENTS, (size_t)2 * MOMENTS};
    char *text = malloc(size_of((size_t)2 * MOMENTS) + 1), *end = stpcpy(text, HEADER);
    for (int moment = 0; moment < 2 * MOMENTS; moment++)
        end += sprintf(end, "#%011d\n1%c\n", moment, moment % ONE_WANTED_IN ? '"' : '!');
    for (size_t way = 0; way < COUNT(ways); way++)
        for (size_t i = 0; i < COUNT(new_moments); i++)
            for (lcdsim_time at = 0; at < MOMENTS; at += MOMENTS * 2 / 5)
                check_change(text, ways[way], at, new_moments[i]);
    free(text);
}

int main(void) {
    RUN(grows_and_shrinks());
    return 0;
}
