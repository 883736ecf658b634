'use strict';
/* The pins against time. Drawing costs a search for each pixel, however long the trace. */

const LABELS = 66, AXIS = 22, LANE = 28, MEASURE = 58, SHORTEST_VIEW = 100;

class Waveform {
    /**
     * @param {HTMLCanvasElement} canvas @param {Object} timeline @param {Transfers} transfers
     * @param {Object[]} findings @param {number} end @param {(time: number) => void} onPick
     */
    constructor(canvas, timeline, transfers, findings, end, onPick) {
        const {about, pins} = timeline;
        const lanes = [
            [ 'E', 0, 2, true ], [ 'RS', 2, 2, true ], [ 'R/W', 4, 2, true ], [ 'DB', 12, 16, true ],
            [ 'OE', 6, 2, about.has_oe ], [ 'sample', 8, 2, about.has_sample ],
            [ 'VDD', 10, 2, about.has_vdd ]
        ];
        this.lanes = lanes.filter((lane) => lane[3])
                         .map(([ name, shift, bits ]) => ({name, bits, ...changesOf(pins, shift, bits)}));
        this.canvas = canvas;
        this.transfers = transfers;
        this.findings = findings;
        this.first = pins.length ? pins[0] : 0;
        this.end = end;
        this.finding = null;
        this.height = AXIS + (this.lanes.length + 1) * LANE + MEASURE;
        canvas.style.height = `${this.height}px`;
        this.listen(onPick);
        this.showAll();
    }

    /** @param {(time: number) => void} onPick */
    listen(onPick) {
        const {canvas} = this;
        let drag = null;
        canvas.addEventListener('wheel', (event) => {
            event.preventDefault();
            if (Math.abs(event.deltaX) > Math.abs(event.deltaY))
                this.pan(event.deltaX / this.width);
            else
                this.zoom(event.deltaY > 0 ? 1.5 : 1 / 1.5, this.timeAt(event.offsetX));
        }, {passive : false});
        canvas.addEventListener('pointerdown',
                                (event) => { drag = {from : event.clientX, last : event.clientX}; });
        window.addEventListener('pointermove', (event) => {
            if (!drag)
                return;
            this.pan((drag.last - event.clientX) / this.width);
            drag.last = event.clientX;
        });
        window.addEventListener('pointerup', (event) => {
            if (drag && Math.abs(event.clientX - drag.from) < 3)
                onPick(this.timeAt(event.offsetX));
            drag = null;
        });
        canvas.addEventListener('keydown', (event) => {
            const action = {
                ArrowLeft : () => this.pan(-0.2),
                ArrowRight : () => this.pan(0.2),
                '+' : () => this.zoom(0.5),
                '-' : () => this.zoom(2)
            }[event.key];
            if (action)
                action();
        });
        window.addEventListener('resize', () => this.draw());
    }

    /** @returns {number} */
    get width() {
        return Math.max(1, this.canvas.clientWidth - LABELS);
    }

    /** @param {number} x @returns {number} */
    timeAt(x) {
        return this.left + ((x - LABELS) / this.width) * this.span;
    }

    /**
     * Clamped to just outside the view, as a canvas cannot draw at huge coordinates.
     * @param {number} time @returns {number}
     */
    xOf(time) {
        return LABELS +
               Math.max(-20, Math.min(this.width + 20, ((time - this.left) / this.span) * this.width));
    }

    /** @param {number} left @param {number} span */
    show(left, span) {
        this.span = Math.max(SHORTEST_VIEW, span);
        this.left = Math.max(this.first - this.span * 0.9, Math.min(this.end - this.span * 0.1, left));
        this.draw();
    }

    showAll() {
        const span = this.end - this.first;
        this.show(this.first - span * 0.01, span * 1.02);
    }

    /** @param {number} from @param {number} to */
    showAround(from, to) {
        const span = Math.max(to - from, 1000);
        this.show((from + to) / 2 - span * 1.25, span * 2.5);
    }

    /** @param {number} factor @param {number} [pivot] */
    zoom(factor, pivot = this.left + this.span / 2) {
        const span = Math.max(SHORTEST_VIEW,
                              Math.min(this.span * factor, Math.max(this.span, (this.end - this.first) * 2)));
        this.show(pivot - ((pivot - this.left) * span) / this.span, span);
    }

    /** @param {number} share of the view */
    pan(share) {
        this.show(this.left + this.span * share, this.span);
    }

