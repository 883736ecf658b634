'use strict';
/* Tabs, and the arrow keys within a list of buttons. */

/** @param {string} id of the panel */
function openTab(id) {
    for (const tab of document.querySelectorAll('[role=tab]')) {
        const panel = tab.getAttribute('aria-controls');
        tab.setAttribute('aria-selected', String(panel === id));
        byId(panel).hidden = panel !== id;
    }
}

/** @param {string} id of the panel @param {string} name */
function addTab(id, name, count = '') {
    const tab = addButton(byId('tabs'), `${name} `, () => openTab(id));
    add(tab, 'span', count, 'faint');
    tab.setAttribute('role', 'tab');
    tab.setAttribute('aria-controls', id);
    walkByArrows(byId(id));
}

/** @param {HTMLElement} list */
function walkByArrows(list) {
    // Tab then leaves the list at once, and comes back to the same entry.
    list.addEventListener('focusin', (event) => {
        for (const button of list.querySelectorAll('button'))
            button.tabIndex = button === event.target ? 0 : -1;
    });
    list.addEventListener('keydown', (event) => {
        const buttons = [...list.querySelectorAll('button')], step = {ArrowUp: -1, ArrowDown: 1}[event.key];
        if (!step) return;
        event.preventDefault();
        const next = buttons[buttons.findIndex((button) => button === event.target) + step];
        next?.focus();
        next?.click();
    });
}

/**
 * Marks an entry, and scrolls its list to it, but not the page.
 * @param {Element} lists
 * @param {?Element} entry
 */
function markEntry(lists, entry) {
    markCurrent(lists, entry);
    const list = entry?.closest('.scrolls');
    if (!list) return;
    const inner = entry.getBoundingClientRect(), outer = list.getBoundingClientRect();
    list.scrollTop += Math.min(0, inner.top - outer.top - 26) || Math.max(0, inner.bottom - outer.bottom);
}

/**
 * In a narrow window the lists lie below the waveform, so a click on one must bring it back.
 * @param {Element} part
 */
function returnToWaveformFrom(part) {
    part.addEventListener('click', (/** @type {MouseEvent} */ event) => {
        const isChoice = event.detail > 0 &&
            event.composedPath().some(
                (each) => each instanceof Element && each.matches('.entry, tr.link, .row:not(.run)'));
        if (isChoice && byId('scope').getBoundingClientRect().top < -150) byId('scope').scrollIntoView();
    }, {capture: true});
}
