#include "writer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CODE = '!' };

typedef struct {
    waves_writer base;
    FILE *file;
    const waves_column *columns;
    size_t count;
    lcdsim_time time, zero;
    bool in_gap;
} vcd_writer;

/* The header ends here, since only the first time shows whether a $timezero is needed. */
static void move_to(vcd_writer *writer, lcdsim_time time) {
    if (writer->time == LCDSIM_NONE) {
        writer->zero = time < 0 ? time : 0;
        if (writer->zero)
            fprintf(writer->file, "$timezero %" PRId64 " $end\n", writer->zero);
        fputs("$enddefinitions $end\n", writer->file);
    }
    if (time > writer->time)
        fprintf(writer->file, "#%" PRId64 "\n", (writer->time = time) - writer->zero);
}

/* GTKWave's strings: one word, with octal escapes. */
static void write_string(FILE *file, const char *text) {
    fputc('s', file);
    for (const unsigned char *c = (const unsigned char *)text; *c; c++)
        fprintf(file, *c <= ' ' || *c > '~' || *c == '\\' ? "\\%03o" : "%c", *c);
}

static void change(waves_writer *base, lcdsim_time time, size_t column, const char *value) {
    vcd_writer *writer = (vcd_writer *)base;
    unsigned width = writer->columns[column].width;
    move_to(writer, time);
    if (writer->in_gap)
        fputs("$dumpon $end\n", writer->file);
    writer->in_gap = false;
    if (width == 0)
        write_string(writer->file, value);
    else
        fprintf(writer->file, width > 1 ? "b%s" : "%s", value);
    fprintf(writer->file, width == 1 ? "%c\n" : " %c\n", (int)(FIRST_CODE + column));
}

void waves_vcd_gap(waves_writer *base, lcdsim_time time) {
    vcd_writer *writer = (vcd_writer *)base;
    move_to(writer, time);
    fputs("$dumpoff\n", writer->file);
    for (size_t i = 0; i < writer->count; i++)
        if (writer->columns[i].width > 0)
            fprintf(writer->file, "bx %c\n", (int)(FIRST_CODE + i));
    fputs("$end\n", writer->file);
    writer->in_gap = true;
}

static bool close_writer(waves_writer *base, lcdsim_time end, lcdsim_error *error) {
    (void)error;
    move_to((vcd_writer *)base, end);
    free(base);
    return true;
}

static void declare(FILE *file, const waves_column *column, int code) {
    const char *name = column->name;
    unsigned width = column->width, depth = 0;
    for (const char *dot; (dot = strchr(name, '.')); name = dot + 1, depth++)
        fprintf(file, "$scope module %.*s $end\n", (int)(dot - name), name);
    fprintf(file, "$var %s %u %c %s ", width ? "wire" : "string", width ? width : 1, code, name);
    if (width > 1 && !strchr(name, ':'))
        fprintf(file, "[%u:0] ", width - 1);
    fputs("$end\n", file);
    while (depth-- > 0)
        fputs("$upscope $end\n", file);
}

waves_writer *waves_vcd_writer(FILE *file, const waves_column *columns, size_t count, int64_t sample_rate,
                               lcdsim_error *error) {
    vcd_writer *writer = malloc(sizeof *writer);
    if (!writer) {
        lcdsim_set_error(error, "out of memory");
        return NULL;
    }
    *writer = (vcd_writer){.base = {change, close_writer},
                           .file = file,
                           .columns = columns,
                           .count = count,
                           .time = LCDSIM_NONE};
    fputs("$version lcdsim $end\n", file);
    if (sample_rate)
        fprintf(file, "$comment Acquisition with the LCD's channels at %s $end\n",
                lcdsim_format_quantity(sample_rate, LCDSIM_HERTZ).text);
    fputs("$timescale 1 ps $end\n$scope module " WAVES_SCOPE " $end\n", file);
    for (size_t i = 0; i < count; i++)
        declare(file, &columns[i], (int)(FIRST_CODE + i));
    fputs("$upscope $end\n", file);
    return &writer->base;
}
