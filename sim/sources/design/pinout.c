#include "pinout.h"

#include "texts.h"
#include "vocabulary.h"

#include <ctype.h>
#include <string.h>

/* "LCD D4 (high nibble)" gives LCD_D4. */
static const char *as_name(const char *label) {
    char *name = text_before(label, "(:,;"), *dash = strstr(name, " - ");
    if (dash)
        *dash = '\0';
    for (char *c = name; *c; c++)
        *c = isalnum((unsigned char)*c) ? *c : '_';
    for (size_t length = strlen(name); length > 0 && name[length - 1] == '_';)
        name[--length] = '\0';
    return name + strspn(name, "_");
}

/* In the first shuttles the ports are io_in and io_out. */
static int port_of_bank(const rtl_top *top, pinout_bank bank, bool inputs) {
    if (bank == PINOUT_BOTH_WAYS)
        return port_named(top, inputs ? "uio_in" : "uio_out");
    int port = port_named(top, inputs ? "ui_in" : "uo_out");
    return port != RIG_NONE ? port : port_named(top, inputs ? "io_in" : "io_out");
}

size_t list_labels(const rtl_top *top, const rtl_pinout *pinout, bool inputs, bit_label labels[MAX_LABELS]) {
    const pinout_bank banks[] = {inputs ? PINOUT_INPUTS : PINOUT_OUTPUTS, PINOUT_BOTH_WAYS};
    size_t count = 0;
    for (size_t i = 0; pinout->path && i < sizeof banks / sizeof *banks; i++) {
        int port = port_of_bank(top, banks[i], inputs);
        if (port == RIG_NONE || (top->ports[port].direction == PORT_IN) != inputs)
            continue;
        for (int bit = 0; bit < PINOUT_BITS && bit < port_width(&top->ports[port]); bit++) {
            labels[count] = (bit_label){{port, bit}, as_name(pinout->labels[banks[i]][bit])};
            count += labels[count].name[0] != '\0';
        }
    }
    return count;
}

static void add_busy_flag(const rtl_wiring *wiring, word_list *map) {
    bit_label labels[MAX_LABELS];
    for (size_t i = list_labels(wiring->top, &wiring->settings->pinout, true, labels); i-- > 0;) {
        bool is_own_pin = strcmp(wiring->top->ports[labels[i].bit.port].name, "uio_in") != 0;
        if (is_own_pin && is_busy_flag_name(labels[i].name)) {
            words_add(map, "dbin7=%s", bit_name(wiring->top, labels[i].bit));
            return;
        }
    }
}

/* The labels are wired as if each were a port. */
const char *map_of_pinout(const rtl_wiring *wiring) {
    const rtl_pinout *pinout = &wiring->settings->pinout;
    bit_label labels[MAX_LABELS];
    rtl_top *labelled = arena_take(sizeof *labelled);
    rtl_wiring trial = {.top = labelled,
                        .settings = wiring->settings,
                        .plan = arena_take(sizeof *trial.plan),
                        .error = &(lcdsim_error){""}};
    labelled->name = wiring->top->name;
    trial.plan->backpack = wiring->plan->backpack;
    for (size_t i = 0, count = list_labels(wiring->top, pinout, false, labels); i < count; i++)
        add_port(labelled, (rtl_port){.name = labels[i].name, .direction = PORT_OUT}, trial.error);
    if (!wire_by_names(&trial, NULL)) {
        lcdsim_set_error(
            wiring->error,
            "%s: its names for the outputs (%s) do not show the pins; try --map auto, or name them "
            "as in --map e=PORT[0],rs=PORT[1],db=PORT[7:4]\n  the outputs of %s are: %s",
            pinout->path, list_ports(labelled, false), wiring->top->name, list_ports(wiring->top, false));
        return NULL;
    }
    word_list map = {0};
    for (unsigned pin = 0; pin <= WAVES_PIN_RW; pin++) {
        int line = trial.plan->pads[pin].line;
        const char *key = !has_backpack(trial.plan) ? waves_pin_keys[pin] : pin == RIG_SCL ? "scl" : "sda";
        if (line != RIG_NONE)
            words_add(&map, "%s=%s", key, bit_name(wiring->top, labels[trial.lines[line].port].bit));
    }
    if (trial.plan->pads[WAVES_PIN_RW].line != RIG_NONE)
        add_busy_flag(wiring, &map);
    return words_join(&map, ",");
}
