'use strict';
/* What only some traces have: volts, an I2C bus, and the other character ROM. */

const assert = require('assert');
const fs = require('fs');
const {Traffic} = require('./traffic.js');

/** E rises to 5 V in 100 ns from 1 µs on, and falls likewise from 2 µs on. */
async function volts(browser, {lcdsim, shows}) {
    const level = (ns) => Math.max(0, Math.min(5, (ns - 1000) / 20, (2100 - ns) / 20));
    const rows = Array.from({length: 3000}, (_, ns) => `${(ns / 1e9).toFixed(9)},${level(ns).toFixed(3)}`);
    fs.writeFileSync('scope.csv', `Time [s],CH1\n${rows.join('\n')}\n`);
    lcdsim(1, 'check', 'scope.csv', '--map', 'e=CH1,rs=none,db=none', '--html', 'scope.html');
    for (const [time, text] of [[990, '0.00'], [1030, '1.50'], [1990, '5.00']]) {
        await browser.open('scope.html', `#t=${time}ns`);
        await shows('.names button', new RegExp(`^E volts ${text} V \\| E . \\| R/W 0 \\| transfer`));
    }
}

/** One byte to a PCF8574 at address 0x27, at 100 kHz. */
async function i2c(browser, {lcdsim, shows}) {
    const bits = [
        ...'010011100' +
        '000010000'
    ].map((bit, i) => `#${12 + 10 * i} ${bit}d\n#${15 + 10 * i} 1c\n#${20 + 10 * i} 0c`);
    fs.writeFileSync('i2c.vcd', [
        '$timescale 1 us $end $var wire 1 d sda $end $var wire 1 c scl $end $enddefinitions $end',
        '#0 1d 1c\n#5 0d\n#10 0c', ...bits, '#195 1c\n#200 1d\n#300\n'
    ].join('\n'));
    lcdsim(2, 'check', 'i2c.vcd', '--backpack', 'pcf8574', '--html', 'i2c.html');
    await browser.open('i2c.html', '#t=16us');
    await browser.click('.names button', 'SDA');
    await browser.press('ArrowRight');
    await shows('#cursor-a', '0.022000 ms');
    await shows('.names button', /SDA 1 \| SCL 0/);
}

/** Code 5C is ¥ in one ROM and \ in the other. */
async function roms(browser, {lcdsim}) {
    const pictures = [];
    for (const rom of ['A00', 'A02']) {
        lcdsim(0, 'check', new Traffic().text('\\').save('rom.vcd'), '--rom', rom, '--html', 'rom.html');
        await browser.open('rom.html');
        pictures.push(await browser.ask(() => document.querySelector('.lcd').toDataURL()));
    }
    assert.notEqual(...pictures);
}

module.exports = async (browser, tools) => {
    for (const part of [volts, i2c, roms]) await part(browser, tools);
};
