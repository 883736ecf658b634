/* One turn of a loop that keeps to the registers and a few words of the RAM, interpreted ahead of the CPU.
 *
 * A turn's path is all that its cycles can depend on: each instruction, whether a branch is taken, how far a
 * shift goes, and the address of a load or store. The values of sp belong to it too, as the bench guards the
 * stack. */
#ifndef LCDSIM_LOOP_TURN_H
#define LCDSIM_LOOP_TURN_H

#include "machine.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { TURN_REGISTERS = 32, TURN_MOST_WORDS = 32, TURN_MOST_STEPS = 4096 };

typedef struct {
    uint32_t x[TURN_REGISTERS];
    uint32_t words[TURN_MOST_WORDS]; /* those of the turn's `word_indices`, and then zeros */
} turn_state;

typedef struct {
    uint8_t operation, rd, rs1, rs2, word;
    uint32_t pc, immediate;
    uint32_t outcome; /* what the step adds to the path */
} turn_step;

/* A loop is known by the jump that closes it, as nested loops may share their head. */
typedef struct {
    uint32_t from, to;
} turn_jump;

typedef struct {
    turn_jump jump;
    uint32_t step_count, instruction_count, word_count;
    uint32_t word_indices[TURN_MOST_WORDS];
    turn_step steps[TURN_MOST_STEPS];
} loop_turn;

/* Records the path from the jump's target until it is taken again, and takes `state` along it. Only its
 * registers need be set, and the RAM is left alone. False if the path is too long or does anything else than
 * compute.
 */
bool turn_record(loop_turn *turn, turn_jump jump, turn_state *state, const uint32_t *ram,
                 const machine_layout *layout);

/* Takes `state` through one more turn. False, with `state` spoilt, if that leaves the path. */
bool turn_follow(const loop_turn *turn, turn_state *state);

typedef struct {
    uint64_t turns;
    bool is_endless;        /* they lead back to the first state */
    turn_state before_last; /* if there are any turns, and they are not endless */
} turn_count;

/* Counts the turns from `state` on that keep to the path, up to `most`. */
turn_count turn_count_from(const loop_turn *turn, const turn_state *state, uint64_t most);

/* Whether the turn takes this jump on its way. */
bool turn_takes(const loop_turn *turn, turn_jump jump);

#ifdef __cplusplus
}
#endif

#endif
