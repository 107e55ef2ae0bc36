const assert = require('node:assert/strict');
const fc = require('fast-check');
const { InputError } = require('../../src/base/errors');
const { decodeText, formatNumber, payloadText } = require('../../src/graphics/text/payload');
const { renderTemplate } = require('../../src/graphics/text/template');

const refused = (pattern) => (error) => error instanceof InputError && pattern.test(error.message);
const throughJson = (value) => JSON.parse(JSON.stringify(value));

describe('formatNumber', () => {
  it('writes a number as a person would', () => {
    const cases = [
      [0.1 + 0.2, '0.3'],
      [100.1 - 100, '0.1'],
      [0.1 + 0.2 - 0.3, '0'],
      [Math.fround(21.3), '21.3'],
      [-0, '0'],
      [-1.5e-7, '-0.00000015'],
      [1700000000.123, '1700000000.123'],
      [2 ** 53 - 1, '9007199254740991'],
      [1 / 3, '0.333333333333'],
    ];
    for (const [value, text] of cases) assert.equal(formatNumber(value), text);
  });

  it('rounds to decimals as on paper', () => {
    const cases = [
      [1.005, 2, '1.01'],
      [-2.5, 0, '-3'],
      [-0.04, 1, '0.0'],
      [21, 2, '21.00'],
      [9.99, 1, '10.0'],
      [1e-7, 8, '0.00000010'],
      [2 ** 53 - 1, 1, '9007199254740991.0'],
    ];
    for (const [value, decimals, text] of cases) assert.equal(formatNumber(value, decimals), text);
  });

  it('gives back any decimal of up to twelve digits', () => {
    const check = (digits, places) => {
      const value = Number(`${digits}e-${places}`);
      return Number(formatNumber(value)) === value && formatNumber(value, places) === value.toFixed(places);
    };
    fc.assert(fc.property(fc.integer({ min: -(1e12 - 1), max: 1e12 - 1 }), fc.nat(10), check), {
      seed: 1,
      numRuns: 1000,
    });
  });
});

describe('decodeText', () => {
  for (const text of ['27°C', '7', 'Küche: 5 €\r\nBad', 'Привет, мир', 'Привет', '気温 21', 'Işık']) {
    it(`reads ${JSON.stringify(text)} in UTF-8 and UTF-16, marked or not`, () => {
      for (const whole of [text, `\ufeff${text}`, `${text}\r\n`, `\ufeff${text}\n`]) {
        const utf16 = Buffer.from(whole, 'utf16le');
        for (const bytes of [Buffer.from(whole), utf16, Buffer.from(utf16).swap16()]) {
          assert.equal(decodeText(bytes), text, bytes.toString('hex'));
        }
      }
    });
  }

  it('reads Windows-1252', () =>
    assert.equal(decodeText(Buffer.from('27\xb0C \x80\r\n', 'latin1')), '27°C €'));
  it('drops the zeros that pad a field', () => assert.equal(decodeText(Buffer.from('OK\0\0\0\0')), 'OK'));

  it('refuses binary data', () => {
    for (const hex of [
      '89504e470d0a1a0a0000000d49484452',
      'ffd8ffe000104a4649460001',
      '00010203',
      '010203',
    ]) {
      assert.throws(() => decodeText(Buffer.from(hex, 'hex')), refused(/^payload: .*binary/), hex);
    }
  });
});

describe('payloadText', () => {
  it('shows plain values as typed', () => {
    const payloads = [
      7,
      0,
      true,
      false,
      '21.50',
      '',
      10n ** 20n,
      ['a', 1, Buffer.from('b')],
      [],
      throughJson(Buffer.from('27°C')),
    ];
    const texts = ['7', '0', 'true', 'false', '21.50', '', '100000000000000000000', 'a\n1\nb', '', '27°C'];
    assert.deepEqual(
      payloads.map((payload) => payloadText(payload)),
      texts,
    );
  });

  it('applies decimals to whatever is a number', () => {
    const payload = [21.46, ' 21,46 ', Buffer.from('21.46\n'), 5n, '21.46 °C', '', '12345678901234567890'];
    assert.equal(payloadText(payload, 1), '21.5\n21.5\n21.5\n5.0\n21.46 °C\n\n12345678901234567890');
  });

  it('refuses the rest and points to template', () => {
    for (const payload of [{ foo: 1 }, null, undefined, NaN, () => 1, new Date(0), [{}], [[1]]]) {
      assert.throws(() => payloadText(payload), refused(/^payload.*expected text, a number.*template/));
    }
  });

  it('takes 10,000 characters and no more', () => {
    for (const text of ['x'.repeat(10_000), '😀'.repeat(10_000)]) {
      assert.equal(payloadText(Buffer.from(text)), text);
      assert.throws(() => payloadText(`${text}x`), refused(/at most 10000 characters/));
    }
    for (const payload of [
      Buffer.alloc(1e6),
      { type: 'Buffer', data: new Array(2 ** 31) },
      Array(1e5).fill(''),
      1n << 1_000_000n,
    ]) {
      assert.throws(() => payloadText(payload), refused(/at most 10000 characters/));
    }
  });
});

