/* The libFuzzer target of all that is read between a design's command line and its bench: .f, .qsf and
 * info.yaml, Verilog and VHDL, netlists with their SDF files, and what the simulators say of them. */
#include "surroundings.h"

#include "job.h"

void try_input(void) {
    settings s;
    lcdsim_error error = {""};
    if (read_command_line(&s, &error) && !s.help && !s.job) {
        rtl_job *job = arena_take(sizeof *job);
        if (s.run.peripheral)
            peripheral_build(&s.peripheral, &s.judge, s.run.setup.clock_hz, &error);
        else if (s.command == RTL && s.operand_count > 0 &&
                 job_prepare(job, &s.rtl, &s.judge, &s.trace, &error))
            delays_state(&job->delays, job->build.simulator == &rtl_icarus, text_of_part(TOOLS_LOG),
                         &(word_list){0});
    }
    settings_free(&s);
}
