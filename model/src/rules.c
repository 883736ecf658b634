#include <lcdsim/rules.h>

#include <stddef.h>
#include <strings.h>

#define SLOW_EDGE "an E that passes through x between its levels"
#define STROBE "a read, and the host's sample strobe"
#define OPENING "an opening run of 8-bit function sets"
#define BACKPACK "an I2C backpack"
#define STAND_IN "firmware or a design that lcdsim runs"
#define RAMP "a supply signal that is seen to rise"

static const lcdsim_rule_info rules[LCDSIM_RULE_COUNT] = {
    [LCDSIM_TCYCE] = {"tCYCE", LCDSIM_ERROR, "Period of E from rise to rise, also within a byte",
                      "E cycle of", "delay the next E rise", "two E pulses"},
    [LCDSIM_PWEH] = {"PWEH", LCDSIM_ERROR, "Time E is fully high", "E high for", "hold E high", NULL},
    [LCDSIM_PWEL] = {"PWEL", LCDSIM_ERROR, "Time E is fully low between two pulses", "E low for",
                     "hold E low", "two E pulses"},
    [LCDSIM_TER] = {"tEr", LCDSIM_ERROR, "Rise time of E, a maximum", "E rose in",
                    "drive E harder or lighten its load", SLOW_EDGE},
    [LCDSIM_TEF] = {"tEf", LCDSIM_ERROR, "Fall time of E, a maximum", "E fell in",
                    "drive E harder or lighten its load", SLOW_EDGE},
    [LCDSIM_TAS] = {"tAS", LCDSIM_ERROR, "Last change of RS or R/W to E rise", "RS and R/W set up for",
                    "set RS and R/W first, then delay the E rise", NULL},
    [LCDSIM_TAH] = {"tAH", LCDSIM_ERROR, "E fall to the next change of RS or R/W", "RS and R/W held for",
                    "after E falls, hold RS and R/W", "a change of RS or R/W after a pulse"},
    [LCDSIM_TDSW] = {"tDSW", LCDSIM_ERROR, "Set-up of the written DB lines before E falls", "data set up for",
                     "set DB first, then delay the E fall", "a write"},
    [LCDSIM_TH] = {"tH", LCDSIM_ERROR, "Hold of the written DB lines after E falls", "data held for",
                   "after E falls, hold DB", "a change of DB after a write"},
    [LCDSIM_TDDR] = {"tDDR", LCDSIM_ERROR, "In a read, E rise to the host's sample",
                     "E rise to the host's sample took", "with E high, delay reading DB", STROBE},
    [LCDSIM_TDHR] = {"tDHR", LCDSIM_ERROR,
                     "In a read, E fall to the host's sample, a maximum; negative while E is still high",
                     "E fall to the host's sample took", "read DB before lowering E", STROBE},
    [LCDSIM_TPOWER] = {"tPOWER", LCDSIM_ERROR,
                       "Wait from power-on until the first access other than a status read",
                       "power-on wait of", "before the first access, wait", "a known moment of power-on"},
    [LCDSIM_TINIT1] = {"tINIT1", LCDSIM_ERROR,
                       "Wait between the first two 8-bit function sets of the opening", "wait of",
                       "after the first function set, wait", OPENING},
    [LCDSIM_TINIT2] = {"tINIT2", LCDSIM_ERROR,
                       "Second opening function set to the next access, in place of tEXEC", "wait of",
                       "after the second function set, wait", OPENING},
    [LCDSIM_TINIT3] = {"tINIT3", LCDSIM_ERROR,
                       "Third opening function set to the next access, in place of tEXEC; BF = 0 ends it",
                       "wait of", "after the third function set, wait", OPENING},
    [LCDSIM_TEXEC] =
        {"tEXEC", LCDSIM_ERROR,
         "Wait from the end of a transfer until the next access other than a status read; BF = 0 ends it",
         "wait of", "poll BF, or wait", "two transfers"},
    [LCDSIM_TRCC] = {"trcc", LCDSIM_ERROR, "Supply rise time, when the driver relies on the internal reset",
                     "supply rose in", "initialise by instruction, as the internal reset may fail", RAMP},
    [LCDSIM_TOFF] = {"toff", LCDSIM_ERROR, "Supply off time, when the driver relies on the internal reset",
                     "supply off for", "initialise by instruction, or keep the supply off",
                     "a supply signal with a power cycle"},
    [LCDSIM_ADDR_STABLE] = {"ADDR_STABLE", LCDSIM_ERROR, "RS or R/W moves during a pulse", NULL,
                            "change RS and R/W only while E is low", NULL},
    [LCDSIM_UNKNOWN_LEVEL] = {"UNKNOWN_LEVEL", LCDSIM_ERROR,
                              "The module takes a line that is x or z, or E has a runt edge", NULL,
                              "drive every line in use, and drive DB again after a read", NULL},
    [LCDSIM_CONTENTION] = {"CONTENTION", LCDSIM_ERROR, "The host keeps driving DB while the module answers",
                           NULL, "release DB for the whole of a read, and lower R/W before a write",
                           "a read, and the host's output enable"},
    [LCDSIM_NIBBLE_SYNC] = {"NIBBLE_SYNC", LCDSIM_ERROR, "A byte's two nibbles disagree in RS or R/W", NULL,
                            "give every byte two E pulses in 4-bit mode, reads too", "4-bit mode"},
    [LCDSIM_BUS_WIDTH] = {"BUS_WIDTH", LCDSIM_ERROR, "The driver sends 8-bit data over four wires", NULL,
                          "select 4-bit mode with the lone nibbles 3, 3, 3, 2", "a data write"},
    [LCDSIM_INIT_SEQUENCE] =
        {"INIT_SEQUENCE", LCDSIM_WARNING,
         "The initialisation falls short of the profile's flow, and counts on the internal reset", NULL,
         "send the profile's opening function sets, then display control, clear and entry mode",
         "the opening writes"},
    [LCDSIM_EARLY_BUSY_READ] = {"EARLY_BUSY_READ", LCDSIM_WARNING,
                                "A status read comes before BF is valid, and cannot end a wait", NULL,
                                "use timed waits during the opening function sets",
                                "a status read, and the opening writes"},
    [LCDSIM_STRAY_STROBE] = {"STRAY_STROBE", LCDSIM_WARNING,
                             "The trace starts inside a pulse, which is neither executed nor measured", NULL,
                             "pull E low until the host drives it", NULL},
    [LCDSIM_HALF_TRANSFER] = {"HALF_TRANSFER", LCDSIM_WARNING,
                              "The trace ends between two nibbles, or inside a pulse", NULL,
                              "record for longer, or look for a missing E pulse", NULL},
    [LCDSIM_BAD_ADDRESS] = {"BAD_ADDRESS", LCDSIM_WARNING, "The DDRAM address lies outside the lines in use",
                            NULL, "use 0x00..0x27 and 0x40..0x67 with two lines, 0x00..0x4F with one",
                            "a DDRAM address being set"},
    [LCDSIM_STALE_READ] = {"STALE_READ", LCDSIM_WARNING,
                           "Data is read after a write, clear or home, with no new address", NULL,
                           "set the address before reading", "a data read"},
    [LCDSIM_LATE_FUNCTION_SET] = {"LATE_FUNCTION_SET", LCDSIM_WARNING, "N or F changes after initialisation",
                                  NULL, "choose the lines and the font in the opening function set",
                                  "a function set"},
    [LCDSIM_READ_MISMATCH] = {"READ_MISMATCH", LCDSIM_WARNING,
                              "A read shows other data, or another address, than the module holds", NULL,
                              "check what drives DB in a read, and the wiring of DB and R/W",
                              "a read of something that the trace wrote"},
    [LCDSIM_STUCK_POLL] = {"STUCK_POLL", LCDSIM_WARNING,
                           "The driver polls BF until the trace ends, and never writes text", NULL,
                           "poll until BF (DB7) is 0, and check that a module answers", "a status read"},
    [LCDSIM_HIDDEN_TEXT] = {"HIDDEN_TEXT", LCDSIM_WARNING, "Text is written where nobody can see it", NULL,
                            "switch the display on with display control, 0x0C", "a data write"},
    [LCDSIM_UNSET_GLYPH] = {"UNSET_GLYPH", LCDSIM_WARNING, "A CGRAM glyph is on show that was never written",
                            NULL, "write the glyph to CGRAM first, or stop sending the codes 0x00..0x0F",
                            "a CGRAM glyph on show, and the whole initialisation"},
    [LCDSIM_E_GLITCH] = {"E_GLITCH", LCDSIM_WARNING, "E leaves its level and returns at one timestamp", NULL,
                         "drive E from a register, as the glitch has a width in silicon", NULL},
    [LCDSIM_I2C_NACK] = {"I2C_NACK", LCDSIM_ERROR, "The backpack does not acknowledge a byte", NULL,
                         "check the backpack's address, supply and pull-ups", BACKPACK},
    [LCDSIM_FSCL] = {"fSCL", LCDSIM_ERROR,
                     "Period of the I2C clock, against the fastest that the backpack takes", "SCL period of",
                     "slow the I2C clock: lengthen its period by", BACKPACK},
    [LCDSIM_FAST_SCL] = {"FAST_SCL", LCDSIM_WARNING,
                         "A PCF8574 is clocked above its 100 kHz, up to the 400 kHz that is common",
                         "SCL period of", "slow the I2C clock to 100 kHz: lengthen its period by",
                         "a PCF8574 backpack"},
    [LCDSIM_I2C_TIMING] = {"I2C_TIMING", LCDSIM_ERROR,
                           "SCL is high for less than 600 ns, or SDA is set up for less than 100 ns",
                           "a part of the I2C clock took", "lengthen that part of the I2C clock by",
                           BACKPACK},
    [LCDSIM_DEAD_PIN] = {"DEAD_PIN", LCDSIM_ERROR, "The real chip would not drive a wired pin", NULL,
                         "give the pin's port its clock, and make the pin a push-pull output",
                         "firmware that sets up a platform's pins"},
    [LCDSIM_LOST_WRITE] = {"LOST_WRITE", LCDSIM_ERROR,
                           "A peripheral loses a write that comes too soon, on this CPU or on a faster one",
                           NULL, "wait until the peripheral is ready before each write",
                           "firmware that writes to a peripheral"},
    [LCDSIM_NOT_MODELLED] =
        {"NOT_MODELLED", LCDSIM_ERROR,
         "The pins or their timing rest on something that lcdsim made up, ignored or dropped", NULL,
         "give lcdsim the real thing, or check it by hand and waive this", STAND_IN},
    [LCDSIM_NOT_RUN] = {"NOT_RUN", LCDSIM_ERROR, "Something that writes to the module never ran", NULL,
                        "make it run, or check it by hand and waive this", STAND_IN},
};

const lcdsim_rule_info *lcdsim_rule_about(lcdsim_rule rule) {
    return &rules[rule];
}

bool lcdsim_rule_is_doubt(lcdsim_rule rule) {
    return rule == LCDSIM_NOT_MODELLED || rule == LCDSIM_NOT_RUN;
}

bool lcdsim_rule_find(const char *name, lcdsim_rule *rule) {
    for (*rule = 0; *rule < LCDSIM_RULE_COUNT; ++*rule)
        if (strcasecmp(rules[*rule].name, name) == 0)
            return true;
    return false;
}

const char *lcdsim_severity_name(lcdsim_severity severity) {
    return severity == LCDSIM_ERROR ? "error" : "warning";
}
