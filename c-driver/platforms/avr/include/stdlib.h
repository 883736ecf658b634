/* avr-libc's additions. picolibc has itoa and utoa. */
#ifndef LCDSIM_AVR_STDLIB_H
#define LCDSIM_AVR_STDLIB_H

#include_next <stdlib.h>

__BEGIN_DECLS
char *ltoa(long value, char *text, int base);
char *ultoa(unsigned long value, char *text, int base);
char *dtostrf(double value, signed char width, unsigned char decimals, char *text);
__END_DECLS

#endif
