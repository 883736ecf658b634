#ifndef LCDSIM_WIRE_H
#define LCDSIM_WIRE_H

#include <Arduino.h>

#define BUFFER_LENGTH 32
#define WIRE_HAS_END 1

class TwoWire : public Stream {
public:
    void begin() {
        setClock(100000);
    }
    /* As on boards whose I2C can use any pins. */
    void begin(int /* sda */, int /* scl */) {
        begin();
    }
    void end() {}
    void setClock(uint32_t hertz) {
        lcdsim_i2c_rate(hertz);
    }
    void setWireTimeout(uint32_t = 0, bool = false) {}

    void beginTransmission(int to);
    /* 0 if all went well, 2 if the address was not acknowledged, and 3 if a byte was not. */
    uint8_t endTransmission(bool stop = true);
    /* Bytes that do not fit in the buffer are lost. */
    size_t write(uint8_t value) override;
    template <typename Integer, typename = decltype(Integer() % 1)>
    size_t write(Integer value) {
        return write(static_cast<uint8_t>(value));
    }
    using Print::write;

    uint8_t requestFrom(int from, int count, int stop = true);
    int available() override;
    int read() override;
    int peek() override;

private:
    uint8_t address = 0, outgoing[BUFFER_LENGTH] = {}, incoming[BUFFER_LENGTH] = {};
    uint8_t queued = 0, received = 0, taken = 0;
};

extern TwoWire Wire;

#endif
