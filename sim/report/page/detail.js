'use strict';
/* The panel that explains what is chosen: a finding, a rule, an assumption or a transfer. */

/**
 * What the panel's links lead to.
 * @typedef {Object} Links
 * @property {(index: number) => void} finding
 * @property {(index: number) => void} transfer
 * @property {(name: string) => void} rule
 * @property {(measure: Measure) => void} measure
 */

class Detail {
    /** @param {Trace} trace @param {Links} links */
    constructor(trace, links) {
        this.trace = trace;
        this.links = links;
        this.box = byId('detail');
    }

    /** @param {string} title @param {string} label */
    begin(title, label, labelText = label) {
        // A link of the panel replaces itself, and the keyboard must not lose its place.
        if (this.box.contains(document.activeElement)) this.box.focus({preventScroll: true});
        this.box.replaceChildren();
        this.box.scrollTop = 0;
        const bar = add(this.box, 'div', '', 'bar'), heading = add(bar, 'h2', `${title} `);
        if (label) add(heading, 'span', labelText, `tag ${label}`);
        return bar;
    }

    /** @param {string} text */
    say(text, classes = '') {
        return add(this.box, 'p', text, classes);
    }

    /** @param {number} index */
    showFinding(index) {
        const {findings, transfers, report} = this.trace, finding = findings.get(index);
        const {members} = findings.group(index), place = countUpTo(members, index) - 1;
        const focused = document.activeElement.getAttribute('aria-label');
        const bar = this.begin(finding.rule, finding.label);
        if (members.length > 1) {
            const group = add(bar, 'span', '', 'group');
            for (const step of [-1, 1]) {
                const next = members[(place + step + members.length) % members.length];
                const button = addButton(group, step < 0 ? '‹' : '›', () => this.links.finding(next));
                button.setAttribute('aria-label', `${step < 0 ? 'Previous' : 'Next'} like it`);
                if (button.getAttribute('aria-label') === focused) button.focus({preventScroll: true});
                if (step < 0)
                    add(group, 'span', `${formatCount(place + 1)} of ${formatCount(members.length)}`);
            }
        }
        addButton(bar, 'Rule', () => this.links.rule(finding.rule)).title = 'The worst case, and the spread';
        this.say(finding.message, 'message');
        const when = this.say(`at ${formatMoment(finding.time_ps)}`, 'faint');
        if (finding.transfer >= 0 && finding.transfer < transfers.count) {
            when.append(', in ');
            addButton(
                when, transfers.summary(finding.transfer), () => this.links.transfer(finding.transfer),
                'link');
        }
        this.say(finding.waived ? `Waived: ${finding.reason}` : `Hint: ${finding.hint}`);
        addEdges(this.box, report.source_text, finding);
        if (!finding.source) this.showSpread(finding.rule);
    }

    /** @param {string} name */
    showSpread(name) {
        const {histograms, ended_by_bf: endedByBf} = this.trace.course.rules[name];
        const status = statusOf(this.trace.report.rules[name]);
        if (histograms.length) add(this.box, 'h3', `Every value of ${name}`);
        for (const histogram of histograms) {
            addSpread(this.box, histogram, status, (bin) => {
                const {limit_ps: limit, limit_is_maximum: isMaximum} = histogram;
                const measured = isMaximum ? bin.most_ps : bin.least_ps;
                const label = (isMaximum ? measured > limit : measured < limit) ? status : 'measured';
                this.links.measure({...histogram, ...bin, rule: name, label, measured_ps: measured});
            });
        }
        if (endedByBf)
            this.say(`Not drawn: ${counted(endedByBf, 'shorter wait')} that BF = 0 ended.`, 'faint');
    }

    /** @param {string} name */
    showRule(name) {
        const {report, course} = this.trace, rule = report.rules[name], about = course.rules[name];
        this.begin(name, statusOf(rule), statusText(rule));
        this.say(`${about.meaning}.`, 'faint');
        if (rule.worst_ps !== null) {
            this.say(
                `The worst case is ${formatTime(rule.worst_ps)} against ${formatLimit(rule)}: ` +
                    `a slack of ${formatTime(rule.slack_ps)}, at ${formatMoment(rule.worst_time_ps)}.`,
                'message');
        }
        const counts = [
            counted(rule.checked, 'check'), rule.violations && counted(rule.violations, 'finding'),
            rule.unresolved && `${formatCount(rule.unresolved)} unresolved`,
            rule.waived && `${formatCount(rule.waived)} waived`
        ];
        this.say(rule.why ? `Not observed: ${rule.why}.` : `${counts.filter(Boolean).join(', ')}.`);
        if (Number.isInteger(rule.guaranteed_ps))
            this.say(`The delays alone guarantee ${formatTime(rule.guaranteed_ps)}.`);
        this.showSpread(name);
        addEdges(this.box, report.source_text, about);
    }

    /** @param {Object} assumption */
    showAssumption(assumption) {
        const facts = [
            ['Limit', formatLimit(assumption)],
            ['The delays guarantee', formatTime(assumption.guaranteed_ps)],
            ['The CPU adds', counted(assumption.cycles, 'cycle')],
            ['Holds up to', formatRate(rounded(assumption.clock_limit_hz, 4))],
            ['Seen', counted(assumption.count, 'time')]
        ];
        this.begin(assumption.rule, 'assumed');
        this.say(assumption.message, 'message');
        this.showFacts(facts);
        addEdges(this.box, this.trace.report.source_text, assumption);
    }

    /** @param {string[][]} facts */
    showFacts(facts) {
        const list = add(this.box, 'dl');
        for (const [name, value] of facts) {
            add(list, 'dt', name);
            add(list, 'dd', value);
        }
    }

    /** @param {number} i */
    showTransfer(i) {
        const {transfers, findings, report} = this.trace, end = transfers.end(i);
        const next = transfers.starts[i + 1];
        this.begin(`Transfer ${formatCount(i + 1)} of ${formatCount(report.transfers)}`, '');
        this.say(transfers.summary(i), 'message');
        this.showFacts([
            ['E first rises at', formatMoment(transfers.starts[i])],
            ['E last falls after', formatTime(end - transfers.starts[i])],
            transfers.access(i) !== READ_STATUS && ['Then busy for up to', formatTime(transfers.busyFor(i))],
            next !== undefined && ['The next follows after', formatTime(next - end)]
        ].filter(Boolean));
        const found = findings.of(i), SHOWN = 50;
        add(this.box, 'h3', found.length ? counted(found.length, 'finding') : 'No findings');
        for (const index of found.slice(0, SHOWN))
            addEntry(this.box, findings.get(index), '', () => this.links.finding(index));
    }
}

/**
 * A button for a finding or an assumption.
 * @param {Element} parent
 * @param {{rule: string, label: string, message: string, source?: Frame, headline?: Frame}} item
 * @param {string} count
 * @param {() => void} action
 */
function addEntry(parent, item, count, action) {
    const button = addButton(parent, '', action, `entry ${item.label}`), top = add(button, 'span', '', 'top');
    const frame = item.headline ?? item.source;
    add(top, 'b', `${item.label}: ${item.rule}`, item.label);
    add(top, 'span', frame ? formatPlace(frame) : '', 'place');
    add(top, 'span', count, 'faint');
    add(button, 'span', item.message);
    return button;
}
