// Floods a display with photos, in a Node-RED whose heap is too small to hold them.
const assert = require('node:assert/strict');
const sharp = require('sharp');
const { LIMITS, MEGABYTE } = require('../../src/base/limits');
const { sparseGif } = require('../graphics/images-files');
const { harnessed, startNodeRed } = require('../support/node-red');
const { seededRandom } = require('../support/pictures');

const HEAP_MB = 160;
const PHOTOS = 240;

/**
 * Sends 60 photos a second, and a notice after half of them. When all have left their node or failed, it answers with
 * what happened. Each photo is base64 text of its own, which is on the heap, where a Buffer would not be.
 */
const CAMERA = `
const { photo, shape, res } = { ...msg, photo: msg.payload };
const report = { out: 0, mostBytesOut: 0, errors: {} };
let sent = 0;
const timer = setInterval(() => {
  const image = photo.toString('base64');
  report.mostBytesOut = Math.max(report.mostBytesOut, ++report.out * image.length);
  node.send([{ payload: { type: 'image', image, ...shape }, number: ++sent }]);
  if (sent === ${PHOTOS / 2}) node.send([null, { payload: 'Door', notice: sent }]);
  if (sent === ${PHOTOS}) clearInterval(timer);
}, 1000 / 60);
const open = new Set(Array.from({ length: ${PHOTOS} }, (_, index) => index + 1));
flow.set('finished', ({ number, notice, error }) => {
  if (notice) return (report.overtaken = [...open].filter((one) => one <= notice).length);
  if (!number) return;
  report.out--;
  open.delete(number);
  if (error) report.errors[error.message] = (report.errors[error.message] ?? 0) + 1;
  if (number === ${PHOTOS}) report.lastFailed = !!error;
  if (open.size === 0) node.send([null, null, { res, payload: report }]);
});`;

const FLOWS = harnessed([
  { id: 'display', type: 'vfd-display' },
  {
    id: 'camera',
    type: 'function',
    display: 'none',
    func: CAMERA,
    outputs: 3,
    wires: [['draw'], ['notify'], ['_answer']],
  },
  { id: 'draw', type: 'vfd-draw', display: 'display', wires: [['finished']] },
  { id: 'notify', type: 'vfd-notify', display: 'display', seconds: 0.1, wires: [['finished']] },
  { id: 'failed', type: 'catch', display: 'none', scope: ['draw'], wires: [['finished']] },
  { id: 'finished', type: 'function', display: 'none', func: "flow.get('finished')(msg);", wires: [] },
  { id: 'image', type: 'vfd-image', display: 'display' },
]);

describe("a display's memory budget, in a real Node-RED", function () {
  this.timeout(180_000);
  let red, photo;

  before(async () => {
    const random = seededRandom(1);
    const raw = { width: 1600, height: 1200, channels: 3 };
    const noise = Buffer.alloc(raw.width * raw.height * 3).map(() => 256 * random());
    // A progressive JPEG of noise is so slow to decode that no machine keeps up with 60 a second.
    photo = await sharp(noise, { raw }).jpeg({ quality: 84, progressive: true }).toBuffer();
    assert.ok(photo.length > MEGABYTE && PHOTOS * photo.length > HEAP_MB * MEGABYTE);
    red = await startNodeRed({ flows: FLOWS, env: { NODE_OPTIONS: `--max-old-space-size=${HEAP_MB}` } });
  });
  after(() => red?.stop());

  async function flood(shape) {
    const { payload: report } = await red.send('camera', { payload: photo, shape });
    // The count is taken outside the display, a message or two ahead of it.
    assert.ok(report.mostBytesOut < LIMITS.waitingBytes + 8 * MEGABYTE, `${report.mostBytesOut} bytes`);
    assert.ok(report.overtaken > 0, 'the notice waited for the photos ahead of it');
    return report;
  }

  it('drops photos that later ones replace, shows the last, and lets a notice overtake', async () => {
    const { errors, lastFailed } = await flood({});
    assert.deepEqual([errors, lastFailed], [{}, false]);
  });

  it('refuses photos that nothing replaces, and lets a notice overtake', async () => {
    const { errors } = await flood({ transparent: true });
    assert.match(
      Object.keys(errors).join(),
      /^Error: the messages that wait .* more than 48 MB[^,]*, or smaller ones$/,
    );
  });

  it('keeps long animations until their budget is used, and then refuses them', async () => {
    const payload = sparseGif(16, 16, 1000);
    const errors = [];
    for (let left = 0; left < 3; left++) {
      const { error } = await red.send('image', {
        payload,
        vfd: { left, width: 640, height: 80, fit: 'none' },
      });
      errors.push(error?.message.match(/used up their 16 MB/)?.[0]);
    }
    assert.deepEqual(errors, [undefined, undefined, 'used up their 16 MB']);
  });
});
