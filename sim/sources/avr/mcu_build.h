/* From the user's files to firmware for an AVR, with avr-gcc and the real Arduino core. */
#ifndef LCDSIM_MCU_BUILD_H
#define LCDSIM_MCU_BUILD_H

#include "build.h"
#include "chips.h"
#include "tool.h"

#define MCU_PACKAGES "gcc-avr, avr-libc and arduino-core-avr"

/* The F_CPU that the flags or the sources define, or else the 16 MHz of the Arduino boards. */
bool mcu_clock_of_sources(const mcu_chip *chip, const compile_job *job, uint32_t *clock_hz, bool *is_assumed,
                          lcdsim_error *error);
/* Compiles into `file`, or copies the given ELF or HEX file there. */
bool mcu_build(const mcu_chip *chip, const compile_job *job, const char *elf_path, lcdsim_error *error);

/* The rest is shared with arduino.c. */
typedef struct {
    const mcu_chip *chip;
    const compile_job *job;
    const char *folder;
    word_list flags;              /* for every file and for the link; the user's are not among them */
    word_list c_flags, cxx_flags; /* for one language */
    lcdsim_error *error;
    bool is_arduino;
} mcu_compilation;

/* Runs avr-gcc with these arguments. False if it cannot be started. */
bool mcu_run_compiler(const word_list *arguments, tool_result *result, lcdsim_error *error);
/* The flags for a file of this name. */
word_list mcu_flags_for(const mcu_compilation *c, const char *path);
/* Adds the flags of the Arduino tools, and gives an archive of the core and its libraries; NULL on failure.
 */
const char *arduino_prepare(mcu_compilation *c);

#endif
