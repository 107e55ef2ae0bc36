// What every model's driver must do. A model's test calls `describeDriverContract(model, [settings, …])`.
const assert = require('node:assert/strict');
const fc = require('fast-check');
const { Bitmap } = require('../../src/graphics/bitmap');
const { assertSameDots, randomPicture } = require('../support/pictures');
const { quirkMix } = require('../support/quirks');
const { DriverRig } = require('./driver-rig');

/** CONTRACT_RUNS and CONTRACT_SEED give a longer or another search. */
const RUNS = Number(process.env.CONTRACT_RUNS ?? 20);
const SEED = Number(process.env.CONTRACT_SEED ?? 1219);

const DEFAULT_SETTINGS = { framing: 'stream', byteUs: 1042, canRead: false, optimize: true, bitOrder: 'lsb' };

const oneOf = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const between = (min, max) => fc.noBias(fc.integer({ min, max }));

function changes({ width, height, levels }) {
  const anyBox = fc.record({
    left: between(0, width - 1),
    top: between(0, height - 1),
    width: between(1, width),
    height: between(1, height),
  });
  const box = fc.oneof(anyBox, fc.constant({ left: 0, top: 0, width, height }));
  const seed = between(0, 9999);
  return fc.oneof(
    oneOf('noise', { box, seed, density: fc.constantFrom(0.5, 0.5, 0.01, 0.97) }),
    // Few shapes on a grid, as digits are: they come back at other places.
    oneOf('glyph', { column: between(0, 7), row: between(0, 1), seed: between(0, 3) }),
    oneOf('fill', { box, value: between(0, 1) }),
    oneOf('invert', { box }),
    oneOf('shift', { box, across: between(-4, 4), down: fc.constantFrom(0, 0, 0, -1, 8) }),
    oneOf('return', { back: between(1, 4) }),
    oneOf('alternate', { back: between(1, 4) }),
    oneOf('level', { level: between(0, levels.length) }),
  );
}

/** The frames so far; each change adds to them. */
class FrameHistory {
  constructor(model) {
    this.frames = [{ dots: randomPicture(model, 1), level: model.levels.length }];
  }

  get last() {
    return this.frames.at(-1);
  }

  /** The frames that a change gives: one, or several rounds of earlier ones, so that caches fill and are used. */
  next(change) {
    const rounds = () =>
      Array(3)
        .fill(this.frames.slice(-1 - change.back))
        .flat();
    const frames = change.kind === 'alternate' ? rounds() : [this.#changed(change)];
    this.frames.push(...frames);
    return frames;
  }

  #changed({ kind, box, ...change }) {
    const dots = this.last.dots.clone();
    if (kind === 'level') return { dots, level: change.level };
    if (kind === 'return') return this.frames.at(-1 - change.back) ?? this.frames[0];
    if (kind === 'noise') dots.draw(randomPicture(box, change.seed, change.density), box.left, box.top);
    if (kind === 'glyph')
      dots.draw(randomPicture({ width: 12, height: 16 }, change.seed), change.column * 14, change.row * 16);
    if (kind === 'fill') dots.fill(change.value, box);
    if (kind === 'invert') dots.invert(box);
    if (kind === 'shift') dots.draw(dots.crop(box), box.left + change.across, box.top + change.down);
    return { dots, level: this.last.level };
  }
}

function events(model) {
  const change = changes(model);
  const part = between(0, 9999).map((value) => value / 10_000);
  const then = fc.constantFrom('connect', 'invalidate');
  return fc.oneof(
    { weight: 8, arbitrary: oneOf('show', { change }) },
    oneOf('startRefresh'),
    { weight: 2, arbitrary: oneOf('refreshSteps', { count: between(1, 8) }) },
    oneOf('invalidate', { knowsDots: fc.boolean() }),
    { weight: 2, arbitrary: oneOf('cutUpdate', { change, part, then }) },
    oneOf('cutRefresh', { count: between(0, 3), part, then }),
    oneOf('replug'),
    oneOf('powerLoss', { unnoticed: fc.option(change), meanwhile: change, step: between(0, 6) }),
  );
}

function recover(rig, history, how) {
  if (how === 'connect') rig.connect();
  else rig.driver.invalidate();
  rig.show(history.last);
  rig.inStep = true;
}

