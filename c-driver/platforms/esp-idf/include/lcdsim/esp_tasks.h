/* FreeRTOS without pre-emption: a task runs until it waits. */
#ifndef LCDSIM_ESP_TASKS_H
#define LCDSIM_ESP_TASKS_H

#include <lcdsim/esp.h>

typedef uint32_t TickType_t, portTickType;
typedef int BaseType_t, portMUX_TYPE;
typedef unsigned UBaseType_t;
typedef void (*TaskFunction_t)(void *);
typedef struct lcdsim_task *TaskHandle_t;
typedef struct lcdsim_queue *QueueHandle_t, *SemaphoreHandle_t, *xQueueHandle, *xSemaphoreHandle;

#define portBASE_TYPE int
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#define configMINIMAL_STACK_SIZE 1536
#define configMAX_PRIORITIES 25
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY INT32_MAX
#define portMAX_DELAY UINT32_MAX
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define pdMS_TO_TICKS(ms) ((TickType_t)(ms)*configTICK_RATE_HZ / 1000)
#define pdTICKS_TO_MS(ticks) ((TickType_t)(ticks)*1000 / configTICK_RATE_HZ)
#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL pdFALSE
#define pdPASS pdTRUE

#define portMUX_INITIALIZER_UNLOCKED 0
#define portENTER_CRITICAL(lock) __extension__({ LCDSIM_NOTE("locks")(void)(lock); })
#define portEXIT_CRITICAL(lock) ((void)(lock))
#define taskENTER_CRITICAL portENTER_CRITICAL
#define taskEXIT_CRITICAL portEXIT_CRITICAL
#define taskYIELD() vTaskDelay(0)
#define pvPortMalloc malloc
#define vPortFree free

__BEGIN_DECLS
BaseType_t xTaskCreate(TaskFunction_t body, const char *name, uint32_t stack_bytes, void *argument,
                       UBaseType_t priority, TaskHandle_t *handle);
void vTaskDelete(TaskHandle_t task);
void vTaskDelay(TickType_t ticks);
void vTaskDelayUntil(TickType_t *last, TickType_t period);
TickType_t xTaskGetTickCount(void);

/* A semaphore is a queue of items that have no size. */
QueueHandle_t lcdsim_new_queue(UBaseType_t length, UBaseType_t item_size, UBaseType_t count);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t patience);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t patience);
__END_DECLS

#define xTaskCreatePinnedToCore(body, name, stack_bytes, argument, priority, handle, core)                   \
    xTaskCreate(body, name, stack_bytes, argument, priority, handle)
#define xQueueCreate(length, item_size) lcdsim_new_queue(length, item_size, 0)
#define xQueueSendToBack xQueueSend
#define vQueueDelete free
#define xSemaphoreCreateCounting(most, count) lcdsim_new_queue(most, 0, count)
#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateMutex() xSemaphoreCreateCounting(1, 1)
#define xSemaphoreTake(semaphore, patience) xQueueReceive(semaphore, NULL, patience)
#define xSemaphoreGive(semaphore) xQueueSend(semaphore, NULL, 0)
#define vSemaphoreDelete free

#endif
