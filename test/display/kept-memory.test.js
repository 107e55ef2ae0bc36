const assert = require('node:assert/strict');
const { Bitmap } = require('../../src/graphics/bitmap');
const { withPackedDots } = require('../../src/graphics/packed-dots');
const { pictureLayout } = require('../../src/graphics/shapes/picture-layout');
const { AnimationLayer } = require('../../src/scene/animation-layer');
const { Scene } = require('../../src/scene/scene');
const { assertSameDots, randomPicture } = require('../support/pictures');
const { useSimulatedDisplays } = require('../support/simulated-display');

const SCREEN = { width: 256, height: 64 };

describe('the memory that a scene keeps', () => {
  const frames = Array(1000).fill({ dots: Bitmap.ofSize(SCREEN), durationMs: 100 });
  const play = (scene, left, owner = 'image') =>
    scene.start(
      { owner, place: `${left}` },
      new AnimationLayer({ ...SCREEN, left, top: 0 }, { frames, loops: 0 }),
    );

  it('refuses an animation past the budget, but takes one in place of another, and a notice', () => {
    const scene = new Scene(SCREEN);
    for (let left = 0; left < 6; left++) play(scene, left);
    assert.throws(() => play(scene, 6), /used up their 16 MB/);
    play(scene, 5);
    scene.notices.add({ owner: 'notify', priority: 0, durationMs: 1, bytes: 150_000 }, 0);
    assert.equal(scene.layerBoxes().length, 6);
  });

  it('makes room by ending animations that later ones hide', () => {
    const scene = new Scene(SCREEN);
    for (let count = 0; count < 20; count++) play(scene, 0, `image ${count}`);
    assert.equal(scene.layerBoxes().length, 6);
    assert.ok(scene.layerIn({ owner: 'image 19', place: '0' }));
  });

  it('packs frames without changing a dot', () => {
    const dots = randomPicture({ width: 13, height: 7 }, 1);
    assertSameDots(withPackedDots({}, dots).dots, dots);
  });
});

describe('raw bytes that wait for a display', () => {
  const simulate = useSimulatedDisplays();

  it('count by the memory that their commands can take', async () => {
    const sim = await simulate({ model: 'GP1212A02A' });
    const command = sim.node('command');
    command.post(Buffer.alloc(400_000)).catch(() => undefined);
    await assert.rejects(command.post([Buffer.alloc(400_000)]), /more than 48 MB/);
    await sim.pass(0);
  });
});

describe('payloads of vfd-draw that replace each other', () => {
  const picture = (image, more) => ({ type: 'image', image, ...more });
  const alike = (a, b, clears = false) =>
    pictureLayout(a, clears) !== undefined && pictureLayout(a, clears) === pictureLayout(b, clears);

  it('are those whose pictures cover the same dots', () => {
    assert.ok(alike([picture('a'), { type: 'text', text: 1 }], JSON.stringify(picture('b'))));
    assert.ok(alike(picture('a', { width: 64 }), picture('b', { width: 64 })));
    assert.ok(alike(picture('a', { transparent: true }), picture('b', { left: 3 }), true));
  });

  it('are not those that leave part of the other showing', () => {
    assert.ok(!alike(picture('a', { width: 64 }), picture('b', { width: 32 })));
    assert.ok(!alike(picture('a'), picture('b', { width: 0 })));
    assert.ok(!alike(picture('a', { transparent: true }), picture('b', { transparent: true })));
    assert.ok(!alike({ type: 'pixel' }, { type: 'pixel' }));
  });
});
