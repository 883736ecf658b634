'use strict';
/* The address bar as a link to what is shown: #finding=3, #t=15.2ms, and the view once it has been moved. */

/** @param {?string} text as "15.2ms" or "40us" @returns {?number} */
function parseTime(text) {
    const [, number, unit] = /^(-?[\d.]+) ?([pnuµm]?s)$/.exec(text ?? '') ?? [];
    const time = Math.round(Number(number) * 1000 ** TIME_UNITS.indexOf(unit?.replace('u', 'µ')));
    return Math.abs(time) < 2 ** 63 ? time : null;
}

class Address {
    /**
     * @param {Waveform} waveform whose times are named
     * @param {Object<string, (name: string) => boolean>} openers each shows a thing of its kind, if that
     *     exists
     */
    constructor(waveform, openers) {
        this.waveform = waveform;
        this.openers = openers;
        this.choose(null, null);
        let timer = 0;
        waveform.view.listeners.push(() => {
            // Browsers allow only a few changes of address a second.
            clearTimeout(timer);
            timer = setTimeout(() => this.write(), 150);
        });
        addEventListener('hashchange', () => this.follow());
    }

    /** @returns {Object<string, ?number>} */
    times() {
        const {waveform} = this, from = waveform.view.left + waveform.offset;
        return {t: waveform.cursor(0), b: waveform.cursor(1), from, to: from + waveform.view.span};
    }

    /**
     * Call it once the thing is shown: what that implies is left out.
     * @param {?string} kind
     * @param {?(string|number)} name
     */
    choose(kind, name) {
        this.subject = kind ? [`${kind}=${encodeURIComponent(name)}`] : [];
        this.implied = this.times();
    }

    write() {
        const times = this.times(), {implied} = this,
              hasMoved = times.from !== implied.from || times.to !== implied.to;
        const named =
            Object.entries(times)
                .filter(([key, time]) => key.length > 1 ? hasMoved : time !== null && time !== implied[key])
                .map(([key,
                       time]) => `${key}=${formatTime(Math.round(time)).replace(' ', '').replace('µ', 'u')}`);
        const hash = [...this.subject, ...named].join('&');
        if (hash !== location.hash.slice(1)) history.replaceState(null, '', `#${hash}`);
    }

    /** @returns {boolean} whether the address named anything */
    follow() {
        const {waveform} = this, {view} = waveform, asked = new URLSearchParams(location.hash.slice(1));
        const [a, b, from, to] = ['t', 'b', 'from', 'to'].map((key) => parseTime(asked.get(key)));
        const isOpen =
            Object.entries(this.openers).some(([kind, open]) => asked.has(kind) && open(asked.get(kind)));
        const hasView = from !== null && to !== null && from < to;
        if (!isOpen && (a !== null || hasView)) {
            waveform.measure = null;
            view.setCursors(null, null);
            this.choose(null, null);
        }
        if (a !== null) waveform.placeCursor(0, a);
        if (b !== null) waveform.placeCursor(1, b);
        if (hasView)
            view.show(from - waveform.offset, to - from);
        else if (a !== null && !isOpen)
            view.frame((b ?? a - 1e6) - waveform.offset, (b === null ? a + 1e6 : a) - waveform.offset);
        return isOpen || a !== null || hasView;
    }
}

/**
 * An opener for things that an address numbers from 1.
 * @param {number} count
 * @param {(index: number) => void} show
 */
const numbered = (count, show) => (/** @type {string} */ name) => {
    const exists = /^[1-9]\d*$/.test(name) && Number(name) <= count;
    if (exists) show(Number(name) - 1);
    return exists;
};
