/* The delays that a design's own text states, by what a simulator may make of them. */
#ifndef LCDSIM_RTL_CENSUS_H
#define LCDSIM_RTL_CENSUS_H

#include "netlist.h"
#include "sdf.h"

/* Each instance counts. */
typedef struct {
    size_t count;
    const netlist_module *module; /* of the first */
    const hdl_token *token;
} delay_count;

typedef struct {
    delay_count paths;           /* of specify blocks */
    delay_count checks;          /* modules with timing checks */
    delay_count continuous;      /* on assignments, nets and gates */
    delay_count uneven;          /* those of them whose rise and fall differ */
    delay_count ranges;          /* min:typ:max, with numbers that differ */
    bool differs[DELAY_CORNERS]; /* from typ */
    bool has_any;                /* delay with a '#' */
    bool delays_an_inout;
} delay_census;

void count_delay(delay_count *tally, const netlist_module *module, const hdl_token *token, size_t count);

/* The '#' of an assignment, a net or a gate that starts at `t`, or NULL. */
const hdl_token *continuous_delay_of(const netlist *net, const hdl_token *t);

/* Whether this '#' is an instance's, and so no delay. */
bool gives_parameters(const netlist *net, const hdl_token *mark);

/* Of the modules that have uses. Parameters outside any module count as the top's. */
delay_census take_census(const netlist *net, const netlist_module *top);

#endif
