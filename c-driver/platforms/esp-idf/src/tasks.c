/* Tasks wake in the order of the ticks that they asked for, and each sleeps one tick less than that. */
#include <lcdsim/esp_tasks.h>

#include <setjmp.h>
#include <string.h>

enum { STACK_BYTES = 6144, NAME_BYTES = 16 };

/* The times count from now, so that firmware that only waits comes back to the same state. */
struct lcdsim_task {
    struct lcdsim_task *next;
    TickType_t due, owed; /* until its turn, and still to be slept */
    TaskFunction_t body;  /* NULL once it has begun */
    void *argument;
    char *stack_top;
    jmp_buf place;
};

/* The bench reads `lcdsim_running`, and the name that lies before a task, to say which task made a pulse. It
 * reads the tasks in `waiting` to find those that are starved. */
static struct lcdsim_task first, *lcdsim_running = &first, *waiting;

static void enlist(TaskHandle_t task) {
    TaskHandle_t *link = &waiting;
    while (*link && (*link)->due <= task->due)
        link = &(*link)->next;
    task->next = *link;
    *link = task;
}

static void begin(void) {
    TaskFunction_t body = lcdsim_running->body;
    lcdsim_running->body = NULL;
    LCDSIM_PORTS->handler_ran = (uintptr_t)body;
    body(lcdsim_running->argument);
    vTaskDelete(NULL);
}

__attribute__((noreturn)) static void run_next(void) {
    if (!waiting)
        lcdsim_finish();
    lcdsim_running = waiting;
    waiting = lcdsim_running->next;
    for (TaskHandle_t other = waiting; other; other = other->next) {
        other->due -= lcdsim_running->due;
        other->owed -= other->owed < lcdsim_running->owed ? other->owed : lcdsim_running->owed;
    }
    if (lcdsim_running->body)
        __asm__ volatile("mv sp, %0; li ra, 0; jr %1"
                         :
                         : "r"(lcdsim_running->stack_top), "r"(begin)
                         : "ra", "memory");
    longjmp(lcdsim_running->place, 1);
}

BaseType_t xTaskCreate(TaskFunction_t body, const char *name, uint32_t stack_bytes, void *argument,
                       __unused UBaseType_t priority, TaskHandle_t *handle) {
    size_t size = sizeof first + (stack_bytes > STACK_BYTES ? stack_bytes : STACK_BYTES);
    char *block = malloc(NAME_BYTES + size);
    if (!block)
        return pdFAIL;
    strncpy(block, name ? name : "", NAME_BYTES - 1);
    TaskHandle_t task = (TaskHandle_t)(void *)(block + NAME_BYTES);
    *task = (struct lcdsim_task){.body = body, .argument = argument};
    task->stack_top = (char *)task + size - ((uintptr_t)task + size) % 16;
    lcdsim_enable_handler((uintptr_t)body);
    enlist(task);
    if (handle)
        *handle = task;
    return pdPASS;
}

void vTaskDelete(TaskHandle_t task) {
    if (!task || task == lcdsim_running)
        run_next();
    for (TaskHandle_t *link = &waiting; *link; link = &(*link)->next)
        if (*link == task) {
            *link = task->next;
            return;
        }
}

void vTaskDelay(TickType_t ticks) {
    if (ticks == portMAX_DELAY)
        run_next();
    lcdsim_running->due = ticks;
    lcdsim_running->owed = ticks - (ticks != 0);
    if (waiting && !setjmp(lcdsim_running->place)) {
        enlist(lcdsim_running);
        run_next();
    }
    lcdsim_delay(ticks, lcdsim_tick_us * LCDSIM_US, lcdsim_running->owed, lcdsim_tick_us * LCDSIM_US);
}

TickType_t xTaskGetTickCount(void) {
    return lcdsim_count(LCDSIM_COUNTS_TICKS, lcdsim_tick_us * LCDSIM_US);
}

void vTaskDelayUntil(TickType_t *last, TickType_t period) {
    TickType_t passed = xTaskGetTickCount() - *last;
    *last += period;
    vTaskDelay(passed < period ? period - passed : 0);
}

struct lcdsim_queue {
    UBaseType_t length, item_size, count;
    char items[];
};

QueueHandle_t lcdsim_new_queue(UBaseType_t length, UBaseType_t item_size, UBaseType_t count) {
    QueueHandle_t queue = malloc(sizeof *queue + length * item_size);
    if (queue)
        *queue = (struct lcdsim_queue){length, item_size, count};
    return queue;
}

/* Looks again each time that another task has had its turn. False if the count stays as it is. */
static bool await_change(const struct lcdsim_queue *queue, UBaseType_t count, TickType_t patience) {
    while (queue->count == count && patience > 0) {
        TickType_t step = waiting && waiting->due < patience ? waiting->due + (waiting->due == 0) : patience;
        patience -= patience == portMAX_DELAY ? 0 : step;
        vTaskDelay(step);
    }
    return queue->count != count;
}

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t patience) {
    if (!await_change(queue, queue->length, patience))
        return pdFAIL;
    memcpy(queue->items + queue->count++ * queue->item_size, item, queue->item_size);
    return pdPASS;
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t patience) {
    if (!await_change(queue, 0, patience))
        return pdFAIL;
    memcpy(item, queue->items, queue->item_size);
    memmove(queue->items, queue->items + queue->item_size, --queue->count * queue->item_size);
    return pdPASS;
}
