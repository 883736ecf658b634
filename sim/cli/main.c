#include "commands.h"
#include "escape.h"
#include "inputs.h"
#include "project/one_job.h"
#include "scratch.h"

#include <errno.h>
#include <stdint.h>
#include <string.h>

const char program_version[] = LCDSIM_VERSION;

typedef struct {
    const char *name, *operands;
    size_t least, most;
    command_set set;
    command_function *run;
    const char *summary, *examples;
} command;

static const command commands[] = {
    {"run", "[FILE.c ... | FILE.elf]", 0, SIZE_MAX, RUN, command_run,
     "Run firmware on a soft CPU or an AVR and judge it; with no file, the demo",
     "  lcdsim run main.c lcd.c lcd_port.sv --base 0x40000000 --clock 50MHz\n"
     "  lcdsim run Hello.ino LiquidCrystal.cpp --mcu atmega328p --wire auto\n"
     "  lcdsim run main.c lcd.c -I include --bus 4 --clock 48MHz\n"
     "  lcdsim run main.c --corner slow --html report.html --trace pins.vcd\n"},
    {"rtl", "FILE.v|.sv|.vhd|.f|.qsf|info.yaml ...", 1, SIZE_MAX, RTL, command_rtl,
     "Simulate your own Verilog or VHDL with a live module, and judge it",
     "  lcdsim rtl src/*.v --clock 50MHz\n"
     "  lcdsim rtl info.yaml\n"
     "  lcdsim rtl files.f +image=boot.hex --clock 50MHz --send Hello\n"
     "  lcdsim rtl top.vhd lcd.vhd --clock 27MHz --reset 'key[0]=0' --set start=1@20ms -G use_bf=true\n"},
    {"check", "TRACE", 1, 1, CHECK, command_check,
     "Judge a VCD, FST, sigrok or CSV trace; - is standard input",
     "  lcdsim check dump.vcd --log\n"
     "  lcdsim check capture.sr --map e=D2,rs=D3,rw=0,db4=D4,db5=D5,db6=D6,db7=D7\n"},
    {"signals", "TRACE", 1, 1, SIGNALS, command_signals,
     "List a trace's signals: full name, width, number of changes", "  lcdsim signals dump.fst\n"},
    {"diff", "OLD NEW", 2, 2, DIFF, command_diff, "Compare two traces by transfers, screen and worst values",
     "  lcdsim diff golden.vcd new.vcd --tolerance 5%\n"},
    {"sweep", "[FIRMWARE|DESIGN|TRACE]", 0, SIZE_MAX, SWEEP, command_sweep,
     "Run every combination of clock, CPU, -O, profile and corner",
     "  lcdsim sweep main.c --clock 12MHz,100MHz --cpu all -O 0,2 --profile all --corner nominal,slow\n"
     "  lcdsim sweep main.c --find-limit 1MHz..200MHz\n"
     "  lcdsim sweep top.v --clock 25MHz,50MHz --profile all    (with the options of rtl)\n"
     "  lcdsim sweep dump.vcd --profile all --corner slow       (with the options of check)\n"},
    {"tune", "[FILE.c ... | FILE.elf]", 0, SIZE_MAX, TUNE, command_tune,
     "List each delay with the least time that is legal on any CPU",
     "  lcdsim tune main.c lcd.c --bus 4 --profile all --corner slow\n"},
    {"signoff", "[FILE]", 0, 1, SIGNOFF, command_signoff,
     "Run every job of lcdsim.ini strictly, for one verdict",
     "  lcdsim signoff --html signoff.html --junit signoff.xml\n"
     "  lcdsim run src/*.c --clock 48MHz --save-job driver      (adds a job to lcdsim.ini)\n"},
    {"profiles", "[NAME|FILE.ini]", 0, 1, LISTING, command_profiles,
     "List the modules, or show one as a profile file", "  lcdsim profiles jean-2004 > mine.ini\n"},
    {"rules", "[RULE]", 0, 1, LISTING, command_rules, "List the rules, or explain one",
     "  lcdsim rules tAS\n"},
};
enum { COMMAND_COUNT = sizeof commands / sizeof *commands };

#define EXIT_HELP                                                                                            \
    "\nExit status: 0 nothing violated; 1 a violation, a difference or a failed firmware;\n2 no judgement "  \
    "was possible.\n"

