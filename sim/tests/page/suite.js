'use strict';
/* usage: node suite.js PROGRAM NAME..., with the names of this folder's *_test.js. It writes to the working
 * folder. */

const assert = require('assert');
const {spawnSync} = require('child_process');
const {withBrowser} = require('./browser.js');

const [program, ...names] = process.argv.slice(2);

withBrowser(async (browser) => {
    const tools = {
        /** Runs lcdsim, which must end with `status`. */
        lcdsim(status, ...options) {
            const result = spawnSync(program, options, {encoding: 'utf8', maxBuffer: 1 << 26});
            assert.equal(result.status, status, result.stdout + result.stderr);
        },

        /** The visible text of `selector` is this string, or matches this pattern. */
        async shows(selector, wanted) {
            (wanted instanceof RegExp ? assert.match : assert.equal)(await browser.text(selector), wanted);
        },

        /** Where a moment, in nanoseconds, lies on a lane of the last waveform or of another. */
        placeOf: (time, lane, which = -1) => browser.ask(
            (ps, name, index) => {
                const {canvas, view, offset, rows} =
                    (typeof waveforms === 'undefined' ? [waveform] : waveforms).at(index);
                const box = canvas.getBoundingClientRect(),
                      row = rows.find((each) => each.lane.name === name);
                return {
                    x: box.left + ((ps - offset - view.left) / view.span) * box.width,
                    y: box.top + row.top + 9
                };
            },
            time * 1000, lane, which),

        /** The address, once it has caught up. */
        address: () =>
            browser.ask(() => new Promise((resolve) => setTimeout(() => resolve(location.hash), 200))),

        /** As the page writes a moment that is given in nanoseconds. */
        moment: (time) => `${(time / 1e6).toFixed(6)} ms`,

        /** The page fits the window's width, and holds no element that a user's text could have made. */
        async isSound() {
            const sound = await browser.ask(
                () =>
                    [document.documentElement.scrollWidth <= innerWidth, !document.querySelector('img'),
                     !window.pwned]);
            assert.deepEqual(sound, [true, true, true]);
        }
    };
    for (const name of names) {
        await browser.resize(1440, 900);
        await require(`./${name}_test.js`)(browser, tools);
    }
});
