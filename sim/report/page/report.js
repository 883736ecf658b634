'use strict';
/* Ties the page's parts together. */

const report = JSON.parse(byId('report').textContent);
const timeline = JSON.parse(byId('timeline').textContent);
const transfers = new Transfers(timeline.transfers, timeline.about.meanings);
const screens = new Frames(timeline.frames);
const findings = [
    ...report.violations.map((finding) => ({...finding, label : findingLabel(finding, false)})),
    ...report.unresolved.map((finding) => ({...finding, label : findingLabel(finding, true)})),
].sort((a, b) => Number(b.label === 'error') - Number(a.label === 'error') || a.time_ps - b.time_ps);
const ROW = 20;
const slider = /** @type {HTMLInputElement} */ (byId('step'));
const glass = /** @type {HTMLCanvasElement} */ (byId('lcd'));
const traces = /** @type {HTMLCanvasElement} */ (byId('waveform'));
/** A transfer's index, or their count for the end of the trace. */
let step = transfers.count;

/** Only the rows in sight exist. */
function drawTransferRows() {
    const list = byId('transfers'), rows = byId('rows'), first = Math.floor(list.scrollTop / ROW);
    rows.replaceChildren();
    for (let i = first; i < Math.min(transfers.count, first + list.clientHeight / ROW + 1); i++) {
        const rules = [...new Set(
            findings.filter((finding) => finding.transfer?.index === i).map((finding) => finding.rule)) ];
        const row = add(rows, 'div', transfers.line(i), i === step ? 'row chosen' : 'row');
        add(row, 'span', `  ${rules.join(' ')}`, 'fail');
        row.style.top = `${i * ROW}px`;
        row.addEventListener('click', () => goToTransfer(i));
    }
}

/** @param {number} index */
function setStep(index) {
    step = Math.max(0, Math.min(transfers.count, index));
    const frame = screens.get(step), list = byId('transfers');
    drawLcd(glass, frame, report.screen_codes[0].length, report.screen_codes.length, timeline.rom);
    slider.value = String(step);
    byId('moment').textContent =
        (step === transfers.count ? 'at the end' : `after transfer ${step + 1} of ${report.transfers}`) +
        (frame[MODES_AT] & 1 ? '' : ', display off');
    if (step < transfers.count &&
        (step * ROW < list.scrollTop || (step + 1) * ROW > list.scrollTop + list.clientHeight))
        list.scrollTop = step * ROW - list.clientHeight / 2;
    drawTransferRows();
}

/** @param {number} index */
function goToTransfer(index) {
    setStep(index);
    if (step < transfers.count)
        waveform.showAround(transfers.starts[step], transfers.end(step));
}

/** @param {Object} finding */
function goToFinding(finding) {
    for (const other of findings)
        other.button.setAttribute('aria-pressed', other === finding);
    waveform.showFinding(finding);
    setStep(finding.transfer ? finding.transfer.index : countUpTo(transfers.starts, finding.time_ps) - 1);
}

/** @param {Object} finding */
function listFinding(finding) {
    const button = (finding.button = add(byId('findings'), 'button', '', 'finding'));
    add(button, 'b', `${finding.label}: ${finding.rule}`, finding.label);
    add(button, 'span', ` ${finding.message}`);
    const place = [
        finding.source && formatFrame(finding.source), `at ${formatMoment(finding.time_ps)}`,
        finding.transfer?.summary
    ];
    add(button, 'div', place.filter(Boolean).join(', '));
    for (const caller of finding.source?.callers ?? [])
        add(button, 'div', `called from ${formatFrame(caller)}`, 'more');
    add(button, 'div', finding.waived ? `reason: ${finding.reason}` : `hint: ${finding.hint}`, 'more');
    button.addEventListener('click', () => goToFinding(finding));
}

function listNotes() {
    const notes = byId('notes'), until = timeline.about.complete_until_ps;
    for (const text of report.errors)
        add(notes, 'li', text, 'error');
    for (const text of report.notes)
        add(notes, 'li', text);
    if (report.map)
        add(notes, 'li', `pins: ${report.map}`, 'faint');
    if (until !== null) {
        add(notes, 'li',
            `This page leaves out ${report.transfers - transfers.count} of ${
                report.transfers} transfers: after ` +
                `${
                    formatMoment(
                        until)} it shows only the pins around each listed finding. The verdict and the table cover everything.`,
            'warning');
    }
    const total =
        Object.values(report.rules).reduce((sum, rule) => sum + rule.violations + rule.unresolved, 0);
    byId('listed').textContent = total === 0 ? 'none'
                                 : total > findings.length
                                     ? `the first few of each rule: ${findings.length} of ${total}`
                                     : '';
}

showVerdict(report, report.cpu ? `${report.subject} on ${report.cpu} at ${formatRate(report.clock_hz)}`
                               : report.subject);
listNotes();
fillRules(byId('rules'), report.rules);
findings.forEach(listFinding);
byId('rows').style.height = `${transfers.count * ROW}px`;
slider.max = String(transfers.count);
glass.setAttribute('aria-label', report.screen.join('\n'));
const waveform = new Waveform(traces, timeline, transfers, findings, report.end_ps,
                              (time) => setStep(countUpTo(transfers.starts, time) - 1));

byId('transfers').addEventListener('scroll', drawTransferRows);
slider.addEventListener('input', () => goToTransfer(Number(slider.value)));
byId('back').addEventListener('click', () => goToTransfer(step - 1));
byId('forward').addEventListener('click', () => goToTransfer(step + 1));
byId('zoom-in').addEventListener('click', () => waveform.zoom(1 / 3));
byId('zoom-out').addEventListener('click', () => waveform.zoom(3));
byId('zoom-all').addEventListener('click', () => waveform.showAll());
// The waveform opens on the first finding, and the screen on its final state.
if (findings.length)
    goToFinding(findings[0]);
setStep(transfers.count);
