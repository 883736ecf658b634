/* What picolibc asks of a board. Weak, so that firmware can bring its own. */
#include <lcdsim/board.h>

#include <stdio.h>
#include <unistd.h>

#define WEAK __attribute__((weak))

static int put(char c, FILE *stream) {
    (void)stream;
    BOARD_REGISTERS->console = (unsigned char)c;
    return (unsigned char)c;
}

static FILE console = FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE);
WEAK FILE *const stdout = &console;
WEAK FILE *const stderr = &console;

WEAK void _exit(int status) {
    BOARD_REGISTERS->exit_status = (uint32_t)status;
    for (;;) {
    }
}

/* abort() and a failed assert() come here. */
WEAK int kill(pid_t process, int signal) {
    (void)process;
    _exit(128 + signal);
}

WEAK pid_t getpid(void) {
    return 1;
}
