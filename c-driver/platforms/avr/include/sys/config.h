/* Firmware may believe that it is on an AVR, but the C library must not. */
#pragma push_macro("__AVR__")
#undef __AVR__
#include_next <sys/config.h>
#pragma pop_macro("__AVR__")
