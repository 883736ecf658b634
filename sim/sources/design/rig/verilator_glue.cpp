// Joins the rig to the bench under Verilator, and runs the clock. `lcdsim rtl` compiles this with the design.
#include "Vbench.h"
#include "Vbench__Syms.h"
#include "design.h"
#include "rig.h"

#include <verilated_syms.h>

#include <dlfcn.h>

#include <cstring>
#include <string>
#include <utility>
#include <vector>

// What eval() wraps in bookkeeping for threads and delays, which is a third of a small design's time. It is
// weak, as another Verilator may name it otherwise.
[[gnu::weak]] void
evaluate_root(Vbench___024root *root) asm("_Z23Vbench___024root___evalP16Vbench___024root");

namespace {

constexpr int64_t HalfSecond = 500000000000;
constexpr size_t MostComparedBytes = 1 << 16;

// Set up in main(). The rig's callback has no context.
Vbench *bench;
uint8_t *inputs[RIG_MAX_PORTS];
uint64_t answer_driven, answer_unknown;
bool has_news;
int64_t ticks_per_ps = 1;

uint64_t bits_among(const char *digits, const char *set) {
    uint64_t bits = 0;
    for (; *digits; digits++)
        bits = bits << 1 | (std::strchr(set, *digits) != nullptr);
    return bits;
}

// With no x to drive, an answer that is not yet valid reads as 1, which is "busy".
void put(int port, const char *digits) {
    has_news = true;
    if (port == RIG_ANSWER) {
        answer_driven = bits_among(digits, "01x");
        answer_unknown = bits_among(digits, "x");
        bench->ones = bits_among(digits, "1x");
        bench->zeros = bits_among(digits, "0");
        return;
    }
    const size_t width = std::strlen(digits);
    std::memset(inputs[port], 0, (width + 7) / 8);
    for (size_t bit = 0; bit < width; bit++)
        inputs[port][bit / 8] |= (digits[width - 1 - bit] != '0') << bit % 8;
}

// The lines as a simulator with x and z would show them.
void read_lines(unsigned count, char *digits) {
    const uint64_t levels = bench->levels, ones = bench->ones;
    const uint64_t unknown = answer_unknown | (answer_driven & (levels ^ ones));
    const uint64_t floating = bench->floating & ~answer_driven;
    for (unsigned line = 0; line < count; line++)
        digits[count - 1 - line] = unknown >> line & 1    ? 'x'
                                   : floating >> line & 1 ? 'z'
                                                          : "01"[levels >> line & 1];
}

// Verilator 5.048 leaves left(0) and right(0) at zero, and has packedRanges(), which 5.006 lacks.
template <typename Variable>
auto range_of(const Variable &variable, int) -> decltype(variable.packedRanges(), std::pair<int, int>()) {
    const auto &ranges = variable.packedRanges();
    int width = 1;
    for (const auto &range : ranges)
        width *= range.elements();
    return ranges.size() == 1 ? std::make_pair(ranges[0].left(), ranges[0].right())
                              : std::make_pair(width - 1, 0);
}

template <typename Variable>
std::pair<int, int> range_of(const Variable &variable, long) {
    return {variable.left(0), variable.right(0)};
}

struct Probe {
    const void *data;
    size_t size;
    unsigned width;
    int number;
    uint64_t last;

    uint64_t value() const {
        return size == 4   ? *static_cast<const uint32_t *>(data)
               : size == 8 ? *static_cast<const uint64_t *>(data)
               : size == 2 ? *static_cast<const uint16_t *>(data)
                           : *static_cast<const uint8_t *>(data);
    }
};

class Simulation {
public:
    Simulation(const rig_calls &calls, VerilatedContext &context)
        : calls_(calls), context_(context), rig_(calls.open(put, &design_)),
          half_period_(HalfSecond / design_->clock_hz), excess_(HalfSecond % design_->clock_hz),
          edge_(half_period_), debt_(excess_) {
        for (int power = context.timeprecision(); power < -12; power++)
            ticks_per_ps *= 10;
        for (const auto &scope : *context.scopeNameMap()) {
            for (size_t i = 0; design_->probe_names[i][0]; i++)
                add_probe(*scope.second, design_->probe_names[i]);
            for (unsigned i = 0; i < design_->counter_count; i++)
                if (const VerilatedVar *variable = number_named(*scope.second, design_->counters[i].name))
                    counters_.push_back({variable->datap(), variable->entSize(), 0, static_cast<int>(i), 0});
        }
    }

    void run() {
        char lines[RIG_MAX_LINES + 1] = "";
        // The inputs take their first values before anything is evaluated. A reset becomes active only in the
        // next step, so that it has an edge.
        std::memset(lines, 'x', design_->line_count);
        calls_.step(rig_, 0, lines);
        has_news = false;
        calls_.watch(rig_, [] { return static_cast<int64_t>(bench->contextp()->time()) / ticks_per_ps; });
        for (bench->eval(); !context_.gotFinish();) {
            read_lines(design_->line_count, lines);
            show_probes();
            for (unsigned i = 0; design_->watches_counters && i < counters_.size(); i++)
                calls_.show_counter(rig_, i, counters_[i].number, counters_[i].value());
            const int64_t next = calls_.step(rig_, time_, lines);
            if (next == RIG_OVER)
                break;
            bench->take ^= std::exchange(has_news, false);
            if (next == time_)
                bench->eval();
            else if (design_->may_rest && !LCDSIM_HAS_DELAYS && sizeof(Vbench__Syms) <= MostComparedBytes)
                advance_or_rest(next);
            else if (probes_.empty())
                advance(next, [] { return false; });
            else
                advance(next, [this] { return has_probe_moved(); });
        }
        close();
    }

