/* The values of an extended VCD, as $dumpports writes them (IEEE 1364, 18.4.3). */
#include "vcd.h"

#include "grow.h"

/* A state also tells which side drives. Where both do and they differ, the level is unknown. */
static char level_of(char state) {
    static const char states[] = "DdLl0UuHh1ZTFfNnX?AaBbCc", levels[] = "0000011111zzzzxxxxxxxxxx";
    const char *found = state ? strchr(states, state) : NULL;
    return (char)(found ? levels[found - states] : '\0');
}

bool vcd_begin_port_value(reader *r, token word) {
    vcd_state *vcd = r->state;
    if (!WAVES_GROW(vcd->saved_value, vcd->saved_capacity, word.length))
        return READER_FAIL(r, "out of memory");
    for (size_t i = 1; i < word.length; i++)
        if (!(vcd->saved_value[i - 1] = level_of(word.text[i])))
            return READER_FAIL(r, "'%.*s' is not a port's value in an extended VCD", TOKEN_ARGS(word));
    vcd->kind = WAVES_LOGIC;
    vcd->value = (token){vcd->saved_value, word.length - 1};
    vcd->expects = VCD_EXPECT_STRENGTHS;
    return true;
}

bool vcd_parse_strength(reader *r, token word) {
    vcd_state *vcd = r->state;
    for (size_t i = 0; i < word.length; i++)
        if (word.text[i] < '0' || word.text[i] > '7')
            return READER_FAIL(r, "'%.*s' is not a port's strength in an extended VCD", TOKEN_ARGS(word));
    vcd->expects = vcd->expects == VCD_EXPECT_STRENGTHS ? VCD_EXPECT_LAST_STRENGTH : VCD_EXPECT_ID;
    return true;
}
