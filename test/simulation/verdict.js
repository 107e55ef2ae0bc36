// Compares the screen of a module with the scene, without using the compositor or a driver.
const assert = require('node:assert/strict');
const { Bitmap } = require('../../src/graphics/bitmap');

const RECOVERY_MS = 90_000;
const SHIFTS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** The columns that have a lit dot, as text. */
function litColumns(dots) {
  const column = (left) => `${dots.crop({ left, top: 0, width: 1, height: dots.height }).dots.join('')} `;
  return Array.from({ length: dots.width }, (_, left) => column(left))
    .filter((text) => text.includes('1'))
    .join('');
}

/** Only the module knows how far its scroll has come, so any part of the strip is right. */
function showsPartOf(screen, { box, strip }) {
  const showing = litColumns(screen.crop(box));
  const passes = litColumns(strip).repeat(2 + Math.ceil(box.width / strip.width));
  return showing !== '' && passes.includes(showing);
}

/** A plain GU-7000 of 16 rows draws the ROM text of its bottom line one row lower than the scene's stand-in font. */
function allowLowerText(picture, screen, box) {
  for (let left = box.left; left < box.left + box.width; left++) {
    const column = (dots, top, height) => dots.crop({ left, top, width: 1, height });
    if (column(screen, 9, 7).equals(column(picture, 8, 7))) picture.draw(column(screen, 8, 8), left, 8);
  }
}

/** What the screen should be, once for each place that `pixelShift` may have reached. */
function pictures(screen, { dots, features }, { pixelShift }) {
  return SHIFTS.slice(0, pixelShift ? undefined : 1).map(([across, down]) => {
    const drawn = features.reduce((rest, { box }) => rest.fill(0, box), dots.clone());
    const picture = Bitmap.ofSize(dots).draw(drawn, across, down);
    for (const { kind, box } of features)
      picture.draw((kind === 'scroll' ? screen : dots).crop(box), box.left, box.top);
    for (const { kind, box } of features) {
      if (kind === 'text' && screen.height === 16 && box.top + box.height > 8)
        allowLowerText(picture, screen, box);
    }
    return picture;
  });
}

/** Keeps the scene's latest view, and which parts of it the module runs by itself. */
function watchScene(scene) {
  const seen = {};
  const { view, shown } = Object.getPrototypeOf(scene);
  scene.view = (now) => Object.assign(seen, { notice: undefined }, view.call(scene, now));
  scene.shown = (features, now) => shown.call(scene, (seen.features = features), now);
  return seen;
}

/** Says what is wrong with the screen, or nothing if it is right. */
function findMismatch(sim, seen, percent) {
  const { properties, model } = sim;
  if (sim.display.state.name !== 'connected') return `the display is ${JSON.stringify(sim.display.state)}`;
  if (!seen.features || seen.notice) return 'the scene has not settled';
  const nearest = model.levels.toSorted((a, b) => Math.abs(a - percent) - Math.abs(b - percent))[0];
  const brightness = percent && nearest;
  if (sim.brightness !== brightness) return `the brightness is ${sim.brightness}, not ${brightness}`;
  const screen = properties.rotate ? sim.screen.rotated180() : sim.screen;
  const scroll = seen.features.find(({ kind }) => kind === 'scroll');
  if (scroll && !showsPartOf(screen, scroll)) return `the module's scroll is wrong:\n${screen}`;
  const right = pictures(screen, seen, properties);
  return right.some((one) => one.equals(screen)) ? undefined : `got:\n${screen}\nexpected:\n${right[0]}`;
}

/** Lets time pass until the screen shows the scene at the level nearest to a percentage, and fails if it never does. */
async function awaitRightScreen(sim, percent) {
  const { display } = sim;
  const seen = watchScene(display.scene);
  await sim.run(display.sendChanges());
  let mismatch = 'not looked at';
  const isRight = () => !(mismatch &&= findMismatch(sim, seen, percent));
  // Where something moves, the screen is right only between two frames.
  display.on('settled', isRight);
  await sim.until(isRight, RECOVERY_MS);
  // A scroll that the module runs is restarted only by every tenth refresh.
  if (seen.features?.some(({ kind }) => kind === 'scroll')) await sim.until(isRight, 10 * RECOVERY_MS);
  display.off('settled', isRight);
  assert.ok(!mismatch, mismatch);
}

module.exports = { awaitRightScreen };
