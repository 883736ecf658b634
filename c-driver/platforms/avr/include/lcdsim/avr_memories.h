/* Flash and EEPROM are plain memory here. */
#ifndef LCDSIM_AVR_MEMORIES_H
#define LCDSIM_AVR_MEMORIES_H

#include <lcdsim/avr.h>

#include <string.h>

#define PROGMEM
#define EEMEM
#define PGM_P const char *
#define PGM_VOID_P const void *
#define PSTR(text) (text)
typedef char prog_char;
typedef unsigned char prog_uchar, prog_uint8_t;

LCDSIM_INLINE uint32_t lcdsim_read_bytes(const void *address, size_t count) {
    uint32_t value = 0;
    memcpy(&value, address, count);
    return value;
}

#define pgm_read_byte(address) (*(const uint8_t *)(address))
/* An AVR's pointers and ints are words, and have grown to four bytes here. */
#define pgm_read_word(address) lcdsim_read_bytes(address, sizeof *(address) == 4 ? 4 : 2)
#define pgm_read_dword(address) lcdsim_read_bytes(address, 4)
#define pgm_read_float(address) (*(const float *)(address))
#define pgm_read_ptr(address) (*(void *const *)(address))
#define pgm_read_byte_near pgm_read_byte
#define pgm_read_word_near pgm_read_word

#define memcpy_P memcpy
#define strcat_P strcat
#define strcmp_P strcmp
#define strcpy_P strcpy
#define strlen_P strlen
#define strncpy_P strncpy

/* For EEMEM variables. A bare number is no address here. */
#define eeprom_read_byte pgm_read_byte
#define eeprom_read_word pgm_read_word
#define eeprom_read_block memcpy
#define eeprom_write_byte(address, value) ((void)(*(uint8_t *)(address) = (value)))
#define eeprom_update_byte eeprom_write_byte

#endif
