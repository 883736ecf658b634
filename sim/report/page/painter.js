'use strict';
/* Drawing on a canvas whose x is time. A painter lasts for one frame, and ends with flush(). */

/** The style sheet's colour for each status. */
const STATUS_COLOURS = {
    pass: 'pass',
    error: 'fail',
    fail: 'fail',
    warning: 'warn',
    unresolved: 'warn',
    assumed: 'warn',
    waived: 'faint',
    measured: 'wave'
};

class Painter {
    /** @param {HTMLCanvasElement} canvas @param {number} left @param {number} span */
    constructor(canvas, left, span) {
        const ratio = window.devicePixelRatio || 1;
        this.left = left;
        this.span = span;
        this.width = Math.max(1, canvas.clientWidth);
        this.height = canvas.clientHeight;
        this.style = getComputedStyle(canvas);
        /** @type {Object<string, string>} */
        this.colours = {};
        this.colour = '';
        /** A box that may yet grow. */
        this.held = {colour: '', left: 0, right: 0, top: 0, height: 0};
        const width = Math.round(this.width * ratio), height = Math.round(this.height * ratio);
        if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, {width, height});
        this.pen = canvas.getContext('2d');
        this.pen.setTransform(ratio, 0, 0, ratio, 0, 0);
        this.pen.clearRect(0, 0, this.width, this.height);
        this.pen.font = '11.5px ui-monospace, monospace';
        this.pen.textBaseline = 'middle';
    }

    /** Clamped to just outside the view, as a canvas cannot draw at huge coordinates. @param {number} time */
    x(time) {
        return clamp(Math.round(((time - this.left) / this.span) * this.width), -20, this.width + 20);
    }

    /** @param {number} x */
    timeAt(x) {
        return this.left + (x / this.width) * this.span;
    }

    /** @param {string} name of a colour in the style sheet */
    use(name) {
        this.flush();
        if (name === this.colour) return;
        this.colour = name;
        this.colours[name] = this.colours[name] ?? this.style.getPropertyValue(`--${name}`);
        this.pen.fillStyle = this.pen.strokeStyle = this.colours[name];
    }

    /**
     * Boxes that touch become one, so a dense lane costs a few calls of the canvas, not one for each pixel.
     * @param {string} colour
     * @param {number} x0
     * @param {number} x1
     * @param {number} top
     * @param {number} height
     */
    box(colour, x0, x1, top, height) {
        const {held} = this, left = Math.min(x0, x1), right = Math.max(left + 1, x0, x1);
        const isAlike = held.colour === colour && held.top === top && held.height === height;
        if (isAlike && left >= held.left && left <= held.right) {
            held.right = Math.max(held.right, right);
        } else {
            this.use(colour);
            this.held = {colour, left, right, top, height};
        }
    }

    flush() {
        const {colour, left, right, top, height} = this.held;
        if (colour) this.pen.fillRect(left, top, right - left, height);
        this.held.colour = '';
    }

    /** @param {string} colour @param {number} x @param {number} top @param {number} bottom */
    dashes(colour, x, top, bottom) {
        for (let y = top; y < bottom; y += 7) this.box(colour, x, x, y, Math.min(4, bottom - y));
    }

    /**
     * @param {string} colour
     * @param {number} x
     * @param {number} y
     * @param {number} dx
     * @param {number} dy its way
     */
    arrowhead(colour, x, y, dx, dy) {
        this.use(colour);
        this.pen.beginPath();
        this.pen.moveTo(x, y);
        this.pen.lineTo(x - 8 * dx + 3.5 * dy, y - 8 * dy + 3.5 * dx);
        this.pen.lineTo(x - 8 * dx - 3.5 * dy, y - 8 * dy - 3.5 * dx);
        this.pen.fill();
    }

    /** @param {string} text */
    widthOf(text) {
        return this.pen.measureText(text).width;
    }

    /** @param {string} colour @param {string} text @param {number} x @param {number} y */
    text(colour, text, x, y) {
        this.use(colour);
        this.pen.fillText(text, x, y + 1);
    }

    /**
     * The first of `texts` that fits the visible part of a stretch.
     * @param {string[]} texts
     * @param {number} x0
     * @param {number} x1
     * @param {number} y
     * @param {number} place 0 for the left, 0.5 for the middle
     */
    label(texts, x0, x1, y, place = 0.5, colour = 'ink') {
        const left = Math.max(x0, 0) + 4, room = Math.min(x1, this.width) - 4 - left;
        const text = room > 6 && texts.find((each) => this.widthOf(each) <= room);
        if (text) this.text(colour, text, left + (room - this.widthOf(text)) * place, y);
    }

    /**
     * Visits the items in sight, at the cost of one search for each pixel however many there are.
     * @param {ArrayLike<number>} times
     * @param {(first: number, last: number, x: number) => void} visit gets those that share a pixel at once
     */
    eachPixel(times, visit) {
        for (let i = Math.max(0, countUpTo(times, this.left) - 1); i < times.length;) {
            const x = this.x(times[i]);
            if (x > this.width) break;
            const last = times[i] <= this.left ? i : countOnFrom(times, this.timeAt(x + 0.5), i + 1) - 1;
            visit(i, last, x);
            i = last + 1;
        }
    }
}