    void close() {
        if (rig_)
            calls_.close(rig_, static_cast<int64_t>(context_.time()) / ticks_per_ps);
        rig_ = nullptr;
    }

private:
    static const VerilatedVar *number_named(const VerilatedScope &scope, const char *name) {
        const VerilatedVar *variable = scope.varFind(name);
        return variable && variable->udims() == 0 && variable->vltype() <= VLVT_UINT64 ? variable : nullptr;
    }

    void add_probe(const VerilatedScope &scope, const char *name) {
        const VerilatedVar *variable = number_named(scope, name);
        if (!variable)
            return;
        const auto range = range_of(*variable, 0);
        const int left = range.first, right = range.second;
        const int number =
            calls_.add_probe(rig_, (std::string(scope.name()) + "." + name).c_str(), left, right);
        if (number >= 0)
            probes_.push_back(
                {variable->datap(), variable->entSize(), std::abs(left - right) + 1U, number, 0});
    }

    bool has_probe_moved() const {
        for (const Probe &probe : probes_)
            if (probe.value() != probe.last)
                return true;
        return false;
    }

    void show_probes() {
        for (Probe &probe : probes_) {
            char digits[65] = "";
            probe.last = probe.value();
            for (unsigned bit = 0; bit < probe.width; bit++)
                digits[probe.width - 1 - bit] = "01"[probe.last >> bit & 1];
            calls_.show_probe(rig_, probe.number, digits);
        }
    }

    // Runs to `until`, or to the first change that the rig must see.
    template <typename Test>
    void advance(int64_t until, Test is_due) {
        // Local, so that they can stay in registers.
        auto &levels = bench->levels, &floating = bench->floating;
        const auto old_levels = levels, old_floating = floating;
        auto &clock = bench->clock;
        VerilatedContext &context = context_;
        Vbench___024root *const root = bench->rootp;
        int64_t time, edge = edge_;
        do {
            time = std::min(edge, until);
            uint64_t ticks = time * ticks_per_ps;
            if (LCDSIM_HAS_DELAYS && bench->eventsPending() && bench->nextTimeSlot() < ticks) {
                ticks = bench->nextTimeSlot();
                time = static_cast<int64_t>(ticks) / ticks_per_ps;
            } else if (time == edge) {
                clock ^= 1;
                edge += half_period_;
                if (excess_ && (debt_ += excess_) >= design_->clock_hz) {
                    debt_ -= design_->clock_hz;
                    edge++;
                }
            }
            context.time(ticks);
            if (!LCDSIM_HAS_DELAYS && evaluate_root)
                evaluate_root(root);
            else
                bench->eval();
        } while (time < until && levels == old_levels && floating == old_floating && !is_due() &&
                 !context.gotFinish());
        time_ = time;
        edge_ = edge;
    }

    // If one period changes nothing in the design, neither will any other until an input changes.
    void advance_or_rest(int64_t until) {
        const auto *state = reinterpret_cast<const char *>(bench->rootp->vlSymsp);
        const auto levels = bench->levels, floating = bench->floating;
        const auto reaches = [&](int64_t time) {
            advance(std::min(time, until), [] { return false; });
            return time_ < until && bench->levels == levels && bench->floating == floating &&
                   !context_.gotFinish();
        };
        for (int64_t edges = 16; reaches(edge_ + edges * half_period_) && reaches(edge_); edges *= 4) {
            state_before_.assign(state, state + sizeof(Vbench__Syms));
            if (!reaches(edge_) || !reaches(edge_))
                return;
            if (std::memcmp(state, state_before_.data(), sizeof(Vbench__Syms)) != 0)
                continue;
            const int64_t skipped = std::max<int64_t>(until - edge_, 0) / (half_period_ + 1) / 2 * 2;
            debt_ += skipped * excess_;
            edge_ += skipped * half_period_ + debt_ / design_->clock_hz;
            debt_ %= design_->clock_hz;
        }
    }

    const rig_calls &calls_;
    VerilatedContext &context_;
    const rig_design *design_ = nullptr;
    rig *rig_;
    std::vector<Probe> probes_, counters_;
    std::vector<char> state_before_;
    int64_t time_ = 0;
    // The clock's next edge, kept exact as in Bresenham's line.
    int64_t half_period_, excess_, edge_, debt_;
};

} // namespace

// The arguments are the path of the rig's library, and then the plusargs.
int main(int argc, char **argv) {
    void *library = argc > 1 ? dlopen(argv[1], RTLD_LAZY) : nullptr;
    const auto *calls = static_cast<const rig_calls *>(library ? dlsym(library, "lcdsim_rig") : nullptr);
    if (!calls) {
        std::fprintf(stderr, "lcdsim: cannot load the rig: %s\n", dlerror());
        return EXIT_FAILURE;
    }
    VerilatedContext context;
    context.fatalOnError(false);
    context.commandArgs(argc, argv);
    Vbench model(&context, "");
    bench = &model;
#define INPUT(port) inputs[port] = reinterpret_cast<uint8_t *>(&model.put##port);
    LCDSIM_INPUTS
    Simulation simulation(*calls, context);
    // Verilator aborts on a fatal error, and the trace so far is still wanted.
    Verilated::addExitCb([](void *s) { static_cast<Simulation *>(s)->close(); }, &simulation);
    simulation.run();
    model.final();
    return context.gotError() ? EXIT_FAILURE : EXIT_SUCCESS;
}
