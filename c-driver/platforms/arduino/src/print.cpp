#include <Print.h>

size_t Print::write(const uint8_t *bytes, size_t count) {
    size_t written = 0;
    while (written < count && write(bytes[written]))
        written++;
    return written;
}

size_t Print::print(const char *text) {
    return write(text);
}

size_t Print::print(const __FlashStringHelper *text) {
    return write(reinterpret_cast<const char *>(text));
}

size_t Print::print(const String &text) {
    return write(text.c_str());
}

size_t Print::print(const Printable &thing) {
    return thing.printTo(*this);
}

size_t Print::print(char c) {
    return write(static_cast<uint8_t>(c));
}

size_t Print::print(unsigned char value, int base) {
    return print(0UL + value, base);
}

size_t Print::print(int value, int base) {
    return print(static_cast<long>(value), base);
}

size_t Print::print(unsigned value, int base) {
    return print(0UL + value, base);
}

size_t Print::print(long value, int base) {
    if (base != DEC || value >= 0)
        return print(static_cast<unsigned long>(value), base);
    size_t count = print('-');
    return count + print(0 - static_cast<unsigned long>(value), base);
}

/* Base 0 writes the value as a byte. */
size_t Print::print(unsigned long value, int base) {
    char digits[sizeof value * 8 + 1];
    if (base == 0)
        return write(static_cast<uint8_t>(value));
    return write(strupr(utoa(value, digits, base >= 2 && base <= 36 ? base : DEC)));
}

size_t Print::print(double value, int decimals) {
    return print(String(value, decimals));
}

size_t Print::println() {
    return write("\r\n");
}
