'use strict';
/* The page of `lcdsim diff`: ties its parts together. */

const {diff, reports, flaws} = readJson('report');
/** @type {Trace[]} */
const traces = readJson('timelines').map((timeline, side) => new Trace(reports[side], timeline));
const edits = diff.differences.filter(isEdit);
const pairs = new Pairs(traces, edits);
const view = new View(
    () =>
        [Math.min(...waveforms.map(
             ({trace, offset, measure}) => Math.min(trace.start, measure?.since_ps ?? Infinity) - offset)),
         Math.max(...waveforms.map(({trace, offset}) => trace.end - offset))]);
/** @type {Waveform[]} */
const waveforms = SIDES.map((side) => {
    add(add(byId('waves'), 'h2', `${SIDE_NAMES[side]} `, 'side'), 'span', diff[SIDE_NAMES[side]], 'place');
    return new Waveform(byId('waves'), traces[side], view);
});
const list = new LongList(byId('pairs'), fillPair, goToRow);
/** @type {Element[]} */
const entries =
    diff.differences.map((each, i) => addDifference(byId('differences'), each, () => goToDifference(i)));
const address = new Address(waveforms[NEW], {
    difference: numbered(entries.length, goToDifference),
    row: numbered(pairs.count, goToRow),
    rule: (name) => {
        const isKnown = Object.keys(reports[NEW].rules).includes(name);
        if (isKnown) goToRule(name);
        return isKnown;
    }
});
let chosenDifference = -1;

/** @param {HTMLElement} row @param {number} index */
function fillPair(row, index) {
    for (const side of SIDES) {
        const transfer = pairs.transfers[side][index], differs = pairs.differs[index] && transfer >= 0;
        const half = add(row, 'span', '', differs ? `half ${side === OLD ? 'removed' : 'inserted'}` : 'half');
        add(half, 'span', differs ? '−+'[side] : '', 'sign');
        if (transfer >= 0) fillTransfer(half, traces[side], transfer);
    }
}

/** @param {number} row or Infinity for the end */
function showScreens(row) {
    for (const side of SIDES) {
        const index = row === Infinity ? traces[side].transfers.count : pairs.latest[side][row] ?? -1;
        traces[side].showScreen(byId(`${SIDE_NAMES[side]}-screen`), index);
    }
}

/**
 * Shifts the other trace, so that two moments lie one above the other.
 * @param {number} fixed
 * @param {number[]} moments
 */
function align(fixed, moments) {
    if (moments.includes(undefined)) return;
    waveforms[1 - fixed].offset = waveforms[fixed].offset + moments[1 - fixed] - moments[fixed];
    view.changed();
}

/** @param {number} fixed the side that stays where it is @param {number} row */
function followRow(fixed, row) {
    align(fixed, SIDES.map((side) => traces[side].transfers.starts[pairs.anchor(side, row)]));
    list.mark(row);
    showScreens(row);
}

/** @param {number} side @param {number} time */
const followMoment = (side, time) => followRow(side, pairs.rowOf(side, traces[side].transfers.at(time)));

/** @param {number} row */
function goToRow(row) {
    const side = pairs.transfers[NEW][row] < 0 ? OLD : NEW;
    followRow(side, row);
    waveforms[1 - side].measure = null;
    waveforms[side].showTransfer(pairs.transfers[side][row]);
    markEntry(byId('lists'), null);
    address.choose('row', row + 1);
}

/** Each trace's measure, with their first edges aligned. @param {Array<?Measure>} measures */
function goToMeasures(measures) {
    const side = measures[NEW] ? NEW : OLD;
    for (const each of SIDES) waveforms[each].measure = measures[each];
    view.changed();
    if (!measures[side]) return;
    followMoment(side, measures[side].time_ps);
    align(side, measures.map((measure) => measure?.since_ps));
    waveforms[side].showMeasure(measures[side]);
    const edges = SIDES.flatMap(
        (each) =>
            measures[each] ? stretchOf(measures[each]).map((time) => time - waveforms[each].offset) : []);
    view.frame(Math.min(...edges), Math.max(...edges));
}

/** @param {string} name */
function showWorstCases(name) {
    goToMeasures(traces.map((trace) => {
        const group = trace.findings.groups.find((each) => each.rule === name);
        return trace.worstCase(name) ?? (group ? trace.findings.get(group.members[0]) : null);
    }));
}

/** @param {string} name */
function goToRule(name) {
    showWorstCases(name);
    openTab('slack');
    markEntry(byId('lists'), byId('rules').querySelector(`[data-rule=${name}]`));
    address.choose('rule', name);
}

/** @param {number} index */
function goToDifference(index) {
    const difference = diff.differences[chosenDifference = index],
          row = pairs.editRows[edits.indexOf(difference)];
    if (row < pairs.count)
        goToRow(row);
    else if (difference.kind === 'rule')
        showWorstCases(difference.rule);
    else if (difference.kind === 'wait')
        goToMeasures(SIDES.map(
            (side) => waitLasting(traces[side], difference.wait, difference[SIDE_NAMES[side]].shortest_ps)));
    else if (difference.kind === 'screen')
        showScreens(Infinity);
    view.changed();
    openTab('differences');
    markEntry(byId('lists'), entries[index]);
    address.choose('difference', index + 1);
}

/** @param {number} direction */
function stepRow(direction) {
    if (pairs.count) goToRow(clamp(list.chosen + direction, 0, pairs.count - 1));
}

/** @param {number} direction */
function stepDifference(direction) {
    if (entries.length) goToDifference(clamp(chosenDifference + direction, 0, entries.length - 1));
}

const summary =
    `${entries.length ? counted(entries.length, 'difference') : 'no difference'} on ${reports[NEW].profile}`;
showHeader(
    {verdict: diff.verdict, summary}, `${diff.old} → ${diff.new}`,
    {pass: 'same', fail: 'different'}[diff.verdict]);
for (const side of SIDES) {
    const name = diff[SIDE_NAMES[side]];
    if (flaws[side]) addNote(`${name} ${flaws[side]}, so the comparison is not complete.`, 'warning');
    for (const text of traces[side].omissions()) addNote(`${name}: ${text}`, 'warning');
    waveforms[side].onMoment = (time) => followMoment(side, time);
    waveforms[side].onFinding = (i) =>
        goToMeasures(SIDES.map((each) => each === side ? traces[side].findings.get(i) : null));
}
addTab('differences', 'Differences', formatCount(entries.length));
addTab('slack', 'Slack');
if (!entries.length) add(byId('differences'), 'p', 'There are no differences.', 'faint');
fillSlackChanges(byId('rules'), traces, goToRule);
openTab(entries.length ? 'differences' : 'slack');
returnToWaveformFrom(document.body);
new Controls(
    waveforms,
    [{name: 'transfer', key: 't', step: stepRow}, {name: 'difference', key: 'f', step: stepDifference}]);
list.resize(pairs.count);
if (pairs.count) followRow(NEW, 0);
view.showAll();
if (!address.follow()) {
    stepDifference(1);
    showScreens(Infinity);
}
