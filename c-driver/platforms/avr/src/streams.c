#include <lcdsim/platform.h>

#include <stdio.h>
#include <stdlib.h>

static int put_on_console(char c, FILE *stream) {
    (void)stream;
    lcdsim_console_write(&c, 1);
    return 0;
}

static FILE console = FDEV_SETUP_STREAM(put_on_console, NULL, _FDEV_SETUP_WRITE);
FILE *lcdsim_stdout = &console, *lcdsim_stderr = &console;

FILE *lcdsim_fdevopen(int (*put)(char, FILE *), int (*get)(FILE *)) {
    FILE *stream = malloc(sizeof *stream);
    if (!stream)
        return NULL;
    fdev_setup_stream(stream, put, get, (put ? _FDEV_SETUP_WRITE : 0) | (get ? _FDEV_SETUP_READ : 0));
    if (put && lcdsim_stdout == &console)
        lcdsim_stdout = lcdsim_stderr = stream;
    return stream;
}

static int pass_on(char c, FILE *stream) {
    (void)stream;
    return fputc(c, lcdsim_stdout);
}

/* picolibc's own stdout cannot be assigned to. */
#undef stdout
static FILE relay = FDEV_SETUP_STREAM(pass_on, NULL, _FDEV_SETUP_WRITE);
FILE *const stdout = &relay;
