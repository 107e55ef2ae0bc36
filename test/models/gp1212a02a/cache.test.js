const assert = require('node:assert/strict');
const { bytes, bytesOf } = require('../../support/bytes');
const { randomPicture } = require('../../support/pictures');
const { FULL, USB, blank, box, connected, holds, model } = require('./support');

function show(rig, dots) {
  const commands = rig.show({ dots, level: FULL });
  rig.assertShows({ dots, level: FULL });
  return commands;
}

const STRIP = randomPicture({ width: 1500, height: 16 }, 1);
const sizeOf = (commands) => bytesOf(commands).length;
const pages = (count) => Array.from({ length: count }, (_, seed) => randomPicture(model, seed));
const round = (rig, pictures) => pictures.map((dots) => sizeOf(show(rig, dots)));

describe('GP1212A02A drawing', () => {
  it('writes a row across, a column down, and a dark screen with clear', () => {
    const rig = connected();
    assert.deepEqual(
      bytesOf(show(rig, blank().fill(1, box(2, 8, 3, 1)))),
      bytes('1B 4A 30 11 00 31 03 00 80 80 80'),
    );
    assert.deepEqual(bytesOf(show(rig, blank())), bytes('1B 4A 43 44'));
    assert.deepEqual(
      bytesOf(show(rig, blank().fill(1, box(1, 7, 1, 2)))),
      bytes('1B 4A 30 08 00 30 02 00 01 80'),
    );
  });

  it('clears a large area with a box', () => {
    const rig = connected();
    const [page] = pages(1);
    show(rig, page);
    assert.ok(sizeOf(show(rig, page.clone().fill(0, box(10, 8, 200, 40)))) <= 20);
  });

  for (const [link, settings] of Object.entries({ 'a stream': {}, USB })) {
    it(`changes the page with one command on ${link}, after a refresh too`, () => {
      const rig = connected(settings);
      const four = pages(4);
      round(rig, four);
      assert.deepEqual(round(rig, four), [5, 5, 5, 5]);
      rig.losePower();
      rig.refresh(() => ({ dots: four[3], level: FULL }));
      assert.deepEqual(round(rig, four).slice(1), [5, 5, 5]);
    });

    for (const [way, sign] of Object.entries({ left: -1, right: 1 })) {
      it(`sends only the new columns of a ticker that moves ${way} on ${link}, across its buffer's end`, () => {
        const rig = connected(settings);
        // The long step is what a ticker has moved after it was written whole at 9600 baud.
        const travelled = Array.from({ length: 100 }, (_, step) => 5 * step + (step < 9 ? 0 : 30));
        const sizes = round(
          rig,
          travelled.map((dots) => blank().draw(STRIP, sign * dots - 600, 24)),
        );
        const over = (limit) => sizes.slice(3).filter((size) => size > limit).length;
        assert.ok(over(70) < 20 && over(140) <= Number(settings === USB), `${sizes}`);
      });
    }
  }

  it('goes on copying a ticker while the page above it changes', () => {
    const rig = connected();
    const two = pages(2);
    const sizes = round(
      rig,
      Array.from({ length: 20 }, (_, step) => two[(step >> 2) % 2].clone().draw(STRIP, -4 * step, 48)),
    );
    assert.ok(Math.max(...sizes.slice(12)) < 100, `${sizes}`);
  });

  it('patches a page that returns with a new value', () => {
    const rig = connected();
    const four = pages(4);
    round(rig, four);
    assert.ok(sizeOf(show(rig, four[0].clone().invert(box(50, 16, 12, 16)))) <= 70);
  });

  it('copies a digit that it has seen anywhere, after a refresh too', () => {
    const rig = connected();
    const digit = (value) => randomPicture({ width: 11, height: 24 }, value);
    const number = (a, b) => blank().draw(digit(a), 40, 8).draw(digit(b), 152, 32);
    round(rig, [number(1, 2), number(3, 4), number(1, 2)]);
    assert.deepEqual(round(rig, [number(4, 2), number(4, 3)]), [17, 17]);
    rig.losePower();
    rig.refresh(() => ({ dots: number(4, 3), level: FULL }));
    assert.ok(round(rig, [number(3, 3)])[0] <= 21);
  });

  it('sends a new value on a returning page only once', () => {
    const rig = connected();
    const two = pages(2);
    round(rig, [...two, ...two]);
    const changed = two[1].clone().invert(box(50, 16, 12, 16));
    assert.ok(round(rig, [changed, two[0], changed]).at(-1) <= 5);
  });

  it('keeps nine pages when there are more', () => {
    const rig = connected();
    const twelve = pages(12);
    round(rig, twelve);
    assert.equal(round(rig, twelve).filter((size) => size < 30).length, 9);
  });

  it('stops renewing what is no longer used', () => {
    const rig = connected();
    const two = pages(2);
    round(rig, [...two, ...two]);
    const frame = { dots: two[1], level: FULL };
    for (let count = 0; count < 3; count++) rig.refresh(() => frame);
    rig.driver.startRefresh();
    for (let step; (step = rig.driver.refreshStep(rig.complete(frame)));) assert.ok(!holds(step, '1B 4A 31'));
  });

  function refreshBytes(rig, dots) {
    rig.driver.startRefresh();
    let size = 0;
    for (let step; (step = rig.driver.refreshStep(rig.complete({ dots, level: FULL })));) {
      rig.send(step);
      size += sizeOf(step);
    }
    rig.assertShows({ dots, level: FULL });
    return size;
  }

  it('sends each page once in a refresh, the one on the screen included', () => {
    const rig = connected();
    const two = pages(2);
    round(rig, [...two, ...two]);
    rig.losePower();
    assert.ok(refreshBytes(rig, two[1]) < 2 * 2048 + 500);
    assert.ok(round(rig, two).every((size) => size < 30));
  });

  it('refreshes dark areas with a box', () => {
    const rig = connected();
    const dots = blank().draw(randomPicture({ width: 100, height: 32 }, 1), 50, 16);
    show(rig, dots);
    rig.emulator.receive(bytes(`1B 5C 48 30 1B 4A 30 00 00 30 00 08 ${'FF '.repeat(2048)}`), rig.now);
    assert.ok(refreshBytes(rig, dots) < 400 + 300);
  });

  it('keeps to plain writes with optimize off', () => {
    const rig = connected({ optimize: false });
    const two = pages(2);
    for (const { bytes: sent } of [...two, ...two].flatMap((dots) => show(rig, dots))) {
      assert.deepEqual(Buffer.from(sent.subarray(0, 3)), bytes('1B 4A 30'));
    }
  });
});
