/* From the CPU's loads and stores to transfers on the peripheral's bus. */
#include "slave.h"

#include <lcdsim/ports.h>

#include <inttypes.h>
#include <stdlib.h>

enum { WORD = 4, LEAST_MARGIN = 16, MOST_MARGIN = 256 };
/* Each exchange with the simulator costs time, so it may lag this far behind while nothing is asked of it. */
#define MOST_LAG (10 * LCDSIM_MS)
/* The two sides round a cycle's time differently, and on the fastest CPU an access takes a moment. */
#define ROUNDING (INT64_C(2) * COSIM_LEAST_ACCESS_TIME)

static const char *name_of(const bus_slave *s) {
    return s->built->place.frames->function;
}

static device_answer refuse(bus_slave *s, bus_access *access, const char *why) {
    s->has_refused = true;
    access->refusal = why;
    return DEVICE_REFUSED;
}

/* `address` is the CPU's own. Returns why the transfer failed, or NULL. */
static const char *make_transfer(bus_slave *s, uint32_t address, uint32_t origin, bus_transfer *transfer) {
    peripheral_link *link = s->live.link;
    int64_t hertz = s->setup->clock_hz;
    link->first_cycle =
        later(s->free_cycle,
              cycle_after(later(s->bench->now - ROUNDING, later(link->time, s->live.reset_ends)), hertz));
    link->transfer = *transfer;
    link->has_access = true;
    lcdsim_time begin = time_of_cycle(link->first_cycle, hertz);
    s->coming = (bus_event){begin, LCDSIM_NONE, transfer->is_store, address, transfer->data, origin};
    while (link->has_access && !s->has_died) {
        lcdsim_time deadline = later(later(begin, s->last_news) + SLAVE_PATIENCE,
                                     s->setup->ends_by_choice ? s->setup->time_limit : 0);
        if (link->time >= deadline || link->time >= later(begin, s->setup->time_limit) + SLAVE_PATIENCE) {
            slave_end_access(s, link->time, transfer->data);
            return text_format(
                "is never answered: %s has held the bus for %s; check its --reset and --set", name_of(s),
                lcdsim_format_time((link->time - begin + LCDSIM_MS / 2) / LCDSIM_MS * LCDSIM_MS).text);
        }
        slave_advance(s, deadline);
    }
    if (s->has_died)
        return NULL;
    transfer->data = link->transfer.data;
    s->free_cycle = link->last_cycle + 1;
    if (link->has_read_unknown && !s->unknown_load)
        s->unknown_load = origin;
    slave_end_access(s, time_of_cycle(link->last_cycle, hertz), transfer->data);
    return link->has_failed ? text_format("gets a bus error from %s", name_of(s)) : NULL;
}

/* The bus's cycles are guaranteed time at this clock. */
static void hold_cpu(const bus_slave *s) {
    const port_bench *bench = s->bench;
    int64_t hertz = s->setup->clock_hz;
    lcdsim_time time = time_of_cycle(s->free_cycle - 1, hertz) - bench->now;
    time -= bench->is_fastest ? s->setup->pace.access_time : LCDSIM_S / 2 / hertz;
    if (time > ROUNDING)
        bench->wait(bench->context, (port_wait){.asked = time, .least = time, .lasts = time - ROUNDING});
}

static uint32_t lanes_of(uint32_t mask) {
    uint32_t lanes = 0;
    for (unsigned lane = 0; lane < WORD; lane++)
        lanes |= (mask >> 8 * lane & 1) << lane;
    return lanes;
}

/* A narrow slave takes the lowest of the bytes that are meant. Only where its addresses count its own words
 * does the fabric hand it the others in turn. */
static device_answer access_slave(bus_slave *s, uint32_t offset, bus_access *access) {
    const peripheral *p = s->built;
    uint32_t lanes = lanes_of(access->mask), word = access->data, origin;
    uint32_t lowest = (uint32_t)__builtin_ctz(lanes), first = lowest / p->width * p->width;
    uint32_t base = p->takes_whole_address ? p->settings->base : 0;
    bool takes_pieces = p->protocol->counts_words && p->stride == p->width;
    if (p->stride > p->width && (offset + first) % p->stride != 0)
        return refuse(s, access,
                      text_format("+ %" PRIu32 " falls between the registers of %s, which are %" PRIu32
                                  " bytes apart; if they are not, give --stride %u",
                                  first, name_of(s), p->stride, p->width));
    if (access->is_store && s->most_stores && s->store_count == s->most_stores)
        return DEVICE_FINISHED;
    if (!s->bench->signal(s->bench->context, &origin))
        return DEVICE_ANSWERED;
    if (access->is_store) {
        lcdsim_time ready = s->store_count ? s->causes.store.end + s->patience.gap : s->patience.first_store;
        if (s->store_count++ < s->patience.stores)
            s->free_cycle = later(s->free_cycle, cycle_after(ready, s->setup->clock_hz));
        slave_keep(s, &s->stores, (write_pulse){s->bench->now, origin, (uint8_t)(word >> 8 * lowest)});
        s->store_hash =
            fingerprint_mix(fingerprint_mix(s->store_hash, offset | lanes << 28), word & access->mask);
    }
    access->data = 0;
    uint32_t own_lanes = (1u << p->width) - 1, own_bits = UINT32_MAX >> 8 * (WORD - p->width);
    for (uint32_t at = first; lanes >> at && offset + at < p->size && (at == first || takes_pieces);
         at += p->width) {
        uint32_t byte =
            offset + (at > lowest || (p->has_lanes && p->protocol->aligns_addresses) ? at : lowest);
        bus_transfer transfer = {access->is_store, (base + byte) / p->stride, word >> 8 * at & own_bits,
                                 lanes >> at & own_lanes};
        const char *failure = make_transfer(s, access->address + later(at, lowest), origin, &transfer);
        if (failure || s->has_died)
            return failure ? refuse(s, access, failure) : DEVICE_FINISHED;
        access->data |= transfer.data << 8 * at;
    }
    hold_cpu(s);
    return DEVICE_ANSWERED;
}

