/* Intel HEX: each line is a colon and then, in hexadecimal, a count, an address, a type, the data and a
 * checksum. Two of the types give the upper part of the addresses that follow. */
#include "mcu_image.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { DATA, END_OF_FILE, SEGMENT, SEGMENT_START, UPPER_ADDRESS, LINEAR_START };
enum { HEADER_BYTES = 4, EEPROM_BASE = 0x810000, FUSES_BASE = 0x820000, FUSES_END = 0x860000 };

bool mcu_store(mcu_plan *plan, uint64_t address, const void *bytes, size_t size, lcdsim_error *error) {
    for (size_t i = 0;
         i < size && address + i == FUSES_BASE + plan->fuse_count && plan->fuse_count < MCU_FUSE_BYTES; i++)
        plan->fuses |= (uint32_t)((const uint8_t *)bytes)[i] << 8 * plan->fuse_count++;
    if (address >= FUSES_BASE && address < FUSES_END)
        return true;
    bool is_eeprom = address >= EEPROM_BASE;
    uint64_t start = address - (is_eeprom ? EEPROM_BASE : 0), end = start + size;
    if (end > (is_eeprom ? MCU_EEPROM_SIZE : MCU_FLASH_SIZE))
        return LCDSIM_FAIL(error, "address 0x%llX is in no AVR's flash or EEPROM",
                           (unsigned long long)(address + size - 1));
    memcpy((is_eeprom ? plan->eeprom : plan->flash) + start, bytes, size);
    uint32_t *used = is_eeprom ? &plan->eeprom_used : &plan->flash_used;
    *used = end > *used ? (uint32_t)(end + (!is_eeprom && end % 2)) : *used;
    return true;
}

static bool read_record(const char *line, size_t length, uint8_t *record, lcdsim_error *error) {
    size_t count = 0;
    uint8_t sum = 0;
    for (; 2 * count + 2 < length && count <= HEADER_BYTES + UINT8_MAX; count++) {
        const char digits[] = {line[2 * count + 1], line[2 * count + 2], '\0'};
        if (!isxdigit((unsigned char)digits[0]) || !isxdigit((unsigned char)digits[1]))
            break;
        sum += record[count] = (uint8_t)strtoul(digits, NULL, 16);
    }
    if (*line != ':' || 2 * count + 1 != length || count != record[0] + HEADER_BYTES + 1u ||
        record[3] > LINEAR_START || ((record[3] == SEGMENT || record[3] == UPPER_ADDRESS) && record[0] != 2))
        return LCDSIM_FAIL(error, "this is not a whole record of Intel HEX");
    return sum == 0 || LCDSIM_FAIL(error, "the record's checksum is wrong");
}

bool read_intel_hex(const char *text, size_t size, mcu_plan *plan, lcdsim_error *error) {
    const char *end = text + size;
    uint64_t base = 0;
    for (unsigned number = 1;; number++) {
        text += strspn(text, " \t");
        size_t whole = strcspn(text, "\r\n"), length = whole;
        while (length > 0 && isspace((unsigned char)text[length - 1]))
            length--;
        uint8_t record[HEADER_BYTES + UINT8_MAX + 1] = {0}, *data = record + HEADER_BYTES;
        if (length > 0 && (!read_record(text, length, record, error) ||
                           (record[3] == DATA &&
                            !mcu_store(plan, base + (record[1] << 8 | record[2]), data, record[0], error))))
            return LCDSIM_FAIL(error, "%u: %s", number, error->message);
        if (record[3] == END_OF_FILE)
            return true;
        if (record[3] == SEGMENT || record[3] == UPPER_ADDRESS)
            base = (uint64_t)(data[0] << 8 | data[1]) << (record[3] == SEGMENT ? 4 : 16);
        text += whole;
        if (text == end || !*text)
            return LCDSIM_FAIL(error, "%u: the file is cut off, as it has no end record", number);
        text += text[0] == '\r' && text[1] == '\n' ? 2 : 1;
    }
}
