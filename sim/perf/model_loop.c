/* Steps the model alone through legal 4-bit data writes. usage: model_loop EVENTS */
#include <lcdsim/model.h>

#include <stdlib.h>

int main(int argc, char **argv) {
    lcdsim_config config = {.start_mode = 4};
    lcdsim_error error;
    if (argc != 2 || !lcdsim_profile_load(LCDSIM_DEFAULT_PROFILE, &config.profile, &error))
        return 2;
    lcdsim_model *model = lcdsim_create(&config);
    long long events = strtoll(argv[1], NULL, 10) / 6 * 6;
    for (long long i = 0; model && i < events; i++)
        lcdsim_step(model, i * 25 * LCDSIM_US,
                    &(lcdsim_pins){.e = i % 3 == 1, .rs = LCDSIM_HIGH, .db.high = (uint8_t)(i / 3 << 4)}, 0);
    if (!model)
        return 2;
    lcdsim_finish(model, 0);
    bool decoded = lcdsim_results_of(model)->transfers == (uint64_t)events / 6;
    lcdsim_destroy(model);
    return !decoded;
}
