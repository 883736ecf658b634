'use strict';
/* What is drawn over and around the lanes: the axis, a measure against its limit, and the cursors. */

const AXIS = 20, RULER = 19, RULERS = 2 * RULER + 6;

/** @param {Painter} painter @param {Array<?number>} cursors whose flags hide labels @param {number} bottom */
function drawAxis(painter, cursors, bottom) {
    const flags = cursors.filter((time) => time !== null).map((time) => painter.x(time));
    const widest = Math.max(Math.abs(painter.left), Math.abs(painter.left + painter.span));
    const digits = Math.max(4, Math.log10(widest / painter.span) + 3);
    const rough = (painter.span * (50 + 7 * digits)) / painter.width,
          decade = 10 ** Math.floor(Math.log10(rough));
    const step = Math.max(1, decade * [1, 2, 5, 10].find((multiple) => decade * multiple >= rough));
    const unit = clamp(Math.floor(Math.log10(widest) / 3), 1, 3);
    const decimals = Math.max(0, 3 * unit - Math.floor(Math.log10(step)));
    const first = Math.ceil(painter.left / step);
    for (let count = 0; count * step < painter.span; count++) {
        const time = (first + count) * step, x = painter.x(time);
        painter.box('grid', x, x, 4, bottom - 4);
        const text = `${(time / 1000 ** unit).toFixed(decimals)} ${TIME_UNITS[unit]}`;
        if (!(x < Math.max(...flags) + 6 && x + painter.widthOf(text) > Math.min(...flags) - 12))
            painter.text('faint', text, x + 4, 10);
    }
}

/**
 * A dimension line, as on a datasheet's timing diagram.
 * @param {Painter} painter
 * @param {string} colour
 * @param {number[]} edges
 * @param {number} y
 * @param {string} text
 */
function drawDimension(painter, colour, edges, y, text) {
    const [x0, x1] = edges.map((time) => painter.x(time)).sort((a, b) => a - b), size = painter.widthOf(text);
    if (x1 < 0 || x0 > painter.width) return;
    const inward = x1 - x0 < 20, overhang = inward ? 16 : 0;
    for (const x of [x0, x1]) painter.dashes(colour, x, AXIS, y + 7);
    painter.box(colour, x0 - overhang, x1 + overhang, y, 1);
    painter.arrowhead(colour, x0, y + 0.5, inward ? 1 : -1, 0);
    painter.arrowhead(colour, x1 + 1, y + 0.5, inward ? -1 : 1, 0);
    const left = Math.max(0, x0), right = Math.min(painter.width, x1), after = x1 + overhang + 8;
    const beside = after + size < painter.width ? after : x0 - overhang - 8 - size;
    const x =
        clamp(size + 30 < right - left ? (left + right - size) / 2 : beside, 4, painter.width - size - 4);
    painter.box('card', x - 4, x + size + 4, y - 8, 16);
    painter.text(colour, text, x, y);
}

/** @param {Painter} painter @param {Measure} measure @param {number} top where the lanes end */
function drawMeasure(painter, measure, top) {
    const {rule, time_ps: time, since_ps: since, limit_ps: limit, measured_ps: measured} = measure;
    const colour = STATUS_COLOURS[measure.label], y = top + RULER / 2 + 3.5;
    if (limit === null || measured === null) {
        drawDimension(painter, colour, [since, time], y, rule);
        return;
    }
    const least = measure.least_ps ?? measured,
          slack = measure.limit_is_maximum ? limit - least : least - limit;
    const tint = colour === 'warn' ? 'doubt' : slack < 0 ? 'shade' : 'spare';
    const aside = least < measured ? `, ${formatTime(Math.max(0, least))} of it guaranteed` : '';
    // With --any-cpu, or behind an expander, less counts than lies between the edges.
    const counts = measured === time - since ? '=' : 'counts as';
    painter.box(tint, painter.x(since + least), painter.x(since + limit), AXIS, top - AXIS);
    drawDimension(
        painter, 'ink', [since, since + limit], y + RULER,
        `${measure.limit_is_maximum ? 'max' : 'min'} ${formatTime(limit)}`);
    drawDimension(painter, colour, [since, time], y, `${rule} ${counts} ${formatTime(measured)}${aside}`);
}

/** @param {Painter} painter @param {Array<?number>} cursors @param {number} bottom */
function drawCursors(painter, cursors, bottom) {
    const [a, b] = cursors;
    if (a !== null && b !== null) {
        const x0 = painter.x(Math.min(a, b)), x1 = painter.x(Math.max(a, b));
        painter.box('between', x0, x1, 2, AXIS - 4);
        painter.label([formatTime(Math.abs(b - a))], x0 + 8, x1 - 8, 10);
    }
    for (const [i, time] of cursors.entries()) {
        if (time === null) continue;
        const x = painter.x(time);
        painter.box('cursor', x, x, 2, bottom - 2);
        painter.box('cursor', x - 7, x + 8, 2, AXIS - 4);
        painter.text('card', 'AB'[i], x - 3, 10);
    }
}
