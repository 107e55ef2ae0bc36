const assert = require('node:assert/strict');
const fc = require('fast-check');
const { templateOf } = require('../../../src/panel/declarations/template');

const PAYLOAD = {
  t: 21.56,
  n: 7,
  s: 'heat',
  on: true,
  none: null,
  text: '12.5',
  'a b': 1,
  deep: { list: [10, 20] },
  at: 1768546692,
};

/** A template, and what Jinja makes of it with this payload. */
const RENDERED = [
  ['{{ value_json.t }}', '21.56'],
  [`{{value_json["a b"]}}`, '1'],
  ["{{ value_json['deep'].list[1] }}", '20'],
  ['{{ value_json.deep.list[-1] + value_json.n * 2 }}', '34'],
  ['{{ value_json.on }} {{ value_json.none }}', 'True None'],
  ['{{ value_json.on | lower }}', 'true'],
  ["{% set map = {'heat': 1} %}{{ map[value_json.s] if value_json.s in map.keys() else 0 }}", '1'],
  [
    "{{ '1A' | int(base=16) }} {{ 'x' | int(default=3) }} {{ 1.26 | round(method='floor', precision=1) }}",
    '26 3 1.2',
  ],
  ['{{ value_json.t | round(1) }}', '21.6'],
  ['{{ value_json.text | float * 2 }}', '25'],
  ['{{ value_json.s | float(0) }}', '0'],
  [
    '{{ (value_json.n / 2) | int }} {{ value_json.n // 2 }} {{ -value_json.n % 4 }} {{ 2.5 | round }}',
    '3 3 1 2',
  ],
  ["{{ '%.1f' | format(value_json.t) }}", '21.6'],
  ['{{ value_json.gone | default("x") }}{{ value_json.none | default("y", true) }}', 'xy'],
  [`{{ value_json["s"] | default('',True) | string | truncate(254, True, '', 0) }}`, 'heat'],
  ["{{ value_json.get('gone', 5) }}", '5'],
  ['{{ "OFF" if value_json.n == 0 else "ON" }}', 'ON'],
  ["{{ value_json.s if value_json.s in ['heat', 'cool'] else 'None' | default('None') }}", 'heat'],
  ['{{ value_json.gone if value_json.gone is defined and not value_json.on else 0 }}', '0'],
  ['{% if value_json.n > 9 %}a{% elif value_json.none is none %} b {% else %}c{% endif %}', 'b'],
  [
    '{% if "on" in value_json and value_json["on"] %} {% if value_json.n > 0 %} closing {% endif %} {% endif %}',
    'closing',
  ],
  [`{% set values = {None:None,'idle':'idle','heat':'heating'} %}{{ values[value_json["s"]] }}`, 'heating'],
  ["{{ {'heat': {'x': 1}}[value_json.s].x }}", '1'],
  ["{# note #}a {{- value_json.s[:2] ~ value_json.text.split('.')[0] -}} b", 'ahe12b'],
  ['{{ 0 < value_json.n < 5 }} {{ 0 < value_json.n <= 7 }}', 'False True'],
  [
    '{{ value_json.s is equalto "heat" }} {{ value_json.n is not gt(9) }} {{ 7 is in [7] }}',
    'True True True',
  ],
  [
    "{% set l = value_json.deep.list %}{{ l | sum }} {{ l | join('-') }} {{ l | count }} {{ [l].0.1 }}",
    '30 10-20 2 20',
  ],
  [
    "{{ [{'k': 1, 'v': 5}, {'k': 2, 'v': 6}] | selectattr('k', 'eq', 2) | map(attribute='v') | list | first }}",
    '6',
  ],
  ["{{ '{:.1f}'.format(value_json.t) }}", '21.6'],
];

describe('value templates', () => {
  it('give what Jinja gives', () => {
    assert.deepEqual(
      RENDERED.map(([text]) => [text, templateOf(text).render(PAYLOAD)]),
      RENDERED,
    );
  });

  it('work out the middle of a chained comparison once', () => {
    let reads = 0;
    const payload = Object.defineProperty({}, 'n', { enumerable: true, get: () => ++reads && 1 });
    assert.deepEqual(
      [templateOf('{{ 0 < (0 < value_json.n < 2) < 2 }}').render(payload), reads],
      ['True', 1],
    );
  });

  it('take a plain payload as text and as JSON', () => {
    assert.equal(
      templateOf('{{ value | int / 10 }} {{ value_json + 1 }} {{ value == "215" }}').render('215'),
      '21.5 216 True',
    );
  });

  it('have the text of a payload that came parsed', () => {
    assert.equal(templateOf(`{{ 'heat' in value }} {{ (value | from_json).n }}`).render(PAYLOAD), 'True 7');
  });

  it('give nothing for a payload that does not suit them', () => {
    for (const text of [
      '{{ value_json.gone }}',
      '{{ value_json.gone | float(0) }}',
      '{{ value_json.gone.deeper | default(0) }}',
      '{{ this.state | float(0) }}',
      '{{ value_json.gone.deeper * 2 }}',
      '{{ value_json.s | float }}',
      '{{ value_json.n / 0 }}',
    ])
      assert.equal(templateOf(text).render(PAYLOAD), undefined, text);
  });

  it('name the field that their result comes from', () => {
    const texts = [
      "{{ value_json.deep['list'][0] }}",
      '{% if value_json.id == 1 %}{{ value_json.t }}{% endif %}',
      "{{ value_json.get('n') }}",
      '{{ value }}',
    ];
    assert.deepEqual(
      texts.map((text) => templateOf(text).path),
      ['deep/list/1', 't', 'n', undefined],
    );
  });

  it("reach nothing of JavaScript's", () => {
    for (const name of ['constructor', '__proto__', 'toString', 'length'])
      for (const holder of ['value_json', 'value_json.s', 'value_json.deep.list', '{}'])
        assert.equal(templateOf(`{{ ${holder}["${name}"] is defined }}`).render(PAYLOAD), 'False');
    assert.match(
      templateOf('{{ value.constructor("return 1")() }}').problem,
      /"constructor" is not supported/,
    );
  });

  it('are bounded', () => {
    assert.match(templateOf('{% for a in value_json %}{% endfor %}').problem, /"for" is not supported/);
    assert.match(templateOf(`{{ ${'('.repeat(500)} }}`).problem, /nested too deeply/);
    assert.match(templateOf('x'.repeat(2001)).problem, /longer than 2000/);
    for (const step of ['a ~ a', '[a, a]', "a | replace('a', a)"])
      assert.equal(
        templateOf(`{% set a = 'aa' %}${`{% set a = ${step} %}`.repeat(50)}{{ a }}`).render(PAYLOAD),
        undefined,
      );
  });

  it('never throw', () => {
    const token = fc.constantFrom(
      ...`{{ }} {% %} if else endif set = value_json .t .deep [ ] : ( ) { } , | round int min split format is not in none 'a' 1 - * % ~`.split(
        ' ',
      ),
    );
    const render = (tokens) =>
      assert.match(typeof templateOf(`{{ ${tokens.join(' ')} }}`).render(PAYLOAD), /string|undefined/);
    fc.assert(fc.property(fc.array(token, { maxLength: 7 }), render), { seed: 3, numRuns: 2000 });
  });
});
