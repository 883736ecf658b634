/* On the chip, newlib hands what is printed to _write(), and CubeMX's _write() hands it to __io_putchar().
 * Firmware defines either to print on the LCD. platform.txt has the linker wrap the names below. */
#include <stdarg.h>
#include <stdio.h>

int _write(int file, char *bytes, int count) __attribute__((weak));
int __io_putchar(int c) __attribute__((weak));

extern FILE *const __real_stdout;
int __real_vfprintf(FILE *stream, const char *format, va_list values);
int __real_puts(const char *text);
int __real_fputs(const char *text, FILE *stream);
size_t __real_fwrite(const void *items, size_t size, size_t count, FILE *stream);

static int put(char c, FILE *stream);

static FILE streams[] = {FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE),
                         FDEV_SETUP_STREAM(put, NULL, NULL, _FDEV_SETUP_WRITE)};
FILE *const __wrap_stdout = &streams[0];
FILE *const __wrap_stderr = &streams[1];

/* One call's text goes to _write() in one piece, or a wait after its loop would follow every character. */
typedef struct {
    char bytes[256];
    int count, file;
} piece;
static piece *gathering;

/* _write() may print too. */
static void hand_over(piece *p) {
    piece *outer = gathering;
    gathering = NULL;
    if (p->count > 0)
        _write(p->file, p->bytes, p->count);
    p->count = 0;
    gathering = outer;
}

static int put(char c, FILE *stream) {
    int file = 1 + (int)(stream - streams);
    if (_write && gathering) {
        gathering->file = file;
        gathering->bytes[gathering->count++] = c;
        if (gathering->count == sizeof gathering->bytes)
            hand_over(gathering);
    } else if (_write) {
        _write(file, &c, 1);
    } else if (__io_putchar) {
        __io_putchar((unsigned char)c);
    } else {
        fputc(c, __real_stdout);
    }
    return (unsigned char)c;
}

#define IN_ONE_PIECE(call)                                                                                   \
    piece own, *outer = gathering;                                                                           \
    own.count = 0;                                                                                           \
    gathering = &own;                                                                                        \
    __auto_type result = call;                                                                               \
    hand_over(&own);                                                                                         \
    gathering = outer;                                                                                       \
    return result

int __wrap_vfprintf(FILE *stream, const char *format, va_list values) {
    IN_ONE_PIECE(__real_vfprintf(stream, format, values));
}

int __wrap_puts(const char *text) {
    IN_ONE_PIECE(__real_puts(text));
}

int __wrap_fputs(const char *text, FILE *stream) {
    IN_ONE_PIECE(__real_fputs(text, stream));
}

size_t __wrap_fwrite(const void *items, size_t size, size_t count, FILE *stream) {
    IN_ONE_PIECE(__real_fwrite(items, size, count, stream));
}
