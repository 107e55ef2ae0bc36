const assert = require('node:assert/strict');
const { MessageQueue } = require('../../src/display/queue/message-queue');
const { installClock } = require('../support/wall');

describe('the turns of messages', () => {
  it('skip the oldest of a flood that replace each other, and keep the order of the rest', async () => {
    const queue = new MessageQueue();
    const taken = Array.from({ length: 12 }, (_, index) => queue.add(() => index, index === 1 ? 'b' : 'a'));
    assert.deepEqual(await Promise.all(taken), [0, 1, undefined, undefined, 4, 5, 6, 7, 8, 9, 10, 11]);
  });

  it('refuse more than 10,000 waiting', async () => {
    const queue = new MessageQueue();
    const taken = await Promise.allSettled(Array.from({ length: 10_002 }, () => queue.add(() => {})));
    const refused = taken.filter(({ status }) => status === 'rejected');
    assert.equal(refused.length, 1);
    assert.match(refused[0].reason.message, /10000 messages are waiting/);
  });

  it('let other flows run while a pile is worked off', async () => {
    const clock = installClock();
    try {
      const queue = new MessageQueue();
      const order = [];
      setImmediate(() => order.push('other'));
      await Promise.all([1, 2, 3].map((turn) => queue.add(() => order.push(turn) && clock.tick(3))));
      assert.deepEqual(order, [1, 2, 'other', 3]);
    } finally {
      clock.uninstall();
    }
  });
});
