// The LCD module in your own sc_main. With the argument "hasty", E is high for only 300 ns.
#include <lcdsim/checker.h>
#include <lcdsim/systemc.hpp>

#include <string>

using namespace sc_core;
using namespace sc_dt;

class Host : public sc_module {
public:
    sc_out<sc_logic> e{"e"}, rs{"rs"}, rw{"rw"};
    sc_inout<sc_lv<8>> db{"db"};

    SC_HAS_PROCESS(Host);
    Host(const sc_module_name &name, double e_high_ns) : sc_module(name), e_high_ns_(e_high_ns) {
        SC_THREAD(run);
    }

private:
    sc_lv<8> pulse(bool data, bool read, const sc_lv<8> &bus) {
        rs = sc_logic(data);
        rw = sc_logic(read);
        db = bus;
        wait(100, SC_NS);
        e = SC_LOGIC_1;
        wait(e_high_ns_, SC_NS);
        const sc_lv<8> answer = db.read();
        e = SC_LOGIC_0;
        wait(700, SC_NS);
        return answer;
    }

    void write(bool data, int value) {
        pulse(data, false, value);
        while (pulse(false, true, "ZZZZZZZZ")[7] != SC_LOGIC_0) {
        }
    }

    void run() {
        e = SC_LOGIC_0;
        wait(20, SC_MS);
        for (const double microseconds : {4100, 100, 100}) {
            pulse(false, false, 0x30);
            wait(microseconds, SC_US);
        }
        for (const int instruction : {0x38, 0x0C, 0x01, 0x06})
            write(false, instruction);
        for (const char character : std::string("SystemC"))
            write(true, character);
    }

    double e_high_ns_;
};

int sc_main(int argc, char **argv) {
    lcdsim_checker_options options{};
    options.profile = "sdec-1602";
    lcdsim_error error;
    lcdsim_checker *checker = lcdsim_checker_open(&options, &error);
    if (!checker) {
        std::cerr << error.message << '\n';
        return 2;
    }

    sc_signal<sc_logic> e, rs, rw;
    sc_signal_rv<8> db;
    Host host("host", argc > 1 && std::string(argv[1]) == "hasty" ? 300 : 450);
    lcdsim::Lcd lcd("lcd", lcdsim_checker_model(checker));
    host.e(e), host.rs(rs), host.rw(rw), host.db(db);
    lcd.e(e), lcd.rs(rs), lcd.rw(rw), lcd.db(db);

    sc_start();
    return lcdsim_checker_close(checker, lcdsim::to_ps(sc_time_stamp()), stdout);
}
