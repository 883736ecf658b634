'use strict';
/* The stretch of time in sight, and the cursors. The two waveforms of a comparison share one view. */

const SHORTEST_VIEW = 100;

/**
 * An interval to draw against its limit. A finding is one.
 * @typedef {Object} Measure
 * @property {string} rule
 * @property {string} label its status, which chooses its colour
 * @property {number} time_ps
 * @property {number} since_ps
 * @property {?number} measured_ps
 * @property {number} [least_ps] the part of it that holds on any CPU
 * @property {?number} limit_ps
 * @property {boolean} [limit_is_maximum]
 */

class View {
    /** @param {() => number[]} extent the first and last moment that there is to see */
    constructor(extent) {
        this.extent = extent;
        this.left = 0;
        this.span = SHORTEST_VIEW;
        /** A and B. @type {Array<?number>} */
        this.cursors = [null, null];
        /** @type {?number} */
        this.pointer = null;
        /** @type {Array<() => void>} */
        this.listeners = [];
        this.isStale = false;
    }

    /** Tells the listeners, once for each frame. */
    changed() {
        if (this.isStale) return;
        this.isStale = true;
        requestAnimationFrame(() => {
            this.isStale = false;
            for (const listener of this.listeners) listener();
        });
    }

    /** @param {number} left @param {number} span */
    show(left, span) {
        const [first, last] = this.extent();
        this.span = Math.max(SHORTEST_VIEW, span);
        this.left = clamp(left, first - this.span * 0.9, last - this.span * 0.1);
        this.changed();
    }

    /**
     * @param {number} from
     * @param {number} to
     * @param {number} margin on each side, as a share of the stretch
     */
    frame(from, to, margin = 0.75) {
        const span = Math.max(Math.abs(to - from), 1000) * (1 + 2 * margin);
        this.show((from + to - span) / 2, span);
    }

    showAll() {
        const [first, last] = this.extent();
        this.frame(first, last, 0.01);
    }

    /** Pans only if `time` is out of sight, or nearly. @param {number} time */
    reveal(time) {
        if (Math.abs(time - this.left - this.span / 2) > this.span * 0.47) this.centre(time);
    }

    /** @param {number} time */
    centre(time) {
        this.show(time - this.span / 2, this.span);
    }

    /**
     * @param {number} factor
     * @param {number} [pivot] by default cursor A if it is in sight, or else the middle
     */
    zoom(factor, pivot) {
        const [first, last] = this.extent(), [a] = this.cursors;
        pivot = pivot ??
            (a !== null && a >= this.left && a <= this.left + this.span ? a : this.left + this.span / 2);
        const span = clamp(this.span * factor, SHORTEST_VIEW, Math.max(this.span, (last - first) * 2));
        this.show(pivot - ((pivot - this.left) * span) / this.span, span);
    }

    /** @param {number} share of the view */
    pan(share) {
        this.show(this.left + this.span * share, this.span);
    }

    /** @param {?number} a @param {?number} b */
    setCursors(a, b) {
        this.cursors = [a, b];
        this.changed();
    }
}

/** The stretch that shows a measure with its limit. @param {Measure} measure */
function stretchOf({time_ps: time, since_ps: since, limit_ps: limit}) {
    if (limit === null) return [Math.min(since, time - 1e6), time + 1e6];
    return [Math.min(time, since), Math.max(time, since + limit)];
}
