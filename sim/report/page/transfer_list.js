'use strict';
/* The list of transfers: searched, filtered, and with each run of status polls folded into a row. */

class TransferList {
    /** @param {Trace} trace @param {(index: number) => void} onChoose */
    constructor(trace, onChoose) {
        this.trace = trace;
        this.search = /** @type {HTMLInputElement} */ (byId('search'));
        this.filter = /** @type {HTMLSelectElement} */ (byId('filter'));
        /** The first transfer of each run that is unfolded. @type {Set<number>} */
        this.unfolded = new Set();
        this.current = -1;
        this.list = new LongList(byId('transfers'), (row, i) => this.fill(row, i), (i, isPressed) => {
            const first = this.firsts[i], isRun = this.lasts[i] > first;
            if (isRun && isPressed) {
                if (!this.unfolded.delete(first)) this.unfolded.add(first);
                this.layOut();
            }
            onChoose(first);
            this.list.mark(i);
        });
        for (const control of [this.search, this.filter])
            control.addEventListener('input', () => this.sift());
        this.search.addEventListener('keydown', (event) => {
            if (event.key === 'Escape' && !this.search.value) this.list.box.focus();
            if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
            event.preventDefault();
            this.list.box.focus();
            if (this.firsts.length) onChoose(this.firsts[0]);
        });
        this.sift();
    }

    /** @returns {(i: number) => boolean} */
    searchTest() {
        const {transfers, findings} = this.trace, asked = this.search.value.toLowerCase();
        const words = asked.split(' ').filter(Boolean);
        if (!words.length) return () => true;
        const spells = transfers.spelling(asked);
        return (i) => {
            const tags =
                findings.firstOf[i] < 0 ? [] : findings.tags(i).map((tag) => `${tag.rule} ${tag.label}`);
            const text = `${transfers.summary(i)} ${tags}`.toLowerCase();
            return spells[i] > 0 || words.every((word) => text.includes(word));
        };
    }

    sift() {
        const {transfers, findings} = this.trace, isFound = this.searchTest();
        /** @type {(i: number) => boolean} */
        const isWanted = {
            all: () => true,
            findings: (i) => findings.firstOf[i] >= 0,
            instructions: (i) => transfers.access(i) === WRITE_INSTRUCTION,
            data: (i) => transfers.access(i) === WRITE_DATA || transfers.access(i) === READ_DATA,
            status: (i) => transfers.access(i) === READ_STATUS
        }[this.filter.value];
        this.matches = indexesUpTo(transfers.count).filter((i) => isWanted(i) && isFound(i));
        const share = this.matches.length < transfers.count ? `${formatCount(this.matches.length)} of ` : '';
        byId('matches').textContent = share + formatCount(transfers.count);
        this.layOut();
        this.list.box.scrollTop = 0;
        this.mark(this.current);
    }

    /** A row is the transfers from its first to its last. An unfolded run is followed by its polls. */
    layOut() {
        const {matches, trace: {transfers}} = this, isPoll = (i) => transfers.access(i) === READ_STATUS;
        /** @type {number[]} */
        this.firsts = [];
        /** @type {number[]} */
        this.lasts = [];
        const addRow = (first, last) => {
            this.firsts.push(first);
            this.lasts.push(last);
        };
        for (let at = 0; at < matches.length; at++) {
            const first = matches[at];
            while (isPoll(first) && matches[at + 1] === matches[at] + 1 && isPoll(matches[at + 1])) at++;
            addRow(first, matches[at]);
            if (matches[at] > first && this.unfolded.has(first))
                for (let i = first; i <= matches[at]; i++) addRow(i, i);
        }
        this.list.resize(this.firsts.length);
    }

    /** @param {HTMLElement} row @param {number} i */
    fill(row, i) {
        const {transfers, findings} = this.trace, first = this.firsts[i], last = this.lasts[i];
        if (first === last) {
            fillTransfer(row, this.trace, first);
            return;
        }
        const length = formatTime(rounded(transfers.end(last) - transfers.starts[first]));
        row.classList.add('run');
        row.title =
            `${counted(last - first + 1, 'status poll')} in ${length}; the last: ${transfers.meaning(last)}`;
        add(row, 'span', (transfers.starts[first] / 1e9).toFixed(4), 'time');
        add(row, 'span', this.unfolded.has(first) ? 'R ▾' : 'R ▸', 'value');
        add(row, 'span', `${counted(last - first + 1, 'status poll')}, ${length}`, 'meaning');
        addTags(row, findings.tags(first, last));
    }

    /** @param {number} transfer */
    mark(transfer) {
        const row = countUpTo(this.firsts, transfer) - 1;
        this.current = transfer;
        this.list.mark(this.lasts[row] >= transfer ? row : -1);
    }

    /**
     * The first transfer of the next row, so that a step obeys the filter and leaps a folded run.
     * @param {number} direction
     */
    beyond(direction, from = this.current) {
        return this.firsts[indexBeyond(this.firsts, from, direction)];
    }
}
