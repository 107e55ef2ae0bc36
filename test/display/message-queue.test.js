const assert = require('node:assert/strict');
const { MessageQueue } = require('../../src/display/queue/message-queue');
const { installClock } = require('../support/wall');

describe('the message queue', () => {
  it('skips the oldest of many that replace each other, and keeps the order of the rest', async () => {
    const queue = new MessageQueue();
    const results = Array.from({ length: 12 }, (_, index) => queue.add(() => index, index === 1 ? 'b' : 'a'));
    assert.deepEqual(await Promise.all(results), [0, 1, undefined, undefined, 4, 5, 6, 7, 8, 9, 10, 11]);
  });

  it('refuses more than 10,000 waiting', async () => {
    const queue = new MessageQueue();
    const results = await Promise.allSettled(Array.from({ length: 10_002 }, () => queue.add(() => {})));
    const refused = results.filter(({ status }) => status === 'rejected');
    assert.equal(refused.length, 1);
    assert.match(refused[0].reason.message, /10000 messages are waiting/);
  });

  it('lets other flows run while it works through a backlog', async () => {
    const clock = installClock();
    try {
      const queue = new MessageQueue();
      const order = [];
      setImmediate(() => order.push('other'));
      await Promise.all([1, 2, 3].map((item) => queue.add(() => order.push(item) && clock.tick(3))));
      assert.deepEqual(order, [1, 2, 'other', 3]);
    } finally {
      clock.uninstall();
    }
  });
});
