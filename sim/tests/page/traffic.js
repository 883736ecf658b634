'use strict';
/* Traces by construction, for sdec-1602 on eight lines. Times are nanoseconds. */

const fs = require('fs');

class Traffic {
    /** Initialises the module in seven transfers. */
    constructor() {
        this.lines = [
            '$timescale 1 ns $end', '$var wire 1 e lcd_e $end', '$var wire 1 s lcd_rs $end',
            '$var wire 1 w lcd_rw $end', '$var wire 8 d lcd_db $end', '$enddefinitions $end',
            '#0 0e 0s 0w b0 d'
        ];
        this.time = 0;
        /** The rise and the fall of each pulse. */
        this.pulses = [];
        for (const wait of [20e6, 5e6, 200e3]) this.instruction(0x30, {wait});
        for (const value of [0x38, 0x0c, 0x01]) this.instruction(value);
        this.instruction(0x06, {wait: 2e6});
    }

    /** `wait` runs from the last fall of E to this rise, and `setup` from RS to this rise. */
    pulse(rs, rw, value, {wait = 50e3, high = 600, setup = 200} = {}) {
        const rise = this.time + wait;
        this.time = rise + high;
        this.lines.push(
            `#${rise - setup} ${rs}s ${rw}w b${value.toString(2)} d\n#${rise} 1e\n#${this.time} 0e`);
        this.pulses.push({rise, fall: this.time});
        return this;
    }

    instruction(value, timing) {
        return this.pulse(0, 0, value, timing);
    }

    text(text, timing) {
        for (const letter of text) this.pulse(1, 0, letter.charCodeAt(0), timing);
        return this;
    }

    /** Status reads 1 µs apart that all show BF = 1. */
    polls(count, address, high = 600) {
        for (let i = 0; i < count; i++) this.pulse(0, 1, 0x80 | address, {wait: 1000 - high, high});
        return this;
    }

    save(file) {
        fs.writeFileSync(file, `${this.lines.join('\n')}\n#${this.time + 100e3}\n`);
        return file;
    }
}

module.exports = {Traffic};
