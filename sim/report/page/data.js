'use strict';
/* Unpacks what timeline.c recorded. Times are picoseconds. */

const GAP = -1;
const CGRAM_AT = 80, MODES_AT = 144, CURSOR_AT = 145, FRAME_SIZE = 146;

/**
 * The number of items of a sorted array that are at most `value`.
 * @param {ArrayLike<number>} sorted @param {number} value @returns {number}
 */
function countUpTo(sorted, value) {
    let low = 0, high = sorted.length;
    while (low < high) {
        const middle = (low + high) >>> 1;
        if (sorted[middle] <= value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/**
 * The changes of the `bits` bits at `shift` of the pin events.
 * @param {number[]} pins @param {number} shift @param {number} bits @returns {{times: number[], values:
 *     number[]}}
 */
function changesOf(pins, shift, bits) {
    const times = [], values = [];
    for (let i = 0, time = 0; i < pins.length; i += 2) {
        time += pins[i];
        const value = pins[i + 1] === GAP ? GAP : (pins[i + 1] >> shift) & ((1 << bits) - 1);
        if (value !== values[values.length - 1]) {
            times.push(time);
            values.push(value);
        }
    }
    return {times, values};
}

class Transfers {
    /** @param {number[]} packed @param {Object<string, number>} meanings */
    constructor(packed, meanings) {
        this.packed = packed;
        this.count = packed.length / 5;
        this.starts = new Float64Array(this.count);
        for (let i = 0, time = 0; i < this.count; i++)
            this.starts[i] = time += packed[5 * i];
        this.meanings = [];
        for (const [text, index] of Object.entries(meanings))
            this.meanings[index] = text;
    }

    /** @param {number} i @returns {number} */
    end(i) {
        return this.starts[i] + this.packed[5 * i + 1];
    }

    /** @param {number} i @returns {number} */
    busyUntil(i) {
        return this.end(i) + this.packed[5 * i + 2];
    }

    /** @param {number} i @returns {string} */
    meaning(i) {
        return this.meanings[this.packed[5 * i + 4]];
    }

    /** @param {number} i @returns {string} */
    line(i) {
        const bits = this.packed[5 * i + 3];
        const hex = (bits & 0xff).toString(16).toUpperCase().padStart(2, '0');
        const value = bits & 0x800 ? '??' : bits & 0x400 ? `${hex[0]}-` : hex;
        const access = [ 'write instr', 'read status', 'write data ', 'read data  ' ][(bits >> 8) & 3];
        return `${formatMoment(this.starts[i]).padStart(15)}  ${access}  0x${value}  ${this.meaning(i)}`;
    }
}

/** The screen after each transfer, and lastly at the end: changes, with a whole frame now and then. */
class Frames {
    /** @param {number[]} changes */
    constructor(changes) {
        this.changes = changes;
        this.keys = [];
        const frame = new Uint8Array(FRAME_SIZE);
        for (let at = 0, index = 0; at < changes.length; index++) {
            if (index % Frames.KEY_EVERY === 0)
                this.keys.push({at, frame : frame.slice()});
            at = this.apply(frame, at);
        }
    }

    /** @param {Uint8Array} frame @param {number} at @returns {number} where the next frame's changes start */
    apply(frame, at) {
        for (let left = this.changes[at++]; left > 0; left--, at += 2)
            frame[this.changes[at]] = this.changes[at + 1];
        return at;
    }

    /** @param {number} index @returns {Uint8Array} */
    get(index) {
        const key = this.keys[Math.floor(index / Frames.KEY_EVERY)];
        const frame = key.frame.slice();
        for (let at = key.at, left = index % Frames.KEY_EVERY; left >= 0; left--)
            at = this.apply(frame, at);
        return frame;
    }
}
Frames.KEY_EVERY = 256;
