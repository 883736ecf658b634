'use strict';
/* The transfers that timeline/timeline.c recorded. */

const WRITE_INSTRUCTION = 0, READ_STATUS = 1, WRITE_DATA = 2, READ_DATA = 3;
const ACCESS_NAMES = ['instruction', 'status read', 'data write', 'data read'];

class Transfers {
    /** @param {number[]} packed @param {Object<string, number>} meanings */
    constructor(packed, meanings) {
        this.packed = packed;
        this.count = packed.length / 5;
        this.starts = new Float64Array(this.count);
        for (let i = 0, time = 0; i < this.count; i++) this.starts[i] = time += packed[5 * i];
        /** @type {string[]} */
        this.meanings = [];
        for (const [text, index] of Object.entries(meanings)) this.meanings[index] = text;
    }

    /** The last to start by then, or -1. @param {number} time */
    at(time) {
        return countUpTo(this.starts, time) - 1;
    }

    /** @param {number} i */
    end(i) {
        return this.starts[i] + this.packed[5 * i + 1];
    }

    /** @param {number} i */
    busyFor(i) {
        return this.packed[5 * i + 2];
    }

    /** @param {number} i */
    access(i) {
        return (this.packed[5 * i + 3] >> 8) & 3;
    }

    /** @param {number} i @returns {?number} null if a line was x or z */
    value(i) {
        return this.packed[5 * i + 3] & 0x800 ? null : this.packed[5 * i + 3] & 0xff;
    }

    /** "0x38", or "0x3-" for a lone nibble. @param {number} i */
    hex(i) {
        const digits = this.value(i)?.toString(16).toUpperCase().padStart(2, '0') ?? '??';
        return this.packed[5 * i + 3] & 0x400 ? `0x${digits[0]}-` : `0x${digits}`;
    }

    /** As `lcdsim diff` names them. @param {number} i */
    waitKind(i) {
        if (this.access(i) !== WRITE_INSTRUCTION) return 'data';
        return {1: 'clear', 2: 'home', 3: 'home'}[this.value(i)] ?? 'instruction';
    }

    /** @param {number} i */
    meaning(i) {
        return this.meanings[this.packed[5 * i + 4]];
    }

    /** @param {number} i */
    summary(i) {
        return `${ACCESS_NAMES[this.access(i)]} ${this.hex(i)} (${this.meaning(i)})`;
    }

    /** For each transfer, whether it is a data write that helps to spell `text`. @param {string} text */
    spelling(text) {
        const spells = new Uint8Array(this.count), writes = [];
        let written = '';
        for (let i = 0; i < this.count; i++) {
            if (this.access(i) !== WRITE_DATA) continue;
            writes.push(i);
            written += String.fromCharCode(this.value(i));
        }
        written = written.toLowerCase();
        for (let at = written.indexOf(text); text && at >= 0; at = written.indexOf(text, at + 1))
            for (let i = at; i < at + text.length; i++) spells[writes[i]] = 1;
        return spells;
    }
}
