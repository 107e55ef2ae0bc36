const assert = require('node:assert/strict');
const fs = require('node:fs');
const { IncompleteWrite } = require('../../src/display/storage/incomplete-write');
const { useTempFolder } = require('../support/folders');

describe('the count of an incomplete write', () => {
  const file = useTempFolder();

  async function countIn(path) {
    const write = new IncompleteWrite(path);
    await write.load();
    return write.count;
  }

  it('survives the process until the write is complete', async () => {
    const write = new IncompleteWrite(file('count.json'));
    await write.begin(4102);
    assert.equal(await countIn(file('count.json')), 4102);
    await write.update(0);
    assert.deepEqual(fs.readdirSync(file()), []);
  });

  it('is that of the longest command when the file is damaged', async () => {
    fs.writeFileSync(file('count.json'), '{"version":1,"cou');
    assert.ok((await countIn(file('count.json'))) > 0x10000);
  });

  it('refuses to begin a write without a disk, but still tracks one that was cut off', async () => {
    fs.writeFileSync(file('blocked'), '');
    const write = new IncompleteWrite(file('blocked/count.json'));
    await assert.rejects(write.begin(10));
    assert.equal(write.count, 0);
    await write.update(10);
    assert.equal(write.count, 10);
  });
});
