'use strict';
/* A trace's lanes against time, beside their names and values. */

/** How near, in pixels, the pointer must come to an edge or a cursor. */
const REACH = 7;

class Waveform {
    /** @param {Element} parent @param {Trace} trace @param {View} view */
    constructor(parent, trace, view) {
        this.trace = trace;
        this.view = view;
        /** The trace's time is the view's time plus this, so that two traces can be aligned. */
        this.offset = 0;
        /** @type {?Measure} */
        this.measure = null;
        /** The lane whose edges the keys visit, or null for every wire's. @type {?Lane} */
        this.chosen = null;
        /** Called when the user moves cursor A, and when the user clicks a finding. */
        this.onMoment = (/** @type {number} */ _time) => {};
        this.onFinding = (/** @type {number} */ _index) => {};

        this.wires = wireLanes(trace);
        /** @type {Lane[]} */
        this.meanings = [new TransferLane(trace), new BusyLane(trace)];
        this.findingLane = new FindingLane(trace);
        if (trace.findings.count) this.meanings.push(this.findingLane);

        const grid = add(parent, 'div', '', 'waveform');
        add(grid, 'div', 'overview', 'faint corner');
        this.overview = new Overview(grid, this);
        this.names = add(grid, 'div', '', 'names');
        this.canvas = add(grid, 'canvas', '', 'lanes');
        this.canvas.tabIndex = 0;
        this.canvas.setAttribute('role', 'img');
        this.canvas.setAttribute(
            'aria-label', 'The pins against time. The arrow keys choose a lane and an edge.');
        this.showBits(false);
        new Gestures(this, add(grid, 'div', '', 'tip'));
        view.listeners.push(() => this.draw());
        new ResizeObserver(() => view.changed()).observe(this.canvas);
        addEventListener('themechange', () => view.changed());
    }

    /** @param {boolean} isSplit */
    showBits(isSplit) {
        this.isSplit = isSplit;
        /** @type {Lane[]} */
        const bits = isSplit ? bitLanes(this.trace) : [];
        /** @type {Lane[]} */
        this.lanes = [
            ...this.wires.flatMap((lane) => lane instanceof BusLane ? [lane, ...bits] : lane),
            ...this.meanings
        ];
        this.names.replaceChildren();
        this.bottom = AXIS;
        this.rows = this.lanes.map((lane) => {
            const name = addButton(this.names, '', () => this.choose(lane === this.chosen ? null : lane));
            name.style.height = `${lane.height}px`;
            name.tabIndex = -1;
            name.title = `${lane.name}: click to step through its edges alone`;
            add(name, 'span', lane.name, bits.includes(lane) ? 'bit' : '');
            this.bottom += lane.height;
            return {lane, name, value: add(name, 'output'), top: this.bottom - lane.height};
        });
        this.canvas.style.height = `${this.bottom + RULERS}px`;
        this.choose(this.lanes.includes(this.chosen) ? this.chosen : null);
    }

    /** @param {?Lane} lane */
    choose(lane) {
        this.chosen = lane;
        markCurrent(this.names, this.rows.find((row) => row.lane === lane)?.name);
        this.view.changed();
    }

    /** Past either end, none is chosen. @param {number} direction */
    chooseNext(direction) {
        const round = [null, ...this.lanes];
        this.choose(round[(round.indexOf(this.chosen) + direction + round.length) % round.length]);
    }

    /** The time that REACH pixels cover. */
    get reach() {
        return (REACH * this.view.span) / this.canvas.clientWidth;
    }

    /** In the trace's time. @param {number} which */
    cursor(which) {
        const time = this.view.cursors[which];
        return time === null ? null : time + this.offset;
    }

    /** @param {number} which @param {number} time */
    placeCursor(which, time) {
        this.view.cursors[which] = time - this.offset;
        this.view.changed();
        if (which === 0) this.onMoment(time);
    }

    /** The lanes with edges to visit where none is chosen. */
    get digitalWires() {
        return this.wires.filter((lane) => !(lane instanceof VoltsLane));
    }

    /**
     * The edge within reach on `lane`, or else on any wire, or else `time`.
     * @param {number} time
     * @param {?Lane} lane
     */
    snap(time, lane) {
        for (const lanes of [lane ? [lane] : [], this.digitalWires]) {
            const [edge] = lanes.map(({times}) => times[indexNear(times, time)])
                               .filter((each) => Math.abs(each - time) <= this.reach)
                               .sort((a, b) => Math.abs(a - time) - Math.abs(b - time));
            if (edge !== undefined) return edge;
        }
        // No more digits than a pixel can tell.
        const grain = Math.max(1, 10 ** Math.floor(Math.log10(this.reach / REACH)));
        return Math.round(time / grain) * grain;
    }

    /** Where a step starts: at the cursor, or with none, at the view's near end. @param {number} direction */
    startOfStep(direction) {
        return this.cursor(0) ?? this.offset + this.view.left + (direction > 0 ? 0 : this.view.span);
    }

    /** @param {number} which cursor @param {number} direction */
    stepEdge(which, direction) {
        const from = this.cursor(which) ?? this.startOfStep(direction);
        const [edge] = (this.chosen ? [this.chosen] : this.digitalWires)
                           .map(({times}) => times[indexBeyond(times, from, direction)])
                           .filter((each) => each !== undefined)
                           .sort((a, b) => direction * (a - b));
        if (edge === undefined) return;
        this.placeCursor(which, edge);
        this.view.reveal(edge - this.offset);
    }

    /** Frames a measure, with cursor A on its offending edge. @param {Measure} measure */
    showMeasure(measure) {
        const [from, to] = stretchOf(measure);
        this.measure = measure;
        this.view.frame(from - this.offset, to - this.offset);
        this.view.setCursors(measure.time_ps - this.offset, null);
    }

    /** Keeps the zoom where the transfer can be made out at it. @param {number} index */
    showTransfer(index) {
        const {view, trace: {transfers}} = this, from = transfers.starts[index] - this.offset;
        const length = transfers.end(index) - transfers.starts[index];
        this.measure = null;
        if (length > view.span * 0.9 || length < view.span / 200)
            view.frame(from, from + length);
        else if (from < view.left || from + length > view.left + view.span)
            view.centre(from + length / 2);
        view.setCursors(from, null);
    }

    draw() {
        const {view, offset, bottom} = this;
        const painter = new Painter(this.canvas, view.left + offset, view.span);
        const cursors = [this.cursor(0), this.cursor(1)];
        const moment = view.pointer === null ? cursors[0] : view.pointer + offset;
        const reach = view.pointer === null ? 0 : this.reach;
        drawAxis(painter, cursors, bottom);
        for (const {lane, top} of this.rows) {
            if (lane === this.chosen) painter.box('high', 0, painter.width, top, lane.height);
            lane.draw(painter, top);
        }
        if (this.measure) drawMeasure(painter, this.measure, bottom);
        if (view.pointer !== null)
            painter.box('faint', painter.x(moment), painter.x(moment), AXIS, bottom - AXIS);
        drawCursors(painter, cursors, bottom);
        painter.flush();
        for (const {lane, value} of this.rows)
            setText(value, moment === null ? '' : lane.valueAt(moment, reach));
        this.overview.moveWindow();
    }
}
