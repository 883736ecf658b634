#ifndef LCDSIM_WSTRING_H
#define LCDSIM_WSTRING_H

#include <lcdsim/avr_memories.h>

#include <stdlib.h>

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class __FlashStringHelper;
#define F(text) (reinterpret_cast<const __FlashStringHelper *>(text))

class String {
public:
    String(const char *from = "");
    String(const String &from) : String(from.c_str()) {}
    String(const __FlashStringHelper *from) : String(reinterpret_cast<const char *>(from)) {}
    explicit String(char c);
    explicit String(long value, unsigned char base = DEC);
    explicit String(unsigned long value, unsigned char base = DEC);
    explicit String(int value, unsigned char base = DEC) : String(static_cast<long>(value), base) {}
    explicit String(unsigned value, unsigned char base = DEC) : String(0UL + value, base) {}
    explicit String(double value, unsigned char decimals = 2);
    ~String();
    String &operator=(const String &from);

    const char *c_str() const {
        return text;
    }
    unsigned length() const {
        return strlen(text);
    }
    bool reserve(unsigned) {
        return true;
    }
    char charAt(unsigned index) const;
    void setCharAt(unsigned index, char c);
    char operator[](unsigned index) const {
        return charAt(index);
    }
    char &operator[](unsigned index);

    template <typename Value>
    bool concat(const Value &value) {
        return splice(length(), 0, String(value).c_str());
    }
    template <typename Value>
    String &operator+=(const Value &value) {
        concat(value);
        return *this;
    }
    template <typename Value>
    String operator+(const Value &value) const {
        return String(*this) += value;
    }
    friend String operator+(const char *left, const String &right) {
        return String(left) += right;
    }

    int compareTo(const String &other) const {
        return strcmp(text, other.text);
    }
    bool equals(const String &other) const {
        return compareTo(other) == 0;
    }
    bool operator==(const String &other) const {
        return equals(other);
    }
    bool operator!=(const String &other) const {
        return !equals(other);
    }
    bool startsWith(const String &start) const;
    bool endsWith(const String &end) const;
    int indexOf(const String &part, unsigned from = 0) const;
    int indexOf(char c, unsigned from = 0) const {
        return indexOf(String(c), from);
    }

    String substring(unsigned from, unsigned to = ~0u) const;
    void remove(unsigned from, unsigned count = ~0u);
    void replace(const String &part, const String &with);
    void trim();
    void toUpperCase();
    void toLowerCase();
    void toCharArray(char *buffer, unsigned size) const;
    long toInt() const {
        return atol(text);
    }
    float toFloat() const {
        return strtof(text, nullptr);
    }

private:
    /* Puts `with` in the place of `count` characters. */
    bool splice(unsigned from, unsigned count, const char *with);

    char *text;
};

#endif
