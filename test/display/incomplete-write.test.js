const assert = require('node:assert/strict');
const fs = require('node:fs');
const { IncompleteWrite } = require('../../src/display/storage/incomplete-write');
const { useTempFolder } = require('../support/folders');

describe('the bytes owed to a module', () => {
  const file = useTempFolder();

  async function countIn(path) {
    const owed = new IncompleteWrite(path);
    await owed.load();
    return owed.count;
  }

  it('outlive the process until they are paid', async () => {
    const owed = new IncompleteWrite(file('owed.json'));
    await owed.promise(4102);
    assert.equal(await countIn(file('owed.json')), 4102);
    await owed.note(0);
    assert.deepEqual(fs.readdirSync(file()), []);
  });

  it('count as the longest command when the file is damaged', async () => {
    fs.writeFileSync(file('owed.json'), '{"version":1,"cou');
    assert.ok((await countIn(file('owed.json'))) > 0x10000);
  });

  it('are not promised without a disk, but are noted', async () => {
    fs.writeFileSync(file('blocked'), '');
    const owed = new IncompleteWrite(file('blocked/owed.json'));
    await assert.rejects(owed.promise(10));
    assert.equal(owed.count, 0);
    await owed.note(10);
    assert.equal(owed.count, 10);
  });
});
