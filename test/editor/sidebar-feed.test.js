const assert = require('node:assert/strict');
const FakeTimers = require('@sinonjs/fake-timers');
const { Display } = require('../../src/display/display');
const { readSettings } = require('../../src/display/settings/index');
const { nextFeed } = require('../../src/node-red/admin/sidebar-feed');
const { deployment } = require('../../src/node-red/deployment');

describe("the sidebar's feed", () => {
  let clock, display, idleTimers;

  function ask(shown, signal = new AbortController().signal) {
    const request = {};
    nextFeed(shown, signal).then(
      ({ displays }) => (request.view = displays.find(({ id }) => id === 'hall')),
      (error) => (request.error = error),
    );
    return request;
  }
  async function askUpToDate(signal) {
    const first = ask();
    await clock.tickAsync(0);
    return ask({ hall: { stamp: first.view.running.stamp } }, signal);
  }
  function assertNothingLeft() {
    assert.equal(clock.countTimers(), idleTimers);
    for (const event of ['sent', 'settled', 'state']) assert.equal(display.listenerCount(event), 0);
    assert.equal(deployment.listenerCount('displays'), 0);
  }

  beforeEach(async () => {
    clock = FakeTimers.install({ toFake: ['setTimeout', 'clearTimeout', 'performance', 'Date'] });
    display = new Display(readSettings({}));
    deployment.displays.set('hall', { name: 'Hall', display });
    display.start();
    await clock.tickAsync(5000);
    idleTimers = clock.countTimers();
  });
  afterEach(async () => {
    deployment.displays.delete('hall');
    await Promise.all([display.stop('deploy'), clock.tickAsync(5000)]);
    clock.uninstall();
  });

  it('gives a new editor the screen at once', async () => {
    const request = ask();
    await clock.tickAsync(0);
    assert.equal(request.view.running.screen.width, 256);
    assertNothingLeft();
  });

  it('answers once a second, with no screen, while nothing changes', async () => {
    const request = await askUpToDate();
    await clock.tickAsync(990);
    assert.equal(request.view, undefined);
    await clock.tickAsync(100);
    assert.equal(request.view.running.screen, undefined);
    assertNothingLeft();
  });

  it('answers when the screen changes, and no faster than 20 times a second', async () => {
    const request = await askUpToDate();
    display.brightness.set(0, clock.performance.now());
    void display.sendChanges();
    await clock.tickAsync(49);
    assert.equal(request.view, undefined);
    await clock.tickAsync(100);
    assert.equal(request.view.running.screen.brightness, 0);
  });

  it('keeps no timer or listener for an editor that has gone', async () => {
    const gone = new AbortController();
    const request = await askUpToDate(gone.signal);
    await clock.tickAsync(100);
    gone.abort();
    await clock.tickAsync(0);
    assert.equal(request.error.name, 'AbortError');
    assertNothingLeft();
  });
});
