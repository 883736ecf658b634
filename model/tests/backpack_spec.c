/* The text that names a backpack. */
#include "check.h"

#include <lcdsim/backpack.h>

#define YWROBOT                                                                                              \
    0x01, 0x02, 0x04, {                                                                                      \
        0x10, 0x20, 0x40, 0x80                                                                               \
    }
#define MJKDZ                                                                                                \
    0x40, 0x20, 0x10, {                                                                                      \
        0x01, 0x02, 0x04, 0x08                                                                               \
    }
#define ADAFRUIT                                                                                             \
    0x02, 0, 0x04, {                                                                                         \
        0x08, 0x10, 0x20, 0x40                                                                               \
    }

static const struct {
    const char *text;
    lcdsim_backpack_spec spec;
} good[] = {
    {"pcf8574", {LCDSIM_PCF8574, 0, YWROBOT}},
    {"PCF8574A@3f", {LCDSIM_PCF8574, 0x3F, YWROBOT}},
    {"pcf8574:default@0x20", {LCDSIM_PCF8574, 0x20, YWROBOT}},
    {"pcf8574:YwRobot", {LCDSIM_PCF8574, 0, YWROBOT}},
    {"pcf8574:dfrobot", {LCDSIM_PCF8574, 0, YWROBOT}},
    {"pcf8574:sainsmart", {LCDSIM_PCF8574, 0, YWROBOT}},
    {" pcf8574 : mjkdz @ 0x27 ", {LCDSIM_PCF8574, 0x27, MJKDZ}},
    {"pcf8574@0x38:mjkdz", {LCDSIM_PCF8574, 0x38, MJKDZ}},
    {"pcf8574:electrofun", {LCDSIM_PCF8574, 0, 0x10, 0x20, 0x40, {0x01, 0x02, 0x04, 0x08}}},
    {"pcf8574:6, 5, 4, 0, 1, 2, 3", {LCDSIM_PCF8574, 0, MJKDZ}},
    {"pcf8574:6,5,4,0,1,2,3,7", {LCDSIM_PCF8574, 0, MJKDZ}},
    {"pcf8574:EN=P4,r/w=p5,rs = 6,d4=0,d5=1,d6=2,d7=3,bl=7", {LCDSIM_PCF8574, 0, MJKDZ}},
    {"mcp23008", {LCDSIM_MCP23008, 0, ADAFRUIT}},
    {"mcp23008:adafruit", {LCDSIM_MCP23008, 0, ADAFRUIT}},
    {"mcp23008:1,gnd,2,3,4,5,6", {LCDSIM_MCP23008, 0, ADAFRUIT}},
    {"mcp23008:rs=GP1,e=2,db4=3,db5=4,db6=5,db7=6", {LCDSIM_MCP23008, 0, ADAFRUIT}},
    {"mcp23008:rw=none,rs=1,e=2,db4=3,db5=4,db6=5,db7=6", {LCDSIM_MCP23008, 0, ADAFRUIT}},
};

static const struct {
    const char *text, *message;
} bad[] = {
    {"", "'' is not a backpack"},
    {"mcp23017", "use pcf8574 or mcp23008"},
    {"pcf8574:",
     "'' is not a wiring of the PCF8574; use ywrobot, dfrobot, sainsmart, mjkdz, electrofun, or bits"},
    {"mcp23008:mjkdz", "'mjkdz' is not a wiring of the MCP23008; use adafruit, or bits"},
    {"pcf8574@", "'' is not an address"},
    {"pcf8574@0x28", "which has 0x20..0x27 or 0x38..0x3F"},
    {"pcf8574@0x27x", "not an address"},
    {"pcf8574@+27", "not an address"},
    {"pcf8574@0x100000027", "not an address"},
    {"mcp23008@0x38", "not an address of the MCP23008"},
    {"pcf8574@0x4E", "without the R/W bit it is 0x27"},
    {"pcf8574:0,1,2,4,5", "is not seven bits"},
    {"pcf8574:0,1,2,4,5,6,7,3,3", "is not seven bits"},
    {"pcf8574:0,1,2,4,5,6,8", "db7 needs a port bit from 0 to 7, not '8'"},
    {"pcf8574:0,1,2,4,5,6,/", "db7 needs a port bit"},
    {"pcf8574:0,1,,4,5,6,7", "e needs a port bit from 0 to 7, not ''"},
    {"pcf8574:00,1,2,4,5,6,7", "rs needs a port bit"},
    {"pcf8574:gnd,1,2,4,5,6,7", "rs needs a port bit"},
    {"pcf8574:0,1,0,4,5,6,7", "rs and e are both on bit 0"},
    {"pcf8574:bl=3,rs=3", "bl and rs are both on bit 3"},
    {"pcf8574:rs=0,rs=1", "rs is wired twice"},
    {"pcf8574:rw=gnd,rw=1", "rw is wired twice"},
    {"pcf8574:rs=0,2", "'2' is not PIN=BIT"},
    {"pcf8574:db0=1", "'db0' is not a pin"},
    {"pcf8574:e=2", "no bit for rs"},
    {"pcf8574:rs=0,e=2,db4=4,db5=5,db6=6", "no bit for db7"},
};

