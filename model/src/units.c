#include <lcdsim/units.h>

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct {
    lcdsim_unit unit;
    const char *symbol;
    int scale;
} unit_symbol;

/* Largest first. The first symbol of each scale is the one that is printed. */
static const unit_symbol symbols[] = {
    {LCDSIM_PICOSECONDS, "s", 12},
    {LCDSIM_PICOSECONDS, "ms", 9},
    {LCDSIM_PICOSECONDS, "us", 6},
    {LCDSIM_PICOSECONDS, "\xC2\xB5s", 6},
    {LCDSIM_PICOSECONDS, "\xCE\xBCs", 6},
    {LCDSIM_PICOSECONDS, "\xB5s", 6},
    {LCDSIM_PICOSECONDS, "ns", 3},
    {LCDSIM_PICOSECONDS, "ps", 0},
    {LCDSIM_HERTZ, "GHz", 9},
    {LCDSIM_HERTZ, "MHz", 6},
    {LCDSIM_HERTZ, "kHz", 3},
    {LCDSIM_HERTZ, "Hz", 0},
    {LCDSIM_MILLIVOLTS, "V", 3},
    {LCDSIM_MILLIVOLTS, "mV", 0},
};
enum { SYMBOL_COUNT = sizeof symbols / sizeof *symbols, EXPONENT_MAX = 999 };

static const char *const unit_lists[] = {"ps, ns, us, ms or s", "Hz, kHz, MHz or GHz", "mV or V"};

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static const char *skip_digits(const char *text) {
    while (is_digit(*text))
        text++;
    return text;
}

static const char *parse_exponent(const char *text, long *exponent) {
    *exponent = 0;
    if (*text != 'e' && *text != 'E')
        return text;
    const char *digit = text + 1 + (text[1] == '-' || text[1] == '+');
    if (!is_digit(*digit))
        return text;
    for (; is_digit(*digit); digit++)
        if (*exponent < EXPONENT_MAX)
            *exponent = *exponent * 10 + (*digit - '0');
    if (text[1] == '-')
        *exponent = -*exponent;
    return digit;
}

const char *lcdsim_parse_decimal(const char *text, int scale, int64_t *value) {
    const char *digit = text + (*text == '-' || *text == '+');
    const char *point = skip_digits(digit);
    const char *end = *point == '.' || (*point == ',' && is_digit(point[1])) ? skip_digits(point + 1) : point;
    if (point == digit && end - point < 2)
        return NULL;
    long exponent;
    const char *rest = parse_exponent(end, &exponent);

    /* Digit by digit, as a double holds too few of them for picoseconds. */
    int64_t sum = 0;
    long whole_digits = (point - digit) + exponent + scale;
    for (long place = 0; place <= whole_digits; place++) {
        if (digit == point && digit < end)
            digit++;
        int next = digit < end ? *digit++ - '0' : 0;
        if (place < whole_digits && sum > LCDSIM_TIME_MAX / 10)
            return NULL;
        sum = place < whole_digits ? sum * 10 + next : sum + (next >= 5);
    }
    if (sum > LCDSIM_TIME_MAX)
        return NULL;
    *value = *text == '-' ? -sum : sum;
    return rest;
}

/* "1,000" is a thousand in some countries and one in others. */
static bool comma_is_ambiguous(const char *text) {
    const char *digits = text + (*text == '-' || *text == '+');
    const char *comma = skip_digits(digits);
    return *comma == ',' && *digits != '0' && comma - digits <= 3 && skip_digits(comma + 1) - comma == 4;
}

bool lcdsim_parse_quantity(const char *text, lcdsim_unit unit, int64_t *value, lcdsim_error *error) {
    const char *symbol = lcdsim_parse_decimal(text, -EXPONENT_MAX * 100, value);
    if (!symbol)
        return LCDSIM_FAIL(error, "'%.60s' is not a number with a unit (%s)", text, unit_lists[unit]);
    if (comma_is_ambiguous(text))
        return LCDSIM_FAIL(
            error, "the comma in '%.60s' could mark thousands or decimals; write it with a point or without",
            text);
    while (isspace((unsigned char)*symbol))
        symbol++;
    if (strncmp(symbol, "\xC2\xA0", 2) == 0)
        symbol += 2;
    if (!*symbol)
        return LCDSIM_FAIL(error, "'%.60s' is missing a unit (%s)", text, unit_lists[unit]);
    for (size_t i = 0; i < SYMBOL_COUNT; i++)
        if (symbols[i].unit == unit && strcasecmp(symbols[i].symbol, symbol) == 0)
            return lcdsim_parse_decimal(text, symbols[i].scale, value) ||
                   LCDSIM_FAIL(error, "'%.60s' is too large", text);
    return LCDSIM_FAIL(error, "'%.60s' has an unknown unit; use %s", text, unit_lists[unit]);
}

static uint64_t power_of_ten(int exponent) {
    uint64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

lcdsim_label lcdsim_format_quantity(int64_t value, lcdsim_unit unit) {
    uint64_t size = value < 0 ? -(uint64_t)value : (uint64_t)value;
    uint64_t size_for_symbol = size ? size : unit == LCDSIM_HERTZ ? 1 : 1000;
    const unit_symbol *chosen = symbols;
    while (chosen->unit != unit || size_for_symbol < power_of_ten(chosen->scale))
        chosen++;

    uint64_t one = power_of_ten(chosen->scale);
    char number[34];
    int length = snprintf(number, sizeof number, "%s%" PRIu64 ".%0*" PRIu64, value < 0 ? "-" : "", size / one,
                          chosen->scale, size % one);
    while (number[length - 1] == '0')
        length--;
    if (number[length - 1] == '.')
        length--;
    lcdsim_label label;
    snprintf(label.text, sizeof label.text, "%.*s %.3s", length, number, chosen->symbol);
    return label;
}

lcdsim_label lcdsim_format_time(lcdsim_time time) {
    return lcdsim_format_quantity(time, LCDSIM_PICOSECONDS);
}

lcdsim_time lcdsim_period(int64_t hertz) {
    return (LCDSIM_S + hertz - 1) / hertz;
}
