'use strict';
/* usage: node page.js PROGRAM ROUNDS. Opens and pans the page of 100,000 transfers that all have a finding.
 * Prints the median seconds to open it, then for the slowest zoom the frames a second and the milliseconds of
 * CPU time that the page takes for each. */

const {spawnSync} = require('child_process');
const {withBrowser} = require('../tests/page/browser.js');
const {Traffic} = require('../tests/page/traffic.js');

const TRANSFERS = 100000, MOVES = 120;
const [program, rounds] = process.argv.slice(2);

const traffic = new Traffic();
for (let i = 0; traffic.pulses.length < TRANSFERS; i++)
    traffic.text(String.fromCharCode(32 + (i * 7) % 95), {high: 300 + i % 100});
if (spawnSync(program, ['check', traffic.save('page.vcd'), '--html', 'page.html']).status !== 1)
    throw new Error('the trace was not judged');

async function secondsToOpen(browser) {
    const start = performance.now();
    await browser.open('page.html');
    return (performance.now() - start) / 1000;
}

async function cpuSeconds(browser) {
    const {metrics} = await browser.send('Performance.getMetrics');
    return metrics.find((each) => each.name === 'TaskDuration').value;
}

/** The browser takes each move only once it has drawn the last. */
async function pan(browser) {
    const {x, y} = await browser.find('.lanes'), held = {button: 'left', buttons: 1};
    await browser.press('Escape');
    await browser.ask(() => window.drawn = 0);
    await browser.mouse('mousePressed', {x, y}, held);
    const start = performance.now(), cpu = await cpuSeconds(browser);
    for (let i = 1; i <= MOVES; i++) await browser.mouse('mouseMoved', {x: x + 5 * (i % 40), y}, held);
    const seconds = (performance.now() - start) / 1000, used = await cpuSeconds(browser) - cpu;
    await browser.mouse('mouseReleased', {x, y}, held);
    const frames = await browser.ask(() => window.drawn);
    return {rate: frames / seconds, cost: (1000 * used) / frames};
}

withBrowser(async (browser) => {
    const openings = [], pans = [];
    for (let round = 0; round < Number(rounds); round++) openings.push(await secondsToOpen(browser));
    await browser.send('Performance.enable', {timeDomain: 'threadTicks'});
    await browser.ask(() => view.listeners.push(() => window.drawn++));
    await browser.press('b', '0');
    // From all 5 s down to a few dozen transfers.
    for (let zoom = 0; zoom < 5; zoom++) {
        pans.push(await pan(browser));
        await browser.press('+', '+', '+');
    }
    console.log(
        openings.sort((a, b) => a - b)[openings.length >> 1], Math.min(...pans.map((each) => each.rate)),
        Math.max(...pans.map((each) => each.cost)));
});
