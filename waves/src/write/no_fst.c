/* Takes the place of the FST writer in a build that found no fstapi.c. */
#include "writer.h"

waves_writer *waves_fst_writer(FILE *file, const waves_column *columns, size_t count, lcdsim_error *error) {
    (void)file, (void)columns, (void)count;
    lcdsim_set_error(error, WAVES_NO_FST);
    return NULL;
}