describe('renderTemplate', () => {
  it('fills in values, unescaped and formatted', () => {
    const msg = {
      topic: '<a&b>',
      payload: { t: 0.1 + 0.2, zero: 0, off: false, raw: Buffer.from('27°C'), list: [1, 'b'], none: null },
    };
    const template =
      '{{topic}} {{{topic}}} {{#payload}}{{t}} {{zero}} {{off}} {{raw}} {{list}}{{none}}{{/payload}}{{no.such}}';
    assert.equal(renderTemplate(template, msg), '<a&b> <a&b> 0.3 0 false 27°C 1, b');
    assert.equal(renderTemplate('{{payload}} °C', { payload: '21.46' }, 1), '21.5 °C');
  });

  it('reads into a payload of JSON text, and takes names that start with msg', () => {
    const json = '{"room": {"t": 21.5}}';
    for (const payload of [json, Buffer.from(json), Buffer.from(`\ufeff${json}`, 'utf16le')]) {
      assert.equal(
        renderTemplate('{{payload.room.t}} {{msg.payload.room.t}} {{payload}}', { payload }),
        `21.5 21.5 ${json}`,
      );
    }
    assert.equal(renderTemplate('{{payload.t}}{{msg.topic}}', { payload: '{"t": 1', topic: 'a' }), 'a');
  });

  it('takes JSON text as what it holds in an index and a section', () => {
    for (const form of [JSON.stringify, (value) => Buffer.from(JSON.stringify(value))]) {
      const render = (template, value) => renderTemplate(template, { payload: form(value) });
      assert.equal(render('{{payload.0}} of {{payload.length}}', [21, 22]), '21 of 2');
      assert.equal(render('{{#payload}}{{t}};{{/payload}}', [{ t: 1 }, { t: 2 }]), '1;2;');
      assert.equal(render('{{#payload}}open{{/payload}}{{^payload}}shut{{/payload}}', false), 'shut');
    }
    assert.equal(renderTemplate('{{#payload}}{{.}}{{/payload}}', { payload: '21.50' }), '21.50');
  });

  it('has sections, comments and other delimiters', () => {
    const msg = { unit: 'W', rows: [{ v: 1 }, { v: 2 }], none: [], words: ['a', 'b'] };
    assert.equal(
      renderTemplate('{{#rows}}\n{{v}}{{unit}}\n{{/rows}}\n{{^none}}-{{/none}}{{! note }}', msg),
      '1W\n2W\n-',
    );
    assert.equal(renderTemplate('{{=< >=}}<#words><.></words> <rows.1.v> <rows.length>', msg), 'ab 2 2');
  });

  it('runs no code and reads nothing inherited', () => {
    const run = () => assert.fail('ran');
    const msg = Object.defineProperty({ run, payload: 'a' }, 'getter', { get: run });
    const template =
      '{{constructor}}{{__proto__}}{{payload.constructor.name}}{{toString}}{{getter}}{{run.name}}{{#run}}x{{/run}}{{>run}}';
    assert.equal(renderTemplate(template, msg), '');
    assert.throws(() => renderTemplate('{{run}}', msg), refused(/a function/));
  });

  it('refuses an object and bad syntax', () => {
    assert.throws(
      () => renderTemplate('{{payload}}', { payload: { toString: () => 'x' } }),
      refused(/^template: {{payload}}: got an object/),
    );
    for (const template of ['{{a', '{{#a}}', '{{#a}}{{/b}}', '{{=x=}}']) {
      assert.throws(() => renderTemplate(template, {}), refused(/^template: /));
    }
  });

  it('bounds its length, depth, work and result', () => {
    const nested = (depth, inside) => '{{#a}}'.repeat(depth) + inside + '{{/a}}'.repeat(depth);
    const msg = { a: Array(100).fill(1), padding: Buffer.alloc(30_000), blank: ' '.repeat(19_000) };
    assert.throws(() => renderTemplate('x'.repeat(10_001), msg), refused(/too long/));
    assert.throws(() => renderTemplate(nested(500, ''), { a: true }), refused(/nest too deeply/));
    assert.throws(() => renderTemplate(nested(10, ''), msg), refused(/repeat too often/));
    assert.throws(() => renderTemplate(nested(2, '{{padding}}'), msg), refused(/repeat too often/));
    assert.throws(() => renderTemplate(nested(2, '{{blank}}'), msg), refused(/too long/));
  });
});
