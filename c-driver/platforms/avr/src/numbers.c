#include <lcdsim/platform.h>

#include <stdio.h>
#include <stdlib.h>

LCDSIM_WEAK char *ltoa(long value, char *text, int base) {
    return itoa((int)value, text, base);
}

LCDSIM_WEAK char *ultoa(unsigned long value, char *text, int base) {
    return utoa((unsigned)value, text, base);
}

LCDSIM_WEAK char *dtostrf(double value, signed char width, unsigned char decimals, char *text) {
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}
