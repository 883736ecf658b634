#include "board/margins.h"

#include <stdlib.h>

__extension__ typedef __int128 wide;

/* What an interval can begin or end with. */
typedef enum { NO_PIN, EDGE_START, EDGE_END, ADDRESS, DATA, SAMPLE } interval_end;

static const struct {
    interval_end since, at;
} ends[LCDSIM_RULE_COUNT] = {[LCDSIM_TCYCE] = {EDGE_START, EDGE_START},
                             [LCDSIM_PWEH] = {EDGE_END, EDGE_START},
                             [LCDSIM_PWEL] = {EDGE_END, EDGE_START},
                             [LCDSIM_TER] = {EDGE_START, EDGE_END},
                             [LCDSIM_TEF] = {EDGE_START, EDGE_END},
                             [LCDSIM_TAS] = {ADDRESS, EDGE_START},
                             [LCDSIM_TAH] = {EDGE_END, ADDRESS},
                             [LCDSIM_TDSW] = {DATA, EDGE_START},
                             [LCDSIM_TH] = {EDGE_END, DATA},
                             [LCDSIM_TDDR] = {EDGE_END, SAMPLE},
                             [LCDSIM_TDHR] = {EDGE_START, SAMPLE},
                             [LCDSIM_TPOWER] = {NO_PIN, EDGE_START},
                             [LCDSIM_TINIT1] = {EDGE_END, EDGE_START},
                             [LCDSIM_TINIT2] = {EDGE_END, EDGE_START},
                             [LCDSIM_TINIT3] = {EDGE_END, EDGE_START},
                             [LCDSIM_TEXEC] = {EDGE_END, EDGE_START},
                             [LCDSIM_CONTENTION] = {EDGE_START, DATA}};

lcdsim_delay lcdsim_board_delay(const lcdsim_board *board, unsigned pins) {
    lcdsim_delay span = {pins ? LCDSIM_TIME_MAX : 0, 0};
    for (; pins; pins &= pins - 1) {
        const lcdsim_delay *own = &board->delays[__builtin_ctz(pins)];
        span.least = own->least < span.least ? own->least : span.least;
        span.most = own->most > span.most ? own->most : span.most;
    }
    return span;
}

lcdsim_time lcdsim_board_round_trip(const lcdsim_board *board) {
    return board->delays[LCDSIM_PIN_E].most + board->edge + lcdsim_board_delay(board, LCDSIM_DATA_PINS).most;
}

bool lcdsim_board_is_ideal(const lcdsim_board *board) {
    return !board->edge && !board->tolerance && !lcdsim_board_delay(board, LCDSIM_EVERY_PIN).most;
}

lcdsim_time lcdsim_board_spread(const lcdsim_board *board, unsigned pins) {
    lcdsim_time widest = 0;
    for (; pins; pins &= pins - 1) {
        const lcdsim_delay *own = &board->delays[__builtin_ctz(pins)];
        widest = own->most - own->least > widest ? own->most - own->least : widest;
    }
    return widest;
}

/* How much later than at the chip an end comes at the module. The model saw it at the least. */
static lcdsim_delay lag_of(const lcdsim_board *board, interval_end end, unsigned pins) {
    if (end == SAMPLE)
        return (lcdsim_delay){-lcdsim_board_delay(board, LCDSIM_DATA_PINS).most,
                              lcdsim_board_spread(board, LCDSIM_DATA_PINS) -
                                  lcdsim_board_delay(board, LCDSIM_DATA_PINS).most};
    pins = end == ADDRESS ? pins & ADDRESS_PINS
           : end == DATA  ? pins & LCDSIM_DATA_PINS
           : end          ? ENABLE_PIN
                          : 0;
    lcdsim_time least = lcdsim_board_delay(board, pins).least + (end == EDGE_END ? board->edge : 0);
    return (lcdsim_delay){least, least + lcdsim_board_spread(board, pins)};
}

static bool is_of_enable(interval_end end) {
    return end == EDGE_START || end == EDGE_END;
}

/* What the board adds to the interval at the chip. */
static lcdsim_time added_by_board(const lcdsim_finding *finding) {
    return finding->limit_is_maximum ? finding->lost_to_board : -finding->lost_to_board;
}

/* `time` is not negative. */
static lcdsim_time times_rate(lcdsim_time time, int64_t numerator, int64_t denominator, bool rounds_up) {
    wide product = ((wide)time * numerator + (rounds_up ? denominator - 1 : 0)) / denominator;
    return product < LCDSIM_TIME_MAX ? (lcdsim_time)product : LCDSIM_TIME_MAX;
}

/* The supply keeps its own time. */
static int64_t tolerance_of(const lcdsim_board *board, const lcdsim_finding *finding) {
    return finding->rule == LCDSIM_TRCC || finding->rule == LCDSIM_TOFF ? 0 : board->tolerance;
}

void lcdsim_allow_for_board(const lcdsim_board *board, lcdsim_finding *finding, unsigned since_pins,
                            unsigned at_pins) {
    interval_end first = ends[finding->rule].since, last = ends[finding->rule].at;
    lcdsim_delay since = lag_of(board, first, since_pins), at = lag_of(board, last, at_pins);
    bool is_maximum = finding->limit_is_maximum, is_one_pin = is_of_enable(first) && is_of_enable(last);
    finding->lost_to_ranges = is_one_pin ? 0 : is_maximum ? at.most - at.least : since.most - since.least;
    finding->lost_to_board =
        (is_maximum ? at.least - since.least : since.least - at.least) + finding->lost_to_ranges;
    finding->measured += is_maximum ? finding->lost_to_ranges : -finding->lost_to_ranges;
    finding->least = finding->measured;
    if (finding->limit != LCDSIM_NONE && !is_maximum)
        finding->clock_margin = times_rate(llabs(finding->limit - added_by_board(finding)),
                                           tolerance_of(board, finding), LCDSIM_WHOLE_TOLERANCE, true);
}

/* Only the part that the chip made rests on its clock. That part is negative if the chip's two edges come in
 * the other order, and then the slow clock is the worse one against a minimum. */
static lcdsim_time at_worst_clock(const lcdsim_board *board, const lcdsim_finding *finding,
                                  lcdsim_time value) {
    lcdsim_time added = added_by_board(finding);
    int64_t tolerance = tolerance_of(board, finding);
    bool is_reversed = value < added, is_slow = finding->limit_is_maximum != is_reversed;
    lcdsim_time length = times_rate(llabs(value - added), LCDSIM_WHOLE_TOLERANCE,
                                    LCDSIM_WHOLE_TOLERANCE + (is_slow ? -tolerance : tolerance), is_slow);
    return is_reversed ? added - length : added + length;
}

void lcdsim_allow_for_clock(const lcdsim_board *board, lcdsim_finding *finding) {
    lcdsim_time nominal = finding->measured;
    finding->measured = at_worst_clock(board, finding, nominal);
    finding->least = at_worst_clock(board, finding, finding->least);
    finding->lost_to_clock =
        finding->limit_is_maximum ? finding->measured - nominal : nominal - finding->measured;
}
