/* The names of an AVR's ports and of their bits. */
#ifndef LCDSIM_AVR_PINS_H
#define LCDSIM_AVR_PINS_H

#include <lcdsim/ports.h>

#define PINA (LCDSIM_PORTS->avr[0].pin)
#define DDRA (LCDSIM_PORTS->avr[0].ddr)
#define PORTA (LCDSIM_PORTS->avr[0].port)
#define PINB (LCDSIM_PORTS->avr[1].pin)
#define DDRB (LCDSIM_PORTS->avr[1].ddr)
#define PORTB (LCDSIM_PORTS->avr[1].port)
#define PINC (LCDSIM_PORTS->avr[2].pin)
#define DDRC (LCDSIM_PORTS->avr[2].ddr)
#define PORTC (LCDSIM_PORTS->avr[2].port)
#define PIND (LCDSIM_PORTS->avr[3].pin)
#define DDRD (LCDSIM_PORTS->avr[3].ddr)
#define PORTD (LCDSIM_PORTS->avr[3].port)
#define PINE (LCDSIM_PORTS->avr[4].pin)
#define DDRE (LCDSIM_PORTS->avr[4].ddr)
#define PORTE (LCDSIM_PORTS->avr[4].port)
#define PINF (LCDSIM_PORTS->avr[5].pin)
#define DDRF (LCDSIM_PORTS->avr[5].ddr)
#define PORTF (LCDSIM_PORTS->avr[5].port)
#define PING (LCDSIM_PORTS->avr[6].pin)
#define DDRG (LCDSIM_PORTS->avr[6].ddr)
#define PORTG (LCDSIM_PORTS->avr[6].port)
#define PINH (LCDSIM_PORTS->avr[7].pin)
#define DDRH (LCDSIM_PORTS->avr[7].ddr)
#define PORTH (LCDSIM_PORTS->avr[7].port)
#define PINJ (LCDSIM_PORTS->avr[9].pin)
#define DDRJ (LCDSIM_PORTS->avr[9].ddr)
#define PORTJ (LCDSIM_PORTS->avr[9].port)
#define PINK (LCDSIM_PORTS->avr[10].pin)
#define DDRK (LCDSIM_PORTS->avr[10].ddr)
#define PORTK (LCDSIM_PORTS->avr[10].port)
#define PINL (LCDSIM_PORTS->avr[11].pin)
#define DDRL (LCDSIM_PORTS->avr[11].ddr)
#define PORTL (LCDSIM_PORTS->avr[11].port)

/* PB0 to PB7 and their other spellings. They are macros, as firmware tests them with #if. */
#include <lcdsim/avr_bits.h>

#endif
