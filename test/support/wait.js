const { setTimeout: delay } = require('node:timers/promises');

/** Polls until `check` gives something true without throwing, and gives that. Fails with its last error. */
async function waitFor(check, what = 'the condition', timeoutMs = 15000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    let failure;
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
    if (Date.now() > deadline) throw failure ?? new Error(`timed out waiting for ${what}`);
    await delay(20);
  }
}

module.exports = { waitFor };
