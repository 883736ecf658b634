#include "task_watch.h"

#include "raised.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_TASKS = 32, RECENT_PULSES = 64, MOST_SPLITS = 8 };
/* The words of a task, as the platform's tasks.c has it. */
enum { NEXT, DUE, BODY = 3, PLACE = 6, TASK_WORDS = PLACE + 14 };

typedef struct {
    lcdsim_time fall;
    uint32_t origin;
    uint8_t task;
} task_pulse;

/* The model hears of a pulse long after the access that made it, so each keeps how the tasks stood then. */
typedef struct {
    lcdsim_time slept_since; /* when its task began its latest sleep */
    uint32_t late_tasks;     /* a bit for each that on the chip would be awake by then */
    uint8_t task;
} task_access;

struct task_watch {
    judgement *judgement;
    uint32_t pointer_index, waiting_index;
    lcdsim_time tick;
    struct {
        uint32_t address, due;
        lcdsim_time progressed; /* when it last ran, or came nearer to its turn */
        lcdsim_time wakes_by;   /* on the chip; 0 unless it sleeps */
        task_pulse overrun;     /* another's latest pulse after such a time */
        lcdsim_time slept_since;
        char name[MACHINE_TASK_NAME_SIZE];
    } tasks[MOST_TASKS];
    size_t task_count;
    task_access accesses[ACCOUNTS_ACCESSES];
    bool e_is_high;
    task_pulse pulses[RECENT_PULSES];
    uint64_t pulse_count;
    /* The first byte that each pair of tasks shared. */
    task_pulse splits[MOST_SPLITS][2];
    size_t split_count;
    task_pulse race[2]; /* the first pulse of a task that was late, and what it would have cut into */
};

static void look_for_race(task_watch *w, task_pulse pulse, const task_access *access) {
    if (w->tasks[pulse.task].overrun.fall > access->slept_since && !w->race[0].fall) {
        w->race[0] = pulse;
        w->race[1] = w->tasks[pulse.task].overrun;
    }
    for (size_t other = 0; other < w->task_count; other++)
        if (access->late_tasks >> other & 1)
            w->tasks[other].overrun = pulse;
}

static void on_pins(void *context, lcdsim_time time, const lcdsim_pins *pins) {
    task_watch *w = context;
    uint32_t origin = lcdsim_step_origin(w->judgement->model);
    if (w->e_is_high && pins->e != LCDSIM_HIGH) {
        const task_access *access = &w->accesses[slot_of_origin(origin)];
        task_pulse pulse = {time, origin, access->task};
        w->pulses[w->pulse_count++ % RECENT_PULSES] = pulse;
        look_for_race(w, pulse, access);
    }
    w->e_is_high = pins->e == LCDSIM_HIGH;
}

static void note_split(task_watch *w, const task_pulse *first, const task_pulse *second) {
    for (size_t i = 0; i < w->split_count; i++)
        if ((w->splits[i][0].task == first->task && w->splits[i][1].task == second->task) ||
            (w->splits[i][0].task == second->task && w->splits[i][1].task == first->task))
            return;
    if (w->split_count < MOST_SPLITS) {
        w->splits[w->split_count][0] = *first;
        w->splits[w->split_count++][1] = *second;
    }
}

static void on_transfer(void *context, const lcdsim_transfer *transfer) {
    task_watch *w = context;
    for (uint64_t i = w->pulse_count; i-- > 1 && w->pulse_count - i < RECENT_PULSES;) {
        const task_pulse *first = &w->pulses[(i - 1) % RECENT_PULSES],
                         *second = &w->pulses[i % RECENT_PULSES];
        if (first->fall < transfer->start)
            return;
        if (second->fall <= transfer->end && first->task != second->task)
            note_split(w, first, second);
    }
}

task_watch *task_watch_new(judgement *j, const machine_layout *layout, const uint32_t *image) {
    task_watch *w = calloc(1, sizeof *w);
    if (!w)
        return NULL;
    w->judgement = j;
    machine_word_index(layout->task_at, &w->pointer_index);
    machine_word_index(layout->waiting_at, &w->waiting_index);
    uint32_t tick_index;
    w->tick = machine_word_index(layout->tick_at, &tick_index) ? image[tick_index] * LCDSIM_US : 0;
    w->tasks[0].due = UINT32_MAX;
    w->tasks[w->task_count++].address = image[w->pointer_index];
    strcpy(w->tasks[0].name, "main");
    lcdsim_judgement_observe(j, (observer){.context = w, .on_pins = on_pins, .on_transfer = on_transfer});
    return w;
}

