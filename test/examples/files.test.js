const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../../package.json');
const { NAMES, readExample, ofType } = require('./examples');

describe('the example files', () => {
  const everyNode = NAMES.flatMap(readExample);

  it('show every type of node', () => {
    const missing = Object.keys(manifest['node-red'].nodes).filter((type) => !ofType(everyNode, type).length);
    assert.deepEqual(missing, []);
  });

  it('can be imported together, as they share no id', () => {
    const ids = everyNode.map(({ id }) => id);
    assert.deepEqual(ids, [...new Set(ids)]);
  });

  it('are all in the manual', () => {
    const manual = fs.readFileSync(path.join(__dirname, '..', '..', 'docs', 'examples.md'), 'utf8');
    const linked = [...manual.matchAll(/\.\.\/examples\/(.+?)\.json/g)].map(([, name]) => decodeURI(name));
    assert.deepEqual(linked.toSorted(), NAMES.toSorted());
  });

  for (const name of NAMES) {
    it(`${name} is explained, complete, free of code, and safe to deploy`, () => {
      const nodes = readExample(name);
      assert.deepEqual(ofType(nodes, 'tab').map(({ label }) => label), [name]);
      assert.ok(ofType(nodes, 'comment').some(({ info }) => info));
      assert.deepEqual(ofType(nodes, 'function'), []);
      const ids = new Set(nodes.map(({ id }) => id));
      for (const { z, display, scope, wires = [] } of nodes) {
        for (const id of [z, display, scope, wires].flat(3).filter(Boolean)) assert.ok(ids.has(id), id);
      }
      for (const { connection } of ofType(nodes, 'vfd-display')) assert.equal(connection, 'emulator');
      for (const { broker, port } of ofType(nodes, 'mqtt-broker')) assert.equal(`${broker}:${port}`, '127.0.0.1:1883');
    });
  }
});
