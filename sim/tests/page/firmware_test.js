'use strict';
/* The pages of run, sweep and tune, with source that tries to be markup. */

const assert = require('assert');
const {execFileSync} = require('child_process');
const fs = require('fs');
const path = require('path');

const FILE = '<img src=x>.c';
const OPTIONS = [FILE, '-I', path.join(__dirname, '../../../c-driver/examples'), '--geometry', '40x2'];
const SOURCE = `#include "by_hand.h"
__attribute__((noinline)) static void strobe(char c) {
    board_lcd_write(DATA | BOARD_LCD_E | c); /* </script><img src=x> */
    board_delay_ns(450); /* ${'é'.repeat(200)} */
    board_lcd_write(DATA);
}
int main(void) {
    reset_interface();
    configure(8);
    print(8, "</script><script>pwned=1</script><!--");
    strobe('a');
    board_delay_us(50);
    board_lcd_write(0x80);
    board_delay_ns(80);
    board_lcd_write(0x80 | BOARD_LCD_E);
    board_delay_ns(450);
    board_lcd_write(0x80);
    board_delay_us(50);
    board_lcd_write(DATA);
    board_delay_us(1);
#line 1 "pipe.c"
    board_lcd_write(DATA | BOARD_LCD_E);
#line 1 "secret.txt"
    board_lcd_write(DATA);
    return 0;
}
`;

module.exports = async (browser, {lcdsim, shows, isSound}) => {
    fs.writeFileSync(FILE, SOURCE.replaceAll('\n', '\r\n'));
    fs.writeFileSync('secret.txt', 'not for sharing\n');
    execFileSync('mkfifo', ['pipe.c']);
    lcdsim(1, 'run', ...OPTIONS, '--html', 'run.html', '--json', 'run.json');
    assert(!fs.readFileSync('run.html', 'utf8').includes('not for sharing'));
    await browser.open('run.html');
    await browser.click('#findings .entry', 'tH');
    await shows('#detail .here code', /^board_lcd_write\(DATA\);/);
    await shows('#detail .code', /\/\* <\/script><img src=x> \*\/ 4 .* é+… 5/);
    await browser.click('#detail summary', `called from ${FILE}:11 in main`);
    await shows('#detail .here', /11 ?strobe\('a'\);/);
    await browser.click('#findings .entry', 'PWEH');
    await shows(
        '#detail details[open] p',
        'The file could not be read as source. | The file could not be read as source.');
    await browser.click('[role=tab]', 'Assumptions');
    await browser.click('#assumptions .entry', 'tAS');
    await shows('#detail dl', /^Limit ≥ 100 ns The delays guarantee 80 ns The CPU adds \d+ cycles/);
    await browser.click('[role=tab]', 'Slack');
    await browser.click('[data-rule=tINIT1]');
    await shows('#detail summary', /in reset_interface/);
    await isSound();
    const {screen_codes: codes} = JSON.parse(fs.readFileSync('run.json', 'utf8'));
    assert.deepEqual(
        await browser.ask(() => [...trace.screens.get(transfers.count).slice(0, 80)]), codes.flat());

    lcdsim(1, 'run', ...OPTIONS, '--html', 'shared.html', '--no-source');
    assert(!fs.readFileSync('shared.html', 'utf8').includes('board_lcd_write'));
    await browser.open('shared.html');
    await browser.click('#findings .entry', 'tH');
    await shows('#detail .place', /<img src=x>.c:5 in strobe \| called from <img src=x>.c:11 in main/);

    lcdsim(1, 'sweep', ...OPTIONS, '--clock', '10MHz,50MHz', '--html', 'sweep.html');
    await browser.open('sweep.html');
    await browser.click('#grid td:last-child button');
    await shows('#run', /50 MHz/);
    await shows('#screen', /<script>pwned=1/);
    await isSound();

    lcdsim(1, 'tune', ...OPTIONS, '--html', 'tune.html');
    await browser.open('tune.html');
    await shows('#waits', /PWEH/);
    await browser.click('#delays .link', `${FILE}:4 in strobe`);
    await shows('#detail .message', /^It asks for 450 ns, 1 time. PWEH needs 450 ns.$/);
    await shows('#detail .here code', /^board_delay_ns\(450\);/);
    await isSound();

    lcdsim(0, 'tune', path.join(__dirname, '../firmware/tunable.c'), '--bus', '4', '--html', 'rows.html');
    await browser.open('rows.html');
    // Ten macros, of which COMMAND stands on two lines and DATA needs nothing after the last character.
    assert.equal(await browser.ask(() => document.querySelectorAll('#delays .link').length), 12);
    await browser.click('#delays .link', 'in clear');
    await shows('#detail .here code', /^pause\(CLEAR\);/);
};
