'use strict';
/* A list of any length, of which only the rows in sight exist. */

const ROW = 22;

class LongList {
    /**
     * @param {HTMLElement} box
     * @param {(row: HTMLElement, index: number) => void} fill
     * @param {(index: number, isPressed: boolean) => void} onChoose pressed by a click or Enter, not just
     *     reached
     */
    constructor(box, fill, onChoose) {
        this.box = box;
        this.fill = fill;
        this.onChoose = onChoose;
        this.rows = add(box, 'div');
        this.count = 0;
        this.chosen = -1;
        box.tabIndex = 0;
        box.setAttribute('role', 'listbox');
        box.addEventListener('scroll', () => this.draw());
        box.addEventListener('keydown', (event) => this.press(event));
        this.rows.addEventListener('click', (event) => {
            const index = Math.floor((event.clientY - this.rows.getBoundingClientRect().top) / ROW);
            this.onChoose(clamp(index, 0, this.count - 1), true);
        });
        new ResizeObserver(() => this.draw()).observe(box);
    }

    /** @param {number} count */
    resize(count) {
        this.count = count;
        this.rows.style.height = `${count * ROW}px`;
        this.draw();
    }

    /** Marks a row and scrolls to it; -1 marks none. @param {number} index */
    mark(index) {
        const {box} = this, top = index * ROW, lowest = top + ROW - box.clientHeight;
        const inSight = clamp(box.scrollTop, lowest, top),
              isFar = Math.abs(inSight - box.scrollTop) > 2 * ROW;
        this.chosen = index;
        if (index >= 0) box.scrollTop = isFar ? (top + lowest) / 2 : inSight;
        this.draw();
    }

    /** @param {KeyboardEvent} event */
    press(event) {
        const page = Math.floor(this.box.clientHeight / ROW);
        const steps = {
            ArrowUp: -1,
            ArrowDown: 1,
            PageUp: -page,
            PageDown: page,
            Home: -Infinity,
            End: Infinity,
            Enter: 0
        };
        if (!(event.key in steps) || !this.count) return;
        event.preventDefault();
        this.onChoose(clamp(this.chosen + steps[event.key], 0, this.count - 1), event.key === 'Enter');
    }

    draw() {
        const {box} = this, first = Math.floor(box.scrollTop / ROW);
        const end = Math.min(this.count, first + box.clientHeight / ROW + 1);
        this.rows.replaceChildren();
        for (let i = first; i < end; i++) {
            const row = add(this.rows, 'div', '', 'row');
            row.id = `${box.id}-${i}`;
            row.style.top = `${i * ROW}px`;
            row.setAttribute('role', 'option');
            row.setAttribute('aria-selected', String(i === this.chosen));
            this.fill(row, i);
        }
        box.setAttribute('aria-activedescendant', `${box.id}-${this.chosen}`);
    }
}

/** @param {Element} parent @param {Tag[]} tags */
function addTags(parent, tags) {
    const SHOWN = 2, rest = tags.slice(SHOWN);
    for (const {rule, label} of tags.slice(0, SHOWN)) add(parent, 'span', rule, `tag ${label}`).title = label;
    if (rest.length)
        add(parent, 'span', `+${rest.length}`, `tag ${rest[0].label}`).title =
            rest.map((tag) => tag.rule).join(', ');
}

/** @param {HTMLElement} row @param {Trace} trace @param {number} i */
function fillTransfer(row, {transfers, findings}, i) {
    add(row, 'span', (transfers.starts[i] / 1e9).toFixed(4), 'time');
    add(row, 'span', `${transfers.access(i) & 1 ? 'R' : 'W'} ${transfers.hex(i)}`, 'value');
    add(row, 'span', transfers.meaning(i), 'meaning');
    addTags(row, findings.tags(i));
    row.title = `${formatCount(i + 1)}, at ${formatMoment(transfers.starts[i])}: ${transfers.summary(i)}`;
}
