'use strict';
/* The screen after each transfer, from the changes that timeline/screens.c recorded, dot by dot. */

const CGRAM_AT = 80, MODES_AT = 144, CURSOR_AT = 145, FRAME_SIZE = 146, WHOLE_FRAME_EVERY = 256;

class Screens {
    /** @param {number[]} changes @param {number[]} rom eleven rows for each code @param {number[][]} shape */
    constructor(changes, rom, shape) {
        this.changes = changes;
        this.rom = rom;
        this.rows = shape.length;
        this.columns = shape[0].length;
        this.wholeFrames = [];
        const frame = new Uint8Array(FRAME_SIZE);
        for (let at = 0, index = 0; at < changes.length; index++) {
            if (index % WHOLE_FRAME_EVERY === 0) this.wholeFrames.push({at, frame: frame.slice()});
            at = this.apply(frame, at);
        }
    }

    /** @param {Uint8Array} frame @param {number} at @returns {number} where the next frame's changes start */
    apply(frame, at) {
        for (let left = this.changes[at++]; left > 0; left--, at += 2)
            frame[this.changes[at]] = this.changes[at + 1];
        return at;
    }

    /** @param {number} index of a transfer, or their count for the end of the trace */
    get(index) {
        const whole = this.wholeFrames[Math.floor(index / WHOLE_FRAME_EVERY)], frame = whole.frame.slice();
        for (let at = whole.at, left = index % WHOLE_FRAME_EVERY; left >= 0; left--)
            at = this.apply(frame, at);
        return frame;
    }

    /** @param {HTMLCanvasElement} canvas @param {number} index as for get(), or -1 before any transfer */
    draw(canvas, index) {
        const PITCH = 5, DOT = 4, BORDER = 3 * PITCH, {columns, rows} = this;
        const frame = index < 0 ? new Uint8Array(FRAME_SIZE) : this.get(index);
        const [on, cursor, blink, tall] = [1, 2, 4, 8].map((bit) => (frame[MODES_AT] & bit) !== 0);
        const height = tall ? 11 : 8;
        canvas.width = (columns * 6 - 1) * PITCH + 2 * BORDER;
        canvas.height = (rows * (height + 1) - 1) * PITCH + 2 * BORDER;
        const pen = canvas.getContext('2d');
        pen.fillStyle = '#a8c64e';
        pen.fillRect(0, 0, canvas.width, canvas.height);
        for (let cell = 0; cell < columns * rows; cell++) {
            const code = frame[cell], hasCursor = on && cell === frame[CURSOR_AT];
            const start = CGRAM_AT + (tall ? ((code >> 1) & 3) * 16 : (code & 7) * 8);
            const left = BORDER + (cell % columns) * 6 * PITCH;
            const top = BORDER + Math.floor(cell / columns) * (height + 1) * PITCH;
            const unlit = hasCursor && blink ? '#5e722e' : '#9dba48';
            for (let row = 0; row < height; row++) {
                const glyph = code < 16 ? frame[start + row] : this.rom[code * 11 + row];
                const dots = hasCursor && cursor && row === height - 1 ? 0x1f : glyph;
                for (let dot = 0; dot < 5; dot++) {
                    pen.fillStyle = on && (dots >> (4 - dot)) & 1 ? '#1f2b14' : unlit;
                    pen.fillRect(left + dot * PITCH, top + row * PITCH, DOT, DOT);
                }
            }
        }
        return on;
    }
}
