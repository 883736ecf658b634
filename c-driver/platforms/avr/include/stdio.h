/* avr-libc's streams, with which firmware points printf at the LCD. */
#ifndef LCDSIM_AVR_STDIO_H
#define LCDSIM_AVR_STDIO_H

#include_next <stdio.h>
#include <sys/cdefs.h>

__BEGIN_DECLS
extern FILE *lcdsim_stdout, *lcdsim_stderr;
FILE *lcdsim_fdevopen(int (*put)(char, FILE *), int (*get)(FILE *));
__END_DECLS

#undef stdout
#undef stderr
#undef FDEV_SETUP_STREAM
#undef fdev_setup_stream
#define stdout lcdsim_stdout
#define stderr lcdsim_stderr
#define fdevopen lcdsim_fdevopen
#define FDEV_SETUP_STREAM(putter, getter, mode)                                                              \
    { .flags = (mode), .put = (putter), .get = (getter) }
#define fdev_setup_stream(stream, putter, getter, mode)                                                      \
    ((void)(*(stream) = (FILE)FDEV_SETUP_STREAM(putter, getter, mode)))

#define printf_P printf
#define fprintf_P fprintf
#define sprintf_P sprintf
#define snprintf_P snprintf
#define vsnprintf_P vsnprintf
#define puts_P puts
#define fputs_P fputs

#endif
