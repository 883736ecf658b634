#include <Arduino.h>

static char *allocate(size_t length) {
    char *text = static_cast<char *>(malloc(length + 1));
    if (!text)
        abort();
    return text;
}

String::String(const char *from) : text(allocate(from ? strlen(from) : 0)) {
    memcpy(text, from ? from : "", from ? strlen(from) + 1 : 1);
}

String::String(char c) : text(allocate(1)) {
    text[0] = c;
    text[1] = '\0';
}

String::String(long value, unsigned char base) : text(allocate(sizeof value * 8 + 1)) {
    itoa(value, text, base);
}

String::String(unsigned long value, unsigned char base) : text(allocate(sizeof value * 8)) {
    utoa(value, text, base);
}

String::String(double value, unsigned char decimals) : text(allocate(decimals + 12u)) {
    snprintf(text, decimals + 13u, fabs(value) > UINT32_MAX && !isinf(value) ? "ovf" : "%.*f", decimals,
             value);
}

String::~String() {
    free(text);
}

String &String::operator=(const String &from) {
    if (this != &from)
        splice(0, length(), from.text);
    return *this;
}

bool String::splice(unsigned from, unsigned count, const char *with) {
    size_t old = length(), added = strlen(with), kept = min(from, old),
           resumed = kept + min(count, old - kept);
    char *joined = allocate(kept + added + old - resumed);
    memcpy(joined, text, kept);
    memcpy(joined + kept, with, added + 1);
    memcpy(joined + kept + added, text + resumed, old - resumed + 1);
    free(text);
    text = joined;
    return true;
}

char String::charAt(unsigned index) const {
    return text[min(index, length())];
}

void String::setCharAt(unsigned index, char c) {
    (*this)[index] = c;
}

char &String::operator[](unsigned index) {
    static char outside;
    outside = '\0';
    return index < length() ? text[index] : outside;
}

bool String::startsWith(const String &start) const {
    return strncmp(text, start.text, start.length()) == 0;
}

bool String::endsWith(const String &end) const {
    return end.length() <= length() && strcmp(text + length() - end.length(), end.text) == 0;
}

int String::indexOf(const String &part, unsigned from) const {
    const char *found = from < length() ? strstr(text + from, part.text) : nullptr;
    return found ? found - text : -1;
}

String String::substring(unsigned from, unsigned to) const {
    String part(*this);
    part.remove(max(from, to));
    part.remove(0, min(from, to));
    return part;
}

void String::remove(unsigned from, unsigned count) {
    splice(from, count, "");
}

void String::replace(const String &part, const String &with) {
    for (int at = indexOf(part); at >= 0 && part.length(); at = indexOf(part, at + with.length()))
        splice(at, part.length(), with.text);
}

void String::trim() {
    remove(0, strspn(text, " \t\n\v\f\r"));
    for (unsigned end = length(); end > 0 && isspace(static_cast<unsigned char>(text[end - 1])); end--)
        text[end - 1] = '\0';
}

void String::toUpperCase() {
    strupr(text);
}

void String::toLowerCase() {
    strlwr(text);
}

void String::toCharArray(char *buffer, unsigned size) const {
    strlcpy(buffer, text, size);
}
