'use strict';
/* Past 250,000 transfers the page says what it leaves out, and still shows a late finding and a late worst
 * case. */

const assert = require('assert');
const {Traffic} = require('./traffic.js');

module.exports = async (browser, {lcdsim, shows, moment}) => {
    const traffic = new Traffic();
    // More lengths of pulse than the page describes one by one.
    for (let i = 0; i < 2100; i++) traffic.text('a', {wait: 30e3 + i});
    traffic.text('b'.repeat(249000)).text('c', {high: 300}).text('d'.repeat(500));
    traffic.instruction(0x80, {setup: 120}).text('e'.repeat(500));
    lcdsim(1, 'check', traffic.save('long.vcd'), '--html', 'long.html');

    await browser.open('long.html', '#finding=2100');
    await shows('#notes .warning', /leaves out 2,109 of 252,109 transfers/);
    await shows('#detail .message', /^wait of 32.099 µs/);
    assert((await browser.texts('#transfers .row')).length < 50);
    await browser.click('#findings .entry', 'PWEH');
    await browser.press('ArrowLeft');
    await shows('#cursor-a', moment(traffic.pulses[251107].rise));
    await shows('.names button', /^E 1 .* DB 63/);
    await browser.click('[role=tab]', 'Slack');
    await browser.click('[data-rule=tAS]');
    await shows('.names button', /^E 1 \| RS 0 .* DB 80/);
};
