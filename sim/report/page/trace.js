'use strict';
/* One trace: its report, and its course unpacked. */

class Trace {
    /** @param {Object} report @param {Object} timeline */
    constructor(report, timeline) {
        this.report = report;
        this.course = report.course;
        /** @type {number[]} */
        this.pins = timeline.pins;
        /** @type {number[][]} */
        this.extras = timeline.lanes;
        this.transfers = new Transfers(timeline.transfers, this.course.meanings);
        this.findings = new Findings(timeline.findings, this.course, this.transfers.count);
        this.screens = new Screens(timeline.frames, timeline.rom, report.screen_codes);
        this.start =
            Math.min(report.end_ps, ...[this.pins, ...this.extras].map((track) => track[0] ?? Infinity));
        this.end = Math.max(report.end_ps, this.start + 1);
    }

    /** Sentences about what the page leaves out. */
    omissions() {
        const {course, report} = this, sentences = [];
        const kept = 'only around the first finding from each place and around each rule\'s worst case.';
        if (course.complete_until_ps !== null) {
            const missing = formatCount(report.transfers - this.transfers.count);
            sentences.push(
                `This page leaves out ${missing} of ${
                    counted(report.transfers, 'transfer')}, with their findings. ` +
                `After ${formatMoment(course.complete_until_ps)} it shows the pins ${kept} ` +
                'The verdict and the slack cover everything.');
        }
        if (course.lanes_complete_until_ps !== null) {
            const names = course.lanes.map((lane) => lane.name).join(', ');
            sentences.push(
                `After ${formatMoment(course.lanes_complete_until_ps)} this page shows ${names} ${kept}`);
        }
        return sentences;
    }

    /** @param {Element} panel with a canvas and a caption @param {number} index as for Screens.draw() */
    showScreen(panel, index) {
        const canvas = panel.querySelector('canvas'), isEnd = index >= this.transfers.count;
        const moment = index < 0 ? 'before any transfer' : `after transfer ${formatCount(index + 1)}`;
        const caption =
            (isEnd ? 'at the end' : moment) + (this.screens.draw(canvas, index) ? '' : ', display off');
        panel.querySelector('.caption').textContent = caption;
        canvas.setAttribute(
            'aria-label', `The screen ${caption}. ${isEnd ? this.report.screen.join('\n') : ''}`);
    }

    /** @param {string} name @returns {?Measure} */
    worstCase(name) {
        const rule = this.report.rules[name];
        if (rule.worst_time_ps === null) return null;
        const edges = {time_ps: rule.worst_time_ps, since_ps: rule.worst_since_ps};
        return {...rule, ...edges, rule: name, measured_ps: rule.worst_ps, label: statusOf(rule)};
    }
}
