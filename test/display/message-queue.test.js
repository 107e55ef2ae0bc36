const assert = require('node:assert/strict');
const { MEGABYTE } = require('../../src/base/limits');
const { sizeOf } = require('../../src/base/size-of');
const { MessageQueue } = require('../../src/display/queue/message-queue');
const { installClock } = require('../support/simulated-display');

const NEVER = new Promise(() => {});
const giving = (value) => () => ({ finished: Promise.resolve(value) });

describe('the message queue', () => {
  let clock, queue;
  beforeEach(() => {
    clock = installClock();
    queue = new MessageQueue();
  });
  afterEach(() => clock.uninstall());

  /** Holds up the queue as a slow picture does. Returns the function that lets it go on. */
  function block() {
    let unblock;
    void queue.add(() => new Promise((resolve) => (unblock = resolve)));
    return () => unblock();
  }

  it('skips the oldest of many that replace each other, and keeps the order of the rest', async () => {
    const results = Array.from({ length: 12 }, (_, index) =>
      queue.add(giving(index), { replaces: index === 1 ? 'b' : 'a' }),
    );
    assert.deepEqual(await Promise.all(results), [0, 1, undefined, undefined, 4, 5, 6, 7, 8, 9, 10, 11]);
  });

  it('refuses more than 10,000 waiting', async () => {
    const results = await Promise.allSettled(Array.from({ length: 10_002 }, () => queue.add(() => {})));
    const refused = results.filter(({ status }) => status === 'rejected');
    assert.equal(refused.length, 1);
    assert.match(refused[0].reason.message, /10000 messages are waiting/);
  });

  it('lets other flows run while it works through a backlog', async () => {
    const order = [];
    setImmediate(() => order.push('other'));
    await Promise.all([1, 2, 3].map((item) => queue.add(() => void (order.push(item) && clock.tick(3)))));
    assert.deepEqual(order, [1, 2, 'other', 3]);
  });

  it('drops replaced messages to stay within its bytes, oldest first', async () => {
    const unblock = block();
    const results = [1, 2, 3, 4].map((item) =>
      queue.add(giving(item), { replaces: 'a', bytes: 20 * MEGABYTE }),
    );
    unblock();
    assert.deepEqual(await Promise.all(results), [undefined, undefined, 3, 4]);
  });

  it('refuses a large message when nothing can be dropped, but not a small or an urgent one', async () => {
    const unblock = block();
    const results = ['a', 'b'].map((replaces) =>
      queue.add(giving(replaces), { replaces, bytes: 23 * MEGABYTE }),
    );
    await assert.rejects(queue.add(giving('c'), { bytes: MEGABYTE }), /more than 48 MB/);
    await assert.rejects(queue.add(giving('d'), { replaces: 'a', bytes: 30 * MEGABYTE }), /more than 48 MB/);
    results.push(
      queue.add(giving('text'), { bytes: 100 }),
      queue.add(giving('notice'), { bytes: MEGABYTE, urgent: true }),
    );
    unblock();
    assert.deepEqual(await Promise.all(results), ['a', 'b', 'text', 'notice']);
    assert.equal(await queue.add(giving('huge'), { bytes: 500 * MEGABYTE }), 'huge');
  });

  it('counts messages that wait for the link, and passes on early only those that are drawn', async () => {
    const bytes = 20 * MEGABYTE;
    const drawn = queue.add(() => ({ finished: NEVER, isDrawn: true }), { bytes });
    const job = () => queue.add(() => ({ finished: NEVER }), { bytes });
    void job();
    await clock.tickAsync(0);
    void job();
    assert.equal(await drawn, undefined);
    await assert.rejects(job(), /more than 48 MB/);
  });

  it('keeps an urgent message in its place, unless those ahead of it are slow', async () => {
    const order = [];
    const add = (name, urgent) => queue.add(async () => void order.push(name), { urgent });
    await Promise.all([add('a'), add('B', true), add('c')]);
    block();
    void add('d');
    const urgent = [add('E', true), add('F', true)];
    await clock.tickAsync(50);
    await Promise.all(urgent);
    assert.deepEqual(order, ['a', 'B', 'c', 'E', 'F']);
  });
});

describe('the size of a message', () => {
  it('counts its data wherever it is, once, and not the objects of a web server', () => {
    const photo = Buffer.alloc(MEGABYTE);
    const msg = {
      payload: [{ image: photo }],
      photo,
      text: 'x'.repeat(MEGABYTE),
      json: Array(MEGABYTE / 8).fill(1),
    };
    Object.assign(msg, {
      self: msg,
      res: new (class Response {
        buffer = Buffer.alloc(MEGABYTE);
      })(),
    });
    assert.equal(Math.round(sizeOf(msg) / MEGABYTE), 3);
    const rows = Array.from({ length: 100_000 }, (_, index) => ({ value: { index } }));
    assert.equal(Math.round(sizeOf({ rows }) / MEGABYTE), 11);
  });
});