    /** @param {Object} finding */
    showFinding(finding) {
        this.finding = finding;
        const {time_ps : time, since_ps : since, limit_ps : limit} = finding;
        if (limit === null)
            this.showAround(time - 1.5e6, time + 1.5e6);
        else
            this.showAround(Math.min(time, since), Math.max(time, since + limit));
    }

    draw() {
        const {canvas} = this, ratio = window.devicePixelRatio || 1, style = getComputedStyle(canvas);
        canvas.width = canvas.clientWidth * ratio;
        canvas.height = this.height * ratio;
        const pen = (this.pen = canvas.getContext('2d'));
        this.colour = (name) => style.getPropertyValue(`--${name}`);
        pen.scale(ratio, ratio);
        pen.font = '12px ui-monospace, monospace';
        pen.textBaseline = 'middle';
        pen.fillStyle = this.colour('ink');
        [...this.lanes.map((lane) => lane.name), 'transfer'].forEach(
            (name, i) => pen.fillText(name, 0, AXIS + (i + 0.5) * LANE));
        pen.beginPath();
        pen.rect(LABELS, 0, this.width, this.height);
        pen.clip();
        this.drawAxis();
        this.lanes.forEach((lane, i) => this.drawLane(lane, AXIS + i * LANE + 5));
        this.drawTransfers(AXIS + this.lanes.length * LANE + 4);
        pen.fillStyle = this.colour('fail');
        for (const finding of this.findings)
            this.arrowhead(this.xOf(finding.time_ps), AXIS + 2, 0, 1);
        if (this.finding)
            this.drawMeasure(this.finding);
        byId('view').textContent = `${formatTime(Number(this.span.toPrecision(3)))} across`;
    }

    /** @param {number} x0 @param {number} y0 @param {number} x1 @param {number} y1 */
    line(x0, y0, x1, y1) {
        this.pen.beginPath();
        this.pen.moveTo(x0, y0);
        this.pen.lineTo(x1, y1);
        this.pen.stroke();
    }

    /** @param {number} x @param {number} y @param {number} dx @param {number} dy where it points */
    arrowhead(x, y, dx, dy) {
        this.pen.beginPath();
        this.pen.moveTo(x, y);
        this.pen.lineTo(x - 8 * dx + 3.5 * dy, y - 8 * dy + 3.5 * dx);
        this.pen.lineTo(x - 8 * dx - 3.5 * dy, y - 8 * dy - 3.5 * dx);
        this.pen.fill();
    }

    /**
     * Centred in the visible part of a stretch, if it fits.
     * @param {string} text @param {number} x0 @param {number} x1 @param {number} y
     */
    label(text, x0, x1, y) {
        const left = Math.max(x0, LABELS), right = Math.min(x1, LABELS + this.width),
              size = this.pen.measureText(text).width;
        this.pen.fillStyle = this.colour('ink');
        if (size + 6 < right - left)
            this.pen.fillText(text, (left + right - size) / 2, y);
    }

    drawAxis() {
        const rough = (this.span * 130) / this.width, decade = 10 ** Math.floor(Math.log10(rough));
        const step = decade * [ 1, 2, 5, 10 ].find((multiple) => decade * multiple >= rough);
        const decimals = Math.max(0, 9 - Math.floor(Math.log10(step)));
        this.pen.strokeStyle = this.colour('line');
        this.pen.fillStyle = this.colour('faint');
        for (let tick = Math.floor(this.left / step), count = 0; count < 40; tick++, count++) {
            const x = LABELS + ((tick * step - this.left) / this.span) * this.width;
            this.line(x, 2, x, this.height - MEASURE);
            this.pen.fillText(`${((tick * step) / 1e9).toFixed(decimals)} ms`, x + 3, 8);
        }
    }

    /** @param {number} value two bits for each line @returns {string} */
    static busText(value) {
        return [ 8, 0 ]
            .map((shift) => {
                const levels = [ 6, 4, 2, 0 ].map((line) => (value >> (shift + line)) & 3);
                if (levels.some((level) => level > 1))
                    return levels.every((level) => level === 3) ? 'z' : 'x';
                return parseInt(levels.join(''), 2).toString(16).toUpperCase();
            })
            .join('');
    }

