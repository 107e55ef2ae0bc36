// Six typical scenes, laid out for tall and for low screens. Each gives a function that draws the frame for a step.
const { Bitmap } = require('../../src/graphics/bitmap');
const { builtInFont } = require('../../src/graphics/fonts/built-in');
const { renderLine } = require('../../src/graphics/text/line');
const { seededRandom } = require('../../test/support/pictures');

const WARM_UP = 60;
const MEASURED = 240;
const [LEFT, CENTRE, RIGHT] = [0, 0.5, 1];

const isTall = (size) => size.height >= 64;
const twoDigits = (value) => String(Math.floor(value)).padStart(2, '0');

function write(dots, text, fontSize, x, top, anchor = LEFT) {
  const line = renderLine(text, builtInFont(fontSize));
  dots.draw(line, Math.round(x - anchor * line.width), top, 'light');
}

function outline(dots, { left, top, width, height }) {
  dots.fill(1, { left, top, width, height });
  dots.fill(0, { left: left + 1, top: top + 1, width: width - 2, height: height - 2 });
}

/** Four sensors that wander; `wander` moves one of them by a step or a few. */
function sensors(seed) {
  const random = seededRandom(seed);
  const all = [
    { label: 'Living room', short: 'In', value: 21.4, step: 0.1, digits: 1, unit: '°C' },
    { label: 'Outside', short: 'Out', value: 7.9, step: 0.1, digits: 1, unit: '°C' },
    { label: 'Humidity', short: 'Hum', value: 48, step: 1, digits: 0, unit: '%' },
    { label: 'Power', short: 'Use', value: 640, step: 23, digits: 0, unit: 'W' },
  ];
  return {
    all,
    text: ({ value, digits, unit }) => value.toFixed(digits) + unit,
    wander() {
      const sensor = all[Math.floor(random() * all.length)];
      const steps = (1 + Math.floor(random() * 3)) * (random() < 0.5 ? -1 : 1);
      sensor.value = Math.abs(sensor.value + steps * sensor.step);
    },
  };
}

function clock(size) {
  const start = 9 * 3600 + 57 * 60 + 20;
  return (dots, step) => {
    const seconds = start + step;
    const time = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(twoDigits).join(':');
    write(dots, time, isTall(size) ? 32 : 24, size.width / 2, isTall(size) ? 6 : 0, CENTRE);
    write(dots, 'Monday 9 March', isTall(size) ? 16 : 8, size.width / 2, isTall(size) ? 43 : 24, CENTRE);
  };
}

function sensorValues(size) {
  const { all, text, wander } = sensors(1);
  return (dots) => {
    wander();
    all.forEach((sensor, index) => {
      const left = (index % 2) * (size.width / 2);
      const top = Math.floor(index / 2) * (size.height / 2);
      if (isTall(size)) {
        write(dots, sensor.label, 8, left + 4, top);
        write(dots, text(sensor), 24, left + 4, top + 8);
      } else {
        write(dots, sensor.short, 8, left + 1, top + 5);
        write(dots, text(sensor), 12, left + size.width / 2 - 4, top + 2, RIGHT);
      }
    });
  };
}

function progressBar(size) {
  const [font, top, height] = isTall(size) ? [24, 37, 20] : [12, 18, 11];
  return (dots, step) => {
    const percent = step % 101;
    write(dots, 'Dishwasher', font, 2, 3);
    write(dots, `${percent}%`, font, size.width - 2, 3, RIGHT);
    outline(dots, { left: 2, top, width: size.width - 4, height });
    dots.fill(1, {
      left: 4,
      top: top + 2,
      width: Math.round(((size.width - 8) * percent) / 100),
      height: height - 4,
    });
  };
}

function chart(size) {
  const random = seededRandom(2);
  const [font, top] = isTall(size) ? [16, 18] : [8, 9];
  const history = [0.5];
  const sample = () =>
    history.push(Math.min(1, Math.max(0, history.at(-1) * 0.96 + 0.02 + (random() - 0.5) * 0.2)));
  while (history.length <= size.width) sample();
  const rowOf = (value) => size.height - 1 - Math.round(value * (size.height - 1 - top));
  return (dots) => {
    sample();
    history.shift();
    write(dots, 'Power', font, 0, 0);
    write(dots, `${Math.round(history.at(-1) * 2000)} W`, font, size.width, 0, RIGHT);
    for (let x = 0; x < size.width; x++) {
      const rows = [rowOf(history[x]), rowOf(history[x + 1])];
      dots.fill(1, { left: x, top: Math.min(...rows), width: 1, height: Math.abs(rows[0] - rows[1]) + 1 });
    }
  };
}

/** A page every ten seconds, with live content: the time moves on, and a sensor changes in each round. */
function pages(size) {
  const { all, text, wander } = sensors(3);
  const [small, large, top] = isTall(size) ? [16, 32, 25] : [8, 16, 13];
  return (dots, step) => {
    if (step % 4 === 0) wander();
    const minutes = 17 * 60 + 41 + step / 6;
    const [title, left, right] = [
      ['Monday 9 March', `${twoDigits(minutes / 60)}:${twoDigits(minutes % 60)}`, 'Week 11'],
      [all[0].label, text(all[0]), text(all[2])],
      [all[1].label, text(all[1]), 'Cloudy'],
      ['Energy today', text(all[3]), '8.2kWh'],
    ][step % 4];
    write(dots, title, small, 2, 1);
    write(dots, `${(step % 4) + 1}/4`, small, size.width - 2, 1, RIGHT);
    dots.fill(1, { left: 0, top: small + 2, width: size.width, height: 1 });
    write(dots, left, large, 2, top);
    write(dots, right, large, size.width - 2, top, RIGHT);
  };
}

function menu(size) {
  const random = seededRandom(4);
  const items = [
    ['Lights', 'On'],
    ['Heating', '21°C'],
    ['Blinds', 'Open'],
    ['Alarm', 'Off'],
  ];
  const height = size.height / items.length;
  let chosen = 0;
  return (dots) => {
    chosen = (chosen + (random() < 0.7 ? 1 : items.length - 1)) % items.length;
    items.forEach(([name, state], row) => {
      write(dots, name, height, 4, row * height);
      write(dots, state, height, size.width - 4, row * height, RIGHT);
    });
    dots.invert({ left: 0, top: chosen * height, width: size.width, height });
  };
}

const SEQUENCES = [
  { name: 'clock', seconds: 1, createScene: clock },
  { name: 'sensors', seconds: 5, createScene: sensorValues },
  { name: 'progress', seconds: 1, createScene: progressBar },
  { name: 'chart', seconds: 5, createScene: chart },
  { name: 'pages', seconds: 10, createScene: pages },
  { name: 'menu', seconds: 1, createScene: menu },
];

/** `seconds` lie between two frames, and the first `WARM_UP` frames are not counted. */
function drawSequences(size) {
  return SEQUENCES.map(({ name, seconds, createScene }) => {
    const draw = createScene(size);
    const frames = Array.from({ length: WARM_UP + MEASURED }, (_, step) => {
      const dots = Bitmap.ofSize(size);
      draw(dots, step);
      return dots;
    });
    return { name, seconds, frames };
  });
}

module.exports = { drawSequences, WARM_UP, MEASURED };
