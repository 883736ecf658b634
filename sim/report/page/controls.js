'use strict';
/* The waveform's buttons, keys, line of help and cursor readings. Each command is one row of a table. */

/**
 * Something to step through, by a letter and by its capital.
 * @typedef {{name: string, key: string, step: (direction: number) => void}} Stepper
 */

class Controls {
    /** @param {Waveform[]} waveforms @param {Stepper[]} steppers */
    constructor(waveforms, steppers) {
        const {view} = waveforms[0];
        this.waveforms = waveforms;
        /** The one whose edges the keys visit. */
        this.active = waveforms[waveforms.length - 1];
        /** @type {Map<string, () => void>} */
        this.keys = new Map();
        for (const waveform of waveforms) {
            for (const part of [waveform.canvas, waveform.names])
                part.addEventListener('focusin', () => this.active = waveform);
        }

        const edge = (which) => (direction) => this.active.stepEdge(which, direction);
        this.offerSteps('edge', ['ArrowLeft', 'ArrowRight'], edge(0), '← →');
        this.bindPair(['Shift+ArrowLeft', 'Shift+ArrowRight'], edge(1));
        this.explain('Shift ← →', 'cursor B');
        this.bindPair(['ArrowUp', 'ArrowDown'], (direction) => this.active.chooseNext(direction));
        this.explain('↑ ↓', 'lane');
        for (const {name, key, step} of steppers)
            this.offerSteps(name, [key.toUpperCase(), key], step, `${key} ${key.toUpperCase()}`);

        const zoom = add(byId('tools'), 'span', '', 'group');
        this.offer(zoom, '−', 'Zoom out', '-', () => view.zoom(2));
        this.offer(zoom, '+', 'Zoom in', '+', () => view.zoom(1 / 2));
        this.keys.set('=', this.keys.get('+'));
        this.offer(zoom, 'All', 'Show the whole trace', '0', () => view.showAll());
        this.between = this.offer(zoom, 'A–B', 'Zoom to the cursors', 'z', () => {
            if (!view.cursors.includes(null)) view.frame(view.cursors[0], view.cursors[1], 0.1);
        });
        this.explain('+ − 0 z', 'zoom');
        this.bindPair(['a', 'd'], (direction) => view.pan(direction / 5));
        this.explain('a d', 'pan');
        this.bits = this.offer(byId('tools'), 'DB bits', 'Split DB into its lines', 'b', () => {
            for (const waveform of waveforms) waveform.showBits(!waveform.isSplit);
        });
        this.explain('b', 'bits');
        this.keys.set('Escape', () => view.setCursors(null, null));

        addEventListener('keydown', (event) => this.press(event));
        view.listeners.push(() => this.showState());
    }

    /** @param {string} keys @param {string} meaning */
    explain(keys, meaning) {
        const item = add(byId('keys'), 'span');
        for (const key of keys.split(' ')) add(item, 'kbd', key);
        item.append(` ${meaning}`);
    }

    /** @param {string[]} keys back, then forward @param {(direction: number) => void} step */
    bindPair(keys, step) {
        keys.forEach((key, i) => this.keys.set(key, () => step(i ? 1 : -1)));
    }

    /**
     * @param {Element} parent
     * @param {string} text
     * @param {string} meaning
     * @param {string} key
     * @param {() => void} action
     */
    offer(parent, text, meaning, key, action) {
        const button = addButton(parent, text, action);
        button.title = `${meaning} (${key})`;
        button.setAttribute('aria-label', meaning);
        this.keys.set(key, action);
        return button;
    }

    /**
     * @param {string} name
     * @param {string[]} keys
     * @param {(direction: number) => void} step
     * @param {string} shown
     */
    offerSteps(name, keys, step, shown) {
        const group = add(byId('tools'), 'span', '', 'group');
        this.offer(group, '‹', `Previous ${name}`, keys[0], () => step(-1));
        add(group, 'span', name);
        this.offer(group, '›', `Next ${name}`, keys[1], () => step(1));
        this.explain(shown, name);
    }

    /** @param {KeyboardEvent} event */
    press(event) {
        const target = /** @type {HTMLElement} */ (event.target), isArrow = event.key.startsWith('Arrow');
        if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
        if (target.matches('input[type=search], select') || (isArrow && target.matches('input[type=range]')))
            return;
        // Elsewhere, up and down scroll the page.
        if (/Up|Down/.test(event.key) && !target.closest('.waveform')) return;
        const action = this.keys.get((isArrow && event.shiftKey ? 'Shift+' : '') + event.key);
        if (!action) return;
        event.preventDefault();
        action();
    }

    showState() {
        const a = this.active.cursor(0), b = this.active.cursor(1), hasBoth = a !== null && b !== null;
        const rate = hasBoth && a !== b ? ` (${formatRate(rounded(1e12 / Math.abs(b - a), 4))})` : '';
        setText(byId('cursor-a'), a === null ? 'click' : formatMoment(a));
        setText(byId('cursor-b'), b === null ? 'Shift-click' : formatMoment(b));
        byId('cursor-a').classList.toggle('faint', a === null);
        byId('cursor-b').classList.toggle('faint', b === null);
        setText(byId('between'), hasBoth ? `B − A = ${formatTime(b - a)}${rate}` : '');
        this.between.disabled = !hasBoth;
        this.bits.setAttribute('aria-pressed', String(this.active.isSplit));
    }
}
