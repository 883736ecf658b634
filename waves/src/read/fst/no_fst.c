/* Takes the place of the FST reader in a build that found no fstapi.c. */
#include "fst_signature.h"
#include "reader.h"

static bool refuse(reader *r) {
    return READER_FAIL(r, WAVES_NO_FST);
}

const trace_format fst_format = {"FST", false, 1, fst_has_signature, refuse, refuse, NULL};
