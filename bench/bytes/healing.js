// How long a module that lost power unnoticed shows something wrong. The host does not react to such a loss, so the
// recorded commands are replayed into emulators that start empty at different moments.

/** Longer than two refresh periods, so that a picture which breaks again is seen. */
const WATCHED_MS = 130_000;

const sameScreen = (a, b) => a.brightness === b.brightness && Buffer.compare(a.dots.dots, b.dots.dots) === 0;

function feed(emulator, bytes, at) {
  emulator.receive(bytes, at);
  emulator.deselect?.(at);
}

/** `sent` lists `{ at, bytes }`. Gives the longest time from one of the `losses` until the screen stays right. */
function longestHealingMs({ model, link }, sent, losses) {
  const reference = model.createEmulator(link);
  const victims = losses.map((lostAt) => ({
    lostAt,
    emulator: model.createEmulator(link),
    rightFrom: lostAt,
  }));
  for (const { at, bytes } of sent) {
    feed(reference, bytes, at);
    const watched = victims.filter(({ lostAt }) => at > lostAt && at < lostAt + WATCHED_MS);
    const wanted = watched.length > 0 && reference.screen(at);
    for (const victim of watched) {
      feed(victim.emulator, bytes, at);
      victim.rightFrom = sameScreen(victim.emulator.screen(at), wanted)
        ? (victim.rightFrom ?? at)
        : undefined;
    }
  }
  return Math.max(...victims.map(({ lostAt, rightFrom = Infinity }) => rightFrom - lostAt));
}

module.exports = { longestHealingMs, WATCHED_MS };
