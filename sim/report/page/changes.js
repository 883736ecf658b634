'use strict';
/* What differs between two traces, in words and in the table of slack. */

/** @param {Object} difference */
const isEdit = (difference) => ['inserted', 'removed', 'changed'].includes(difference.kind);

/** @param {Object} stretch */
function stretchText({count, transfers}) {
    const meanings = transfers.slice(0, 3).map((each) => each.meaning);
    return meanings.join(', ') +
        (count > meanings.length ? ` and ${formatCount(count - meanings.length)} more` : '');
}

/** @param {Object} difference @returns {{title: string, text: string, label: string}} */
function wordsFor({kind, rule, wait, old, new: now}) {
    if (kind === 'screen')
        return {title: 'final screen', text: 'What is on show at the end differs.', label: 'fail'};
    if (kind === 'wait') {
        const parts = [
            old.shortest_ps !== now.shortest_ps &&
                `the shortest ${formatTime(old.shortest_ps)} → ${formatTime(now.shortest_ps)}`,
            old.ended_by_bf !== now.ended_by_bf &&
                `${formatCount(old.ended_by_bf)} → ${formatCount(now.ended_by_bf)} ended only by BF = 0`
        ];
        return {title: `${wait} waits`, text: parts.filter(Boolean).join(', '), label: 'warning'};
    }
    if (kind !== 'rule') {
        const text = [old, now].filter((stretch) => stretch.count).map(stretchText).join(' → ');
        return {title: `${counted(Math.max(old.count, now.count), 'transfer')} ${kind}`, text, label: 'fail'};
    }
    const change = old.slack_ps === null || now.slack_ps === null ? 0 : now.slack_ps - old.slack_ps;
    const parts = [
        change && `${change < 0 ? 'lost' : 'gained'} ${formatTime(Math.abs(change))} of slack`,
        change && `worst ${formatTime(old.worst_ps)} → ${formatTime(now.worst_ps)}`,
        old.status !== now.status && `${statusText(old)} → ${statusText(now)}`,
        old.unresolved !== now.unresolved &&
            `${formatCount(old.unresolved)} → ${formatCount(now.unresolved)} unresolved`,
        old.violations !== now.violations &&
            `${formatCount(old.violations)} → ${counted(now.violations, 'violation')}`
    ];
    const isBetter = now.violations < old.violations || change > 0;
    const label = now.violations > old.violations ? 'fail' : isBetter ? 'pass' : 'warning';
    return {title: rule, text: parts.filter(Boolean).join(', '), label};
}

/** @param {Element} parent @param {Object} difference @param {() => void} action */
function addDifference(parent, difference, action) {
    const {title, text, label} = wordsFor(difference);
    const button = addButton(parent, '', action, `entry ${label}`);
    add(add(button, 'span', '', 'top'), 'b', title, label);
    add(button, 'span', text);
    return button;
}

/**
 * Every rule that either trace measures or breaks, with the most slack lost first.
 * @param {Element} table
 * @param {Trace[]} traces
 * @param {(name: string) => void} choose
 */
function fillSlackChanges(table, traces, choose) {
    const rows = Object.keys(traces[OLD].report.rules).map((name) => {
        const [old, now] = traces.map((trace) => trace.report.rules[name]);
        return {
            name,
            old,
            now,
            change: old.slack_ps === null || now.slack_ps === null ? null : now.slack_ps - old.slack_ps
        };
    });
    const says = (rule) => rule.slack_ps !== null || rule.violations + rule.unresolved > 0;
    addHeadings(table, ['Rule', '>Old slack', '>New slack', '>Change', 'Status']);
    for (const {name, old, now, change} of rows.filter((row) => says(row.old) || says(row.now))
             .sort((a, b) => a.change - b.change)) {
        const row = addLinkRow(table, name, () => choose(name));
        row.dataset.rule = name;
        for (const rule of [old, now])
            add(row, 'td', formatTime(rule.slack_ps), `number ${rule.slack_ps < 0 ? statusOf(rule) : ''}`);
        add(row, 'td', change ? formatChange(change) : '', `number ${change < 0 ? 'fail' : 'pass'}`);
        add(row, 'td', (old.status === now.status ? '' : `${statusText(old)} → `) + statusText(now),
            statusOf(now));
    }
}

/**
 * The first wait of a kind that lasts `length`.
 * @param {Trace} trace
 * @param {string} kind
 * @param {?number} length
 * @returns {?Measure}
 */
function waitLasting({transfers}, kind, length) {
    for (let i = 0, last = -1; i < transfers.count; i++) {
        if (transfers.access(i) === READ_STATUS) continue;
        if (last >= 0 && transfers.starts[i] - transfers.end(last) === length &&
            transfers.waitKind(last) === kind) {
            const edges = {since_ps: transfers.end(last), time_ps: transfers.starts[i]},
                  limit = transfers.busyFor(last);
            return {
                ...edges,
                rule: 'tEXEC',
                label: length < limit ? 'fail' : 'measured',
                measured_ps: length,
                limit_ps: limit
            };
        }
        last = i;
    }
    return null;
}
