#ifndef LCDSIM_RIG_ICARUS_DELAY_H
#define LCDSIM_RIG_ICARUS_DELAY_H

/* $lcdsim_delay(from, to, "RISE,FALL,RELEASE") gives `to` the present value of `from` that many ticks later,
 * whatever follows it. delays/transport.c puts it in the place of a design's own delays. */
void add_delay_task(void);

#endif
