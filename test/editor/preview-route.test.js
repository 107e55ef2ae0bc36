const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const FakeTimers = require('@sinonjs/fake-timers');
const { check, preview } = require('../../src/node-red/admin/preview/preview');

const isLit = ({ screen }) => Buffer.from(screen.dots, 'base64').some(Boolean);

describe('the preview behind the dialogs', () => {
  it('reads a file only when it may', async () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'vfd-preview-'));
    try {
      const file = path.join(folder, 'dot.pbm');
      fs.writeFileSync(file, 'P1\n2 1\n0 1\n');
      const request = { type: 'vfd-image', properties: { file } };
      assert.ok(isLit((await preview(request, true)).frames[0]));
      await assert.rejects(preview(request, false), /^Error: file: .*may deploy/);
      const errors = await check([request, { type: 'vfd-text', properties: { fontFile: file } }]);
      assert.deepEqual(
        errors.map((error) => /may deploy/.test(error)),
        [true, true],
      );
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  });

  it('leaves no timer behind what moves', async () => {
    const clock = FakeTimers.install({
      toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'],
    });
    try {
      for (const type of ['vfd-scroll', 'vfd-clock', 'vfd-notify']) {
        assert.ok(isLit((await preview({ type, payload: 1, whole: true }, false)).frames[0]));
      }
      assert.equal(clock.countTimers(), 0);
    } finally {
      clock.uninstall();
    }
  });

  it("plays a macro's waits as frames, and says when the module has no room for it", async () => {
    const request = { type: 'vfd-macro', properties: { action: 'define' }, whole: true };
    const { frames } = await preview(
      { ...request, payload: [{ text: 'A' }, { wait: 1.5 }, { clear: true }] },
      false,
    );
    assert.deepEqual([frames.map(isLit), frames[0].durationMs], [[true, false], 1500]);
    const payload = [{ text: 'The quick brown fox jumps over the lazy dog '.repeat(3), size: 8 }];
    await assert.rejects(
      preview({ ...request, display: { model: 'GU126x32F-K612A4' }, payload }, false),
      /255/,
    );
  });

  it('refuses what it cannot preview', async () => {
    await assert.rejects(preview({ type: 'constructor' }, false), /type: got "constructor"/);
    await assert.rejects(preview({ type: 'vfd-text', display: { model: 'x' } }, false), /model: got "x"/);
    await assert.rejects(check('all'), /requests: got "all"/);
  });
});
