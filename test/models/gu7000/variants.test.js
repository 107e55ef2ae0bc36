const assert = require('node:assert/strict');
const { readModel } = require('../../../src/models');
const { VARIANTS } = require('../../../src/models/gu7000/variants');
const { bytes, bytesOf } = require('../../support/bytes');
const { randomPicture } = require('../../support/pictures');
const { connected, frameOf } = require('./rig');

describe('the GU-7000 variants', () => {
  for (const [printed, name, signal, links] of [
    ['GU140X32F-7703A', 'GU140X32-7003', 'logic5v', 'serial,spi'],
    ['gu140x16j-7003', 'GU140X16-7003', 'logic5v', 'serial,spi'],
    ['GU128X32D-7003', 'GU128X32-7003', 'logic5v', 'serial,spi'],
    ['GU128x32D-7903B', 'GU128X32D-7003B', 'logic5v', 'serial,i2c,spi'],
    ['GU144X16D-7053B', 'GU144X16-7003B', 'logic5v', 'serial,i2c,spi'],
    ['GU140X16G-7040A', 'GU140X16-7003', 'logic5v', 'serial,spi'],
    ['GU280X16G-7000', 'GU280X16-7000', 'inverted5v', 'serial'],
    ['GU256X64D-7000BX', 'GU256X64-7000', 'inverted5v', 'serial'],
    ['GU256X64D-7900B', 'GU256X64-7000B', 'inverted5v', 'serial'],
  ]) {
    it(`take ${printed} as ${name}`, () => {
      const model = readModel(printed);
      assert.deepEqual(
        [model.name, model.links.serial.signal, Object.keys(model.links).join()],
        [name, signal, links],
      );
    });
  }

  it('refuse modules with another protocol by name, and sizes that are not listed', () => {
    for (const [printed, series] of [
      ['GU140X32F-7806A', '7806'],
      ['GU140X32F-7806AB', '7806'],
      ['GU256X128C-D903M', 'D903M'],
      ['GU128X64-800B', '800'],
      ['gu128x64e-u100', 'U100'],
      ['GU256X64-372', '372'],
      ['GU128X32-311', '311'],
      ['GU128X32D-D903S', 'D903S'],
    ])
      assert.throws(() => readModel(printed), new RegExp(`GU-${series} series, which has another protocol`));
    assert.throws(() => readModel('GU200X32F-7000'), /expected the part number/);
  });

  it('offer the dot-unit commands only on B versions, and ranges that follow the size', () => {
    const [plain, b] = ['GU280X16G-7000', 'GU280X16G-7000B'].map((name) => readModel(name).commands);
    assert.deepEqual(
      Object.keys(b).filter((name) => !(name in plain)),
      ['imageAt', 'copy', 'textAt'],
    );
    assert.deepEqual(bytesOf(plain.cursor.encode({ left: 511, top: 8 })), bytes('1F 24 FF 01 01 00'));
    assert.throws(() => plain.cursor.encode({ top: 16 }), /from 0 to 8/);
    assert.deepEqual(bytesOf(plain.scroll.encode({})), bytes('1F 28 61 10 02 00 01 00 01'));
  });

  it('each show a picture with every quirk on', () => {
    for (const { name } of VARIANTS) {
      const model = readModel(name);
      const rig = connected({ quirks: model.quirks }, model);
      const frame = frameOf(randomPicture(model, 1));
      rig.send(rig.driver.update(rig.complete(frame)));
      rig.assertShows(frame);
    }
  });
});