/* Tasks beyond the most that are told apart count as the last of those. */
static size_t number_of(task_watch *watch, const uint32_t *ram, uint32_t address) {
    uint32_t name;
    size_t task = 0;
    while (task < watch->task_count && task + 1 < MOST_TASKS && watch->tasks[task].address != address)
        task++;
    if (task == watch->task_count) {
        watch->tasks[watch->task_count++].address = address;
        watch->tasks[task].due = UINT32_MAX;
        if (machine_word_index(address - MACHINE_TASK_NAME_SIZE, &name) &&
            name * 4 + MACHINE_TASK_NAME_SIZE <= MACHINE_RAM_SIZE)
            memcpy(watch->tasks[task].name, ram + name, MACHINE_TASK_NAME_SIZE - 1);
    }
    return task;
}

void task_watch_access(task_watch *watch, uint32_t origin, lcdsim_time time, const machine_frame *frame) {
    size_t task = number_of(watch, frame->ram, frame->ram[watch->pointer_index]);
    task_access access = {.slept_since = watch->tasks[task].slept_since, .task = (uint8_t)task};
    for (size_t other = 0; other < watch->task_count; other++)
        if (other != task && watch->tasks[other].wakes_by && time > watch->tasks[other].wakes_by)
            access.late_tasks |= 1u << other;
    watch->accesses[slot_of_origin(origin)] = access;
}

/* NULL if there are fewer. */
static const uint32_t *waiting_task(const task_watch *w, const uint32_t *ram, size_t place,
                                    uint32_t *address) {
    const uint32_t *task = &ram[w->waiting_index];
    for (size_t i = 0; i <= place; i++) {
        uint32_t index;
        *address = task[NEXT];
        if (place >= MOST_TASKS || !machine_word_index(*address, &index) ||
            index + TASK_WORDS > MACHINE_RAM_SIZE / 4)
            return NULL;
        task = &ram[index];
    }
    return task;
}

/* Each turn of a task that has begun starts with a delay, if only one of no length. */
void task_watch_delay(task_watch *watch, const uint32_t *ram, lcdsim_time end) {
    uint32_t address;
    const uint32_t *task;
    size_t running = number_of(watch, ram, ram[watch->pointer_index]);
    watch->tasks[running].progressed = end;
    watch->tasks[running].due = UINT32_MAX;
    watch->tasks[running].wakes_by = 0;
    for (size_t place = 0; (task = waiting_task(watch, ram, place, &address)); place++) {
        size_t number = number_of(watch, ram, address);
        if (task[BODY] || task[DUE] == watch->tasks[number].due)
            continue;
        /* One that was running has only now gone to sleep. */
        if (watch->tasks[number].due == UINT32_MAX)
            watch->tasks[number].slept_since = watch->tasks[number].progressed;
        watch->tasks[number].progressed = end;
        watch->tasks[number].due = task[DUE];
        if (!watch->tasks[number].wakes_by && watch->tick && task[DUE] <= UINT16_MAX)
            watch->tasks[number].wakes_by = end + (task[DUE] + 1) * watch->tick;
    }
}

bool task_watch_next_starved(task_watch *watch, const uint32_t *ram, lcdsim_time since, size_t *cursor,
                             starved_task *found) {
    uint32_t address;
    for (const uint32_t *task; (task = waiting_task(watch, ram, (*cursor)++, &address));) {
        size_t number = number_of(watch, ram, address);
        *found = (starved_task){watch->tasks[number].name, task + PLACE};
        if (!task[BODY] && watch->tasks[number].progressed <= since)
            return true;
    }
    return false;
}

static lcdsim_error describe(const task_watch *w, const task_pulse *pulse) {
    pin_source *source = w->judgement->source;
    const source_stack *stack = source->source_of(source, pulse->origin);
    const source_frame *body = stack ? &stack->frames[stack->count - 1] : NULL;
    lcdsim_error text;
    if (body)
        lcdsim_set_error(&text, "task '%s' (%s, %s:%d)", w->tasks[pulse->task].name,
                         body->function ? body->function : "?", body->file, body->line);
    else
        lcdsim_set_error(&text, "task '%s'", w->tasks[pulse->task].name);
    return text;
}

void task_watch_raise(task_watch *watch) {
    for (size_t i = 0; i < watch->split_count; i++) {
        const task_pulse *pair = watch->splits[i];
        lcdsim_raise(
            watch->judgement,
            (raised_finding){.rule = LCDSIM_NIBBLE_SYNC,
                             .time = pair[1].fall,
                             .origin = pair[1].origin,
                             .hint = "hold a mutex for the whole of each transfer, or let one task write"},
            "one byte has its first nibble from %s, and its second from %s",
            describe(watch, &pair[0]).message, describe(watch, &pair[1]).message);
    }
}

void task_watch_raise_race(task_watch *watch) {
    if (watch->race[0].fall)
        lcdsim_raise(
            watch->judgement,
            (raised_finding){.rule = LCDSIM_NOT_MODELLED,
                             .time = watch->race[1].fall,
                             .origin = watch->race[0].origin,
                             .hint = "hold a mutex for the whole of each transfer, or let one task write"},
            "on the chip %s would wake and write while %s is writing, but none is pre-empted here",
            describe(watch, &watch->race[0]).message, describe(watch, &watch->race[1]).message);
}
