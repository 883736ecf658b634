'use strict';
/* Helpers of both pages. Text reaches the page only through textContent. */

/** @param {string} id @returns {HTMLElement} */
const byId = (id) => document.getElementById(id);

/**
 * @param {Element} parent @param {string} tag @param {string} [text] @param {string}
 *     [classes] @returns {HTMLElement}
 */
function add(parent, tag, text = '', classes = '') {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    element.className = classes;
    return element;
}

/** @param {number} value @param {string[]} units each a thousand of the one before @returns {string} */
function formatIn(value, units) {
    let step = 0;
    while (step < units.length - 1 && Math.abs(value) >= 1000 ** (step + 1))
        step++;
    return `${Number((value / 1000 ** step).toFixed(3 * step))} ${units[step]}`;
}

/** @param {?number} ps @returns {string} */
const formatTime = (ps) => (ps === null ? '–'
                            : ps === 0  ? '0 ns'
                                        : formatIn(ps, [ 'ps', 'ns', 'µs', 'ms', 's' ]));
/** @param {number} hz @returns {string} */
const formatRate = (hz) => formatIn(hz, [ 'Hz', 'kHz', 'MHz', 'GHz' ]);
/** @param {number} ps @returns {string} */
const formatMoment = (ps) => `${(ps / 1e9).toFixed(6)} ms`;
/** @param {{file: string, line: number, function: ?string}} frame @returns {string} */
const formatFrame = (frame) => `${frame.file}:${frame.line}${frame.function ? ` in ${frame.function}` : ''}`;

/** @param {{verdict: string, summary: string}} report @param {string} title */
function showVerdict(report, title) {
    document.title = `${report.verdict}: ${title}`;
    byId('verdict').textContent = byId('verdict').className = report.verdict;
    byId('subject').textContent = title;
    byId('summary').textContent = report.summary;
}

/** @param {Element} table @param {Object<string, Object>} rules */
function fillRules(table, rules) {
    table.replaceChildren();
    const head = add(table, 'tr');
    ['Rule', 'Limit', 'Worst', 'Slack', 'Checked', 'Status'].forEach(
        (name, i) => add(head, 'th', name, i % 5 ? 'number' : ''));
    for (const [name, rule] of Object.entries(rules)) {
        const row = add(table, 'tr');
        const status = rule.status === 'fail' && rule.severity === 'warning' ? 'warning' : rule.status;
        const bound = rule.limit_ps === null ? '' : rule.limit_is_maximum ? '≤ ' : '≥ ';
        add(row, 'td', name);
        add(row, 'td', bound + formatTime(rule.limit_ps), 'number');
        add(row, 'td', formatTime(rule.worst_ps), 'number');
        add(row, 'td', formatTime(rule.slack_ps), `number ${rule.slack_ps < 0 ? status : ''}`);
        add(row, 'td', String(rule.checked), 'number');
        add(row, 'td', status, status).title = rule.why || '';
    }
}

/** @param {Object} finding @param {boolean} unresolved @returns {string} */
const findingLabel = (finding, unresolved) => (finding.waived ? 'waived'
                                               : unresolved   ? 'unresolved'
                                                              : finding.severity);
