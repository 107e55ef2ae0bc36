const assert = require('node:assert/strict');
const jsQr = require('jsqr');
const { Bitmap } = require('../../src/graphics/bitmap');
const { startNodeRed } = require('../support/node-red');
const { waitFor } = require('../support/wait');
const { observed, pressEveryButton } = require('./buttons');
const { SELF_CONTAINED, loadExample, operate, problemsIn } = require('./examples');

function readQr(dots) {
  const seen = new Bitmap(dots.width + 16, dots.height + 16).draw(dots, 8, 8).magnified(4);
  const rgba = Uint8ClampedArray.from({ length: 4 * seen.dots.length }, (_, at) => 255 * seen.dots[at >> 2]);
  return jsQr(rgba, seen.width, seen.height, { inversionAttempts: 'dontInvert' })?.data;
}

describe('the examples in a real Node-RED', function () {
  this.timeout(90000);
  let red;
  let logStart;
  before(async () => (red = await startNodeRed({ flows: [] })));
  after(() => red?.stop());

  async function run(nodes) {
    await red.deploy([]);
    logStart = red.log().length;
    await red.deploy(nodes);
    return operate(red, nodes);
  }
  const log = () => red.log().slice(logStart);

  for (const name of SELF_CONTAINED) {
    it(`${name} lights up by itself, and every button works`, async () => {
      const nodes = loadExample(name);
      await run(observed(nodes));
      await pressEveryButton(red, nodes, log);
      assert.deepEqual(problemsIn(log()), []);
    });
  }

  it('Guest Wi-Fi QR has a code that a decoder reads, whatever signs the password has', async () => {
    const flow = await run(loadExample('Guest Wi-Fi QR'));
    const reads = (text) => flow.until(({ dots }) => readQr(dots) === text, text);
    await reads('WIFI:T:WPA;S:Lighthouse;P:tea-and-scones;;');
    await flow.click('Guest network', { network: 'Café; "1"', password: 'a:b,c\\d$0' });
    await reads(String.raw`WIFI:T:WPA;S:Café\; \"1\";P:a\:b\,c\\d$0;;`);
  });

  it('Boot logo brings back the stored screen', async () => {
    const nodes = loadExample('Boot logo');
    const flow = await run(observed(nodes));
    const finished = (name) => waitFor(() => log().includes(`finished ${nodes.find((node) => node.name === name).id}`), name, 60000);
    await flow.shows('boot-logo');
    await flow.click('Store the screen');
    await finished('Store for power-up');
    await flow.click('Try it');
    await finished('Run');
    await flow.shows('boot-logo');
  });
});
