#include <lcdsim/error.h>

#include <stdarg.h>
#include <stdio.h>

void lcdsim_set_error(lcdsim_error *error, const char *format, ...) {
    lcdsim_error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}
