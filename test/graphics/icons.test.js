const assert = require('node:assert/strict');
const mdi = require('@mdi/js');
const sharp = require('sharp');
const { InputError } = require('../../src/base/errors');
const { Bitmap } = require('../../src/graphics/bitmap');
const { iconNumbers, readIconPath } = require('../../src/graphics/icons/icon-pack');
const { hasIcon, renderIcon, searchIcons } = require('../../src/graphics/icons/icons');
const { assertReference, assertSameDots } = require('../support/pictures');

const exportOf = (name) => `mdi-${name}`.replace(/-(.)/g, (_, first) => first.toUpperCase());
const names = [...iconNumbers().keys()];
const sample = names.filter((_, index) => index % 149 === 0 || index === names.length - 1);

describe('icons', () => {
  it('has every icon of @mdi/js (run scripts/pack-icons.js after an update)', () => {
    const exported = Object.keys(mdi).filter((name) => name.startsWith('mdi'));
    assert.deepEqual(names.map(exportOf), exported);
    for (const name of sample) assert.equal(readIconPath(iconNumbers().get(name)), mdi[exportOf(name)]);
  });

  it('knows names with numbers as Home Assistant spells them', () => {
    const numbered = ['battery-10', 'molecule-co2', 'printer-3d', 'keyboard-f12', 'surround-sound-5-1-2'];
    for (const name of numbered) assert.ok(hasIcon(name), name);
  });

  it('takes a name with or without its prefix, in any case', () => {
    for (const name of ['mdi:weather-sunny', ' MDI:Weather_Sunny ']) {
      assertSameDots(renderIcon(name, 16), renderIcon('weather-sunny', 16));
    }
    assert.equal(hasIcon('constructor'), false);
  });

  it('fills outlines as an SVG renderer does', async () => {
    for (const name of sample) {
      const svg = `<svg width="96" height="96" viewBox="0 0 24 24"><path d="${mdi[exportOf(name)]}"/></svg>`;
      const alpha = await sharp(Buffer.from(svg)).extractChannel(3).raw().toBuffer();
      const wrong = renderIcon(name, 96).dots.filter(
        (dot, index) => Math.abs(255 * dot - alpha[index]) > 200,
      );
      assert.equal(wrong.length, 0, name);
    }
  });

  it('is legible at the sizes of the fonts', async () => {
    const common =
      'home thermometer lightbulb-outline door-open lock bell wifi battery-50 weather-rainy power';
    const sheet = new Bitmap(340, 92);
    common.split(' ').forEach((name, index) => {
      for (const [size, top] of [
        [12, 0],
        [16, 14],
        [24, 32],
        [32, 58],
      ])
        sheet.draw(renderIcon(name, size), 34 * index, top);
    });
    await assertReference(sheet, 'icons/common');
  });

  it('gives each caller a bitmap of its own', () => {
    const before = renderIcon('home', 16).toString();
    renderIcon('home', 16).invert();
    assert.equal(renderIcon('home', 16).toString(), before);
  });

  it('refuses a misspelt name with the nearest ones, and an absurd size', () => {
    assert.throws(() => renderIcon('mdi:termometer', 16), /"mdi:termometer".*did you mean mdi:thermometer/);
    assert.throws(() => renderIcon('x'.repeat(1e6), 16), InputError);
    assert.throws(() => renderIcon('home', 1e6), /icon size/);
  });

  it('searches by words in any order, best first', () => {
    assert.equal(searchIcons('home', 5)[0], 'home');
    assert.equal(searchIcons('open door', 5)[0], 'door-open');
    assert.equal(searchIcons('termometer', 5)[0], 'thermometer');
    assert.equal(searchIcons('', 7).length, 7);
  });
});
