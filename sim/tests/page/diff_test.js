'use strict';
/* The page of `lcdsim diff`. */

const assert = require('assert');
const {Traffic} = require('./traffic.js');

module.exports = async (browser, {lcdsim, shows, placeOf, moment, isSound}) => {
    const old = new Traffic().text('ab').polls(5, 2).text('Xcd').text('e');
    const now = new Traffic()
                    .text('a', {wait: 9e6})
                    .text('bcd', {high: 500})
                    .instruction(0x0c, {wait: 45e3})
                    .text('e');
    lcdsim(1, 'diff', old.save('<img src=x>.vcd'), now.save('new.vcd'), '--html', 'diff.html');
    await browser.resize(1440, 1200);
    await browser.open('diff.html');
    await shows('#verdict', 'DIFFERENT');
    const screens = () =>
        browser.ask(() => [...document.querySelectorAll('.lcd')].map((each) => each.toDataURL()));
    assert.notEqual(...await screens());

    /** The two moments lie one above the other. */
    const areAligned = async (before, after) =>
        assert(Math.abs((await placeOf(before, 'E', 0)).x - (await placeOf(after, 'E', 1)).x) < 0.5);
    await browser.click('#differences .entry', '1 transfer removed');
    const rows = await browser.ask(
        () => [...document.querySelectorAll('#pairs .row')].slice(-7).map(
            (row) => [...row.children]
                         .map(
                             (half) => half.querySelector('.sign').textContent +
                                 (half.querySelector('.value')?.textContent.slice(4) ?? ''))
                         .join()));
    assert.deepEqual(rows, ['61,61', '62,62', '−58,', '63,63', '64,64', ',+0C', '65,65']);
    await browser.press('T');
    await areAligned(old.pulses[8].rise, now.pulses[8].rise);
    assert.equal(...await screens());
    await browser.press('t', 't');
    await areAligned(old.pulses[15].rise, now.pulses[9].rise);
    await browser.press('ArrowRight', 'ArrowRight', 'ArrowRight');
    await areAligned(old.pulses[16].rise, now.pulses[10].rise);

    await browser.click('#differences .entry', 'data waits');
    await shows('#cursor-a', moment(now.pulses[11].rise));
    await browser.click('[role=tab]', 'Slack');
    await browser.click('[data-rule=PWEH]');
    await shows('[data-rule=PWEH]', 'PWEH 150 ns 50 ns -100 ns pass');
    await areAligned(old.pulses[0].rise, now.pulses[8].rise);
    await browser.resize(360, 640);
    await isSound();

    lcdsim(0, 'diff', 'new.vcd', 'new.vcd', '--html', 'same.html');
    await browser.open('same.html');
    await shows('#verdict', 'SAME');
};
