#include "avr_habits.h"

#include "texts.h"
#include "tokens.h"

#include <string.h>

/* `t` is the name within a PINx macro. A mask that holds a name may be a variable, and then gives no SBI. */
static bool takes_constant_mask(token t) {
    while (token_next(&t) && strchr("()+*0123456789", *t.text)) {
    }
    if (!starts_with(t.text, "|="))
        return false;
    t.length = 2;
    for (int depth = 0; token_next(&t);) {
        depth += token_is(&t, "(") - token_is(&t, ")");
        if (token_is_name(&t))
            return false;
        if (depth < 0 || (depth == 0 && strchr(";,:", *t.text)))
            break;
    }
    return true;
}

bool avr_sbi_write(const char *preprocessed, FILE *out) {
    const char *written = preprocessed;
    for (token t = {preprocessed, 0, NULL}; token_next(&t);) {
        if (!token_is(&t, "LCDSIM_AVR_PINS") || !takes_constant_mask(t))
            continue;
        fwrite(written, 1, (size_t)(t.text - written), out);
        fputs("LCDSIM_AVR_SBIS", out);
        written = t.text + t.length;
    }
    return fputs(written, out) >= 0;
}

bool avr_sets_clock_late(const char *preprocessed) {
    static const char definition[] = "\n#define F_CPU ";
    const char *header = strstr(preprocessed, "\n#define LCDSIM_AVR_DELAY_H");
    /* The first definition is that of the command line. */
    const char *first = header ? strstr(preprocessed, definition) : NULL;
    const char *own = first ? strstr(first + 1, definition) : NULL;
    return own && own > header;
}
