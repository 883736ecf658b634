'use strict';
/* The screen, dot by dot. */

/**
 * @param {HTMLCanvasElement} canvas @param {Uint8Array} frame @param {number} columns @param {number} rows
 * @param {number[]} rom eleven rows for each code
 */
function drawLcd(canvas, frame, columns, rows, rom) {
    const PITCH = 5, DOT = 4, BORDER = 3 * PITCH;
    const [on, cursor, blink, tall] = [ 1, 2, 4, 8 ].map((bit) => (frame[MODES_AT] & bit) !== 0);
    const height = tall ? 11 : 8;
    canvas.width = (columns * 6 - 1) * PITCH + 2 * BORDER;
    canvas.height = (rows * (height + 1) - 1) * PITCH + 2 * BORDER;
    const pen = canvas.getContext('2d');
    pen.fillStyle = '#a8c64e';
    pen.fillRect(0, 0, canvas.width, canvas.height);
    for (let cell = 0; cell < columns * rows; cell++) {
        const code = frame[cell], hasCursor = cell === frame[CURSOR_AT];
        const start = CGRAM_AT + (tall ? ((code >> 1) & 3) * 16 : (code & 7) * 8);
        const left = BORDER + (cell % columns) * 6 * PITCH;
        const top = BORDER + Math.floor(cell / columns) * (height + 1) * PITCH;
        for (let row = 0; row < height; row++) {
            const dots = hasCursor && cursor && row === height - 1 ? 0x1f
                         : code < 16                               ? frame[start + row]
                                                                   : rom[code * 11 + row];
            for (let dot = 0; dot < 5; dot++) {
                pen.fillStyle = on && (dots >> (4 - dot)) & 1 ? '#1f2b14'
                                : on && hasCursor && blink    ? '#5e722e'
                                                              : '#9dba48';
                pen.fillRect(left + dot * PITCH, top + row * PITCH, DOT, DOT);
            }
        }
    }
}