static void write_overview(FILE *out) {
    fputs("lcdsim checks every datasheet timing of an HD44780-style character LCD.\n\nusage: lcdsim COMMAND "
          "[options]\n\n",
          out);
    for (const command *c = commands; c < commands + COMMAND_COUNT; c++)
        fprintf(out, "  %-8s %-24s %s\n", c->name, c->operands, c->summary);
    fputs("\nExamples:\n  lcdsim run\n", out);
    for (const command *c = commands; c < commands + COMMAND_COUNT; c++)
        fprintf(out, "%.*s\n", (int)strcspn(c->examples, "\n"), c->examples);
    fputs("\n`lcdsim COMMAND --help` lists a command's options; --version prints the version.\n" EXIT_HELP,
          out);
}

static int write_help(const command *c) {
    printf("usage: lcdsim %s %s [options]\n\n%s.\n\nOptions:\n", c->name, c->operands, c->summary);
    write_options_help(c->set, stdout);
    printf("\nExamples:\n%s" EXIT_HELP, c->examples);
    return EXIT_PASS;
}

static const command *command_named(const char *name) {
    for (const command *c = commands; c < commands + COMMAND_COUNT; c++)
        if (strcmp(c->name, name) == 0)
            return c;
    return NULL;
}

static int perform(const command *c, const settings *s, lcdsim_error *error) {
    outputs out = {.settings = NULL};
    int status = EXIT_NO_JUDGEMENT;
    if (s->operand_count < c->least || s->operand_count > c->most)
        lcdsim_set_error(error, "usage: lcdsim %s %s [options]", c->name, c->operands);
    else if (outputs_open(&out, &s->outputs, error))
        status = c->run(s, &out, error);
    outputs_close(&out);
    return status;
}

static int run_command(int argc, char **argv, bool is_for_signoff, lcdsim_error *error);

/* A command that could not be judged is not saved. */
static int perform_job(const command *c, const settings *s, lcdsim_error *error) {
    one_job one;
    if (!one_job_prepare(&one, s, error))
        return EXIT_NO_JUDGEMENT;
    int status = s->job ? run_command((int)one.arguments.count, (char **)one.arguments.items, false, error)
                        : perform(c, s, error);
    return !s->save_job || status == EXIT_NO_JUDGEMENT || save_job(&one, error) ? status : EXIT_NO_JUDGEMENT;
}

static int run_command(int argc, char **argv, bool is_for_signoff, lcdsim_error *error) {
    const command *c = command_named(argv[0]);
    settings s;
    int status = EXIT_NO_JUDGEMENT;
    if (settings_read(&s, c->set, argc, argv, error)) {
        s.outputs.is_for_signoff = is_for_signoff;
        status = s.help                                       ? write_help(c)
                 : c->set != SIGNOFF && (s.job || s.save_job) ? perform_job(c, &s, error)
                                                              : perform(c, &s, error);
    }
    settings_free(&s);
    return status;
}

static void show_error(int status, const lcdsim_error *error) {
    if (status != EXIT_NO_JUDGEMENT || !error->message[0])
        return;
    fputs("lcdsim: ", stderr);
    lcdsim_put_escaped(stderr, error->message, ESCAPE_LINES);
    fputc('\n', stderr);
}

void carry_out_step(int argc, char **argv) {
    lcdsim_error error = {""};
    show_error(run_command(argc, argv, true, &error), &error);
}

static int dispatch(int argc, char **argv, lcdsim_error *error) {
    if (argc < 2) {
        write_overview(stderr);
        return EXIT_NO_JUDGEMENT;
    }
    bool asks_help =
        strcmp(argv[1], "help") == 0 || strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0;
    const char *name = asks_help && argc > 2 ? argv[2] : argv[1];
    if (command_named(name))
        return asks_help ? write_help(command_named(name)) : run_command(argc - 1, argv + 1, false, error);
    if (asks_help)
        write_overview(stdout);
    else if (strcmp(name, "--version") == 0)
        puts("lcdsim " LCDSIM_VERSION);
    else
        lcdsim_set_error(error, "unknown command '%s'; see `lcdsim --help`", name);
    return error->message[0] ? EXIT_NO_JUDGEMENT : EXIT_PASS;
}

int main(int argc, char **argv) {
    lcdsim_error error = {""};
    scratch_install();
    inputs_begin();
    int status = dispatch(argc, argv, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && !(status == EXIT_NO_JUDGEMENT && error.message[0])) {
        lcdsim_set_error(&error, "cannot write to standard output: %s", strerror(errno));
        status = EXIT_NO_JUDGEMENT;
    }
    show_error(status, &error);
    return status;
}
