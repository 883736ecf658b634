/* The C library as <cstdint>, <cstring> and the like offer it. */
#ifndef LCDSIM_STD_HPP
#define LCDSIM_STD_HPP

#include <assert.h>
#include <ctype.h>
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

namespace std {
using ::abs, ::atoi, ::atol, ::free, ::malloc, ::strtol, ::strtoul, ::va_list;
using ::ceil, ::fabs, ::floor, ::pow, ::round, ::sqrt;
using ::int16_t, ::int32_t, ::int64_t, ::int8_t, ::intptr_t, ::ptrdiff_t, ::size_t;
using ::isalpha, ::isdigit, ::isprint, ::isspace, ::tolower, ::toupper;
using ::memcmp, ::memcpy, ::memmove, ::memset, ::strcat, ::strchr, ::strcmp, ::strcpy, ::strlen, ::strncpy;
using ::printf, ::puts, ::snprintf, ::sprintf, ::vsnprintf, ::vsprintf;
using ::uint16_t, ::uint32_t, ::uint64_t, ::uint8_t, ::uint_fast8_t, ::uintptr_t;
} // namespace std

#endif
