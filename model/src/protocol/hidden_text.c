#include "protocol/hidden_text.h"

enum { LETTERS_OF_A_WORD = 3, ROWS_OF_A_GLYPH = 8 };

void lcdsim_text_begin(text_state *state, bool may_be_on) {
    *state = (text_state){.may_be_on = may_be_on, .while_off = NO_MARK, .undriven = NO_MARK};
    lcdsim_sightings_begin(&state->sightings, !may_be_on);
}

static void lose_undriven_text(text_state *state, ledger *checks) {
    state->has_undriven_fault |= is_set(&state->undriven);
    if (is_set(&state->undriven))
        lcdsim_report_fault(checks, LCDSIM_HIDDEN_TEXT, &state->undriven,
                            "text goes to the second line, which one-line mode does not drive",
                            "choose two lines in the function set: 0x28 in 4-bit mode, 0x38 in 8-bit mode");
    state->undriven = NO_MARK;
}

/* The driver has left CGRAM. */
static void end_glyphs(text_state *state, ledger *checks) {
    if (state->in_whole_glyphs && state->glyph_bytes > 1 && state->glyph_bytes % ROWS_OF_A_GLYPH == 1)
        lcdsim_report_fault(checks, LCDSIM_HIDDEN_TEXT, &state->last_glyph_byte,
                            "one more byte follows a whole glyph into CGRAM, where it is not shown as text",
                            "set a DDRAM address after defining a glyph, and give a glyph eight rows");
    state->letters = state->glyph_bytes = 0;
}

void lcdsim_text_end(text_state *state, ledger *checks) {
    end_glyphs(state, checks);
    lose_undriven_text(state, checks);
    if (is_set(&state->while_off))
        lcdsim_report_fault(checks, LCDSIM_HIDDEN_TEXT, &state->while_off,
                            "the display is never on after this text is written", NULL);
    lcdsim_sightings_end(&state->sightings, checks, state->has_undriven_fault);
}

static bool is_letter(uint8_t code) {
    return (code >= 'A' && code <= 'Z') || (code >= 'a' && code <= 'z');
}

/* One finding for each address set is enough. */
static void write_cgram(text_state *state, ledger *checks, const bus_byte *byte) {
    const lcdsim_transfer *write = &byte->transfer;
    bool is_printable = write->value >= ' ' && write->value <= '~';
    if (state->glyph_bytes++ < ROWS_OF_A_GLYPH)
        state->has_dots_only &= write->value < ' ';
    else if (state->in_whole_glyphs && state->has_dots_only && is_printable)
        count_lost(&checks->results.left_in_cgram, &(lcdsim_lost_letters){.why = LCDSIM_LOST_IN_CGRAM,
                                                                          .time = byte->start.time,
                                                                          .origin = byte->start.origin,
                                                                          .code = write->value,
                                                                          .address = write->address});
    state->last_glyph_byte = byte->start;
    if (state->letters == LETTERS_OF_A_WORD)
        return;
    if (state->letters == 0)
        state->first_letter = byte->start;
    state->letters = is_letter(byte->transfer.value) ? state->letters + 1 : 0;
    if (state->letters < LETTERS_OF_A_WORD)
        return;
    state->in_whole_glyphs = false;
    lcdsim_report_fault(
        checks, LCDSIM_HIDDEN_TEXT, &state->first_letter, "letters go to CGRAM, where they overwrite glyphs",
        state->glyph_bytes > LETTERS_OF_A_WORD
            ? "set a DDRAM address after defining a glyph"
            : "a DDRAM address needs bit 7, so row 2 starts with 0xC0; 0x40 to 0x7F choose CGRAM");
}

static void write_ddram(text_state *state, const bus_byte *byte) {
    if (byte->transfer.value == ' ')
        return;
    state->holds_text = true;
    if (!is_set(&state->while_off))
        state->while_off = byte->start;
    if (state->aimed_at_line_2 && !is_set(&state->undriven)) {
        state->undriven = byte->start;
        state->undriven_address = byte->transfer.address;
    }
}

static void instruct(text_state *state, ledger *checks, const bus_byte *byte, const lcdsim_display *display) {
    lcdsim_geometry geometry = checks->config.profile.geometry;
    if (byte->opcode == OP_DISPLAY_CONTROL)
        state->may_be_on = false;
    if (byte->opcode == OP_CLEAR) {
        lose_undriven_text(state, checks);
        state->holds_text = false;
    }
    if (byte->opcode == OP_CLEAR || byte->opcode == OP_HOME || byte->opcode >= OP_CGRAM_ADDRESS) {
        end_glyphs(state, checks);
        state->has_dots_only = state->in_whole_glyphs = byte->opcode == OP_CGRAM_ADDRESS &&
                                                        byte->transfer.value % ROWS_OF_A_GLYPH == 0 &&
                                                        !display->tall_font;
        state->aimed_at_line_2 =
            byte->transfer.value >= (OP_DDRAM_ADDRESS | SECOND_LINE) && (geometry.rows > 1 || geometry.split);
    }
}

void lcdsim_text_write(text_state *state, ledger *checks, const bus_byte *byte,
                       const lcdsim_display *display) {
    if (byte->transfer.access == LCDSIM_WRITE_INSTRUCTION) {
        instruct(state, checks, byte, display);
    } else {
        lcdsim_judge_event(checks, LCDSIM_HIDDEN_TEXT, &byte->start, NULL);
        if (byte->transfer.in_cgram)
            write_cgram(state, checks, byte);
        else
            write_ddram(state, byte);
    }
    if (display->on || state->may_be_on) {
        state->while_off.time = LCDSIM_NONE;
        state->has_shown |= state->holds_text;
    }
    /* One long line can be shifted until any of its cells shows. */
    if (is_set(&state->undriven) &&
        (display->two_lines || lcdsim_is_in_window(display, checks->config.profile.geometry, display->shift,
                                                   state->undriven_address)))
        state->undriven = NO_MARK;
    lcdsim_sightings_write(&state->sightings, checks, byte, display);
}
