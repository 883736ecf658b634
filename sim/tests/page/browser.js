'use strict';
/* Headless Chromium on local files, with the input events of a real mouse and keyboard. It is driven by the
 * DevTools protocol over a pipe. */

const {spawn} = require('child_process');
const fs = require('fs');
const path = require('path');
const {pathToFileURL} = require('url');

const KEY_CODES = {
    Tab: 9,
    Enter: 13,
    Escape: 27,
    PageDown: 34,
    End: 35,
    Home: 36,
    ArrowLeft: 37,
    ArrowUp: 38,
    ArrowRight: 39,
    ArrowDown: 40
};
const SHIFT = 8;

class Browser {
    /** @param {string} folder for its profile */
    constructor(folder) {
        const options = [
            '--headless', '--no-sandbox', '--disable-gpu', '--disable-background-networking',
            '--disable-component-update', '--no-first-run', '--host-resolver-rules=MAP * ~NOTFOUND',
            '--remote-debugging-pipe', `--user-data-dir=${folder}`, 'about:blank'
        ];
        const env = {...process.env, HOME: folder, TMPDIR: folder};
        this.process =
            spawn('chromium', options, {stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'], env});
        this.exited = new Promise((resolve) => this.process.on('close', resolve));
        this.waiting = new Map();
        this.lastId = 0;
        /** Uncaught exceptions, and requests for anything but the page. */
        this.faults = [];
        let unread = '';
        this.process.stdio[4].setEncoding('utf8').on('data', (text) => {
            const messages = (unread + text).split('\0');
            unread = messages.pop();
            for (const message of messages) this.receive(JSON.parse(message));
        });
    }

    receive({id, method, params, result, error}) {
        if (method === 'Runtime.exceptionThrown')
            this.faults.push(params.exceptionDetails.exception.description);
        if (method === 'Network.requestWillBeSent' && params.type !== 'Document')
            this.faults.push(params.request.url);
        const waiter = this.waiting.get(id ?? method);
        this.waiting.delete(id ?? method);
        if (error)
            waiter.reject(new Error(error.message));
        else
            waiter?.resolve(result);
    }

    /** @param {number|string} key the number of a command, or the name of an event */
    waitFor(key) {
        return new Promise((resolve, reject) => this.waiting.set(key, {resolve, reject}));
    }

    send(method, params = {}) {
        const id = ++this.lastId;
        this.process.stdio[3].write(`${JSON.stringify({id, method, params, sessionId: this.session})}\0`);
        return this.waitFor(id);
    }

    async start() {
        const {targetId} = await this.send('Target.createTarget', {url: 'about:blank'});
        this.session = (await this.send('Target.attachToTarget', {targetId, flatten: true})).sessionId;
        for (const domain of ['Page', 'Runtime', 'Network']) await this.send(`${domain}.enable`);
        await this.send('Emulation.setFocusEmulationEnabled', {enabled: true});
        await this.resize(1440, 900);
    }

    async resize(width, height) {
        await this.send(
            'Emulation.setDeviceMetricsOverride', {width, height, deviceScaleFactor: 1, mobile: false});
        await this.settle();
    }

    /** The page hears of the change some frames later. */
    async prefer(scheme) {
        await this.ask((wanted) => {
            window.schemeQuery = matchMedia(`(prefers-color-scheme: ${wanted})`);
            window.schemeHeard =
                schemeQuery.matches || new Promise((resolve) => schemeQuery.onchange = resolve);
        }, scheme);
        await this.send(
            'Emulation.setEmulatedMedia', {features: [{name: 'prefers-color-scheme', value: scheme}]});
        await this.ask(async () => void await schemeHeard);
        await this.settle();
    }

    /** Loads it afresh, though only the part after # may differ. */
    async open(file, hash = '') {
        const loaded = this.waitFor('Page.loadEventFired');
        await this.send('Page.navigate', {url: `${pathToFileURL(path.resolve(file))}?${this.lastId}${hash}`});
        await loaded;
        await this.settle();
    }

    /** Runs a function in the page. */
    async ask(question, ...values) {
        const expression = `(${question})(...${JSON.stringify(values)})`;
        const answer =
            await this.send('Runtime.evaluate', {expression, returnByValue: true, awaitPromise: true});
        if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.exception.description);
        return answer.result.value;
    }

    /** Waits until what was changed is drawn. */
    async settle() {
        await this.ask(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
        if (this.faults.length) throw new Error(this.faults.join('\n'));
    }

    /** Of everything visible that matches. */
    texts(selector) {
        return this.ask(
            (wanted) => [...document.querySelectorAll(wanted)]
                            .filter((each) => each.checkVisibility())
                            .map((each) => (each.innerText ?? each.textContent).replace(/\s+/g, ' ').trim()),
            selector);
    }

    async text(selector) {
        return (await this.texts(selector)).join(' | ');
    }

    /** The middle of the first visible match that holds `text`, scrolled into sight. */
    find(selector, text = '') {
        return this.ask((wanted, part) => {
            const found = [...document.querySelectorAll(wanted)].find(
                (each) => each.checkVisibility() && each.textContent.includes(part));
            if (!found) throw new Error(`nothing shows as ${wanted} with "${part}"`);
            found.scrollIntoView({block: 'nearest'});
            const box = found.getBoundingClientRect();
            return {x: box.left + box.width / 2, y: box.top + box.height / 2};
        }, selector, text);
    }

    async mouse(type, {x, y}, more = {}) {
        await this.send('Input.dispatchMouseEvent', {type, x, y, ...more});
    }

    async hover(point) {
        await this.mouse('mouseMoved', point);
        await this.settle();
    }

    async drag(from, to, withShift = false) {
        const held = {button: 'left', clickCount: 1, modifiers: withShift ? SHIFT : 0};
        await this.mouse('mousePressed', from, {...held, buttons: 1});
        if (to !== from) await this.mouse('mouseMoved', to, {...held, buttons: 1});
        await this.mouse('mouseReleased', to, held);
        await this.settle();
    }

    async clickAt(point, withShift = false) {
        await this.drag(point, point, withShift);
    }

    async click(selector, text = '') {
        await this.clickAt(await this.find(selector, text));
    }

    async wheel(point, deltaY) {
        await this.mouse('mouseWheel', point, {deltaX: 0, deltaY});
        await this.settle();
    }

    /** Each is a character, or a name such as ArrowLeft or Shift+ArrowLeft. */
    async press(...names) {
        for (const name of names) {
            const key = name.replace('Shift+', ''),
                  text = key === 'Enter' ? '\r' :
                key.length === 1         ? key :
                                           '';
            const event = {
                key,
                modifiers: key === name ? 0 : SHIFT,
                windowsVirtualKeyCode: KEY_CODES[key] ?? 0
            };
            await this.send('Input.dispatchKeyEvent', {...event, type: 'keyDown', text});
            await this.send('Input.dispatchKeyEvent', {...event, type: 'keyUp'});
        }
        await this.settle();
    }

    async photograph(file, isWhole = false) {
        const {data} = await this.send('Page.captureScreenshot', {captureBeyondViewport: isWhole});
        fs.writeFileSync(file, data, 'base64');
    }
}

/** Runs `use` with a browser whose files lie in the working folder, and fails the program if it throws. */
async function withBrowser(use) {
    const folder = fs.mkdtempSync(path.resolve('browser-')), browser = new Browser(folder);
    // Chromium may die, and then nothing is left to wait for.
    process.exitCode = 1;
    try {
        await browser.start();
        await use(browser);
        process.exitCode = 0;
    } catch (error) {
        console.error(error);
    }
    browser.session = undefined;
    browser.send('Browser.close');
    await browser.exited;
    fs.rmSync(folder, {recursive: true, force: true, maxRetries: 3});
}

module.exports = {withBrowser};
