/* The parts of the VCD reader: the header, the table of id codes, the body, and its vector scanner. */
#ifndef WAVES_VCD_H
#define WAVES_VCD_H

#include "reader.h"

#include <string.h>
#include <strings.h>

#define VCD_NO_NET UINT32_MAX
enum { VCD_MAX_ID = 255, VCD_SHORT_ID = 7 };

typedef struct {
    const char *text;
    size_t length;
} token;

/* Open addressing. A code of up to VCD_SHORT_ID bytes is its own key; a longer one's key is
 * VCD_LONG_KEY plus its place in `long_codes`. 0 marks a free slot. */
typedef struct {
    uint64_t *keys;
    uint32_t *nets;
    unsigned shift;
    size_t count;
    char *long_codes;
    size_t long_size, long_capacity;
} vcd_ids;
#define VCD_LONG_KEY (UINT64_C(1) << 63)

/* For the scanner: short codes, each with a newline after it. Probing runs on to a free slot, and never
 * wraps. */
typedef struct {
    uint64_t *keys;
    unsigned shift;
} vcd_code_set;

static inline size_t vcd_slot(uint64_t key, unsigned shift) {
    return (size_t)(key * UINT64_C(0x9E3779B97F4A7C15) >> shift);
}

/* The caller frees `keys`, which is NULL if memory runs out. */
vcd_code_set vcd_ids_unwanted(const vcd_ids *ids, const bool *wanted);
uint32_t vcd_ids_find(const vcd_ids *ids, token code);
/* The code's net, new or not. VCD_NO_NET if memory runs out. */
uint32_t vcd_ids_add(vcd_ids *ids, token code);
void vcd_ids_free(vcd_ids *ids);

typedef enum {
    VCD_EXPECT_ANY,
    VCD_EXPECT_ID,
    VCD_EXPECT_END,
    VCD_EXPECT_SAMPLE_NUMBER,
    VCD_EXPECT_STRENGTHS,
    VCD_EXPECT_LAST_STRENGTH
} vcd_expectation;

typedef struct {
    vcd_ids ids;
    int64_t femtoseconds; /* in a tick */
    int64_t zero;         /* ticks that $timezero adds */

    vcd_expectation expects;
    bool in_dump_block, in_dumpoff;
    /* A value whose id code is still to come. */
    waves_kind kind;
    token value;
    char *saved_value;
    size_t saved_capacity;
    /* The newest timestamp, which is turned into picoseconds only when a change needs it. */
    int64_t ticks, max_ticks;
    bool has_ticks, ticks_pending;
    vcd_code_set unwanted;
} vcd_state;

static inline bool token_is(token word, const char *keyword) {
    return word.length == strlen(keyword) && strncasecmp(word.text, keyword, word.length) == 0;
}

/* For "%.*s": at most the start of a long token. */
#define TOKEN_ARGS(word) (int)((word).length < 40 ? (word).length : 40), (word).text

bool vcd_read_changes(reader *r);
/* Parses whole tokens, and counts the lines. */
bool vcd_parse(reader *r, const char *text, const char *end);

/* An extended VCD's "pLH 60 06 <1": the states, then two words of strengths before the id code. */
bool vcd_begin_port_value(reader *r, token word);
bool vcd_parse_strength(reader *r, token word);

bool vcd_can_scan(void);
/* The same as vcd_parse() for text that ends in a newline, but passes quickly over unwanted lines. */
bool vcd_scan(reader *r, const char *text, const char *end);

#endif
