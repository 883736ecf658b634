/* Finds tasks that are starved, and bytes whose two nibbles come from two tasks. The pins alone cannot show
 * that when RS is the same. */
#ifndef LCDSIM_TASK_WATCH_H
#define LCDSIM_TASK_WATCH_H

#include "judgement.h"
#include "machine.h"

typedef struct task_watch task_watch;

/* Observes `j` from now on. Release it with free(). NULL if memory runs out. */
task_watch *task_watch_new(judgement *j, const machine_layout *layout, const uint32_t *image);
void task_watch_access(task_watch *watch, uint32_t origin, lcdsim_time time, const machine_frame *frame);
void task_watch_delay(task_watch *watch, const uint32_t *ram, lcdsim_time end);

typedef struct {
    const char *name;
    const uint32_t *registers; /* in the RAM, as setjmp() left them */
} starved_task;

/* Gives the next task that has begun and waits, and has come no nearer to its turn after `since`. Start with
 * a `cursor` of 0. */
bool task_watch_next_starved(task_watch *watch, const uint32_t *ram, lcdsim_time since, size_t *cursor,
                             starved_task *found);
/* Call these once the model is finished, and before the judgement is. The second is for firmware with no
 * lock. */
void task_watch_raise(task_watch *watch);
void task_watch_raise_race(task_watch *watch);

#endif