const PLAY = {
  show(rig, history, { change }) {
    for (const frame of history.next(change)) {
      rig.show(frame);
      rig.assertShows(frame);
    }
  },
  startRefresh: (rig) => rig.driver.startRefresh(),
  refreshSteps(rig, history, { count }) {
    for (let step = 0; step < count; step++) rig.refreshStep(history.last);
  },
  invalidate(rig, history, { knowsDots }) {
    if (knowsDots) rig.driver.afterMacro(rig.screen.dots, []);
    else rig.driver.invalidate();
    rig.show(history.last);
  },
  cutUpdate(rig, history, { change, part, then }) {
    history
      .next(change)
      .slice(0, -1)
      .forEach((frame) => rig.show(frame));
    rig.cut(rig.driver.update(rig.complete(history.last)), part);
    recover(rig, history, then);
  },
  cutRefresh(rig, history, { count, part, then }) {
    rig.driver.startRefresh();
    PLAY.refreshSteps(rig, history, { count });
    rig.show(history.last);
    rig.cut(rig.driver.refreshStep(rig.complete(history.last)) ?? [], part);
    recover(rig, history, then);
  },
  replug(rig, history) {
    rig.replug();
    rig.send(rig.driver.update(rig.complete(history.last)));
    rig.wait();
    rig.show(history.last);
  },
  powerLoss(rig, history, { unnoticed, meanwhile, step }) {
    rig.losePower();
    if (unnoticed) rig.show(history.next(unnoticed).at(-1));
    // A module that restarts in another mode may misread what comes before the refresh has set its modes.
    rig.refresh((at) => (at === step + 1 ? history.next(meanwhile).at(-1) : history.last));
    rig.inStep = true;
  },
};

function connected(model, settings) {
  const rig = new DriverRig(model, settings);
  rig.connect();
  return rig;
}

function describeWith(model, settings, runs) {
  const level = model.levels.length;

  it('shows the last frame after any frames, refreshes, cuts and power losses, under any quirks', function () {
    this.timeout(RUNS * 2000);
    const property = fc.property(
      fc.array(events(model), { minLength: 1, maxLength: 24, size: 'max' }),
      between(0, 9999).map((seed) => quirkMix(model, seed)),
      (list, quirks) => {
        const rig = connected(model, { quirks, ...settings });
        const history = new FrameHistory(model);
        rig.show(history.last);
        for (const event of list) {
          PLAY[event.kind](rig, history, event);
          rig.assertShows(history.last);
        }
      },
    );
    fc.assert(property, { seed: SEED, numRuns: runs });
  });

  it('sends nothing for an unchanged frame', () => {
    const property = fc.property(fc.array(changes(model), { minLength: 1, maxLength: 8 }), (list) => {
      const rig = connected(model, settings);
      const history = new FrameHistory(model);
      for (const frame of list.flatMap((change) => history.next(change))) {
        rig.show(frame);
        assert.deepEqual(rig.show({ ...frame, dots: frame.dots.clone() }), []);
      }
    });
    fc.assert(property, { seed: SEED, numRuns: Math.ceil(runs / 4) });
  });

  it('is blank after connecting, whatever the screen had', () => {
    const rig = connected(model, settings);
    rig.show({ dots: randomPicture(model, 2), level });
    rig.connect();
    assertSameDots(rig.screen.dots, Bitmap.ofSize(model));
  });

  it('leaves kept dots alone, in a refresh too, and writes them once they are free', () => {
    const rig = connected(model, settings);
    const box = { left: 40, top: 8, width: 30, height: Math.min(16, model.height - 8) };
    const [theirs, ours] = [3, 4].map((seed) => randomPicture(model, seed));
    rig.show({ dots: theirs, level });
    rig.driver.invalidate();
    const frame = { dots: ours, level, keep: Bitmap.ofSize(model).fill(1, box) };
    rig.refresh(() => frame);
    rig.assertShows({ dots: ours.clone().draw(theirs.crop(box), box.left, box.top), level });
    rig.show({ dots: ours, level });
    rig.assertShows({ dots: ours, level });
  });
}

/**
 * Each of `variants` is the part of a DriverSettings that differs from a 9600-baud stream with `optimize` on.
 * `share` shortens the search for a large screen whose driver is also tested at a smaller size.
 */
function describeDriverContract(model, variants, share = 1) {
  for (const variant of variants) {
    describe(`${model.name} driver contract, ${JSON.stringify(variant)}`, () =>
      describeWith(model, { ...DEFAULT_SETTINGS, ...variant }, Math.ceil(RUNS * share)));
  }
}

module.exports = { describeDriverContract, DEFAULT_SETTINGS };
