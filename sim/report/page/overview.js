'use strict';
/* A strip that shows where a trace's transfers and findings are, and which part is in sight. */

class Overview {
    /** @param {Element} parent @param {Waveform} waveform */
    constructor(parent, waveform) {
        this.waveform = waveform;
        // The wait after power-on would take most of the strip.
        const {transfers, findings, course, start, end} = waveform.trace;
        const moments = [
            transfers.starts[0], transfers.end(transfers.count - 1), findings.times[0],
            findings.times[findings.count - 1], course.complete_until_ps === null ? NaN : end
        ].filter(Number.isFinite);
        const [first, last] = moments.length ? [Math.min(...moments), Math.max(...moments)] : [start, end];
        const margin = Math.max(1000, (last - first) / 100);
        this.start = first - margin;
        this.end = last + margin;

        const strip = add(parent, 'div', '', 'overview');
        this.canvas = add(strip, 'canvas');
        this.window = add(strip, 'div', '', 'window');
        strip.title =
            'From the first transfer to the last. Click a mark to see that finding, or drag to move the view.';
        strip.addEventListener('pointerdown', (event) => {
            strip.setPointerCapture(event.pointerId);
            this.visit(event, true);
        });
        strip.addEventListener('pointermove', (event) => {
            if (strip.hasPointerCapture(event.pointerId) && event.movementX) this.visit(event, false);
        });
        new ResizeObserver(() => this.draw()).observe(strip);
        addEventListener('themechange', () => this.draw());
    }

    /** @param {PointerEvent} event @param {boolean} mayChoose */
    visit(event, mayChoose) {
        const {waveform, start, end} = this, {findings} = waveform.trace;
        const box = this.canvas.getBoundingClientRect();
        const pixel = (end - start) / box.width, time = start + (event.clientX - box.left) * pixel;
        const near = indexNear(findings.times, time);
        if (mayChoose && Math.abs(findings.times[near] - time) <= 4 * pixel)
            waveform.onFinding(near);
        else
            waveform.view.centre(time - waveform.offset);
    }

    draw() {
        const {start, end} = this, {transfers, findings} = this.waveform.trace;
        const painter = new Painter(this.canvas, start, end - start), {height, width} = painter;
        painter.eachPixel(transfers.starts, (first, last, x) => {
            const size = Math.min(height / 2, 6 + Math.log2(last - first + 1));
            painter.box('wave', x, x, height - size, size);
        });
        markFindings(painter, findings, (colour, x) => {
            const middle = clamp(x, 1, width - 2);
            painter.box(colour, middle - 1, middle + 2, 1, height / 2 - 2);
        });
        painter.flush();
    }

    moveWindow() {
        const {start, end} = this, {view, offset} = this.waveform;
        const [from, to] = [view.left, view.left + view.span].map(
            (time) => clamp((100 * (time + offset - start)) / (end - start), 0, 100));
        this.window.style.left = `${from}%`;
        this.window.style.width = `${to - from}%`;
    }
}
