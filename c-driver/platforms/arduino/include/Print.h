#ifndef LCDSIM_PRINT_H
#define LCDSIM_PRINT_H

#include <WString.h>

class Print;

class Printable {
public:
    virtual size_t printTo(Print &to) const = 0;
};

class Print {
public:
    virtual size_t write(uint8_t c) = 0;
    virtual size_t write(const uint8_t *bytes, size_t count);
    virtual int availableForWrite() {
        return 0;
    }
    virtual void flush() {}
    size_t write(const char *text, size_t count) {
        return write(reinterpret_cast<const uint8_t *>(text), count);
    }
    size_t write(const char *text) {
        return text ? write(text, strlen(text)) : 0;
    }

    size_t print(const char *text);
    size_t print(const __FlashStringHelper *text);
    size_t print(const String &text);
    size_t print(const Printable &thing);
    size_t print(char c);
    size_t print(unsigned char value, int base = DEC);
    size_t print(int value, int base = DEC);
    size_t print(unsigned value, int base = DEC);
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(double value, int decimals = 2);

    size_t println();
    template <typename Value, typename... Format>
    size_t println(const Value &value, Format... format) {
        size_t count = print(value, format...);
        return count + println();
    }

    int getWriteError() const {
        return write_error;
    }
    void clearWriteError() {
        write_error = 0;
    }

protected:
    void setWriteError(int error = 1) {
        write_error = error;
    }

private:
    int write_error = 0;
};

#endif
