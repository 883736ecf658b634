'use strict';
/* Values against time, unpacked from what timeline/track.c recorded. */

const GAP = -(1 << 30);

/** @typedef {{times: number[], values: number[]}} Signal each value holds from its time to the next */

/**
 * How many items of a sorted array are at most `value`.
 * @param {ArrayLike<number>} sorted
 * @param {number} value
 */
function countUpTo(sorted, value, low = 0, high = sorted.length) {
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
 * As countUpTo(), but quicker where the answer lies a little past `known`.
 * @param {ArrayLike<number>} sorted
 * @param {number} value
 * @param {number} known
 */
function countOnFrom(sorted, value, known) {
    let leap = 1;
    while (known + leap < sorted.length && sorted[known + leap] <= value) leap *= 4;
    return countUpTo(sorted, value, known, Math.min(sorted.length, known + leap));
}

/**
 * The index of the first item after `time`, or of the last before it. It may lie outside the array.
 * @param {ArrayLike<number>} sorted
 * @param {number} time
 * @param {number} direction 1 or -1
 */
const indexBeyond = (sorted, time, direction) =>
    direction > 0 ? countUpTo(sorted, time) : countUpTo(sorted, Math.ceil(time) - 1) - 1;

/**
 * The index of the item nearest to `time`, or -1.
 * @param {ArrayLike<number>} sorted
 * @param {number} time
 */
function indexNear(sorted, time) {
    const after = countUpTo(sorted, time);
    return after < sorted.length && !(time - sorted[after - 1] <= sorted[after] - time) ? after : after - 1;
}

/** @param {number} count */
function indexesUpTo(count) {
    const indexes = [];
    for (let i = 0; i < count; i++) indexes.push(i);
    return indexes;
}

/** @param {number[]} track @returns {Signal} */
function samplesOf(track) {
    const times = [], values = [];
    for (let i = 0, time = 0; i < track.length; i += 2) {
        times.push(time += track[i]);
        values.push(track[i + 1]);
    }
    return {times, values};
}

/**
 * The changes of `bits` bits.
 * @param {number[]} track
 * @param {number} shift
 * @param {number} bits
 */
function changesOf(track, shift, bits) {
    const times = [], values = [];
    for (let i = 0, time = 0, last = NaN; i < track.length; i += 2) {
        time += track[i];
        const value = track[i + 1] === GAP ? GAP : (track[i + 1] >> shift) & ((1 << bits) - 1);
        if (value !== last) {
            times.push(time);
            values.push(last = value);
        }
    }
    return {times, values};
}

/**
 * Sets a value from `time` on, in place of any later ones.
 * @param {Signal} signal
 * @param {number} time
 * @param {number} value
 */
function setFrom({times, values}, time, value) {
    while (times[times.length - 1] >= time) {
        times.pop();
        values.pop();
    }
    times.push(time);
    values.push(value);
}
