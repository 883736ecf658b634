/* Which writes are the opening, and how they are judged. */
#include "script.h"

#define SETTINGS " i0C i01 i06"

static void after_stray_writes(void) {
    static const scenario on_sdec[] = {
        {"dFF init8 'A", "#tINIT1=1 #tINIT2=1 #INIT_SEQUENCE=1"},
        {"dFF I3 +50us * I3 +50us I3 i38" SETTINGS, "tINIT1=1 tINIT2=1 ~first_function_set"},
        {"i0C i01 I3 I3 +50us * I3 i38" SETTINGS, "tINIT2=1 ~second_function_set"},
        {"I3 i80 I3 +50us I3 I3 i38" SETTINGS, "tINIT1=1"},
        {"i0C d20 I3 +50us I3 I3 i38" SETTINGS, "tINIT1=1"},
        {"dFF i01 i0C I3 +50us I3 I3 i38" SETTINGS, "tINIT1=1"},
        /* Reads are no part of it. */
        {"I3 +2ms r00 +2.0995ms I3 I3 i38" SETTINGS, "STALE_READ=1 #tINIT1=1"},
        {"I3 +2ms r00 +2ms I3", "STALE_READ=1 tINIT1=1"},
        {"I3 I3 r00 +50us I3", "STALE_READ=1 #tINIT2=1"},
        {"I3 +10us * i0C", "tEXEC=1 INIT_SEQUENCE=1 #tINIT1=0"},
        /* A stray nibble 2 leaves the module in 4-bit mode. */
        {"I2 init4 'A", "#tINIT1=1 #tINIT2=1"},
        {"I2 I3 +4.099999999ms * I3 I3 I2 4 i28" SETTINGS, "tINIT1=1 ~first_function_set"},
        {"I2 I3 I3 +50us * I3 I2 4 i28" SETTINGS, "tINIT2=1 ~second_function_set"},
        {"I2 init4 I3 +50us I3 I3 I2", "INIT_SEQUENCE=1"},
        {"I2 I8 init4 'A", "#tINIT1=1"},
        /* Once text has been shown, it is too late. */
        {"* i0C 'A I3 +50us I3 +50us I3 i38" SETTINGS, "INIT_SEQUENCE=2 #tINIT1=0"},
        {"'A i0C init8", "INIT_SEQUENCE=1 #tINIT1=0"},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
    static const scenario on_jean[] = {
        {"i01 i38" SETTINGS " 'A", ""},
        {"i01 I2 4 i28" SETTINGS " 'A", ""},
        {"I2 4 * i80 i20" SETTINGS " 'A", "INIT_SEQUENCE=1 ~no_whole_function_set"},
        {"i38 i0C i01 * 'A", "INIT_SEQUENCE=1 ~text_is_written_before"},
        {"i38 i01 i06 * 'A i0C i38 i0C i01 i06", "INIT_SEQUENCE=1"},
        {"i38 i0C i06 i40 d00 i01 'A", ""},
        {"i38 I3 +39us I3 +39us I3 +39us i38" SETTINGS, "#tINIT1=0"},
        {"i38 +38us i38", "tEXEC=1"},
    };
    run_scenarios("jean-2004", on_jean, COUNT(on_jean));
}

static void flows(void) {
    static const scenario on_sdec[] = {
        {"I3 I3 I3 * i0C i01 i06 'A", "INIT_SEQUENCE=1 ~fewer"},
        {"I3 I3 I3 i38 i0C", "#INIT_SEQUENCE=0"},
        {"I3 I3 I3 i0C * I2 4 i20", "INIT_SEQUENCE=1"},
        {"I3 I3 i80 I3 +50us I3", "INIT_SEQUENCE=1 #tINIT1=1"},
        {"I3 I3", "#INIT_SEQUENCE=0"},
        {"* i0C", "INIT_SEQUENCE=1"},
        {"* i0C I3 I3 I3", "INIT_SEQUENCE=1"},
        {"i0C I3 I3 I3 I3", ""},
        {"i0C I3 I3 I3 I3 i01", ""},
        {"I2 I3 I3 * I2 4 i28" SETTINGS, "INIT_SEQUENCE=1"},
        {"init8 cut i0C 'A", "INIT_SEQUENCE=1 #INIT_SEQUENCE=2"},
        {"init8 'A cut I3 +1ms I3", "tINIT1=1"},
        /* A gap may hide the rest of it, but not a fault already seen. */
        {"I3 gap i0C 'A", "#INIT_SEQUENCE=0"},
        {"I3 gap I3 +50us I3", "#tINIT1=0"},
        {"i0C gap init8", "INIT_SEQUENCE=1"},
        {"gap I3 +50us I3", "tINIT1=1 #tPOWER=0"},
        {"join8 I3 +50us I3 i0C 'A", "#tINIT1=0 #INIT_SEQUENCE=0"},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
}

static void later_openings(void) {
    static const scenario on_sdec[] = {
        {"init8 I3 +4.1ms I3 +100us I3 +40us i38 i0C", "#INIT_SEQUENCE=2 #tINIT1=1"},
        {"init8 * I3 +4.099999999ms I3 +100us I3 i38 i0C", "INIT_SEQUENCE=1 ~initialised_again"},
        {"init8 * I3 I3 +99.999999us i38", "INIT_SEQUENCE=1"},
        {"init8 i38 +50us i38 i0C", "#INIT_SEQUENCE=1"},
        {"init8 I3 I3 I3 +40us i38 +40us i38 +40us i38 i0C", ""},
        {"init4 'A I3 +4.1ms I3 +100us I3 +40us I2 i28", "#INIT_SEQUENCE=2"},
        {"init4 'A * i33 I3 I2 i28", "INIT_SEQUENCE=1"},
        {"init4 i83 +50us I3 I3 +100us I3 I2 i28", ""},
        {"join8 * i38 +50us i38 +50us i38 gap i0C", "INIT_SEQUENCE=1"},
        {"join8 i38 +50us i38 gap +50us i38", ""},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
    static const scenario on_ssc2a16[] = {
        {"init8 I3 I3 i38 +100us i0C", ""},
        {"init8 * I3 I3 i38 +99us i0C", "INIT_SEQUENCE=1"},
        {"init8 I3 I3 i38 +50us s00 +1us i0C", ""},
        {"init8 I3 I3 s00 i38 +50us i0C", "INIT_SEQUENCE=1"},
        {"init8 i80 I3 I3 i38 +40us r20 +40us i0C", "INIT_SEQUENCE=1"},
        {"init8 I3 I3 i38", ""},
    };
    run_scenarios("sdec-ssc2a16", on_ssc2a16, COUNT(on_ssc2a16));
    static const scenario on_jean[] = {
        {"init8 i38 +50us i38 +50us i38 i0C", ""},
    };
    run_scenarios("jean-2004", on_jean, COUNT(on_jean));

    traffic *t = ready("a capture that cannot tell raises no warning", 8);
    t->config.sample_period = NS(10);
    script(t, "I3 +4.099995ms I3 i38");
    expect(t, "");
}

static void early_reads(void) {
    static const scenario on_sdec[] = {
        {"I3 * s00 s00 I3 I3", "EARLY_BUSY_READ=1 #EARLY_BUSY_READ=1"},
        {"I3 * s00", "EARLY_BUSY_READ=1"},
        {"I3 s00 gap s00", "#EARLY_BUSY_READ=0"},
        {"I3 s00 i0C s00", "INIT_SEQUENCE=1 #EARLY_BUSY_READ=2"},
        {"i80 I3 I3 * s00 I3 i38", "EARLY_BUSY_READ=1"},
        {"I2 s00", "INIT_SEQUENCE=1 HALF_TRANSFER=1"},
        {"join8 s00", "#EARLY_BUSY_READ=0"},
    };
    run_scenarios("sdec-1602", on_sdec, COUNT(on_sdec));
}

static void late_function_sets(void) {
    static const scenario on_jean[] = {
        {"i30" SETTINGS " * i34", "LATE_FUNCTION_SET=1"},
        {"i34" SETTINGS " i34 i80", "#LATE_FUNCTION_SET=2"},
        {"i38" SETTINGS " i30 * i30 i80 i30", "LATE_FUNCTION_SET=1"},
        {"i38" SETTINGS " i30 i30 i30 i80", ""},
        {"init4 i20 i20 i20", "LATE_FUNCTION_SET=1"},
        {"init4 i33 I2 i20", ""},
        {"init8 cut i30" SETTINGS, ""},
    };
    run_scenarios("jean-2004", on_jean, COUNT(on_jean));
}

/* A fresh start has no credit for what it has not sent. */
static void fresh_starts(void) {
    static const scenario on_one_nibble_3[] = {{"i80 I3 I2 4 i28" SETTINGS " 'A", "#INIT_SEQUENCE=1"},
                                               {"i80 I2 4 i28" SETTINGS " 'A", "INIT_SEQUENCE=1 ~fewer"},
                                               {"i01 I3 I2 4 i28 i0C i06 * 'A", "INIT_SEQUENCE=1"}};
    for (size_t i = 0; i < COUNT(on_one_nibble_3); i++) {
        CONTEXT("%s", on_one_nibble_3[i].script);
        traffic *t = begin("sdec-1602");
        t->config.profile.opening_4bit = 1;
        script(t, on_one_nibble_3[i].script);
        expect(t, on_one_nibble_3[i].expected);
    }
}

int main(void) {
    RUN(after_stray_writes());
    RUN(flows());
    RUN(later_openings());
    RUN(early_reads());
    RUN(late_function_sets());
    RUN(fresh_starts());
    return 0;
}
