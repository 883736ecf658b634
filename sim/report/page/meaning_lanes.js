'use strict';
/* The lanes of what the model made of the wires: transfers, busy time and findings. */

class TransferLane {
    /** @param {Trace} trace */
    constructor({transfers, findings}) {
        this.name = 'transfer';
        this.height = 24;
        this.transfers = transfers;
        this.findings = findings;
        this.times = new Float64Array(2 * transfers.count)
                         .map((_, i) => i % 2 ? transfers.end(i >> 1) : transfers.starts[i >> 1]);
    }

    /** @param {number} time @param {number} reach */
    indexAt(time, reach) {
        const {transfers} = this, i = transfers.at(time);
        if (i >= 0 && time <= transfers.end(i) + reach) return i;
        return transfers.starts[i + 1] <= time + reach ? i + 1 : -1;
    }

    /** @param {number} time @param {number} reach */
    valueAt(time, reach) {
        const i = this.indexAt(time, reach);
        return i < 0 ? '' : this.transfers.hex(i);
    }

    /** @param {number} time @param {number} reach */
    describe(time, reach) {
        const i = this.indexAt(time, reach);
        return i < 0 ? '' : `transfer ${formatCount(i + 1)}, ${this.transfers.summary(i)}`;
    }

    /**
     * A transfer is far shorter than its wait, so its words may run on to the next.
     * @param {Painter} painter
     * @param {number} top
     */
    draw(painter, top) {
        const {transfers} = this;
        painter.eachPixel(transfers.starts, (first, i, x) => {
            const end = painter.x(transfers.end(i)), next = painter.x(transfers.starts[i + 1] ?? Infinity);
            if (end < 0) return;
            const colour = STATUS_COLOURS[this.findings.heaviestLabel(i)] ?? 'wave';
            if (end > x + 1) {
                painter.box(colour === 'fail' ? 'shade' : 'chosen', x, end, top + 3, 18);
                painter.box(colour, end, end, top + 3, 18);
            }
            painter.box(colour, x, x, top + 3, 18);
            const isInCrowd = first < i || (x > 0 && x - painter.x(transfers.starts[i - 1] ?? -Infinity) < 3);
            if (isInCrowd || next - x < 20) return;
            const meaning = transfers.meaning(i), hex = transfers.hex(i);
            const texts = [`${hex} ${meaning}`, meaning.replace(/: .*| to ..RAM.*/, ''), hex];
            if (Math.min(end, painter.width) - Math.max(x, 0) > 40)
                painter.label(texts, x, end, top + 12);
            else
                painter.label(texts, end, next, top + 12, 0);
        });
    }
}

/**
 * The datasheet's execution time of each transfer. A value is twice its index, plus 1 once BF = 0 was read.
 */
class BusyLane extends StepLane {
    /** @param {Trace} trace */
    constructor({transfers}) {
        const signal = {times: [], values: []};
        let busy = -1, until = -Infinity;
        for (let i = 0; i < transfers.count; i++) {
            const end = transfers.end(i), value = transfers.value(i);
            if (transfers.access(i) !== READ_STATUS && transfers.busyFor(i) > 0) {
                busy = 2 * i;
                until = end + transfers.busyFor(i);
            } else if (
                transfers.access(i) === READ_STATUS && end < until && value !== null &&
                busy % 2 === value >> 7) {
                busy ^= 1;
            } else {
                continue;
            }
            setFrom(signal, end, busy);
            setFrom(signal, until, -1);
        }
        super('busy', signal, Infinity, 20);
        this.transfers = transfers;
    }

    /** @param {number} value */
    textOf(value) {
        return value < 0 ? '' : value % 2 ? 'BF 0' : 'busy';
    }

    /** @param {number} time */
    describe(time) {
        const value = this.values[this.indexAt(time)] ?? -1, i = value >> 1, {transfers} = this;
        if (value < 0) return '';
        const left = formatTime(rounded(transfers.end(i) + transfers.busyFor(i) - time));
        return `${transfers.meaning(i)}: busy for up to ${formatTime(transfers.busyFor(i))}, ${left} to go` +
            (value % 2 ? ', but BF = 0 was read' : '');
    }

    /** @param {Painter} painter @param {number} top */
    draw(painter, top) {
        const {times, values} = this;
        painter.eachPixel(times, (first, last, x) => {
            const value = values[last];
            if (last > first) painter.box('busy', x, x, top + 3, 14);
            if (value < 0) return;
            const until = painter.x(times[last + 1]);
            if (last > first && until <= x + 1) return;
            painter.box(value % 2 ? 'page' : 'busy', x, until, top + 3, 14);
            if (until - x < 30) return;
            const time = formatTime(this.transfers.busyFor(value >> 1));
            painter.label(
                value % 2 ? ['BF = 0 was read', 'BF 0'] : [`busy for ${time}`, time], x, until, top + 10);
        });
    }
}

/**
 * The heaviest label is drawn last.
 * @param {Painter} painter
 * @param {Findings} findings
 * @param {(colour: string, x: number) => void} mark
 */
function markFindings(painter, findings, mark) {
    for (const label of [...LABELS_BY_WEIGHT].reverse())
        painter.eachPixel(findings.timesByLabel[label], (_first, _last, x) => mark(STATUS_COLOURS[label], x));
}

class FindingLane {
    /** @param {Trace} trace */
    constructor({findings}) {
        this.name = 'finding';
        this.height = 18;
        this.findings = findings;
        this.times = findings.times;
    }

    /** @param {number} time @param {number} reach */
    indexAt(time, reach) {
        const i = indexNear(this.times, time);
        return Math.abs(this.times[i] - time) <= reach ? i : -1;
    }

    /** @param {number} time @param {number} reach */
    valueAt(time, reach) {
        const i = this.indexAt(time, reach);
        return i < 0 ? '' : this.findings.group(i).rule;
    }

    /** @param {number} time @param {number} reach */
    describe(time, reach) {
        const i = this.indexAt(time, reach);
        return i < 0 ? '' : `${this.findings.group(i).rule}: ${this.findings.get(i).message}`;
    }

    /** @param {Painter} painter @param {number} top */
    draw(painter, top) {
        markFindings(painter, this.findings, (colour, x) => painter.box(colour, x - 1, x + 2, top + 3, 12));
        painter.eachPixel(this.times, (first, last, x) => {
            const next = painter.x(this.times[last + 1] ?? Infinity);
            if (x < 0 || next - x < 24) return;
            const {rule, label} = this.findings.group(first), more = last > first ? ` +${last - first}` : '';
            painter.label([rule + more], x + 2, next, top + 9, 0, STATUS_COLOURS[label]);
        });
    }
}
