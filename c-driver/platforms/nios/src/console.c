#include <lcdsim/nios.h>

#include <stdarg.h>
#include <stdio.h>

LCDSIM_WEAK void alt_printf(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
}

LCDSIM_WEAK int alt_putchar(int c) {
    return putchar(c);
}

LCDSIM_WEAK int alt_putstr(const char *text) {
    return fputs(text, stdout);
}
