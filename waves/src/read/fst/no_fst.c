/* Takes the place of the FST reader and writer in a build that found no fstapi.c. */
#include "fst_signature.h"
#include "reader.h"

#include <waves/writer.h>

#define MISSING "this lcdsim was built without FST support; use VCD, or rebuild with LCDSIM_FSTAPI_DIR set"

static bool refuse(reader *r) {
    return READER_FAIL(r, MISSING);
}

const trace_format fst_format = {"FST", false, 1, fst_has_signature, refuse, refuse, NULL};

waves_writer *waves_fst_writer(FILE *file, const waves_column *columns, size_t count, lcdsim_error *error) {
    (void)file, (void)columns, (void)count;
    lcdsim_set_error(error, MISSING);
    return NULL;
}
