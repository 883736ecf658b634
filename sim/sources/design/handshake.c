#include "handshake.h"

#include "texts.h"
#include "vocabulary.h"

#include <string.h>
#include <strings.h>

enum { BYTE = 8, ASCII_BITS = 7 };

static const struct {
    const char *key, *usual, *possible;
} roles[HANDSHAKE_KEYS] = {
    [KEY_DATA] = {"data", DATA_WORDS DATA_IN_WORDS "char character ascii byte text tdata wdata ", ""},
    [KEY_VALID] = {"valid", " valid vld tvalid ", ""},
    [KEY_START] = {"start", " start go send ",
                   ENABLE_WORDS "wr we wen write stb strobe req request trigger load "},
    [KEY_READY] = {"ready", " ready rdy tready ", " idle "},
    [KEY_BUSY] = {"busy", " busy bsy ", ""},
};

handshake_names take_handshake_names(const char **map) {
    handshake_names names = {0};
    word_list others = {0};
    for (char *rest = *map ? text_copy(*map) : NULL, *entry; (entry = strsep(&rest, ","));) {
        entry += strspn(entry, " ");
        size_t length = strcspn(entry, "=");
        handshake_key key = 0;
        while (key < HANDSHAKE_KEYS && !(entry[length] && length == strlen(roles[key].key) &&
                                         !strncasecmp(entry, roles[key].key, length)))
            key++;
        if (key < HANDSHAKE_KEYS)
            names.ports[key] = entry + length + 1;
        else
            WORDS_APPEND(&others, entry);
    }
    *map = others.count ? words_join(&others, ",") : NULL;
    return names;
}

/* 0 if the port cannot have the role; a likelier one scores more. */
static int score_of(const rtl_port *port, handshake_key key) {
    enum { ANY_BYTE = 1, POSSIBLE = 2, USUAL = 4 };
    name_words words;
    name_split(port->name, &words);
    int width = port_width(port), score = key == KEY_DATA && width == BYTE ? ANY_BYTE : 0;
    if (port->direction != (key >= KEY_READY ? PORT_OUT : PORT_IN) ||
        (key == KEY_DATA ? width < ASCII_BITS || width > BYTE : width != 1))
        return 0;
    bool is_of_lcd = false;
    for (size_t i = 0; i < words.count; i++) {
        if (name_word_is(&words, i, " clk clock rst reset "))
            return 0;
        is_of_lcd |= name_word_is(&words, i, " lcd db ");
        score = name_word_is(&words, i, roles[key].usual)                       ? USUAL
                : name_word_is(&words, i, roles[key].possible) && score < USUAL ? POSSIBLE
                                                                                : score;
    }
    /* An input such as lcd_data_i may be the one that reads DB. */
    return score - (key == KEY_DATA && is_of_lcd && score == USUAL);
}

/* RIG_NONE unless one port scores more than all others. */
static int likeliest(const rtl_top *top, handshake_key key) {
    int best = 0, found = RIG_NONE;
    for (int port = 0; port < top->port_count; port++) {
        int score = score_of(&top->ports[port], key);
        if (score >= best && score > 0)
            found = score > best ? port : RIG_NONE;
        best = score > best ? score : best;
    }
    return found;
}

static const char *name_of_likeliest(const rtl_top *top, handshake_key key) {
    int port = likeliest(top, key);
    if (port == RIG_NONE)
        return NULL;
    name_words words;
    name_split(top->ports[port].name, &words);
    bool is_low = false;
    for (size_t i = 0; i < words.count && key != KEY_DATA; i++)
        is_low |= name_word_is(&words, i, " n ni ");
    return text_format("%s%s", is_low ? "!" : "", top->ports[port].name);
}

/* Of two keys for one port's role, returns the one that the user named, or else the first that is found. */
static handshake_key choose(const rtl_top *top, handshake_names *names, handshake_key first,
                            handshake_key second) {
    if (!names->ports[first] && !names->ports[second] &&
        !(names->ports[first] = name_of_likeliest(top, first)))
        names->ports[second] = name_of_likeliest(top, second);
    return names->ports[first] ? first : second;
}

static bool select_line(const rtl_top *top, const char *name, bool is_input, rig_bit *bit, bool *is_low,
                        lcdsim_error *error) {
    *is_low = *name == '!' || *name == '~';
    return select_bit(top, is_input, "--map", name + *is_low, bit, error);
}

bool find_handshake(const rtl_top *top, const handshake_names *given, rig_sending *sending,
                    lcdsim_error *error) {
    handshake_names names = *given;
    choose(top, &names, KEY_DATA, KEY_DATA);
    handshake_key offer = choose(top, &names, KEY_VALID, KEY_START),
                  reply = offer == KEY_VALID ? choose(top, &names, KEY_READY, KEY_BUSY)
                                             : choose(top, &names, KEY_BUSY, KEY_READY);
    const char *missing = !names.ports[KEY_DATA] ? "input looks like the data"
                          : !names.ports[offer]  ? "input looks like valid or start"
                          : !names.ports[reply]  ? "output looks like ready or busy"
                                                 : NULL;
    if (missing)
        return LCDSIM_FAIL(
            error,
            "--send: no one %s; name the ports as in --map data=PORT,valid=PORT,ready=PORT or "
            "data=PORT,start=PORT,busy=PORT\n  the inputs of %s are: %s\n  its outputs are: %s",
            missing, top->name, list_ports(top, true), list_ports(top, false));
    if (!select_input(top, "--map", names.ports[KEY_DATA], &sending->data, &sending->data_width, error) ||
        !select_line(top, names.ports[offer], true, &sending->offer, &sending->is_offer_low, error) ||
        !select_line(top, names.ports[reply], false, &sending->reply, &sending->is_ready_low, error))
        return false;
    sending->letters = 0;
    for (size_t i = 0; i < sending->length; i++)
        sending->letters += (unsigned char)sending->text[i] >= ' ';
    sending->is_stream = offer == KEY_VALID && reply == KEY_READY;
    sending->is_ready_low ^= reply == KEY_BUSY;
    return (sending->data_width >= ASCII_BITS && sending->data_width <= BYTE) ||
           LCDSIM_FAIL(error, "--map: '%s' has %d bits; choose 7 or 8 for the data, as in PORT[7:0]",
                       names.ports[KEY_DATA], sending->data_width);
}

bool has_handshake(const rtl_top *top) {
    return find_handshake(top, &(handshake_names){0}, &(rig_sending){0}, &(lcdsim_error){""});
}

const char *handshake_text(const rtl_top *top, const rig_sending *sending) {
    const rtl_port *data = &top->ports[sending->data.port];
    rig_bit highest = {sending->data.port, sending->data.position + sending->data_width - 1};
    bool is_busy = !sending->is_stream && sending->is_ready_low;
    return text_format("data=%s%s,%s=%s%s,%s=%s%s", data->name,
                       sending->data_width < port_width(data)
                           ? text_format("[%d:%d]", bit_number(top, highest), bit_number(top, sending->data))
                           : "",
                       sending->is_stream ? "valid" : "start", sending->is_offer_low ? "!" : "",
                       bit_name(top, sending->offer), is_busy ? "busy" : "ready",
                       sending->is_ready_low && !is_busy ? "!" : "", bit_name(top, sending->reply));
}