    /**
     * @param {Object} lane @param {number} value @param {number} x0 @param {number} x1 @param {number} top
     */
    drawStretch(lane, value, x0, x1, top) {
        const {pen} = this, size = LANE - 10;
        const text = value === GAP ? 'not recorded' : lane.bits > 2 ? Waveform.busText(value) : '01xz'[value];
        if (value === GAP || text.includes('x') || text === '1') {
            pen.fillStyle = this.colour(value === GAP ? 'line' : text === '1' ? 'high' : 'shade');
            pen.fillRect(x0, top, x1 - x0, size);
        }
        const heights =
            value === GAP
                ? []
                : {0 : [ size ], 1 : [ 0 ], z : [ size / 2 ], zz : [ size / 2 ]}[text] || [ 0, size ];
        for (const y of heights)
            this.line(x0, top + y, x1, top + y);
        if (heights.length !== 1 && x1 - x0 > 14)
            this.label(text, x0, x1, top + size / 2 + 1);
    }

    /** @param {Object} lane @param {number} top */
    drawLane(lane, top) {
        const {times, values} = lane, right = Math.min(this.left + this.span, this.end);
        this.pen.strokeStyle = this.colour('wave');
        this.pen.lineWidth = 1.5;
        for (let i = Math.max(0, countUpTo(times, this.left) - 1); i < times.length && times[i] <= right;) {
            const x = this.xOf(times[i]);
            if (i > 0)
                this.line(x, top, x, top + LANE - 10);
            // Changes within one pixel are one line.
            i = Math.max(i, countUpTo(times, this.timeAt(x + 1)) - 1);
            this.drawStretch(lane, values[i], x, this.xOf(i + 1 < times.length ? times[i + 1] : this.end),
                             top);
            i++;
        }
    }

    /** A bar for the transfer, and a fainter one while the module is busy with it. @param {number} top */
    drawTransfers(top) {
        const {transfers, pen} = this;
        for (let i = Math.max(0, countUpTo(transfers.starts, this.left) - 1); i < transfers.count;) {
            const x = this.xOf(transfers.starts[i]),
                  next = i + 1 < transfers.count ? transfers.starts[i + 1] : Infinity;
            if (x > LABELS + this.width)
                break;
            const until = this.xOf(Math.min(transfers.busyUntil(i), next));
            pen.fillStyle = this.colour('chosen');
            pen.fillRect(x, top, until - x, LANE - 8);
            pen.fillStyle = this.colour('wave');
            pen.fillRect(x, top + LANE - 11, Math.max(1, this.xOf(transfers.end(i)) - x), 3);
            if (until - x > 40)
                this.label(transfers.meaning(i), x, until, top + 9);
            i = Math.max(i + 1, countUpTo(transfers.starts, this.timeAt(x + 1)) - 1);
        }
    }

    /**
     * A dimension line, as on a datasheet's timing diagram.
     * @param {number} from @param {number} to @param {number} y @param {string} text @param {string} colour
     */
    dimension(from, to, y, text, colour) {
        const {pen} = this, x0 = this.xOf(Math.min(from, to)), x1 = this.xOf(Math.max(from, to));
        if (x1 < LABELS || x0 > LABELS + this.width)
            return;
        const inward = x1 - x0 < 20, overhang = inward ? 16 : 0;
        pen.strokeStyle = pen.fillStyle = this.colour(colour);
        pen.setLineDash([ 4, 3 ]);
        for (const x of [x0, x1])
            this.line(x, AXIS, x, y + 7);
        pen.setLineDash([]);
        this.line(x0 - overhang, y, x1 + overhang, y);
        this.arrowhead(x0, y, inward ? 1 : -1, 0);
        this.arrowhead(x1, y, inward ? -1 : 1, 0);
        const size = pen.measureText(text).width;
        const x =
            Math.max(LABELS + 4, Math.min(size + 30 < x1 - x0 ? (x0 + x1 - size) / 2 : x1 + overhang + 8,
                                          LABELS + this.width - size - 4));
        pen.clearRect(x - 4, y - 8, size + 8, 16);
        pen.fillText(text, x, y + 1);
    }

    /** @param {Object} finding */
    drawMeasure(finding) {
        const {rule, time_ps : time, since_ps : since, limit_ps : limit} = finding,
                                                                  top = this.height - MEASURE;
        this.pen.lineWidth = 1;
        if (limit === null) {
            this.dimension(time, time, top + 16, rule, 'fail');
            return;
        }
        this.pen.fillStyle = this.colour('shade');
        this.pen.fillRect(this.xOf(time), AXIS, this.xOf(since + limit) - this.xOf(time), top - AXIS);
        this.dimension(since, since + limit, top + 42,
                       `${finding.limit_is_maximum ? 'max' : 'min'} ${formatTime(limit)}`, 'ink');
        this.dimension(since, time, top + 16, `${rule} = ${formatTime(finding.measured_ps)}`, 'fail');
    }
}
