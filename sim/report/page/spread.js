'use strict';
/* How a rule's values lie against its limit, from the bins of timeline/spread.c. Both axes are logarithmic.
 */

/**
 * @param {Element} chart
 * @param {Object} histogram
 * @param {string} status of the rule, which colours the values beyond its limit
 * @param {(time: number) => number} placeOf in percent
 * @param {(bin: Object) => HTMLElement} addBar
 */
function plot(chart, histogram, status, placeOf, addBar) {
    const limit = placeOf(histogram.limit_ps), most = Math.max(...histogram.bins.map((bin) => bin.count));
    const forbidden = add(chart, 'span', '', `forbidden ${histogram.limit_is_maximum ? 'above' : 'below'}`);
    forbidden.style.width = `${histogram.limit_is_maximum ? 100 - limit : limit}%`;
    for (const bin of histogram.bins) {
        const bar = addBar(bin),
              isBelow = bin.most_ps < histogram.limit_ps + Number(histogram.limit_is_maximum);
        const from = placeOf(bin.least_ps), to = placeOf(bin.most_ps);
        bar.className = isBelow === histogram.limit_is_maximum ? 'bin' : `bin beyond ${status}`;
        // A bar grows away from the limit, so that it never seems to cross it.
        bar.style[isBelow ? 'right' : 'left'] = `${isBelow ? 100 - to : from}%`;
        bar.style.width = `${to - from}%`;
        bar.style.height = `${25 + (75 * Math.log(bin.count + 1)) / Math.log(most + 1)}%`;
    }
}

/**
 * A small chart whose limit stands in the same place for every rule.
 * @param {Element} cell
 * @param {Object[]} histograms
 * @param {string} status
 */
function addSmallSpread(cell, histograms, status) {
    if (!histograms.length) return;
    const chart = add(cell, 'div', '', 'spread small');
    for (const histogram of histograms) {
        const placeOf = (time) => clamp(35 + 10 * Math.log2(Math.max(time, 1) / histogram.limit_ps), 4, 96);
        plot(chart, histogram, status, placeOf, () => add(chart, 'span'));
    }
}

/**
 * @param {Element} parent
 * @param {Object} histogram
 * @param {string} status
 * @param {(bin: Object) => void} onChoose
 */
function addSpread(parent, histogram, status, onChoose) {
    const {bins, limit_ps: limit, detail} = histogram;
    const least = bins[0].least_ps, most = bins[bins.length - 1].most_ps;
    const total = bins.reduce((sum, bin) => sum + bin.count, 0);
    const range = (from, to) => from === to ? formatTime(from) : `${formatTime(from)} to ${formatTime(to)}`;
    const after = detail ? ` after ${detail}` : '';
    add(parent, 'p', `${counted(total, 'check')}${after}: ${range(least, most)}`);

    // Zero has no logarithm, and stands at the left end.
    const floor = Math.max(1, limit / 64), logOf = (time) => Math.log(Math.max(time, floor));
    const low = logOf(Math.min(least, limit / 1.5)), high = logOf(Math.max(most, limit * 1.5));
    const placeOf = (time) => 4 + (92 * (logOf(time) - low)) / (high - low || 1);
    const chart = add(parent, 'div', '', 'spread'), scale = add(parent, 'div', '', 'scale');
    plot(chart, histogram, status, placeOf, (bin) => {
        const bar = addButton(chart, '', () => onChoose(bin));
        bar.title = `${counted(bin.count, 'check')}: ${range(bin.least_ps, bin.most_ps)}`;
        return bar;
    });
    const marks = [{text: formatLimit(histogram), time: limit}];
    for (const time of [least, most]) {
        if (marks.every((mark) => Math.abs(placeOf(mark.time) - placeOf(time)) > 22))
            marks.push({text: formatTime(rounded(time)), time});
    }
    for (const {text, time} of marks) {
        const {style} = add(scale, 'span', text, time === limit ? '' : 'faint');
        style.left = `${placeOf(time)}%`;
        style.transform = `translateX(-${placeOf(time) < 10 ? 20 : placeOf(time) > 90 ? 80 : 50}%)`;
    }
}