/* Beyond this another chip may have the next device's registers. Nios's macros say which device they mean. */
static bool is_just_outside(const bus_slave *s, uint32_t base, uint32_t byte, bool has_block) {
    uint32_t size = s->built->size, margin = size < LEAST_MARGIN  ? LEAST_MARGIN
                                             : size < MOST_MARGIN ? size
                                                                  : MOST_MARGIN;
    return has_block ? s->block == base : byte - base - size < margin || base - byte <= WORD;
}

bool slave_holds(const bus_slave *s, uint32_t address) {
    uint32_t heeded = ~s->setup->devices->ignored_address_bits;
    return (address & heeded) - (s->built->settings->base & heeded) < s->built->size;
}

static device_answer on_access(void *state, uint32_t address, bus_access *access) {
    bus_slave *s = state;
    uint32_t ignored = s->setup->devices->ignored_address_bits, base = s->built->settings->base & ~ignored;
    uint32_t byte = address + (uint32_t)__builtin_ctz(lanes_of(access->mask));
    bool had_block = s->has_block;
    if ((s->has_block = address == LCDSIM_PORTS_BASE + offsetof(lcdsim_ports, block)))
        s->block = access->data & ~ignored;
    if (slave_holds(s, byte))
        return access_slave(s, address - base, access);
    if (address - LCDSIM_PORTS_BASE < sizeof(lcdsim_ports) || !is_just_outside(s, base, byte, had_block))
        return DEVICE_ABSENT;
    return refuse(s, access,
                  text_format("is just outside %s, which has 0x%08" PRIx32 " to 0x%08" PRIx32
                              "; check --base and --stride",
                              name_of(s), base, base + s->built->size - 1));
}

static void run_until(void *state, lcdsim_time time) {
    bus_slave *s = state;
    if (time - s->live.link->time > MOST_LAG)
        slave_run_to(s, time - 2 * ROUNDING);
}

static bool is_of_hardware(const pin_source *source, const lcdsim_finding *finding, uint32_t *store) {
    return causes_blame_hardware(source->books, finding, store);
}

static bool check_range(const peripheral *p, const cosim_setup *setup, lcdsim_error *error) {
    const struct {
        uint32_t base, size;
        const char *name;
    } taken[] = {{setup->layout.ram_base, MACHINE_RAM_SIZE, "this firmware's RAM"},
                 {LCDSIM_PORTS_BASE, sizeof(lcdsim_ports), "lcdsim's own ports"},
                 {0xFFFFF900, 0x20, "lcdsim's own registers"}};
    uint32_t base = p->settings->base & ~setup->devices->ignored_address_bits;
    for (size_t i = 0; i < sizeof taken / sizeof *taken; i++)
        if (base - taken[i].base < taken[i].size || taken[i].base - base < p->size)
            return LCDSIM_FAIL(error, "--base: %s would overlap %s, at 0x%08" PRIx32 "%s",
                               p->place.frames->function, taken[i].name, taken[i].base,
                               taken[i].base == MACHINE_RAM_BASE
                                   ? "; link it with -Wl,--defsym=__ram_base=0x1CD00000 before link.ld"
                                   : "");
    return true;
}

bool slave_open(bus_slave *s, peripheral_settings *settings, const cosim_setup *setup, pin_source *source,
                lcdsim_config *config, lcdsim_error *error) {
    s->setup = setup;
    s->bench = &setup->devices->bench;
    s->causes.cycle = LCDSIM_S / setup->clock_hz;
    s->contents_seen = (keyed_table){.item_size = sizeof(uint64_t), .key_size = sizeof(uint64_t)};
    s->last_write = LCDSIM_NONE;
    s->built = peripheral_build(settings, source->judging, setup->clock_hz, error);
    if (!s->built || !check_range(s->built, setup, error) ||
        !peripheral_start(&s->live, settings, source->judging, setup->clock_hz, setup->skip_stalls, config,
                          error))
        return false;
    source->mapping = s->built->mapping;
    source->hardware = &s->built->place;
    source->is_of_hardware = is_of_hardware;
    source->has_fixed_waits = s->built->protocol->has_wait_states && !s->built->can_stall;
    devices_add(setup->devices, (bus_device){.state = s, .access = on_access, .run_until = run_until});
    return true;
}

void slave_close(bus_slave *s) {
    peripheral_close(&s->live);
    lcdsim_table_free(&s->contents_seen);
    free(s->pulses.items);
    free(s->stores.items);
}
