'use strict';
/* The mouse and the finger on a waveform. */

class Gestures {
    /** @param {Waveform} waveform @param {HTMLElement} tip */
    constructor(waveform, tip) {
        const {canvas} = waveform;
        this.waveform = waveform;
        this.tip = tip;
        /**
         * `cursor` is the one that is held, or -1.
         * @type {?{x: number, cursor: number, hasMoved: boolean}}
         */
        this.drag = null;
        tip.hidden = true;
        canvas.addEventListener('wheel', (event) => this.turn(event), {passive: false});
        canvas.addEventListener('pointerdown', (event) => this.press(event));
        canvas.addEventListener('pointermove', (event) => this.move(event));
        canvas.addEventListener('pointerup', (event) => this.release(event));
        canvas.addEventListener('contextmenu', (event) => event.preventDefault());
        canvas.addEventListener('pointercancel', () => this.drag = null);
        canvas.addEventListener('pointerleave', () => this.leave());
        // The keys move cursor A, so the values must be its own again.
        addEventListener('keydown', () => this.leave());
    }

    /** @param {MouseEvent} event */
    locate(event) {
        const {canvas, view, offset, rows} = this.waveform, box = canvas.getBoundingClientRect();
        const y = event.clientY - box.top;
        return {
            time: offset + view.left + ((event.clientX - box.left) / box.width) * view.span,
            lane: rows.find(({lane, top}) => y >= top && y < top + lane.height)?.lane
        };
    }

    /** @param {number} time */
    cursorNear(time) {
        const {waveform} = this;
        return [
            1, 0
        ].find((i) => waveform.cursor(i) !== null && Math.abs(waveform.cursor(i) - time) <= waveform.reach) ??
            -1;
    }

    /** @param {WheelEvent} event */
    turn(event) {
        const {view, canvas, offset} = this.waveform, scale = event.deltaMode ? 40 : 1;
        event.preventDefault();
        if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY))
            view.pan(((event.deltaX || event.deltaY) * scale) / canvas.clientWidth);
        else
            view.zoom(2 ** clamp((event.deltaY * scale) / 150, -1, 1), this.locate(event).time - offset);
        this.hover(event);
    }

    /** @param {PointerEvent} event */
    press(event) {
        const isB = event.shiftKey || event.button === 2;
        this.waveform.canvas.setPointerCapture(event.pointerId);
        this.drag = {
            x: event.clientX,
            cursor: isB ? 1 : this.cursorNear(this.locate(event).time),
            hasMoved: false
        };
    }

    /** @param {PointerEvent} event */
    move(event) {
        const {waveform, drag} = this;
        if (!drag) {
            this.hover(event);
        } else if (drag.hasMoved || Math.abs(event.clientX - drag.x) > 3) {
            const {time, lane} = this.locate(event);
            if (drag.cursor >= 0)
                waveform.placeCursor(drag.cursor, waveform.snap(time, lane));
            else
                waveform.view.pan((drag.x - event.clientX) / waveform.canvas.clientWidth);
            this.drag = {...drag, x: event.clientX, hasMoved: true};
            this.leave();
        }
    }

    /** @param {PointerEvent} event */
    release(event) {
        const {waveform, drag} = this, {time, lane} = this.locate(event);
        this.drag = null;
        if (!drag || drag.hasMoved) return;
        const isB = event.shiftKey || event.button === 2;
        const finding =
            lane === waveform.findingLane && !isB ? waveform.findingLane.indexAt(time, waveform.reach) : -1;
        if (finding >= 0)
            waveform.onFinding(finding);
        else
            waveform.placeCursor(Number(isB), waveform.snap(time, lane));
        this.leave();
    }

    /** @param {MouseEvent} event */
    hover(event) {
        const {waveform, tip} = this, {time, lane} = this.locate(event);
        const moment = waveform.snap(time, lane);
        waveform.view.pointer = moment - waveform.offset;
        waveform.view.changed();
        waveform.canvas.style.cursor = this.cursorNear(time) < 0 ? '' : 'ew-resize';
        tip.replaceChildren();
        add(tip, 'div', formatMoment(moment), 'faint');
        add(tip, 'div', lane?.describe(moment, waveform.reach) ?? '');
        tip.hidden = false;
        tip.style.left =
            `${clamp(event.clientX + 14, 0, document.documentElement.clientWidth - tip.offsetWidth - 4)}px`;
        tip.style.top = `${event.clientY + 18}px`;
    }

    leave() {
        this.tip.hidden = true;
        this.waveform.view.pointer = null;
        this.waveform.view.changed();
    }
}
