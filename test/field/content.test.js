// Text and pictures as people send them, through every node that takes them, on every model.
const assert = require('node:assert/strict');
const iconv = require('iconv-lite');
const { encodePng } = require('../../src/graphics/images/png');
const { svg } = require('../graphics/images-files');
const { assertSameDots, randomPicture } = require('../support/pictures');
const { MODEL_NAMES, useSimulatedDisplays } = require('../support/simulated-display');

const alone = (payload) => payload;

/** By name: the node, its options, and how the content goes into the payload. */
const TEXT_NODES = {
  text: ['text', {}, alone],
  'ROM text': ['text', { font: 'rom', size: 8 }, alone],
  template: ['text', { template: '{{payload.value}}' }, (value) => ({ value })],
  notice: ['notify', { key: 'one', seconds: 0 }, alone],
  panel: ['panel', {}, alone],
  shape: ['draw', { clear: true }, (text) => ({ type: 'text', text })],
};
const PICTURE_NODES = {
  image: ['image', {}, alone],
  shape: ['draw', { clear: true }, (image) => ({ type: 'image', image })],
};

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\ufeff${text}\r\n`),
  'a string with a mark and CRLF': (text) => `\ufeff${text}\r\n`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}\r\n`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': (text) => iconv.encode(`${text}\r\n`, 'win1252'),
  'a Buffer that went through JSON': (text) => Buffer.from(text).toJSON(),
};
const SPELLINGS = [
  ['Küche', 'Ku\u0308che'],
  ['on air', 'on\u00a0air'],
];
const SCRIPTS = ['[Küche] ÄÖÜß', 'Işık Łódź', 'Привет', '気温', '7', '0', '😀'];
const NOT_PICTURES = [
  ['<!DOCTYPE html><html><body>404 Not Found</body></html>', /HTML/],
  [encodePng(randomPicture({ width: 64, height: 32 }, 1)).subarray(0, 200), /incomplete/],
  ['mdi:thermometr', /thermometer/],
];

const litCount = ({ dots }) => dots.reduce((sum, dot) => sum + dot, 0);

for (const model of MODEL_NAMES) {
  describe(`content from the field on the ${model}`, () => {
    const simulate = useSimulatedDisplays();

    async function through([type, options, wrap]) {
      const sim = await simulate({ model, refreshSeconds: 0 });
      const node = sim.node(type, options);
      const show = async (content) => {
        // Fake time would run out while another process decodes a picture.
        const leaving = node.post(wrap(content));
        leaving.catch(() => {});
        await sim.display.messages.add(() => {});
        await sim.run(leaving);
        assert.deepEqual(sim.module.faults, []);
        return sim.screen.clone();
      };
      return { sim, show };
    }

    for (const [name, node] of Object.entries(TEXT_NODES)) {
      it(`gives the same dots in any encoding and spelling: ${name}`, async () => {
        const { show } = await through(node);
        for (const text of ['27°C', 'Tür zu']) {
          const clean = await show(text);
          for (const [encoding, encode] of Object.entries(ENCODINGS)) {
            await show('other');
            assertSameDots(await show(encode(text)), clean, encoding);
          }
        }
        for (const [plain, other] of SPELLINGS) assertSameDots(await show(other), await show(plain), other);
      });

      it(`shows each script and plain value, never blank and never as the last: ${name}`, async () => {
        const { show } = await through(node);
        const seen = [await show(' ')];
        for (const text of SCRIPTS) {
          const dots = await show(text);
          assert.ok(litCount(dots) > 0 && !seen.some((earlier) => earlier.equals(dots)), text);
          seen.push(dots);
        }
      });
    }

    for (const [name, node] of Object.entries(PICTURE_NODES)) {
      it(`shows a white and a black ring on a transparent ground alike: ${name}`, async () => {
        const { sim, show } = await through(node);
        const ring = (colour) =>
          svg(`<circle cx="16" cy="16" r="12" fill="none" stroke="${colour}" stroke-width="4"/>`, {
            width: 32,
            height: 32,
          });
        const white = await show(ring('#fff'));
        const area = sim.model.height ** 2;
        assert.ok(litCount(white) > area / 5 && litCount(white) < area / 2);
        assertSameDots(await show(ring('#000')), white);
      });

      it(`takes a picture however it travelled, and says what else came: ${name}`, async () => {
        const { sim, show } = await through(node);
        const dots = randomPicture(sim.model, 2);
        const png = encodePng(dots);
        for (const form of [png.toJSON(), png.toString('base64').replace(/.{76}/g, '$&\r\n')]) {
          await show('mdi:home');
          assertSameDots(await show(form), dots);
        }
        for (const [content, message] of NOT_PICTURES) await assert.rejects(show(content), message);
        assertSameDots(sim.screen, dots);
      });
    }
  });
}
