'use strict';
/* Appended to a page by pages.sh. It uses the page as a person would, and writes what it saw into the page.
 */

const seen = {};
try {
    const picture = (id) => byId(id).toDataURL();
    seen.verdict = byId('verdict').textContent;
    seen.text = document.body.innerText;
    seen.injected = document.querySelectorAll('img').length + (window.pwned ? 1 : 0);
    if (byId('grid')) {
        const cells = byId('grid').querySelectorAll('button');
        cells[0].click();
        Object.assign(seen, {cells : cells.length, run : byId('run').textContent});
    } else {
        seen.views = [...byId('findings').children ].map((button) => {
            button.click();
            const {rule, time_ps : time, since_ps : since} = waveform.finding;
            const inView = [ time, since ].every((edge) => edge >= waveform.left &&
                                                           edge <= waveform.left + waveform.span);
            const e = waveform.lanes[0];
            return {
                rule,
                inView,
                span : waveform.span,
                recorded : e.values[countUpTo(e.times, time) - 1] !== GAP
            };
        });
        byId('zoom-all').click();
        const whole = waveform.span, before = picture('waveform');
        byId('waveform').dispatchEvent(new WheelEvent('wheel', {deltaY : -1, clientX : 400}));
        const left = waveform.left;
        byId('waveform').dispatchEvent(new PointerEvent('pointerdown', {clientX : 500}));
        window.dispatchEvent(new PointerEvent('pointermove', {clientX : 400}));
        seen.zoomsAndPans = waveform.span < whole && waveform.left > left && picture('waveform') !== before;

        const pictures = [ 0, transfers.count ].map((index) => {
            byId('step').value = index;
            byId('step').dispatchEvent(new Event('input'));
            return picture('lcd');
        });
        seen.steps = pictures[0] !== pictures[1];
        seen.finalCodes = [...screens.get(transfers.count).slice(0, report.screen_codes.flat().length) ];
        seen.rowElements = byId('rows').children.length;
    }
} catch (error) {
    seen.error = error.stack;
}
document.body.textContent = `SEEN${encodeURIComponent(JSON.stringify(seen)).replace(/%/g, '\\x')}SEEN`;
