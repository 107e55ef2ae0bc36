// Turns a plan into commands, leaving alone the dots of ROM text and of a user's own commands.
import type { Bitmap } from '../../../graphics/bitmap';
import type { ShadowBuffer, Needs } from '../../kit/shadow-buffer';
import type { Pen } from '../commands';
import { isHazard } from '../hazards';
import type { CommandBuilder } from './command-builder';
import type { Planner } from './planner';
import { DIRECTIONS, neededParts, pack, partOf, RIGHTWARDS, type Run } from './runs';

/** One write of a run, with one pen. */
type Pass = { readonly run: Run; readonly pen: Pen; readonly data: Uint8Array };

const PEN_ORDER: readonly Pen[] = ['or', 'and', 'overwrite'];

/** A run over spared dots goes twice: with the OR pen to light its own dots, and with the AND pen to darken them. */
function passesOf(run: Run, picture: Bitmap, { needed, spared }: Needs): Pass[] {
  const mask = spared && pack(run, spared);
  const data = pack(run, picture);
  if (!spared || !mask?.some(Boolean)) return [{ run, pen: 'overwrite', data }];
  const wrong = pack(run, needed);
  const passes = (pen: Pen, flip: number, merge: (dots: number, kept: number) => number): Pass[] =>
    neededParts(run, (byte) => ((data[byte] ^ flip) & wrong[byte]) !== 0).map((part) => {
      const kept = pack(part, spared);
      return { run: part, pen, data: pack(part, picture).map((dots, byte) => merge(dots, kept[byte])) };
    });
  return [
    ...passes('or', 0, (dots, kept) => dots & ~kept),
    ...passes('and', 0xff, (dots, kept) => dots | kept),
  ];
}

/** Starting one column earlier is the cheapest way to avoid coordinates that are a hazard. */
function withSafeStart(run: Run): Run {
  return run.direction === RIGHTWARDS && isHazard(run.x, run.y) ? partOf(run, -1, run.length) : run;
}

/** Adds the commands that make the screen show the picture, and records it in the shadow buffer. */
export function drawChanges(
  builder: CommandBuilder,
  planner: Planner,
  shadow: ShadowBuffer,
  picture: Bitmap,
  spared?: Bitmap,
): void {
  const needs = shadow.needs({ dots: picture, keep: spared, features: [] });
  if (needs) {
    const { areas, pixels, runs } = planner.plan(shadow, picture, needs);
    for (const { effect, box } of areas) builder.area(effect, box);
    for (const { left, top } of pixels) builder.pixel(left, top, picture.get(left, top) === 1);
    // Grouped by write mode, the current one first, so that the mode changes least often.
    const rank = ({ run, pen }: Pass): number =>
      (run.direction === builder.direction ? -1 : DIRECTIONS.indexOf(run.direction)) * PEN_ORDER.length +
      PEN_ORDER.indexOf(pen);
    const passes = runs.flatMap((run) => passesOf(withSafeStart(run), picture, needs));
    for (const { run, pen, data } of passes.sort((a, b) => rank(a) - rank(b))) builder.write(run, pen, data);
    shadow.record(picture);
  }
  if (spared) shadow.unknown.dots.set(spared.dots);
}
