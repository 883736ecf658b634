#include <lcdsim/esp_tasks.h>

int main(void) {
    app_main();
    vTaskDelete(NULL);
}