static void good_specs(void) {
    lcdsim_error error;
    for (size_t i = 0; i < COUNT(good); i++) {
        CONTEXT("%s", good[i].text);
        lcdsim_backpack_spec spec;
        const lcdsim_backpack_spec *expected = &good[i].spec;
        CHECK(lcdsim_parse_backpack(good[i].text, &spec, &error));
        CHECK(spec.expander == expected->expander && spec.address == expected->address);
        CHECK(spec.rs == expected->rs && spec.rw == expected->rw && spec.e == expected->e);
        CHECK(memcmp(spec.db, expected->db, sizeof spec.db) == 0);
    }
}

static void bad_specs(void) {
    lcdsim_error error;
    lcdsim_backpack_spec untouched = {.expander = LCDSIM_NO_EXPANDER};
    for (size_t i = 0; i < COUNT(bad); i++) {
        CONTEXT("%s", bad[i].text);
        CHECK(!lcdsim_parse_backpack(bad[i].text, &untouched, &error));
        CHECK_CONTAINS(error.message, bad[i].message);
        CHECK_EQUAL(strstr(error.message, "R/W bit") != NULL, strstr(bad[i].text, "0x4E") != NULL);
        CHECK_EQUAL(untouched.expander, LCDSIM_NO_EXPANDER);
    }
}

static void long_spec(void) {
    lcdsim_error error;
    lcdsim_backpack_spec spec;
    char padded[201];
    snprintf(padded, sizeof padded, "%200s", "pcf8574");
    CHECK(!lcdsim_parse_backpack(padded, &spec, &error));
    CHECK_CONTAINS(error.message, "too long");
    CHECK(lcdsim_parse_backpack(padded + 1, &spec, &error));
}

/* Each that has no name differs from the YwRobot wiring in one thing. */
static void texts(void) {
    static const char *const cases[][2] = {
        {"pcf8574:sainsmart", "pcf8574:ywrobot"},
        {"pcf8574@3f:6,5,4,0,1,2,3", "pcf8574:mjkdz@0x3F"},
        {"mcp23008", "mcp23008:adafruit"},
        {"mcp23008:0,1,2,4,5,6,7", "mcp23008:rs=0,rw=1,e=2,db4=4,db5=5,db6=6,db7=7"},
        {"pcf8574:3,1,2,4,5,6,7", "pcf8574:rs=3,rw=1,e=2,db4=4,db5=5,db6=6,db7=7"},
        {"pcf8574:0,2,4,5,6,7@27", "pcf8574:rs=0,rw=gnd,e=2,db4=4,db5=5,db6=6,db7=7@0x27"},
        {"pcf8574:0,1,3,4,5,6,7", "pcf8574:rs=0,rw=1,e=3,db4=4,db5=5,db6=6,db7=7"},
        {"pcf8574:0,1,2,4,5,6,3", "pcf8574:rs=0,rw=1,e=2,db4=4,db5=5,db6=6,db7=3"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        CONTEXT("%s", cases[i][0]);
        lcdsim_error error;
        lcdsim_backpack_spec spec;
        CHECK(lcdsim_parse_backpack(cases[i][0], &spec, &error));
        CHECK(strcmp(lcdsim_backpack_text(&spec).text, cases[i][1]) == 0);
    }
}

static void known_wirings(void) {
    lcdsim_backpack_spec spec = {.address = 0x27};
    CHECK(lcdsim_known_backpack(5, &spec) && spec.expander == LCDSIM_MCP23008 && spec.address == 0);
    CHECK(!lcdsim_known_backpack(6, &spec));
}

int main(void) {
    RUN(good_specs());
    RUN(bad_specs());
    RUN(long_spec());
    RUN(texts());
    RUN(known_wirings());
    return 0;
}
