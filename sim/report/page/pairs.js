'use strict';
/* The transfers of two traces side by side, as the comparison aligned them. Status reads take no part. */

const OLD = 0, NEW = 1, SIDES = [OLD, NEW], SIDE_NAMES = ['old', 'new'];

class Pairs {
    /** @param {Trace[]} traces @param {Object[]} edits the differences in transfers, in order */
    constructor(traces, edits) {
        const compared = traces.map(
            ({transfers}) => indexesUpTo(transfers.count).filter((i) => transfers.access(i) !== READ_STATUS));
        const isCut = traces.map((trace) => trace.transfers.count < trace.report.transfers);
        /** For each side and row, its transfer or -1. @type {number[][]} */
        this.transfers = [[], []];
        /** For each side and row, its latest transfer by then or -1. @type {number[][]} */
        this.latest = [[], []];
        /** @type {boolean[]} */
        this.differs = [];
        /** The first row of each edit. @type {number[]} */
        this.editRows = [];

        const at = [0, 0], hasEnded = (side) => at[side] >= compared[side].length;
        /** @param {number[]} counts @param {boolean} differs */
        const take = (counts, differs) => {
            for (let i = 0;
                 i < Math.max(...counts) && !SIDES.some((side) => i < counts[side] && hasEnded(side)); i++)
                this.addRow(SIDES.map((side) => i < counts[side] ? compared[side][at[side]++] : -1), differs);
        };
        for (const edit of edits) {
            const side = edit.old.count ? OLD : NEW, first = edit[SIDE_NAMES[side]].transfers[0].index;
            const alike = countUpTo(compared[side], first - 1) - at[side];
            take([alike, alike], false);
            if (SIDES.some((each) => isCut[each] && hasEnded(each))) break;
            this.editRows.push(this.count);
            take([edit.old.count, edit.new.count], true);
        }
        take([Infinity, Infinity], false);
    }

    get count() {
        return this.differs.length;
    }

    /** @param {number[]} pair @param {boolean} differs */
    addRow(pair, differs) {
        for (const side of SIDES) {
            this.transfers[side].push(pair[side]);
            this.latest[side].push(Math.max(pair[side], this.latest[side][this.count - 1] ?? -1));
        }
        this.differs.push(differs);
    }

    /**
     * The row of a transfer, or for a status read, of the transfer before it.
     * @param {number} side
     * @param {number} transfer
     */
    rowOf(side, transfer) {
        const latest = this.latest[side], found = latest[countUpTo(latest, transfer) - 1] ?? -1;
        return found < 0 ? -1 : countUpTo(latest, found - 1);
    }

    /**
     * A row's transfer, or where it has none, the one that comes in its place.
     * @param {number} side
     * @param {number} row
     */
    anchor(side, row) {
        const latest = this.latest[side];
        return this.transfers[side][row] >= 0 ? latest[row] :
                                                latest[countUpTo(latest, latest[row])] ?? latest[row];
    }
}
