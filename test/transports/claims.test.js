const assert = require('node:assert/strict');
const { claimDevice } = require('../../src/transports/claims');
const { installClock } = require('../support/simulated-display');

describe('a device that does not close', () => {
  let clock;
  beforeEach(() => (clock = installClock()));
  afterEach(() => clock.uninstall());

  /** Claims the device and starts to close it at once. Returns the function that lets the close finish. */
  async function hang(key) {
    const closing = new AbortController();
    let close;
    const released = new Promise((resolve) => (close = resolve));
    const claimed = claimDevice(key, { closing: closing.signal, released });
    try {
      await Promise.all([claimed, clock.tickAsync(3000)]);
    } catch (error) {
      close();
      throw error;
    } finally {
      closing.abort();
    }
    return close;
  }

  it('is opened once more, and then not until a call returns, so that worker threads are left', async () => {
    const closeFirst = await hang('stuck');
    const closeSecond = await hang('stuck');
    await assert.rejects(hang('stuck'), /Device hangs.*stuck does not close/);
    closeFirst();
    const closeThird = await hang('stuck');
    closeSecond();
    closeThird();
  });
});
